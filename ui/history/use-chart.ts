import { type RefObject, useEffect, useState } from 'react';
import type { History } from '../../dsp/model/readings.ts';
import { useSize } from '../controls/use-size.ts';
import { history } from '../state/history.ts';
import { useMarks } from '../state/marks.ts';
import { figures } from '../state/readings.ts';
import { useLimits, useLoudnessScale } from '../state/settings.ts';
import { createStore } from '../state/store.ts';
import { binSecondsFor, HistoryBins } from './bins.ts';
import { type Chart, createChart, NO_PICTURE } from './chart.ts';

export const SHORTEST_SPAN_SECONDS = 30;
const LONGEST_WAIT_SECONDS = 5;
/** Drawing the chart costs as much as ten frames of the needles. */
const SHORTEST_WAIT_SECONDS = 1;
/** When the history has stood still for this long, its last points are drawn too. */
const SETTLE_MS = 1200;
/** Digital silence arrives in steps of five seconds, and every third is drawn. */
const SILENCE = { waitSeconds: 14, settleMs: 6000 };

function isSilentSince({ time, maxMomentary, shortTerm }: History, seconds: number): boolean {
  const sound = time.findLast(
    (at, index) => at <= seconds || (maxMomentary[index] ?? shortTerm[index]) !== null,
  );
  return (sound ?? 0) <= seconds;
}

/** A chart that fills `parent`, made anew for each size and scale. */
export function useBlankChart(parent: RefObject<HTMLElement | null>): Chart | null {
  const size = useSize(parent);
  const scale = useLoudnessScale();
  const [chart, setChart] = useState<Chart | null>(null);
  useEffect(() => {
    if (!parent.current || size.height <= 0) return;
    const created = createChart(parent.current, size, scale);
    setChart(created);
    return created.destroy;
  }, [parent, size, scale]);
  return chart;
}

/** Keeps a chart in `parent` up to date. A null span is the whole programme; a null end follows the present. */
export function useChart(
  parent: RefObject<HTMLElement | null>,
  spanSeconds: number | null,
  endSeconds: number | null,
) {
  const chart = useBlankChart(parent);
  const scale = useLoudnessScale();
  const { maxTruePeakDbtp } = useLimits();
  const marks = useMarks();
  const [thinned] = useState(() => new HistoryBins());
  const [picture] = useState(() => createStore(NO_PICTURE));

  useEffect(() => {
    let drawn: ReturnType<typeof history.get> | undefined;
    let settling: ReturnType<typeof setTimeout> | undefined;
    const spanOf = (seconds: number) => spanSeconds ?? Math.max(SHORTEST_SPAN_SECONDS, seconds);
    const draw = () => {
      drawn = history.get();
      const { points, seconds } = drawn;
      const toSeconds = Math.max(spanOf(seconds), Math.min(seconds, endSeconds ?? seconds));
      const fromSeconds = toSeconds - spanOf(seconds);
      const bins = thinned.cover(points, fromSeconds, toSeconds);
      picture.set({ bins, fromSeconds, toSeconds, gateLufs: figures.get().gate, maxTruePeakDbtp, marks });
      chart?.show(picture.get());
    };
    // Drawing waits until the picture has moved by a bin, and longer while there is nothing new to see.
    const drawIfDue = () => {
      const { points, seconds } = history.get();
      const onScale = [points.shortTerm, points.maxMomentary].some(
        (column) => scale.position(column.at(-1) ?? null) > 0,
      );
      const stepSeconds = Math.max(binSecondsFor(spanOf(seconds)), SHORTEST_WAIT_SECONDS);
      const waitSeconds = Math.min(
        LONGEST_WAIT_SECONDS,
        onScale && endSeconds === null ? stepSeconds : Infinity,
      );
      const since = drawn?.points === points ? drawn.seconds : -Infinity;
      const pace = isSilentSince(points, since) ? SILENCE : { waitSeconds, settleMs: SETTLE_MS };
      clearTimeout(settling);
      if (seconds - since > pace.waitSeconds - 0.01) draw();
      else settling = setTimeout(draw, pace.settleMs);
    };
    draw();
    const unsubscribe = history.subscribe(drawIfDue);
    return () => {
      unsubscribe();
      clearTimeout(settling);
    };
  }, [chart, thinned, picture, spanSeconds, endSeconds, scale, maxTruePeakDbtp, marks]);

  return { area: chart?.area, picture };
}
