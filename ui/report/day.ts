import { byStart } from '../../dsp/model/alarms.ts';
import { nameOf, type Programme } from '../../dsp/model/day.ts';
import { formatFigure, HEADLINE } from '../../dsp/model/figure-list.ts';
import { formatClock, formatDateTime, formatDuration } from '../../dsp/model/format.ts';
import { READINGS } from '../../dsp/model/reading-table.ts';
import { describeServiceGain, failures, remarks } from '../../dsp/model/verdict.ts';
import { html, type Markup } from './html.ts';
import { figureCautions, type Origin, OUTCOMES, reportPage } from './page.ts';
import { alarmsTable, table } from './tables.ts';

function summary(programmes: readonly Programme[]): Markup {
  const count = (wanted: string) => programmes.filter(({ verdict }) => verdict.outcome === wanted).length;
  const alarms = programmes.reduce((sum, { alarmCount }) => sum + alarmCount, 0);
  const entries = {
    Programmes: programmes.length,
    Passed: count('pass'),
    Failed: count('fail'),
    Alarms: alarms,
  };
  const items = Object.entries(entries).map(
    ([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`,
  );
  return html`<dl class="headline">${items}</dl>`;
}

function row(programme: Programme): Markup {
  const { start, end, figures, limits, verdict, alarmCount } = programme;
  const cells = [
    formatClock(start),
    formatClock(end),
    formatDuration(figures.seconds),
    ...HEADLINE.map((id) => formatFigure(figures[id], READINGS[id].figure.unit)),
    alarmCount,
  ];
  return html`<td>${nameOf(programme)}<br><small class="soft">${limits.name}</small></td>
    ${cells.map((cell) => html`<td>${cell}</td>`)}<td class="${verdict.outcome}">${OUTCOMES[verdict.outcome]}</td>`;
}

function details(programme: Programme): Markup | false {
  const { start, figures, trimDb, limits, verdict, alarms, alarmCount } = programme;
  const reasons = [...failures(verdict), ...remarks(verdict), describeServiceGain(verdict, limits)].filter(
    Boolean,
  );
  const cautions = [...figureCautions(figures, trimDb), limits.note].filter(Boolean);
  if (reasons.length + cautions.length + alarmCount === 0) return false;
  return html`<section><h3>${nameOf(programme)} <small class="soft">${formatDateTime(start)}</small></h3>
    ${reasons.map((reason) => html`<p>${reason}.</p>`)}${cautions.map((line) => html`<p class="caution">${line}</p>`)}
    ${alarmCount > 0 && alarmsTable(byStart(alarms), alarmCount)}</section>`;
}

/** One report of at least one programme. */
export function renderDayReport(programmes: readonly Programme[], origin: Origin): string {
  const from = formatDateTime(Math.min(...programmes.map(({ start }) => start)));
  const to = formatDateTime(Math.max(...programmes.map(({ end }) => end)));
  const figureHeads = HEADLINE.map((id) => `${READINGS[id].figure.name}, ${READINGS[id].figure.unit}`);
  const sections = programmes.map(details).filter(Boolean);
  return reportPage(
    `Programmes of ${from.split(' ')[0]}`,
    origin,
    html`<p class="soft">${from} to ${to}</p>`,
    html`${summary(programmes)}<div class="day">
${table(['Programme', 'Start', 'End', 'Length', ...figureHeads, 'Alarms', 'Verdict'], programmes.map(row))}</div>
${sections.length > 0 && html`<h2>Failures, cautions and alarms</h2>${sections}`}`,
  );
}
