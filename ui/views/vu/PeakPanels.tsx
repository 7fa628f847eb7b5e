import { useCallback } from 'react';
import { formatSigned } from '../../../dsp/model/format.ts';
import type { Level } from '../../../dsp/model/readings.ts';
import { SettingChoice } from '../../controls/setting-controls.tsx';
import { LADDERS, litSegments, NORDIC_MARKS_DB, nordicPosition } from '../../logic/peak-scales.ts';
import type { BarLook } from '../../meters/bar-painter.ts';
import { PeakColumns, peakZones } from '../../meters/PeakColumns.tsx';
import { figures } from '../../state/readings.ts';
import { useSetting } from '../../state/settings.ts';
import { useSelected } from '../../state/store.ts';

const quasiPeakLook = (channel: number): BarLook => ({
  zones: peakZones(nordicPosition(0), nordicPosition(6)),
  covers: [{ position: ({ quasiPeak }) => nordicPosition(quasiPeak[channel] ?? null) }],
  rules: { steps: NORDIC_MARKS_DB.length - 1 },
});

export function QuasiPeakPanel() {
  const max = useSelected(figures, ({ quasiPeak }) =>
    formatSigned(Math.max(...quasiPeak.map(({ max }) => max ?? -Infinity)), 'dB'),
  );
  return (
    <section className="panel peaks" aria-label="Quasi-peak">
      <h2 className="caption">Quasi-peak</h2>
      <PeakColumns
        name="Quasi-peak"
        marks={NORDIC_MARKS_DB.map((db) => ({
          at: nordicPosition(db),
          text: db ? formatSigned(db, '', 0) : 'TEST',
          strong: db === 0,
        }))}
        look={quasiPeakLook}
      />
      <p className="peaks-foot">
        <span className="note">Max</span> <span data-figure="quasi-peak">{max}</span>
      </p>
    </section>
  );
}

const NUMBERED_DBFS = [-48, -36, -24, -18, -12, -6, 0];

/** Where the segment that this level lights begins. */
const segmentFrom = (thresholds: readonly number[], dbfs: number) =>
  thresholds.findIndex((threshold) => threshold >= dbfs) / thresholds.length;

function ladderLook(thresholds: readonly number[], channel: number): BarLook {
  const lit = (levels: Level[]) => litSegments(thresholds, levels[channel] ?? null) / thresholds.length;
  return {
    zones: peakZones(segmentFrom(thresholds, -10), segmentFrom(thresholds, -1)),
    // Between the RMS and the peak, segments glow dimly.
    covers: [
      { position: ({ ladderRms }) => lit(ladderRms), opacity: 0.55 },
      { position: ({ ladderPeak }) => lit(ladderPeak) },
    ],
    rules: { steps: thresholds.length, share: 0.22 },
  };
}

export function LadderPanel() {
  const thresholds = LADDERS[useSetting('ladderSegments')] ?? [];
  const count = thresholds.length;
  const look = useCallback((channel: number) => ladderLook(thresholds, channel), [thresholds]);
  return (
    <section className="panel peaks" aria-label="LED ladder">
      <h2 className="caption" title="Bright: RMS. Dim: peak.">
        RMS, peak <span>dBFS</span>
      </h2>
      <PeakColumns
        name="LED ladder"
        marks={thresholds
          .filter((dbfs) => count <= 10 || NUMBERED_DBFS.includes(dbfs))
          .map((dbfs) => ({
            at: segmentFrom(thresholds, dbfs) + 0.5 / count,
            text: formatSigned(dbfs, '', 0),
            strong: dbfs === 0,
          }))}
        look={look}
      />
      <div className="peaks-foot">
        <SettingChoice id="ladderSegments" />
      </div>
    </section>
  );
}
