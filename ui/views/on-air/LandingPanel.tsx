import { memo } from 'react';
import { formatDuration, formatLevel, formatSigned } from '../../../dsp/model/format.ts';
import { gateEffectLu, plr, psr, recentLoudness } from '../../../dsp/model/programme.ts';
import { SettingNumber } from '../../controls/setting-controls.tsx';
import { Figure } from '../../meters/Figure.tsx';
import { ToLand } from '../../meters/ToLand.tsx';
import { slowFrame } from '../../motion/frame-clock.ts';
import { history } from '../../state/history.ts';
import { figures } from '../../state/readings.ts';
import { useLoudnessScale, useSetting } from '../../state/settings.ts';
import { throttled, useDerived, useSelected, useStore } from '../../state/store.ts';
import { DialogueFigures } from './DialogueFigures.tsx';

/** Once a second, since recent loudness reads up to an hour of history. */
const slowHistory = throttled(history, 1000);

const RecentLoudness = memo(() => {
  const { text, unit } = useLoudnessScale();
  const minutes = Math.round(useSetting('recentMinutes'));
  const { points } = useStore(slowHistory);
  const lufs = recentLoudness(points, minutes);
  return (
    <Figure
      name="recent"
      label={<SettingNumber id="recentMinutes" label="Last" step={1} />}
      value={text(lufs)}
      unit={unit}
    />
  );
});

function Psr() {
  const now = useStore(figures);
  // The peak stands still during a pause while short-term moves on, so their ratio would mean nothing.
  const value = useSelected(slowFrame, ({ shortTerm }) =>
    formatLevel(now.running ? psr(now, shortTerm) : null),
  );
  return (
    <Figure
      name="psr"
      label={
        <>
          PSR <small>peak to short-term</small>
        </>
      }
      value={value}
      unit="dB"
    />
  );
}

export function LandingPanel() {
  const plannedMinutes = useSetting('plannedMinutes');
  const shown = useDerived(figures, (now) => ({
    gateEffect: formatSigned(gateEffectLu(now)),
    gatedOut: formatLevel(now.ungated === null ? null : now.gatedShare * 100, '', 0),
    plr: formatLevel(plr(now)),
  }));
  return (
    <section className="panel landing" aria-label="Landing">
      <div className="panel-head">
        <h2 className="caption">Landing</h2>
        <span className="spacer" />
        <SettingNumber
          id="plannedMinutes"
          step={1}
          decimals={3}
          text={plannedMinutes > 0 ? formatDuration(Math.round(plannedMinutes * 60)) : 'None'}
        />
      </div>
      <dl className="figures">
        <ToLand />
        <RecentLoudness />
        <DialogueFigures />
        <Figure
          name="gate-effect"
          label={
            <>
              Gate’s effect <small>gated − ungated</small>
            </>
          }
          value={shown.gateEffect}
          unit="LU"
        />
        <Figure name="gated-out" label="Gated out" value={shown.gatedOut} unit="%" />
        <Figure
          name="plr"
          label={
            <>
              PLR <small>peak to integrated</small>
            </>
          }
          value={shown.plr}
          unit="dB"
        />
        <Psr />
      </dl>
    </section>
  );
}
