import type { Alarm } from '../../dsp/model/alarms.ts';
import type { Mark } from '../../dsp/model/dialogue.ts';
import { formatFigure, HEADLINE } from '../../dsp/model/figure-list.ts';
import { formatDateTime, formatDuration, formatSampleRate } from '../../dsp/model/format.ts';
import { describeLandingGain, landingGain } from '../../dsp/model/gain.ts';
import type { Limits } from '../../dsp/model/presets.ts';
import { STABLE_RANGE_SECONDS } from '../../dsp/model/programme.ts';
import { READINGS } from '../../dsp/model/reading-table.ts';
import type { Figures, Format, History } from '../../dsp/model/readings.ts';
import { activeLimits, type Settings } from '../../dsp/model/settings.ts';
import { formatStretch } from '../../dsp/model/timeline.ts';
import {
  describeServiceGain,
  excessOver,
  failures,
  judge,
  remarks,
  type Verdict,
} from '../../dsp/model/verdict.ts';
import { historyChart } from './chart.ts';
import { html, type Markup } from './html.ts';
import { figureCautions, type Origin, OUTCOMES, reportPage } from './page.ts';
import { alarmsTable, channelsTable, checksTable, figuresList, marksTable, settingsList } from './tables.ts';
import { type ReportedTimeline, surveyTimeline, timelineTables } from './timeline.ts';

export interface Report extends Origin {
  /** The programme or file. */
  title: string;
  format: Format;
  settings: Settings;
  figures: Figures;
  /** With an empty `clock` for a file, which has no time of day. */
  history: History;
  /** By their start. */
  alarms: readonly Alarm[];
  timeline?: ReportedTimeline;
  marks?: readonly Mark[];
  /** Anything else that the reader must know, such as an assumed layout. */
  notes?: readonly string[];
  /** Reasons for which it fails whatever its figures are. */
  flaws?: readonly string[];
}

function header({ format, figures, history, timeline }: Report): Markup {
  const [firstClock, lastClock] = [history.clock[0], history.clock.at(-1)];
  const facts = [
    formatDuration(figures.seconds, 1),
    formatSampleRate(format.sampleRate),
    format.channels.join(' '),
  ];
  const period =
    firstClock !== undefined &&
    lastClock !== undefined &&
    html`<p class="soft">${formatDateTime(firstClock - (history.time[0] ?? 0))} to ${formatDateTime(lastClock)}</p>`;
  const stretch =
    timeline &&
    html`<p class="soft">The latest pass over the timeline from ${formatStretch(timeline.programme, timeline.timecode)}</p>`;
  return html`<p class="soft">${facts.join(' · ')}</p>${stretch ?? period}`;
}

function banner(verdict: Verdict, limits: Limits, { figures, flaws = [] }: Report): Markup {
  const outcome = flaws.length > 0 ? 'fail' : verdict.outcome;
  const reasons = outcome === 'pass' ? ['Every limit is met'] : [...flaws, ...failures(verdict)];
  const lines = [
    ...reasons,
    ...remarks(verdict),
    describeServiceGain(verdict, limits),
    describeLandingGain(landingGain(verdict, figures, limits)),
  ];
  return html`<div class="verdict ${outcome}"><strong>${OUTCOMES[outcome]}</strong>
    <div><b>${limits.name}</b>${lines.map((line) => line && html`<p>${line}.</p>`)}</div></div>`;
}

/** All that makes the figures something other than a plain measurement of the whole signal. */
function cautions({ settings, figures, format, notes = [] }: Report): Markup {
  const lines = [
    ...figureCautions(figures, settings.trimDb),
    settings.dualMono !== 0 &&
      format.channels.includes('M') &&
      'Mono is counted as dual mono, 3.01 LU louder.',
    figures.truePeak !== null &&
      figures.truePeaks.every((peak) => excessOver(figures.truePeak, peak ?? -Infinity) > 0) &&
      (figures.truePeaks.every((peak) => peak === null)
        ? 'True peak for each channel is left out, since it is not known for the whole programme.'
        : 'The figures of each channel cover only the later part of the programme.'),
    activeLimits(settings).note,
    figures.dialogue !== null &&
      "Dialogue loudness is not measured with Dolby's meter, so a distributor's figure may differ.",
    ...notes,
  ];
  return html`${lines.map((line) => line && html`<p class="caution">${line}</p>`)}`;
}

function headline(figures: Figures): Markup {
  const entries = HEADLINE.map((id) => {
    const { name, unit } = READINGS[id].figure;
    const remark = id === 'range' && figures.seconds < STABLE_RANGE_SECONDS && ' (unstable)';
    return html`<div><dt>${name}${remark}</dt><dd>${formatFigure(figures[id], unit)} <small>${unit}</small></dd></div>`;
  });
  return html`<dl class="headline">${entries}</dl>`;
}

export function renderReport(report: Report): string {
  const { figures, history, settings, alarms } = report;
  const limits = activeLimits(settings);
  const verdict = judge(figures, limits);
  const timeline = report.timeline && surveyTimeline(history, report.timeline);
  const charted = {
    ...limits,
    targetLufs: verdict.aim.targetLufs,
    onDialogue: verdict.aim.on === 'dialogue',
  };
  const main = html`${banner(verdict, limits, report)}${cautions(report)}${headline(figures)}${checksTable(verdict.checks)}
<h2>History</h2>${historyChart(history, charted, alarms, timeline && { ...timeline, integrated: figures.integrated })}
${timeline && timelineTables(timeline, figures)}
<div class="columns">
<section><h2>More figures</h2>${figuresList(figures, report.format, HEADLINE)}</section>
<section><h2>Settings</h2>${settingsList(settings)}</section>
</div>
${figures.dialogue && marksTable(report.marks ?? [], timeline?.timecode ?? null)}
<h2>Channels</h2>${channelsTable(figures, report.format)}
<h2>Alarms${alarms.length > 0 && ` (${alarms.length})`}</h2>${alarmsTable(alarms, alarms.length, timeline)}`;
  return reportPage(report.title, report, header(report), main);
}
