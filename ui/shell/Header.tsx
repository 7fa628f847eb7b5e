import { useState } from 'react';
import { formatLevel } from '../../dsp/model/format.ts';
import { CUSTOM_PRESET, PARAMETER_PRESETS, PRESETS } from '../../dsp/model/presets.ts';
import { presetSettings, SETTINGS } from '../../dsp/model/settings.ts';
import { Button } from '../controls/Button.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { Select } from '../controls/Select.tsx';
import { SettingChoice } from '../controls/setting-controls.tsx';
import { alarms } from '../state/alarms.ts';
import { changeSettings, useSetting } from '../state/settings.ts';
import { useSelected } from '../state/store.ts';
import { CustomLimits } from './CustomLimits.tsx';
import { EbuMark } from './EbuMark.tsx';
import type { View } from './extension.ts';
import { Preferences } from './Preferences.tsx';

const PRESET_DETAILS = PARAMETER_PRESETS.map((id) => {
  const { targetLufs, maxTruePeakDbtp } = PRESETS[id];
  return `${formatLevel(targetLufs, 'LUFS', 0)}, ${formatLevel(maxTruePeakDbtp, 'dBTP', 0)}`;
});

/** Drawn by the style sheet, so that the tab keeps its name. */
function AlarmCount() {
  const count = useSelected(alarms, ({ list }) => list.length);
  return (
    count > 0 && <span className="alarm-count" aria-hidden="true" data-count={count > 99 ? '99+' : count} />
  );
}

interface Props {
  views: readonly View[];
  current: View;
  onChoose(view: View): void;
}

export function Header({ views, current, onChoose }: Props) {
  const [sheet, setSheet] = useState<'limits' | 'preferences' | null>(null);
  const choosePreset = (preset: number) => {
    changeSettings(presetSettings(PARAMETER_PRESETS[preset] ?? 'custom'));
    if (preset === CUSTOM_PRESET) setSheet('limits');
  };
  return (
    <header className="row">
      <h1 className="unseen">Needlework</h1>
      <Segmented
        tabs
        label="View"
        options={views.map(({ id, title }) => (
          <span key={id}>
            {title}
            {id === 'on-air' && <AlarmCount />}
          </span>
        ))}
        value={views.indexOf(current)}
        onChange={(index) => onChoose(views[index] ?? current)}
      />
      <span className="spacer" />
      <EbuMark />
      <Select
        label={SETTINGS.preset.name}
        options={SETTINGS.preset.choices}
        details={PRESET_DETAILS}
        value={useSetting('preset')}
        onChange={choosePreset}
      />
      <SettingChoice id="scale" />
      <SettingChoice id="unit" />
      <Button look="quiet" icon="gear" label="Settings" onClick={() => setSheet('preferences')} />
      {sheet === 'limits' && <CustomLimits onClose={() => setSheet(null)} />}
      {sheet === 'preferences' && <Preferences onClose={() => setSheet(null)} />}
    </header>
  );
}
