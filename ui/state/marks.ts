import type { Mark } from '../../dsp/model/dialogue.ts';
import { bridge } from '../bridge/bridge.ts';
import { useSetting } from './settings.ts';
import { createStore, useStore } from './store.ts';

export const marks = createStore<readonly Mark[]>([]);

bridge.on('marks', (message) => marks.set(message.marks));

/** The stretches that the user has marked as speech or as not; undefined while Dialogue is off. */
export function useMarks(): readonly Mark[] | undefined {
  const all = useStore(marks);
  return useSetting('dialogue') === 1 ? all : undefined;
}
