import { createRequire } from 'node:module';
import { provideAddon } from '../../scripts/build/engine.ts';
import type { StoredLimits } from '../model/stored-limits.ts';
import type { NativePage, NativePageOptions } from './page.ts';

/** The C++ Session as addon.cpp exposes it. Problems are thrown as errors. */
export interface NativeSession {
  prepare(sampleRate: number, roles: number[]): void;
  process(channels: Float32Array[] | Float64Array[], rolling: boolean, timelineSeconds: number): void;
  processInterleaved(samples: Float32Array): void;
  describeTimeline(
    loopStartSeconds: number,
    loopEndSeconds: number,
    framesPerSecond: number,
    dropFrame: boolean,
    originSeconds: number,
  ): void;
  set(setting: number, value: number): void;
  get(setting: number): number;
  setNamedPreset(preset: StoredLimits | null): void;
  namedPresetJson(): string;
  reset(): void;
  undoReset(): boolean;
  nextProgramme(name: string): void;
  renameProgramme(id: number, name: string): void;
  rebuildProgrammes(folder: string): string[];
  dayJson(most: number): string;
  raisedAlarmsJson(): string;
  finalAlarmsJson(): string;
  passagesJson(): string;
  save(): Uint8Array;
  restore(bytes: Uint8Array): void;
  saveProject(): Uint8Array;
  loadProject(bytes: Uint8Array): boolean;
  setLogFolder(folder: string): void;
  resumeFromLog(file: string): void;
  housekeep(): void;
  housekeepWithin(milliseconds: number): boolean;
  cutLog(): void;
  connect(options: NativePageOptions): NativePage;
  notify(isWarning: boolean, text: string): void;
  watch(watched: boolean): void;
  takeMessages(): string[];
  trace(tracing: boolean): void;
  takeTraceJson(): string;
  frameJson(): string;
  figuresJson(): string;
  finalFiguresJson(): string;
  finalHistoryJson(): string;
  historyJson(lastSeconds: number): string;
  logStatusJson(): string;
  blocksJson(): string;
  close(): void;
}

/** As `decode` in Flac.h. The last 8 of the bytes are spare. Leave both arrays alone until it is done. */
export type FlacDecoder = (
  stream: Record<'channelCount' | 'bits' | 'blockFrames' | 'rateCode' | 'position', number>,
  bytes: Uint8Array,
  interleaved: Float32Array,
) => Promise<{ bytes: number; frames: number }>;

export interface Addon {
  decodeFlac: FlacDecoder;
  Session: new () => NativeSession;
  /** The instruction sets that this machine can run, best first. NEEDLEWORK_SIMD picks another. */
  instructionSets(): string[];
  /** The paths of a folder's on-air logs, the last written last. */
  logsIn(folder: string): string[];
}

let loaded: Addon | undefined;

/** The first call after an npm install builds the engine, or throws what that needs. */
export function loadAddon(): Addon {
  loaded ??= createRequire(import.meta.url)(provideAddon()) as Addon;
  return loaded;
}
