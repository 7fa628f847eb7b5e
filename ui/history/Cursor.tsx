import { type KeyboardEvent, type PointerEvent, useRef, useState } from 'react';
import { formatClock, formatDuration, formatSigned } from '../../dsp/model/format.ts';
import { formatPlace } from '../../dsp/model/timecode.ts';
import { useDrag } from '../controls/use-drag.ts';
import { useWheel } from '../controls/use-wheel.ts';
import { clamp, type LoudnessScale } from '../logic/loudness-scale.ts';
import { percent } from '../meters/LoudnessBar.tsx';
import { useLoudnessScale } from '../state/settings.ts';
import { type Store, useDerived } from '../state/store.ts';
import type { Picture } from './chart.ts';
import { speechAt } from './speech-lane.ts';

const KEY_STEPS = 60;

/** The read-out at a share of the chart's width, as lines of name and value; none beyond the history. */
function readOut(
  { bins, fromSeconds, toSeconds, timeline, marks }: Picture,
  share: number,
  scale: LoudnessScale,
): [string, string][] {
  const seconds = fromSeconds + share * (toSeconds - fromSeconds);
  if (timeline?.gaps.some((gap) => seconds >= gap.startSeconds && seconds <= gap.endSeconds))
    return [[formatPlace(seconds, timeline.timecode), 'Not played']];
  const bin = bins.find(({ time }) => time >= seconds - 1e-6);
  if (!bin) return [];
  const lines: [string, string | null][] = [
    [formatPlace(bin.time, timeline?.timecode ?? null), bin.clock === null ? '' : formatClock(bin.clock)],
    ['Timeline', timeline || bin.timeline === null ? null : formatDuration(bin.timeline, 1)],
    ['Momentary', `${scale.text(bin.momentary)} ${scale.unit}`],
    ['Short-term', `${scale.text(bin.shortTerm)} ${scale.unit}`],
    ['Integrated', timeline ? null : `${scale.text(bin.integrated)} ${scale.unit}`],
    ['True peak', formatSigned(bin.truePeak, 'dBTP')],
    ['Speech', marks ? speechAt(seconds, bin, marks) : null],
  ];
  return lines.filter((line): line is [string, string] => line[1] !== null);
}

interface Props {
  picture: Store<Picture>;
  /** By a share of the chart's width, towards the present. */
  onPan(share: number): void;
  onZoom(direction: number): void;
  onFollow(): void;
}

/** Covers the plotting area: the cursor and its read-out, panning and zooming, by pointer and by keys. */
export function Cursor({ picture, onPan, onZoom, onFollow }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const scale = useLoudnessScale();
  const [share, setShare] = useState<number | null>(null);
  const lines = useDerived(picture, (now) => (share === null ? [] : readOut(now, share, scale)));
  const drag = useDrag({ onMove: (rightPx) => onPan(-rightPx / (element.current?.clientWidth ?? 1)) });
  useWheel(element, onZoom);

  const onPointerMove = (event: PointerEvent) => {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    setShare(clamp((event.clientX - left) / width, 0, 1));
    drag.onPointerMove(event);
  };
  const step = (steps: number) => {
    const { bins, fromSeconds, toSeconds } = picture.get();
    const newest = ((bins.at(-1)?.time ?? 0) - fromSeconds) / (toSeconds - fromSeconds);
    const next = (share ?? Math.min(1, newest)) + steps / KEY_STEPS;
    if (next < 0 || next > 1) onPan(steps / KEY_STEPS);
    setShare(clamp(next, 0, 1));
  };
  const leave = () => {
    setShare(null);
    onFollow();
  };
  const keys: Record<string, () => void> = {
    ArrowLeft: () => step(-1),
    ArrowRight: () => step(1),
    PageUp: () => onPan(-0.5),
    PageDown: () => onPan(0.5),
    ArrowUp: () => onZoom(1),
    ArrowDown: () => onZoom(-1),
    End: leave,
    Escape: leave,
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key in keys) event.preventDefault();
    keys[event.key]?.();
  };

  // Screen readers hear the read-out when the cursor moves, and not as the chart runs on under it.
  const spoken = useRef({ share, text: 'Off' });
  if (spoken.current.share !== share) spoken.current = { share, text: lines.flat().join(' ') || 'Off' };

  return (
    <div
      ref={element}
      className="history-cursor"
      role="slider"
      tabIndex={0}
      aria-label="History cursor"
      aria-valuenow={Math.round((share ?? 1) * 100)}
      aria-valuetext={spoken.current.text}
      {...drag}
      onPointerMove={onPointerMove}
      onPointerLeave={() => setShare(null)}
      onBlur={() => setShare(null)}
      onDoubleClick={onFollow}
      onKeyDown={onKeyDown}
    >
      {share !== null && lines.length > 0 && (
        <>
          <div className="history-hairline" style={{ left: percent(share) }} />
          <dl className={`read-out ${share > 0.5 ? 'left' : 'right'}`}>
            {lines.map(([name, value]) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        </>
      )}
    </div>
  );
}
