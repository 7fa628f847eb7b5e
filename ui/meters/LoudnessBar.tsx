import { type CSSProperties, type ReactNode, useMemo } from 'react';
import type { Frame, Level } from '../../dsp/model/readings.ts';
import type { LoudnessScale } from '../logic/loudness-scale.ts';
import { starved } from '../motion/frame-clock.ts';
import { useStore } from '../state/store.ts';
import { COLOURS } from '../theme/colours.ts';
import { BarCanvas, BarTrack } from './BarCanvas.tsx';

/** An index into `Frame.ballistics`, or short-term. */
export type BarSource = number | 'shortTerm';

export const levelOf = (frame: Frame, source: BarSource): Level =>
  source === 'shortTerm' ? frame.shortTerm : (frame.ballistics[source] ?? null);

export const percent = (share: number): string => `${(share * 100).toFixed(3)}%`;

/** A bar's colours under and over the target. */
const TONES = {
  accent: [COLOURS['accent-deep'], COLOURS.accent],
  pale: [COLOURS['pale-deep'], COLOURS.pale],
  muted: ['#44596a', '#7390a6'],
  warm: ['#a17f48', COLOURS.warm],
} as const;

interface BarProps {
  /** For screen readers. Nothing else in the page tells which source a bar shows. */
  label: string;
  source: BarSource;
  scale: LoudnessScale;
  tone?: keyof typeof TONES;
  /** Shown over the bar. */
  children?: ReactNode;
}

export function LoudnessBar({ label, source, scale, tone, children }: BarProps) {
  const [under, over] = TONES[tone ?? (source === 'shortTerm' ? 'pale' : 'accent')];
  const look = useMemo(
    () => ({
      zones: [
        { from: 0, colour: under },
        { from: scale.position(scale.targetLufs), colour: over },
      ],
      covers: [{ position: (frame: Frame) => scale.position(levelOf(frame, source)) }],
      rules: { steps: scale.marks.length - 1 },
    }),
    [scale, source, under, over],
  );
  return (
    <div className="bar">
      <div className="bar-head">{children}</div>
      <BarTrack label={label} look={look} />
    </div>
  );
}

/** Bars beside their numbered scale, with the target drawn across them. It fills its parent's height. */
export function BarGroup({ scale, children }: { scale: LoudnessScale; children: ReactNode }) {
  const { targetLufs, toleranceLu } = scale;
  const at = (lufs: number) => percent(scale.position(lufs));
  const band = {
    '--target': scale.position(targetLufs),
    '--band-from': scale.position(targetLufs - (toleranceLu ?? 0)),
    '--band-to': scale.position(targetLufs + (toleranceLu ?? 0)),
  } as CSSProperties;
  return (
    <div className="bar-group" style={band}>
      <div className="bar-scale" aria-hidden="true">
        <div className="bar-head">{scale.unit}</div>
        <div className="bar-marks">
          {scale.marks.map((lufs, index) => (
            <span
              key={lufs}
              className={index % 3 ? 'minor' : index === 6 ? 'target' : ''}
              style={{ bottom: at(lufs) }}
            >
              {scale.markText(lufs)}
            </span>
          ))}
        </div>
      </div>
      <BarCanvas className="bar-columns">
        {children}
        {useStore(starved) && <span className="no-audio">No audio</span>}
      </BarCanvas>
    </div>
  );
}
