import { type Programme, programmeFrom } from '../../dsp/model/day.ts';
import { bridge } from '../bridge/bridge.ts';
import { createStore } from './store.ts';

/** The name of the programme that is running, and those that have been filed, oldest first. */
export const day = createStore<{ name: string; programmes: readonly Programme[] }>({
  name: '',
  programmes: [],
});

bridge.on('day', ({ name, programmes }) => day.set({ name, programmes: programmes.map(programmeFrom) }));
