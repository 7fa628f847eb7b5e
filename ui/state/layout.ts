import { type Layout, parseLayout } from '../logic/layout.ts';
import { documents, storeDocument } from './documents.ts';
import { createStore, useStore } from './store.ts';

export const layout = createStore(parseLayout(null));

documents.subscribe(() => layout.set(parseLayout(documents.get().layout ?? null)));

export const changeLayout = (change: Partial<Layout>) =>
  storeDocument('layout', JSON.stringify({ ...layout.get(), ...change }));

export const useLayout = (): [Layout, typeof changeLayout] => [useStore(layout), changeLayout];
