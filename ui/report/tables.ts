import { ALARM_NAMES, type Alarm, describeAlarm, SILENCE_LUFS } from '../../dsp/model/alarms.ts';
import { ballisticsLabel } from '../../dsp/model/ballistics.ts';
import { hasLeftAndRight } from '../../dsp/model/channels.ts';
import type { Mark } from '../../dsp/model/dialogue.ts';
import { figureLines, formatFigure } from '../../dsp/model/figure-list.ts';
import {
  formatDateTime,
  formatDuration,
  formatLevel,
  formatSigned,
  NO_READING,
} from '../../dsp/model/format.ts';
import { gateEffectLu, plr } from '../../dsp/model/programme.ts';
import type { Unit } from '../../dsp/model/reading-spec.ts';
import { READINGS, type ReadingId } from '../../dsp/model/reading-table.ts';
import type { Figures, Format, Level } from '../../dsp/model/readings.ts';
import { activeLimits, SETTINGS, type Settings, slotBallistics } from '../../dsp/model/settings.ts';
import { formatPlace, type Timecode } from '../../dsp/model/timecode.ts';
import { type Check, formatExcess } from '../../dsp/model/verdict.ts';
import { html, type Markup } from './html.ts';

const MAX_ALARM_ROWS = 500;

const list = (rows: [string, string][]): Markup =>
  html`<dl class="list">${rows.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;

export const table = (heads: (string | false)[], rows: Markup[]): Markup =>
  html`<table><thead><tr>${heads.map((head) => head && html`<th>${head}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => html`<tr>${row}</tr>`)}</tbody></table>`;

function result({ reading, excess, unit }: Check): Markup {
  if (excess)
    return html`<td class="fail">✗ ${formatExcess(excess, unit)} ${excess > 0 ? 'over' : 'under'}</td>`;
  return reading === null ? html`<td class="soft">No reading</td>` : html`<td class="pass">✓ Within</td>`;
}

export const checksTable = (checks: Check[]): Markup =>
  table(
    ['Limit', 'Allowed', 'Measured', 'Result'],
    checks.map(
      (check) => html`<td>${check.name}</td><td>${check.allowed}</td>
        <td>${formatSigned(check.reading, check.unit, 2)}</td>${result(check)}`,
    ),
  );

const withUnit = (level: Level, unit: Unit): string => `${formatFigure(level, unit)} ${unit}`.trimEnd();

/** The programme's figures but those that the report has shown already. */
export function figuresList(figures: Figures, { channels }: Format, shown: readonly ReadingId[]): Markup {
  const lines = figureLines({
    ...figures,
    correlation: hasLeftAndRight(channels) ? figures.correlation : null,
  });
  return list([
    ...lines
      .filter(({ id, perChannel }) => !perChannel && !shown.includes(id))
      .map(({ name, unit, levels }): [string, string] => [name, withUnit(levels[0] ?? null, unit)]),
    ['Effect of the gate', formatSigned(gateEffectLu(figures), 'LU')],
    ['Peak to loudness (PLR)', formatLevel(plr(figures), 'dB')],
  ]);
}

/** On a timeline, the needles' maxima are of every pass, and are left out. */
export function channelsTable(figures: Figures, { channels }: Format): Markup {
  const lines = figureLines(figures).filter(
    ({ id, perChannel, detail }) => perChannel && !detail && (!figures.onTimeline || 'slot' in READINGS[id]),
  );
  const cells = (channel: number): Markup[] =>
    lines.map(({ levels, unit }) => html`<td>${withUnit(levels[channel] ?? null, unit)}</td>`);
  return table(
    ['Channel', ...lines.map(({ name }) => name)],
    channels.map((role, channel) => html`<td>${role}</td>${cells(channel)}`),
  );
}

export function settingsList(settings: Settings): Markup {
  const chosen = (id: 'dualMono' | 'vuNeedle' | 'vuLaw' | 'dialogueChannels'): string =>
    SETTINGS[id].choices[settings[id]] ?? NO_READING;
  return list([
    ['Preset', activeLimits(settings).name],
    ['Trim', formatSigned(settings.trimDb, 'dB', 2)],
    ['Dual mono', chosen('dualMono')],
    ...(settings.dialogue ? [['Speech detector hears', chosen('dialogueChannels')] as [string, string]] : []),
    ['Momentary meter', ballisticsLabel(slotBallistics(settings, settings.slot ? 'b' : 'a'))],
    ['VU reference', formatLevel(settings.vuReferenceDbfs, 'dBFS')],
    ['VU needle', `${chosen('vuNeedle')}, law ${chosen('vuLaw')}`],
    [
      'Silence alarm',
      `${formatLevel(settings.silenceSeconds, 's', 0)} under ${formatLevel(SILENCE_LUFS, 'LUFS', 0)}`,
    ],
  ]);
}

export function marksTable(marks: readonly Mark[], timecode: Timecode | null): Markup | false {
  const rows = marks.map(
    ({ start, end, speech }) => html`<td>${speech ? 'Speech' : 'Not speech'}</td>
      <td>${formatPlace(start, timecode)}</td><td>${formatPlace(end, timecode)}</td>`,
  );
  return (
    rows.length > 0 &&
    html`<h2>Marked by the user</h2><p class="soft">These marks overrule the speech detector in the dialogue figures.</p>
      ${table(['Marked as', 'From', 'To'], rows)}`
  );
}

export function alarmsTable(
  alarms: readonly Alarm[],
  count = alarms.length,
  onTimeline?: { timecode: Timecode | null },
): Markup {
  if (alarms.length === 0) return html`<p class="soft">None.</p>`;
  const hasClock = alarms.some(({ clock }) => clock !== null);
  const timecode = onTimeline?.timecode ?? null;
  const hasTimeline = !onTimeline && alarms.some(({ timeline }) => timeline !== null);
  const rows = alarms.slice(0, MAX_ALARM_ROWS).map((alarm) => {
    const cells = [
      ALARM_NAMES[alarm.kind],
      formatPlace(alarm.startSeconds, timecode),
      formatPlace(alarm.endSeconds, timecode),
      hasClock && (alarm.clock === null ? NO_READING : formatDateTime(alarm.clock)),
      hasTimeline && (alarm.timeline === null ? NO_READING : formatDuration(alarm.timeline, 1)),
      describeAlarm(alarm),
    ];
    return html`${cells.map((cell) => cell && html`<td>${cell}</td>`)}`;
  });
  const unlisted = count - rows.length;
  return html`${table(['Alarm', 'From', 'To', hasClock && 'Clock', hasTimeline && 'Timeline', 'Reading'], rows)}
    ${unlisted > 0 && html`<p class="soft">${unlisted} more are not listed. The log has every reading.</p>`}`;
}
