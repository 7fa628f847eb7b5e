import { Sheet } from '../controls/Sheet.tsx';
import { SettingNumber, SettingSwitch } from '../controls/setting-controls.tsx';
import { useSetting } from '../state/settings.ts';
import { useStore } from '../state/store.ts';
import { userPresets } from '../state/user-presets.ts';
import { OwnPresets } from './OwnPresets.tsx';
import './limits.css';

export function CustomLimits({ onClose }: { onClose(): void }) {
  const own = useStore(userPresets);
  const limitsShortTerm = useSetting('customLimitsShortTerm') === 1;
  return (
    <Sheet title="Custom limits" onClose={onClose}>
      <div className="custom-limits">
        <div className="form">
          <h3 className="caption">Limits</h3>
          <SettingNumber id="customTargetLufs" label="Target" step={0.5} decimals={1} />
          <SettingNumber id="customToleranceLu" label="Tolerance" step={0.1} decimals={1} />
          <SettingNumber id="customMaxTruePeakDbtp" label="Highest true peak" step={0.5} decimals={1} />
          <SettingSwitch id="customLimitsShortTerm" label="Limit short-term" />
          {limitsShortTerm && (
            <SettingNumber id="customMaxShortTermLufs" label="Highest short-term" step={0.5} decimals={1} />
          )}
        </div>
        {own && <OwnPresets {...own} onChosen={onClose} />}
      </div>
    </Sheet>
  );
}
