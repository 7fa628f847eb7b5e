import { useMemo } from 'react';
import { emptyHistory } from '../../dsp/model/readings.ts';
import type { Timecode } from '../../dsp/model/timecode.ts';
import { overwritePoints, survey, type TimelineStatus } from '../../dsp/model/timeline.ts';
import { bridge } from '../bridge/bridge.ts';
import { changeLayout, layout } from './layout.ts';
import { figures } from './readings.ts';
import { createStore, throttled, useSelected } from './store.ts';

/** Drawing the chart and surveying the programme each read all of it. */
const REDRAW_MS = 1000;
/** Close enough to tell one over from the next. */
const LONGEST_SPAN_TO_SHOW_SECONDS = 120;

export const timeline = createStore<TimelineStatus>({
  playheadSeconds: null,
  timecode: null,
  programme: { startSeconds: 0, endSeconds: 0 },
  problem: null,
});

/** `points` changes in place. */
export const measured = createStore({ points: emptyHistory(), programme: timeline.get().programme });
export const slowMeasured = throttled(measured, REDRAW_MS);

const surveyNow = () => survey(measured.get().points, measured.get().programme);
export const surveyed = createStore(surveyNow());
slowMeasured.subscribe(() => surveyed.set(surveyNow()));

/** The place that the user has asked to see. Each request is a new object. */
export const pointedAt = createStore<{ seconds: number } | null>(null);

/** Brings the chart into view, at this place. */
export function showPlace(seconds: number): void {
  const { shown, historySeconds } = layout.get();
  pointedAt.set({ seconds });
  changeLayout({
    view: 'meter',
    shown: { ...shown, History: true },
    historySeconds: Math.min(historySeconds ?? Infinity, LONGEST_SPAN_TO_SHOW_SECONDS),
  });
}

export const useOnTimeline = (): boolean => useSelected(figures, ({ onTimeline }) => onTimeline);

/** The same object for as long as the host counts in the same way. */
export function useTimecode(): Timecode | null {
  const text = useSelected(timeline, ({ timecode }) => JSON.stringify(timecode));
  return useMemo(() => JSON.parse(text), [text]);
}

bridge.on('timeline', (status) => {
  const { points, programme } = measured.get();
  timeline.set(status);
  const { startSeconds, endSeconds } = status.programme;
  if (startSeconds !== programme.startSeconds || endSeconds !== programme.endSeconds)
    measured.set({ points, programme: status.programme });
});

bridge.on('timelinePoints', (message) => {
  const points = message.replace ? emptyHistory() : measured.get().points;
  overwritePoints(points, message);
  if (message.replace) pointedAt.set(null);
  measured.set({ ...measured.get(), points });
});
