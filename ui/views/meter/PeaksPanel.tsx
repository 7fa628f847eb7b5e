import { useCallback } from 'react';
import { formatSigned, roundTo } from '../../../dsp/model/format.ts';
import type { Level } from '../../../dsp/model/readings.ts';
import { excessOver } from '../../../dsp/model/verdict.ts';
import { clamp } from '../../logic/loudness-scale.ts';
import type { BarLook } from '../../meters/bar-painter.ts';
import { Reading } from '../../meters/Figure.tsx';
import { percent } from '../../meters/LoudnessBar.tsx';
import { PeakColumns, peakZones } from '../../meters/PeakColumns.tsx';
import { figures, format } from '../../state/readings.ts';
import { useLimits } from '../../state/settings.ts';
import { useSelected } from '../../state/store.ts';
import { Correlation } from './Correlation.tsx';
import './peaks.css';

const [BOTTOM_DBTP, TOP_DBTP, STEP_DB] = [-42, 6, 6];
const STEPS = (TOP_DBTP - BOTTOM_DBTP) / STEP_DB;
/** A bar turns amber this far under the limit. */
const WARNING_DB = 6;

const position = (dbtp: Level): number =>
  dbtp === null ? 0 : clamp((dbtp - BOTTOM_DBTP) / (TOP_DBTP - BOTTOM_DBTP), 0, 1);

const MARKS = Array.from({ length: STEPS + 1 }, (_, step) => BOTTOM_DBTP + step * STEP_DB).map((dbtp) => ({
  at: position(dbtp),
  text: formatSigned(dbtp, '', 0),
  strong: dbtp === 0,
}));

/** A channel's highest true peak since the reset: a line across its bar, and the figure above it. */
function Held({ channel, limitDbtp }: { channel: number; limitDbtp: number }) {
  const dbtp = useSelected(figures, ({ truePeaks }) => {
    const level = truePeaks[channel] ?? null;
    return level && roundTo(level, 2);
  });
  return (
    <div className={`held ${excessOver(dbtp, limitDbtp) ? 'over' : ''}`}>
      <Reading name={`true-peak-${channel + 1}`} value={formatSigned(dbtp)} />
      {position(dbtp) > 0 && <div className="held-line" style={{ bottom: percent(position(dbtp)) }} />}
    </div>
  );
}

export function PeaksPanel() {
  const limitDbtp = useLimits().maxTruePeakDbtp;
  const hasPair = useSelected(format, ({ channels }) => channels.includes('L') && channels.includes('R'));
  const look = useCallback(
    (channel: number): BarLook => ({
      zones: peakZones(position(limitDbtp - WARNING_DB), position(limitDbtp)),
      covers: [{ position: ({ truePeaks }) => position(truePeaks[channel] ?? null) }],
      rules: { steps: STEPS },
    }),
    [limitDbtp],
  );
  return (
    <section className="panel meter-peaks" aria-label="Peaks">
      <h2 className="caption">
        True peak <span>dBTP</span>
      </h2>
      <PeakColumns
        name="True peak"
        marks={MARKS}
        look={look}
        overlay={(channel) => <Held channel={channel} limitDbtp={limitDbtp} />}
      />
      {hasPair && <Correlation />}
    </section>
  );
}
