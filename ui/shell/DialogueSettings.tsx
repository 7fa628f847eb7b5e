import { DIALOGUE_GROUPS } from '../../dsp/model/dialogue.ts';
import { SETTINGS } from '../../dsp/model/settings.ts';
import { Field } from '../controls/Field.tsx';
import { Select } from '../controls/Select.tsx';
import { SettingSwitch } from '../controls/setting-controls.tsx';
import { channelName } from '../meters/vu-card.ts';
import { format } from '../state/readings.ts';
import { changeSettings, useSetting } from '../state/settings.ts';
import { useStore } from '../state/store.ts';

const GROUPS = Object.keys(DIALOGUE_GROUPS).length;

/** The switch, and while it is on the channels that the detector hears. */
export function DialogueSettings() {
  const { channels } = useStore(format);
  const [on, chosen] = [useSetting('dialogue') === 1, useSetting('dialogueChannels')];
  const { name, choices } = SETTINGS.dialogueChannels;
  const offered = choices.slice(0, GROUPS + channels.length);
  const details = [
    channels.includes('C') ? 'the centre' : '',
    ...Array<string>(GROUPS - 1).fill(''),
    ...channels.map(channelName),
  ];
  return (
    <>
      <SettingSwitch id="dialogue" />
      {on && (
        <Field label="Listen to">
          <Select
            label={name}
            options={offered}
            details={details}
            // The engine takes a channel that the layout lacks as Automatic.
            value={chosen < offered.length ? chosen : 0}
            onChange={(dialogueChannels) => changeSettings({ dialogueChannels })}
          />
        </Field>
      )}
    </>
  );
}
