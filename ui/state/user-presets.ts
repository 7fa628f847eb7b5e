import type { Limits } from '../../dsp/model/presets.ts';
import { parseUserPresets, userPresetsText } from '../../dsp/model/user-presets.ts';
import { bridge } from '../bridge/bridge.ts';
import { createStore } from './store.ts';

export interface UserPresets {
  list: readonly Limits[];
  problem: string | null;
}

/**
 * Null where the host keeps none, as the monitor does. While there is a `problem` nothing may be saved, since that
 * would write over what could not be read.
 */
export const userPresets = createStore<UserPresets | null>(null);

bridge.on('presets', ({ path, text, problem }) => {
  try {
    if (problem) throw new Error(problem);
    userPresets.set({ list: parseUserPresets(text), problem: null });
  } catch (error) {
    userPresets.set({ list: [], problem: `${path}: ${(error as Error).message}.` });
  }
});

/** Another project may have changed them, so ask before each showing. */
export const readUserPresets = (): void => bridge.post({ type: 'listPresets' });

export const saveUserPresets = (list: readonly Limits[]): void =>
  bridge.post({ type: 'savePresets', text: userPresetsText(list) });

bridge.on('hello', readUserPresets);
