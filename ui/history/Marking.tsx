import { type PointerEvent, useRef } from 'react';
import { formatDuration, roundTo } from '../../dsp/model/format.ts';
import { bridge } from '../bridge/bridge.ts';
import { Button } from '../controls/Button.tsx';
import { NumberControl } from '../controls/NumberControl.tsx';
import { clamp } from '../logic/loudness-scale.ts';
import { percent } from '../meters/LoudnessBar.tsx';
import { history } from '../state/history.ts';
import { type Store, useSelected, useStore } from '../state/store.ts';
import { measured } from '../state/timeline.ts';
import type { Picture } from './chart.ts';
import './marking.css';

/** Seconds on the history's axis. Either may be the earlier. */
export interface Stretch {
  from: number;
  to: number;
}

interface Props {
  picture: Store<Picture>;
  stretch: Stretch;
  onChange(stretch: Stretch): void;
}

/** Only what has been measured can be marked. */
const lastSeconds = ({ timeline }: Picture): number =>
  (timeline ? measured : history).get().points.time.at(-1) ?? 0;
const markable = (seconds: number, picture: Picture) => roundTo(clamp(seconds, 0, lastSeconds(picture)), 1);

/** The last sixth of what the chart shows, to begin with. */
export function firstStretch(picture: Picture): Stretch {
  const to = markable(picture.toSeconds, picture);
  return { from: markable(to - (picture.toSeconds - picture.fromSeconds) / 6, picture), to };
}

/** Covers the plotting area, shows the stretch, and takes a drag as a new one. */
export function StretchPicker({ picture, stretch, onChange }: Props) {
  const { fromSeconds, toSeconds } = useStore(picture);
  const anchor = useRef<number>(null);
  const shareAt = (seconds: number) => clamp((seconds - fromSeconds) / (toSeconds - fromSeconds), 0, 1);
  const drag = ({ clientX, currentTarget }: PointerEvent) => {
    const { left, width } = currentTarget.getBoundingClientRect();
    const seconds = markable(
      fromSeconds + clamp((clientX - left) / width, 0, 1) * (toSeconds - fromSeconds),
      picture.get(),
    );
    anchor.current ??= seconds;
    onChange({ from: Math.min(anchor.current, seconds), to: Math.max(anchor.current, seconds) });
  };
  const [one, other] = [shareAt(stretch.from), shareAt(stretch.to)];
  return (
    <div
      className="stretch-picker"
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        drag(event);
      }}
      onPointerMove={(event) => anchor.current !== null && drag(event)}
      onLostPointerCapture={() => {
        anchor.current = null;
      }}
    >
      <div style={{ left: percent(Math.min(one, other)), width: percent(Math.abs(other - one)) }} />
    </div>
  );
}

const MARKS = [
  ['Speech', 'speech'],
  ['Not speech', 'other'],
  ['Unmark', 'unmarked'],
] as const;

/** The stretch's ends as numbers, and what it can be marked as. */
export function MarkingBar({ picture, stretch, onChange, onDone }: Props & { onDone(): void }) {
  const max = useSelected(picture, (now) => markable(Infinity, now));
  const range = { min: 0, max, initial: 0, unit: 's', logarithmic: false, step: 0.5, decimals: 1 };
  const [start, end] = [Math.min(stretch.from, stretch.to), Math.max(stretch.from, stretch.to)];
  const edge = (key: keyof Stretch, label: string) => (
    <NumberControl
      label={label}
      range={range}
      value={stretch[key]}
      text={formatDuration(stretch[key], 1)}
      onChange={(seconds) => onChange({ ...stretch, [key]: seconds })}
    />
  );
  return (
    <fieldset className="marking row" aria-label="Mark a stretch">
      {edge('from', 'From')}
      {edge('to', 'To')}
      <div className="row">
        {MARKS.map(([name, as]) => (
          <Button
            key={name}
            disabled={start === end}
            onClick={() => {
              bridge.post({ type: 'mark', start, end, as });
              onDone();
            }}
          >
            {name}
          </Button>
        ))}
      </div>
    </fieldset>
  );
}
