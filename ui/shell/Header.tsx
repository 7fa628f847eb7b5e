import { useState } from 'react';
import { bridge } from '../bridge/bridge.ts';
import { Button } from '../controls/Button.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { SettingChoice } from '../controls/setting-controls.tsx';
import { alarms } from '../state/alarms.ts';
import { host } from '../state/readings.ts';
import { useSelected } from '../state/store.ts';
import { CustomLimits } from './CustomLimits.tsx';
import { EbuMark } from './EbuMark.tsx';
import type { View } from './extension.ts';
import { Preferences } from './Preferences.tsx';
import { PresetSelect } from './PresetSelect.tsx';

/** Drawn by the style sheet, so that the tab keeps its name. */
function AlarmCount() {
  const count = useSelected(alarms, ({ list }) => list.length);
  return (
    count > 0 && <span className="alarm-count" aria-hidden="true" data-count={count > 99 ? '99+' : count} />
  );
}

/** A page in a browser has no window of its own to fold. */
function FoldButton() {
  const canFold = useSelected(host, (now) => now?.kind === 'plugin' || now?.kind === 'app');
  return (
    canFold && (
      <Button
        look="quiet"
        icon="fold"
        label="Fold into a strip"
        onClick={() => bridge.post({ type: 'fold' })}
      />
    )
  );
}

interface Props {
  views: readonly View[];
  current: View;
  onChoose(view: View): void;
}

export function Header({ views, current, onChoose }: Props) {
  const [sheet, setSheet] = useState<'limits' | 'preferences' | null>(null);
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
      <PresetSelect onCustom={() => setSheet('limits')} />
      <SettingChoice id="scale" />
      <SettingChoice id="unit" />
      <Button look="quiet" icon="gear" label="Settings" onClick={() => setSheet('preferences')} />
      <FoldButton />
      {sheet === 'limits' && <CustomLimits onClose={() => setSheet(null)} />}
      {sheet === 'preferences' && <Preferences onClose={() => setSheet(null)} />}
    </header>
  );
}
