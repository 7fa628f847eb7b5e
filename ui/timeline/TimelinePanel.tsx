import { useEffect, useRef, useState } from 'react';
import { TIMELINE_HOURS } from '../../dsp/model/rates.ts';
import { findGaps, SLOT_SECONDS } from '../../dsp/model/timeline.ts';
import { HistoryBins } from '../history/bins.ts';
import { ChartPanel } from '../history/ChartPanel.tsx';
import { NO_PICTURE, type Picture } from '../history/chart.ts';
import { SHORTEST_SPAN_SECONDS, useBlankChart } from '../history/use-chart.ts';
import { clamp } from '../logic/loudness-scale.ts';
import { percent } from '../meters/LoudnessBar.tsx';
import { useLayout } from '../state/layout.ts';
import { useMarks } from '../state/marks.ts';
import { figures } from '../state/readings.ts';
import { useLimits, useSetting } from '../state/settings.ts';
import { createStore, type Store, useSelected, useStore } from '../state/store.ts';
import { pointedAt, slowMeasured, timeline, useTimecode } from '../state/timeline.ts';
import { ProgrammeButton } from './Programme.tsx';

/** The chart turns a page when the playhead leaves it, and shows this share of the span before it. */
const LEAD_SHARE = 0.1;

const onTimeline = (fromSeconds: number, span: number): number =>
  clamp(fromSeconds, 0, TIMELINE_HOURS * 3600 - span);

/** Where a chart of this span starts in order to keep the playhead in view. */
function useFollowedStart(span: number): number {
  const start = useRef(0);
  return useSelected(timeline, ({ playheadSeconds }) => {
    const seconds = playheadSeconds ?? start.current;
    if (seconds < start.current || seconds > start.current + span)
      start.current = onTimeline(seconds - LEAD_SHARE * span, span);
    return start.current;
  });
}

function Marker({
  picture,
  seconds,
  className,
}: {
  picture: Store<Picture>;
  seconds: number | null;
  className: string;
}) {
  const { fromSeconds, toSeconds } = useStore(picture);
  const share = seconds === null ? -1 : (seconds - fromSeconds) / (toSeconds - fromSeconds);
  return (
    share >= 0 &&
    share <= 1 && <div className={`marker ${className}`} style={{ translate: percent(share) }} />
  );
}

const Playhead = ({ picture }: { picture: Store<Picture> }) => (
  <Marker
    picture={picture}
    seconds={useSelected(timeline, (now) => now.playheadSeconds)}
    className="playhead"
  />
);

/** The history on the host's timeline. */
export function TimelinePanel() {
  const plot = useRef<HTMLDivElement>(null);
  const chart = useBlankChart(plot);
  const [picture] = useState(() => createStore(NO_PICTURE));
  const [{ historySeconds }] = useLayout();
  const { maxTruePeakDbtp } = useLimits();
  const marks = useMarks();
  const measured = useStore(slowMeasured);
  const timecode = useTimecode();
  const [startSetting, endSetting] = [useSetting('programmeStartSeconds'), useSetting('programmeEndSeconds')];
  const pointed = useStore(pointedAt);
  /** The place in the middle of a chart that the user has moved. */
  const [panned, setPanned] = useState<{ seconds: number; since: typeof pointed } | null>(null);
  const middle = panned?.since === pointed ? panned.seconds : (pointed?.seconds ?? null);

  const { points, programme } = measured;
  const first = Math.min(programme.startSeconds, (points.time[0] ?? Infinity) - SLOT_SECONDS);
  const last = Math.max(programme.endSeconds, points.time.at(-1) ?? 0);
  const span = historySeconds ?? Math.max(SHORTEST_SPAN_SECONDS, last - first);
  const followed = useFollowedStart(span);
  const fromSeconds =
    historySeconds === null ? first : middle === null ? followed : onTimeline(middle - span / 2, span);

  useEffect(() => {
    const toSeconds = fromSeconds + span;
    const { gate, integrated } = figures.get();
    picture.set({
      bins: new HistoryBins().cover(measured.points, fromSeconds, toSeconds),
      fromSeconds,
      toSeconds,
      gateLufs: gate,
      maxTruePeakDbtp,
      marks,
      timeline: {
        gaps: findGaps(measured.points, { startSeconds: fromSeconds, endSeconds: toSeconds }),
        programme: measured.programme,
        isSet: { start: startSetting >= 0, end: endSetting >= 0 },
        integrated,
        timecode,
      },
    });
    chart?.show(picture.get());
  }, [
    chart,
    picture,
    measured,
    fromSeconds,
    span,
    maxTruePeakDbtp,
    marks,
    timecode,
    startSetting,
    endSetting,
  ]);

  const pan = (share: number) => {
    if (historySeconds === null) return;
    setPanned((before) => {
      const from = before?.since === pointed ? before.seconds - span / 2 : fromSeconds;
      return { seconds: onTimeline(from + share * span, span) + span / 2, since: pointed };
    });
  };
  const follow = () => {
    setPanned(null);
    pointedAt.set(null);
  };
  return (
    <ChartPanel
      plot={plot}
      area={chart?.area}
      picture={picture}
      followLabel={middle === null ? null : 'Follow the playhead'}
      onPan={pan}
      onFollow={follow}
      actions={<ProgrammeButton small />}
    >
      <div className="markers">
        <Marker
          picture={picture}
          seconds={pointed && pointed.seconds + SLOT_SECONDS / 2}
          className="pointed"
        />
        <Playhead picture={picture} />
      </div>
    </ChartPanel>
  );
}
