import { type FormEvent, useEffect, useState } from 'react';
import type { Limits } from '../../dsp/model/presets.ts';
import { customLimits, customSettings, presetSettings } from '../../dsp/model/settings.ts';
import { sameLimits, sameName, withUserPreset } from '../../dsp/model/user-presets.ts';
import { Button } from '../controls/Button.tsx';
import { TextField } from '../controls/Field.tsx';
import { Switch } from '../controls/Switch.tsx';
import { changeSettings, settings } from '../state/settings.ts';
import { readUserPresets, saveUserPresets, type UserPresets } from '../state/user-presets.ts';
import { summary } from './PresetSelect.tsx';

function Saved({ preset, onEdit, onDelete }: { preset: Limits; onEdit(): void; onDelete(): void }) {
  const [confirming, setConfirming] = useState(false);
  return (
    <li className="row">
      <Button look="quiet" label={`Edit ${preset.name}`} title={summary(preset)} onClick={onEdit}>
        <span>{preset.name}</span>
      </Button>
      <Button
        look="quiet"
        icon={confirming ? undefined : 'cross'}
        label={`${confirming ? 'Really delete' : 'Delete'} ${preset.name}`}
        onClick={() => (confirming ? onDelete() : setConfirming(true))}
        onBlur={() => setConfirming(false)}
      >
        {confirming && 'Really delete'}
      </Button>
    </li>
  );
}

/** Saves Custom's limits under a name, and lists what has been saved. */
export function OwnPresets({ list, problem, onChosen }: UserPresets & { onChosen(): void }) {
  const [typed, setTyped] = useState('');
  const [onDialogue, setOnDialogue] = useState(false);
  const [fault, setFault] = useState('');
  const [saving, setSaving] = useState<Limits | null>(null);
  const name = typed.trim();
  useEffect(readUserPresets, []);

  // It takes the place of Custom only once it is on the disk.
  useEffect(() => {
    const saved = saving && list.find((preset) => sameLimits(preset, saving));
    if (!saved) return;
    changeSettings(presetSettings(saved));
    onChosen();
  }, [saving, list, onChosen]);

  const save = (event: FormEvent) => {
    event.preventDefault();
    try {
      const preset = { ...customLimits(settings.get()), name, ...(onDialogue && { onDialogue }) };
      saveUserPresets(withUserPreset(list, preset));
      setSaving(preset);
      setFault('');
    } catch (error) {
      setFault(`Not saved: ${(error as Error).message}.`);
    }
  };
  const edit = (preset: Limits) => {
    changeSettings(customSettings(preset));
    setTyped(preset.name);
    setOnDialogue(preset.onDialogue === true);
  };

  return (
    <form className="form own-presets" onSubmit={save}>
      <h3 className="caption">Your presets, for all projects</h3>
      <TextField label="Name" value={typed} placeholder="House limits" onChange={setTyped} />
      <Switch label="Target is for dialogue" on={onDialogue} onChange={setOnDialogue} />
      <button type="submit" className="button primary" disabled={!name || problem !== null}>
        {list.some((preset) => sameName(preset.name, name)) ? 'Replace preset' : 'Save as preset'}
      </button>
      <p role="alert">{problem ?? fault}</p>
      <ul>
        {list.map((preset) => (
          <Saved
            key={preset.name}
            preset={preset}
            onEdit={() => edit(preset)}
            onDelete={() => saveUserPresets(list.filter((other) => other !== preset))}
          />
        ))}
      </ul>
    </form>
  );
}
