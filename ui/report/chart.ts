import type { Alarm } from '../../dsp/model/alarms.ts';
import { formatDuration, formatLevel, roundTo } from '../../dsp/model/format.ts';
import type { Limits } from '../../dsp/model/presets.ts';
import type { History, Level } from '../../dsp/model/readings.ts';
import { formatRoundPlace, roundPlaces, type Timecode } from '../../dsp/model/timecode.ts';
import { html, type Markup } from './html.ts';
import type { SurveyedTimeline } from './timeline.ts';

const WIDTH = 780;
const HEIGHT = 250;
const PLOT = { left: 36, right: WIDTH - 18, top: 22, bottom: HEIGHT - 22 };
const GRID_LU = 6;
const MAX_TIME_MARKS = 9;
const MAX_TIMECODE_MARKS = 7;
const TIME_STEPS_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600];

type Timeline = SurveyedTimeline & { integrated: Level };

interface Axes {
  startSeconds: number;
  seconds: number;
  lowestLufs: number;
  highestLufs: number;
  x(seconds: number): number;
  y(lufs: Level): number;
}

/** The grid hangs from the target, and grows to hold the loudest moment and the programme's own level. */
function chooseAxes(
  { time, maxMomentary, integrated }: History,
  { targetLufs }: Limits,
  timeline?: Timeline,
): Axes {
  const { startSeconds, endSeconds } = timeline?.programme ?? {
    startSeconds: 0,
    endSeconds: time.at(-1) ?? 1,
  };
  const seconds = endSeconds - startSeconds;
  const loudest = maxMomentary.reduce<number>(
    (high, lufs) => Math.max(high, lufs ?? high),
    targetLufs + GRID_LU,
  );
  const quietest = Math.min(targetLufs, timeline?.integrated ?? integrated.at(-1) ?? targetLufs) - 15;
  const highestLufs = targetLufs + Math.ceil((loudest - targetLufs) / GRID_LU) * GRID_LU;
  const lowestLufs = targetLufs + Math.floor((quietest - targetLufs) / GRID_LU) * GRID_LU;
  const height = (lufs: Level): number =>
    Math.max(0, (lufs ?? lowestLufs) - lowestLufs) / (highestLufs - lowestLufs);
  return {
    startSeconds,
    seconds,
    lowestLufs,
    highestLufs,
    x: (at) => roundTo(PLOT.left + ((at - startSeconds) / seconds) * (PLOT.right - PLOT.left), 1),
    y: (lufs) => roundTo(PLOT.bottom - height(lufs) * (PLOT.bottom - PLOT.top), 1),
  };
}

/** Path points, keeping only the extremes of each pixel column, so that a day is as small as a minute. */
function outline(time: number[], levels: Level[], axes: Axes, extremes: 'both' | 'highest'): string {
  const columns = new Map<number, { top: number; bottom: number }>();
  const first = levels.findIndex((level) => level !== null);
  for (let index = first < 0 ? time.length : first; index < time.length; index++) {
    const x = Math.round(axes.x(time[index] ?? 0));
    const y = axes.y(levels[index] ?? null);
    const { top, bottom } = columns.get(x) ?? { top: y, bottom: y };
    columns.set(x, { top: Math.min(top, y), bottom: Math.max(bottom, y) });
  }
  return [...columns]
    .map(([x, { top, bottom }]) =>
      extremes === 'both' && top !== bottom ? `${x},${bottom} ${x},${top}` : `${x},${top}`,
    )
    .join(' ');
}

function grid(axes: Axes, timecode: Timecode | null): Markup[] {
  const marks: Markup[] = [];
  const stepLu = GRID_LU * Math.ceil((axes.highestLufs - axes.lowestLufs) / GRID_LU / 12);
  for (let lufs = axes.lowestLufs; lufs < axes.highestLufs + 0.01; lufs += stepLu) {
    const label = formatLevel(lufs, '', Number.isInteger(lufs) ? 0 : 1);
    marks.push(html`<path class="grid" d="M${PLOT.left} ${axes.y(lufs)}H${PLOT.right}"/>
      <text x="${PLOT.left - 6}" y="${axes.y(lufs) + 4}" text-anchor="end">${label}</text>`);
  }
  const roughSeconds = axes.seconds / (timecode ? MAX_TIMECODE_MARKS : MAX_TIME_MARKS);
  const step =
    TIME_STEPS_SECONDS.find((span) => span >= roughSeconds) ?? Math.ceil(roughSeconds / 43_200) * 43_200;
  for (const seconds of roundPlaces(axes.startSeconds, axes.startSeconds + axes.seconds, step, timecode))
    marks.push(html`<path class="grid" d="M${axes.x(seconds)} ${PLOT.top}V${PLOT.bottom + 4}"/>
      <text x="${axes.x(seconds)}" y="${HEIGHT - 4}" text-anchor="middle">${formatRoundPlace(seconds, timecode)}</text>`);
  return marks;
}

function limitMarks({ targetLufs, toleranceLu, maxShortTermLufs }: Limits, { y }: Axes): Markup {
  const halfLu = Math.max(toleranceLu ?? 0, 0.15);
  const ceiling =
    maxShortTermLufs !== null &&
    html`<path class="ceiling" d="M${PLOT.left} ${y(maxShortTermLufs)}H${PLOT.right}"/>`;
  return html`<path class="target"
    d="M${PLOT.left} ${y(targetLufs + halfLu)}H${PLOT.right}V${y(targetLufs - halfLu)}H${PLOT.left}Z"/>${ceiling}`;
}

/** Marks are thinned to the pixels that they cover. */
function alarmMarks(alarms: readonly Alarm[], { x }: Axes): Markup {
  const overs = new Set<string>();
  const silences = new Set<string>();
  for (const { kind, startSeconds, endSeconds } of alarms) {
    const [from, to] = [Math.floor(x(startSeconds)), Math.ceil(x(endSeconds))];
    if (kind === 'truePeak') overs.add(`M${from - 3} 10H${to + 3}L${to} 18H${from}Z`);
    if (kind === 'silence') silences.add(`M${from} ${PLOT.top}H${to}V${PLOT.bottom}H${from}Z`);
  }
  return html`<path class="silence" d="${[...silences]}"/><path class="over" d="${[...overs]}"/>`;
}

/** Covers the curves, which run straight across each gap. */
function timelineMarks({ gaps, integrated }: Timeline, { x, y }: Axes): Markup {
  const boxes = gaps.map(
    ({ startSeconds, endSeconds }) =>
      `M${Math.floor(x(startSeconds))} ${PLOT.top}H${Math.ceil(x(endSeconds))}V${PLOT.bottom + 1}H${Math.floor(x(startSeconds))}Z`,
  );
  return html`<path class="gap" d="${[...new Set(boxes)]}"/>
    ${integrated !== null && html`<path class="integrated" d="M${PLOT.left} ${y(integrated)}H${PLOT.right}"/>`}`;
}

function legend(limits: Limits, alarms: readonly Alarm[], hasGaps: boolean): Markup {
  const [line, box, wedge] = ['M0 5H22', 'M0 0H22V10H0Z', 'M7 1H15L11 9Z'];
  const key = (style: string, shape: string, name: string): Markup =>
    html`<span><svg aria-hidden="true"><path class="${style}" d="${shape}"/></svg>${name}</span>`;
  return html`<figcaption>${[
    key('short-term', line, 'Short-term'),
    key('integrated', line, 'Integrated'),
    key('momentary', box, 'Max momentary'),
    key('target', box, limits.onDialogue ? 'Dialogue target' : 'Target'),
    limits.maxShortTermLufs !== null && key('ceiling', line, 'Short-term limit'),
    alarms.some(({ kind }) => kind === 'truePeak') && key('over', wedge, 'True peak over'),
    alarms.some(({ kind }) => kind === 'silence') && key('silence', box, 'Silence'),
    hasGaps && key('gap', box, 'Not played'),
  ]}</figcaption>`;
}

export function historyChart(
  history: History,
  limits: Limits,
  alarms: readonly Alarm[],
  timeline?: Timeline,
): Markup {
  if (history.time.length === 0) return html`<p class="soft">Too little was measured to draw.</p>`;
  const axes = chooseAxes(history, limits, timeline);
  const { time } = history;
  const momentary = outline(time, history.maxMomentary, axes, 'highest');
  const momentaryStart = Number.parseInt(momentary, 10) || PLOT.right;
  return html`<figure>
    <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Loudness over ${formatDuration(axes.seconds)}">
      <text x="0" y="10">LUFS</text>${grid(axes, timeline?.timecode ?? null)}${alarmMarks(alarms, axes)}
      <polygon class="momentary" points="${momentaryStart},${PLOT.bottom} ${momentary} ${PLOT.right},${PLOT.bottom}"/>
      ${limitMarks(limits, axes)}
      <polyline class="short-term" points="${outline(time, history.shortTerm, axes, 'both')}"/>
      <polyline class="integrated" points="${outline(time, history.integrated, axes, 'highest')}"/>
      ${timeline && timelineMarks(timeline, axes)}
    </svg>${legend(limits, alarms, Boolean(timeline?.gaps.length))}</figure>`;
}
