import { aimOf } from '../../../dsp/model/dialogue-rules.ts';
import { formatSigned, roundTo } from '../../../dsp/model/format.ts';
import type { Limits } from '../../../dsp/model/presets.ts';
import { clamp } from '../../logic/loudness-scale.ts';
import { percent } from '../../meters/LoudnessBar.tsx';
import { figures } from '../../state/readings.ts';
import { useSelected } from '../../state/store.ts';

/** Where the loudness that is judged stands against the target and its tolerance. */
export function TargetGauge({ limits }: { limits: Limits }) {
  const offsetLu = useSelected(figures, (now) => {
    const { reading, targetLufs } = aimOf(now, limits);
    return reading === null ? null : roundTo(reading - targetLufs, 1);
  });
  const halfBandLu = limits.toleranceLu ?? 0;
  const stepLu = halfBandLu > 2.5 ? 2 : 1;
  const at = (lu: number) => percent(clamp(0.5 + lu / (6 * stepLu), 0, 1));
  return (
    <div className="gauge" aria-hidden="true">
      <div className="gauge-band" style={{ left: at(-halfBandLu), right: at(-halfBandLu) }} />
      {[-3, -2, -1, 0, 1, 2, 3].map((step) => (
        <span key={step} style={{ left: at(step * stepLu) }}>
          {step ? formatSigned(step * stepLu, '', 0) : '0 LU'}
        </span>
      ))}
      {offsetLu !== null && <div className="gauge-pointer" style={{ left: at(offsetLu) }} />}
    </div>
  );
}
