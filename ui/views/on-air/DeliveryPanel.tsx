import { useState } from 'react';
import { formatSigned } from '../../../dsp/model/format.ts';
import { describeLandingGain, landingGain } from '../../../dsp/model/gain.ts';
import { CUSTOM_PRESET } from '../../../dsp/model/presets.ts';
import { type Check, describeServiceGain, judge } from '../../../dsp/model/verdict.ts';
import { Button } from '../../controls/Button.tsx';
import { Icon } from '../../controls/Icon.tsx';
import { Figure } from '../../meters/Figure.tsx';
import { checkText } from '../../meters/VerdictLines.tsx';
import { CustomLimits } from '../../shell/CustomLimits.tsx';
import { figures } from '../../state/readings.ts';
import { settings, useLimits } from '../../state/settings.ts';
import { useDerived, useSelected } from '../../state/store.ts';
import { GapNote } from '../../timeline/GapNote.tsx';
import { TargetGauge } from './TargetGauge.tsx';

const OUTCOMES = {
  pass: { icon: 'check', text: 'Pass' },
  fail: { icon: 'cross', text: 'Fail' },
  unmeasured: { icon: 'info', text: 'No verdict yet' },
} as const;

const checkRow = (check: Check) => ({
  limit: check.limit,
  name: checkText(check),
  allowed: check.allowed,
  reading: formatSigned(check.reading),
  unit: check.unit,
  failed: check.failure !== null,
});

export function DeliveryPanel() {
  const limits = useLimits();
  const custom = useSelected(settings, ({ preset, namedPreset }) => preset === CUSTOM_PRESET && !namedPreset);
  const [editing, setEditing] = useState(false);
  const { outcome, checks, gain, hasGap, rule, warnings } = useDerived(figures, (now) => {
    const verdict = judge(now, limits);
    return {
      outcome: verdict.outcome,
      checks: verdict.checks.map(checkRow),
      gain: describeServiceGain(verdict, limits) ?? describeLandingGain(landingGain(verdict, now, limits)),
      rule: now.integrated === null ? null : (verdict.missing?.text ?? verdict.rule),
      warnings: verdict.warnings.map(({ text }) => text),
      hasGap: now.gapSeconds > 0,
    };
  });
  return (
    <section className="panel delivery" aria-label="Verdict">
      <div className="panel-head">
        <h2 className="caption">Verdict</h2>
        <span className="spacer" />
        {custom && <Button onClick={() => setEditing(true)}>Limits</Button>}
      </div>
      <p className={`outcome row ${outcome}`}>
        <Icon name={OUTCOMES[outcome].icon} />
        <span data-figure="verdict">{OUTCOMES[outcome].text}</span>
      </p>
      <TargetGauge limits={limits} />
      <dl className="figures">
        {checks.map(({ limit, name, allowed, reading, unit, failed }) => (
          <Figure
            key={limit}
            name={`check-${limit}`}
            label={
              <span className="check">
                <span>{name}</span>
                <small>{allowed}</small>
              </span>
            }
            value={reading}
            unit={unit}
            look={failed ? 'alarm' : undefined}
          />
        ))}
      </dl>
      {hasGap && (
        <p className="note">
          <GapNote whole />
        </p>
      )}
      {rule && <p className="note">{rule}</p>}
      {warnings.length > 0 && <p className="note warning">{warnings.join('. ')}</p>}
      {gain && <p className="note">{gain}</p>}
      {limits.note && <p className="note">{limits.note}</p>}
      {editing && <CustomLimits onClose={() => setEditing(false)} />}
    </section>
  );
}
