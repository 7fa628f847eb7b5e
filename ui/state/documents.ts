import { bridge } from '../bridge/bridge.ts';
import { createStore, useSelected } from './store.ts';

export const documents = createStore<Record<string, string>>({});

bridge.on('hello', (hello) => documents.set(hello.documents));

/** Text that the host keeps with the project; null if there is none of this name. */
export const useDocument = (name: string): string | null =>
  useSelected(documents, (all) => all[name] ?? null);

export function storeDocument(name: string, text: string): void {
  documents.set({ ...documents.get(), [name]: text });
  bridge.post({ type: 'store', name, text });
}
