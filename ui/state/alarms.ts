import type { Alarm } from '../../dsp/model/alarms.ts';
import { bridge } from '../bridge/bridge.ts';
import { createStore } from './store.ts';

/** `list` is in the order raised. `silence` is the silence alarm that is still sounding, if any. */
export const alarms = createStore<{ list: readonly Alarm[]; silence: Alarm | null }>({
  list: [],
  silence: null,
});

bridge.on('alarms', (message) => {
  const list = message.replace ? [] : [...alarms.get().list];
  for (const alarm of message.alarms) list[alarm.number - 1] = alarm;
  alarms.set({ list, silence: list.find(({ kind, lasts }) => kind === 'silence' && lasts) ?? null });
});
