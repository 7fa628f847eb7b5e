import type { HostKind } from '../../dsp/model/protocol.ts';
import {
  type BlockDistribution,
  emptyFigures,
  type Format,
  type LogStatus,
} from '../../dsp/model/readings.ts';
import { bridge } from '../bridge/bridge.ts';
import { createStore, throttled, useSelected } from './store.ts';

/** Null until the host has answered. */
export const host = createStore<{ kind: HostKind; version: string; readOnly: boolean } | null>(null);
export const format = createStore<Format>({ sampleRate: 48_000, channels: ['L', 'R'] });
export const blocks = createStore<BlockDistribution>({ loudness: [], count: [] });
export const log = createStore<LogStatus>({ folder: null, file: null, problem: null });
export const figures = createStore(emptyFigures());

/** A monitor has no transport, and its log is set on its command line. */
export const useIsMonitor = (): boolean => useSelected(host, (now) => now?.kind === 'monitor');

const TABLE_MS = 500;

/** The figures twice a second, for tables: nobody reads dozens of numbers faster. */
export const tableFigures = throttled(figures, TABLE_MS);

bridge.on('hello', (hello) =>
  host.set({ kind: hello.host, version: hello.version, readOnly: hello.readOnly }),
);
bridge.on('format', format.set);
bridge.on('blocks', blocks.set);
bridge.on('log', log.set);
bridge.on('figures', figures.set);
