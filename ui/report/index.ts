import { findAlarms } from '../../dsp/model/alarms.ts';
import { formatFigure } from '../../dsp/model/figure-list.ts';
import { formatDateTime, formatDuration, formatSampleRate, formatSigned } from '../../dsp/model/format.ts';
import type { Limits } from '../../dsp/model/presets.ts';
import { STABLE_RANGE_SECONDS } from '../../dsp/model/programme.ts';
import { READINGS } from '../../dsp/model/reading-table.ts';
import type { Figures, Format, History } from '../../dsp/model/readings.ts';
import { activeLimits, type Settings } from '../../dsp/model/settings.ts';
import { describeServiceGain, excessOver, failures, judge, type Verdict } from '../../dsp/model/verdict.ts';
import { historyChart } from './chart.ts';
import { html, type Markup } from './html.ts';
import { STYLE } from './style.ts';
import { alarmsTable, channelsTable, checksTable, figuresList, settingsList } from './tables.ts';

export interface Report {
  /** The programme or file. */
  title: string;
  /** Of Needlework. */
  version: string;
  /** Unix time in seconds. */
  createdAt: number;
  format: Format;
  settings: Settings;
  figures: Figures;
  /** With an empty `clock` for a file, which has no time of day. */
  history: History;
  /** Anything else that the reader must know, such as an assumed layout. */
  notes?: readonly string[];
  /** Reasons for which it fails whatever its figures are. */
  flaws?: readonly string[];
}

const OUTCOMES = { pass: '✓ Pass', fail: '✗ Fail', unmeasured: 'No verdict' } as const;

function header({ title, format, figures, history }: Report): Markup {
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
  return html`<header><p class="kicker">Loudness report</p><h1>${title}</h1>
    <p class="soft">${facts.join(' · ')}</p>${period}</header>`;
}

function banner(verdict: Verdict, limits: Limits, flaws: readonly string[] = []): Markup {
  const outcome = flaws.length > 0 ? 'fail' : verdict.outcome;
  const reasons = outcome === 'pass' ? ['Every limit is met'] : [...flaws, ...failures(verdict)];
  const lines = [...reasons, describeServiceGain(verdict, limits)];
  return html`<div class="verdict ${outcome}"><strong>${OUTCOMES[outcome]}</strong>
    <div><b>${limits.name}</b>${lines.map((line) => line && html`<p>${line}.</p>`)}</div></div>`;
}

/** All that makes the figures something other than a plain measurement of the whole signal. */
function cautions({ settings, figures, format, notes = [] }: Report): Markup {
  const lines = [
    settings.trimDb !== 0 && `Every reading includes a trim of ${formatSigned(settings.trimDb, 'dB', 2)}.`,
    settings.dualMono !== 0 &&
      format.channels.includes('M') &&
      'Mono is counted as dual mono, 3.01 LU louder.',
    figures.invalidSamples > 0 && `Invalid samples, measured as silence: ${figures.invalidSamples}.`,
    figures.droppedFrames > 0 && `Samples that could not be measured: ${figures.droppedFrames}.`,
    figures.truePeak !== null &&
      figures.truePeaks.every((peak) => excessOver(figures.truePeak, peak ?? -Infinity) > 0) &&
      'The figures of each channel cover only the later part of the programme.',
    activeLimits(settings).note,
    ...notes,
  ];
  return html`${lines.map((line) => line && html`<p class="caution">${line}</p>`)}`;
}

const HEADLINE = ['integrated', 'truePeak', 'maxShortTerm', 'range'] as const;

function headline(figures: Figures): Markup {
  const entries = HEADLINE.map((id) => {
    const { name, unit } = READINGS[id].figure;
    const remark = id === 'range' && figures.seconds < STABLE_RANGE_SECONDS && ' (unstable)';
    return html`<div><dt>${name}${remark}</dt><dd>${formatFigure(figures[id], unit)} <small>${unit}</small></dd></div>`;
  });
  return html`<dl class="headline">${entries}</dl>`;
}

/** A whole HTML page that runs no script and loads nothing. */
export function renderReport(report: Report): string {
  const { figures, history, settings } = report;
  const limits = activeLimits(settings);
  const verdict = judge(figures, limits);
  const alarms = findAlarms(history, limits, settings.silenceSeconds);
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Loudness report: ${report.title}</title><style>${STYLE}</style></head>
<body>${header(report)}<main>
${banner(verdict, limits, report.flaws)}${cautions(report)}${headline(figures)}${checksTable(verdict.checks)}
<h2>History</h2>${historyChart(history, limits, alarms)}
<div class="columns">
<section><h2>More figures</h2>${figuresList(figures, report.format, HEADLINE)}</section>
<section><h2>Settings</h2>${settingsList(settings)}</section>
</div>
<h2>Channels</h2>${channelsTable(figures, report.format)}
<h2>Alarms${alarms.length > 0 && ` (${alarms.length})`}</h2>${alarmsTable(alarms)}
</main><footer>Measured to ITU-R BS.1770-5 and EBU Tech 3341 and 3342 by Needlework ${report.version}.
Written ${formatDateTime(report.createdAt)}.</footer></body></html>
`.text;
}
