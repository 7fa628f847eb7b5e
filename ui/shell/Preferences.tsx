import { formatSampleRate } from '../../dsp/model/format.ts';
import { Sheet } from '../controls/Sheet.tsx';
import { Switch } from '../controls/Switch.tsx';
import { SettingSwitch } from '../controls/setting-controls.tsx';
import { PANELS, type Panel } from '../logic/layout.ts';
import { channelName } from '../meters/vu-card.ts';
import { useLayout } from '../state/layout.ts';
import { format, host } from '../state/readings.ts';
import { useStore } from '../state/store.ts';
import { DialogueSettings } from './DialogueSettings.tsx';

const KEYS = [
  ['F', 'Flip A and B'],
  ['S', 'Speak the readings'],
  ['Shift', 'Fine steps'],
];

export function Preferences({ onClose }: { onClose(): void }) {
  const [{ shown, framesPerSecond }, changeLayout] = useLayout();
  const { sampleRate, channels } = useStore(format);
  const show = (panel: Panel, on: boolean) => {
    const next = { ...shown, [panel]: on };
    // Hiding the last panel would leave nothing, so the figures stay.
    changeLayout({ shown: PANELS.some((other) => next[other]) ? next : { ...next, Figures: true } });
  };
  return (
    <Sheet title="Settings" onClose={onClose}>
      <div className="preferences">
        <div className="form">
          <h3 className="caption">Meter view</h3>
          {PANELS.map((panel) => (
            <Switch key={panel} label={panel} on={shown[panel]} onChange={(on) => show(panel, on)} />
          ))}
        </div>
        <div className="form">
          <h3 className="caption">Measuring</h3>
          <SettingSwitch id="dualMono" label="Mono as dual mono" />
          <DialogueSettings />
          <h3 className="caption">Drawing</h3>
          <Switch
            label="30 frames a second"
            on={framesPerSecond === 30}
            onChange={(on) => changeLayout({ framesPerSecond: on ? 30 : null })}
          />
          <h3 className="caption">Keys</h3>
          {KEYS.map(([key, action]) => (
            <p key={key} className="shortcut">
              {action} <kbd>{key}</kbd>
            </p>
          ))}
        </div>
        <p className="note">
          Needlework {useStore(host)?.version} · {formatSampleRate(sampleRate)} ·{' '}
          {channels.map(channelName).join(' ')}
        </p>
      </div>
    </Sheet>
  );
}
