import { formatDuration, formatSigned, NO_READING } from '../../dsp/model/format.ts';
import { READINGS } from '../../dsp/model/reading-table.ts';
import type { Figures, History } from '../../dsp/model/readings.ts';
import { formatPlace } from '../../dsp/model/timecode.ts';
import {
  formatStretch,
  type Maximum,
  type Survey,
  survey,
  type TimelineStatus,
} from '../../dsp/model/timeline.ts';
import { html, type Markup } from './html.ts';
import { table } from './tables.ts';

const MAX_GAP_ROWS = 200;

/** For a report whose history is the programme's part of the host's timeline. */
export type ReportedTimeline = Pick<TimelineStatus, 'programme' | 'timecode'>;
export type SurveyedTimeline = ReportedTimeline & Survey;

export const surveyTimeline = (history: History, timeline: ReportedTimeline): SurveyedTimeline => ({
  ...timeline,
  ...survey(history, timeline.programme),
});

/** Where the maxima and the gaps are. */
export function timelineTables({ places, gaps, timecode }: SurveyedTimeline, figures: Figures): Markup {
  const maxima = (Object.entries(places) as [Maximum, number | null][]).map(([id, seconds]) => {
    const { name, unit } = READINGS[id].figure;
    return html`<td>${name}</td><td>${formatSigned(figures[id], unit)}</td>
      <td>${seconds === null ? NO_READING : formatPlace(seconds, timecode)}</td>`;
  });
  const gapRows = gaps
    .slice(0, MAX_GAP_ROWS)
    .map(
      (gap) =>
        html`<td>${formatStretch(gap, timecode)}</td><td>${formatDuration(gap.endSeconds - gap.startSeconds, 1)}</td>`,
    );
  return html`<h2>Maxima</h2>${table(['Maximum', 'Reading', 'Place'], maxima)}
    ${gaps.length > 0 && html`<h2>Not played (${gaps.length})</h2>${table(['Gap', 'Length'], gapRows)}`}`;
}
