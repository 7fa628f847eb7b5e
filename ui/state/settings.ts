import { useMemo } from 'react';
import type { Limits } from '../../dsp/model/presets.ts';
import { activeLimits, DEFAULT_SETTINGS, type SettingId, type Settings } from '../../dsp/model/settings.ts';
import { bridge } from '../bridge/bridge.ts';
import { type LoudnessScale, loudnessScale } from '../logic/loudness-scale.ts';
import { createStore, useSelected, useStore } from './store.ts';

export const settings = createStore<Settings>(DEFAULT_SETTINGS);

/** Longer than the host takes to echo a change. */
const ECHO_MS = 300;

type Key = keyof Settings;

/** The settings of a drag. */
let held: SettingId[] = [];
/** Settings that the user has just changed. The host's word on them may be out of date, so it waits here. */
const awaited = new Map<Key, { timer: ReturnType<typeof setTimeout>; heard?: Settings[Key] }>();

const idsOf = (values: Partial<Settings>) => Object.keys(values) as Key[];

function merge(values: Partial<Settings>): void {
  const before = settings.get();
  if (idsOf(values).some((id) => before[id] !== values[id])) settings.set({ ...before, ...values });
}

function believeHost(id: Key): void {
  const waiting = awaited.get(id);
  if (!waiting) return;
  if (held.some((other) => other === id)) {
    waiting.timer = setTimeout(believeHost, ECHO_MS, id);
    return;
  }
  awaited.delete(id);
  if (waiting.heard !== undefined) merge({ [id]: waiting.heard });
}

function hear(values: Partial<Settings>): void {
  for (const [id, waiting] of awaited) if (id in values) waiting.heard = values[id];
  merge(Object.fromEntries(Object.entries(values).filter(([id]) => !awaited.has(id as Key))));
}

bridge.on('hello', (hello) => hear(hello.settings));
bridge.on('settings', ({ values }) => hear(values));

export function changeSettings(values: Partial<Settings>): void {
  for (const id of idsOf(values)) {
    clearTimeout(awaited.get(id)?.timer);
    awaited.set(id, { timer: setTimeout(believeHost, ECHO_MS, id) });
  }
  merge(values);
  bridge.post({ type: 'set', values });
}

/** Brackets a drag, which the host then keeps as one undo step. */
export function gesture(phase: 'begin' | 'end', ids: SettingId[]): void {
  // A knob's settings change if the slot flips during its drag, and the host must see the same ones end.
  bridge.post({ type: 'gesture', phase, ids: phase === 'begin' ? ids : held });
  held = phase === 'begin' ? ids : [];
}

export const useSetting = (id: SettingId): number => useSelected(settings, (values) => values[id]);

export function useLimits(): Limits {
  const values = useStore(settings);
  return useMemo(() => activeLimits(values), [values]);
}

export function useLoudnessScale(): LoudnessScale {
  const { targetLufs, toleranceLu } = useLimits();
  const wide = useSetting('scale') === 1;
  const relative = useSetting('unit') === 0;
  return useMemo(
    () => loudnessScale({ wide, relative, targetLufs, toleranceLu }),
    [wide, relative, targetLufs, toleranceLu],
  );
}
