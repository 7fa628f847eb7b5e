import { type ReactNode, useMemo } from 'react';
import { format } from '../state/readings.ts';
import { useStore } from '../state/store.ts';
import { COLOURS } from '../theme/colours.ts';
import { BarCanvas, BarTrack } from './BarCanvas.tsx';
import type { BarLook } from './bar-painter.ts';
import type { Tick } from './Graph.tsx';
import { percent } from './LoudnessBar.tsx';
import { channelName } from './vu-card.ts';
import './peak-columns.css';

/** Where a peak meter's colour turns to a warning, and then to an alarm. */
export const peakZones = (warm: number, alarm: number): BarLook['zones'] => [
  { from: 0, colour: COLOURS.accent },
  { from: warm, colour: COLOURS.warm },
  { from: alarm, colour: COLOURS.alarm },
];

interface Props {
  name: string;
  marks: Tick[];
  /** Keep it stable with `useCallback`. */
  look(channel: number): BarLook;
  /** Lies over the channel's bar. */
  overlay?(channel: number): ReactNode;
}

/** A named bar for each channel, beside a numbered scale. */
export function PeakColumns({ name, marks, look, overlay }: Props) {
  const { channels } = useStore(format);
  const columns = useMemo(
    () => channels.map((role, index) => ({ channel: channelName(role, index), look: look(index) })),
    [channels, look],
  );
  const strongIndex = marks.findIndex(({ strong }) => strong);
  return (
    <div className={`peak-columns ${columns.length > 2 ? 'many' : ''}`}>
      <div className="bar-scale" aria-hidden="true">
        <div className="bar-marks">
          {marks.map(({ at, text, strong }, index) => (
            <span
              key={at}
              className={strong ? 'target' : (index - strongIndex) % 2 ? 'minor' : ''}
              style={{ bottom: percent(at) }}
            >
              {text}
            </span>
          ))}
        </div>
      </div>
      <BarCanvas key={columns.length} className="peak-bars">
        {columns.map(({ channel, look }, index) => (
          <div key={channel} className="peak-column">
            <BarTrack label={`${name} ${channel}`} look={look} />
            <span aria-hidden="true">{channel}</span>
            {overlay?.(index)}
          </div>
        ))}
      </BarCanvas>
    </div>
  );
}
