import type { Alarm, RaisedAlarms } from '../model/alarms.ts';
import { ROLES, type Role } from '../model/channels.ts';
import { MAX_PROGRAMMES, type Programme, programmeFrom, type StoredDay } from '../model/day.ts';
import type { Passage } from '../model/dialogue.ts';
import type { BlockDistribution, Figures, Frame, History, LogStatus } from '../model/readings.ts';
import { SETTING_IDS, type SettingId, type Settings } from '../model/settings.ts';
import type { Timecode } from '../model/timecode.ts';
import type { Stretch } from '../model/timeline.ts';
import { loadAddon, type NativeSession } from './addon.ts';
import { Page, type PageOptions } from './page.ts';

export interface Transport {
  rolling?: boolean;
  timelineSeconds?: number;
}

/** The plugin's engine in Node. dsp/engine/Session.h has the contract of each call. */
export class Session {
  readonly #native: NativeSession = new (loadAddon().Session)();

  constructor(sampleRate: number, channels: readonly Role[], settings: Partial<Settings> = {}) {
    this.prepare(sampleRate, channels);
    this.set(settings);
  }

  prepare(sampleRate: number, channels: readonly Role[]): void {
    this.#native.prepare(
      sampleRate,
      channels.map((role) => ROLES.indexOf(role)),
    );
  }

  /** One array for each channel, all of one length. */
  process(channels: Float32Array[] | Float64Array[], transport: Transport = {}): void {
    this.#native.process(channels, transport.rolling ?? true, transport.timelineSeconds ?? Number.NaN);
  }

  describeTimeline({ loop, timecode }: { loop?: Stretch; timecode?: Timecode }): void {
    const { startSeconds = Number.NaN, endSeconds = Number.NaN } = loop ?? {};
    const { framesPerSecond = 0, dropFrame = false, originSeconds = 0 } = timecode ?? {};
    this.#native.describeTimeline(startSeconds, endSeconds, framesPerSecond, dropFrame, originSeconds);
  }

  /** Whole frames only. */
  processInterleaved(samples: Float32Array): void {
    this.#native.processInterleaved(samples);
  }

  set({ namedPreset, ...values }: Partial<Settings>): void {
    if (namedPreset !== undefined) this.#native.setNamedPreset(namedPreset);
    for (const [id, value] of Object.entries(values))
      this.#native.set(SETTING_IDS.indexOf(id as SettingId), value);
  }

  settings(): Settings {
    const values = Object.fromEntries(SETTING_IDS.map((id, index) => [id, this.#native.get(index)]));
    const namedPreset = JSON.parse(this.#native.namedPresetJson());
    return { ...values, ...(namedPreset && { namedPreset }) };
  }

  reset(): void {
    this.#native.reset();
  }

  undoReset(): boolean {
    return this.#native.undoReset();
  }

  nextProgramme(name = ''): void {
    this.#native.nextProgramme(name);
  }

  /** Names the programme that is running. */
  nameProgramme(name: string): void {
    this.#native.renameProgramme(0, name);
  }

  /** The name of the programme that is running, and the latest of those filed, oldest first. */
  day(most = MAX_PROGRAMMES): { name: string; programmes: Programme[] } {
    const { name, programmes }: StoredDay = JSON.parse(this.#native.dayJson(most));
    return { name, programmes: programmes.map(programmeFrom) };
  }

  /** Adds the last day of a log folder to the list. Gives a sentence for each log that cannot be read. */
  rebuildProgrammes(folder: string): string[] {
    return this.#native.rebuildProgrammes(folder);
  }

  raisedAlarms(): RaisedAlarms {
    return JSON.parse(this.#native.raisedAlarmsJson());
  }

  /** The measurement's alarms as if the file ended here, in the order raised. */
  finalAlarms(): Alarm[] {
    return JSON.parse(this.#native.finalAlarmsJson());
  }

  passages(): Passage[] {
    return JSON.parse(this.#native.passagesJson());
  }

  save(): Uint8Array {
    return this.#native.save();
  }

  restore(bytes: Uint8Array): void {
    this.#native.restore(bytes);
  }

  /** All that the plugin saves with a project. */
  saveProject(): Uint8Array {
    return this.#native.saveProject();
  }

  /** False if it was not applied; a notice then says why. */
  loadProject(bytes: Uint8Array): boolean {
    return this.#native.loadProject(bytes);
  }

  setLogFolder(folder: string): void {
    this.#native.setLogFolder(folder);
  }

  resumeFromLog(file: string): void {
    this.#native.resumeFromLog(file);
  }

  logStatus(): LogStatus {
    return JSON.parse(this.#native.logStatusJson());
  }

  housekeep(): void {
    this.#native.housekeep();
  }

  /** As `housekeep`, but the log is written on another thread. False if the disk needs longer than this. */
  housekeepWithin(milliseconds: number): boolean {
    return this.#native.housekeepWithin(milliseconds);
  }

  cutLog(): void {
    this.#native.cutLog();
  }

  /** Any number of pages may be connected. Close each. */
  connect(options: PageOptions): Page {
    return new Page((native) => this.#native.connect(native), options);
  }

  /** Tells the pages that are not read-only, now or when one is next open. */
  notify(level: 'info' | 'warning', text: string): void {
    this.#native.notify(level === 'warning', text);
  }

  /** The engine's messages without a page. Each `watch(true)` starts again from the whole. */
  watch(watched: boolean): void {
    this.#native.watch(watched);
  }

  takeMessages(): string[] {
    return this.#native.takeMessages();
  }

  trace(tracing: boolean): void {
    this.#native.trace(tracing);
  }

  /** The frames since the last call, one for every 10 ms. */
  takeTrace(): Frame[] {
    return JSON.parse(this.#native.takeTraceJson());
  }

  frame(): Frame {
    return JSON.parse(this.#native.frameJson());
  }

  figures(): Figures {
    return JSON.parse(this.#native.figuresJson());
  }

  /** The figures as if the file ended here. More audio may still follow. */
  finalFigures(): Figures {
    return JSON.parse(this.#native.finalFiguresJson());
  }

  history(lastSeconds = Infinity): History {
    return JSON.parse(this.#native.historyJson(lastSeconds));
  }

  /** The history as if the file ended here. */
  finalHistory(): History {
    return JSON.parse(this.#native.finalHistoryJson());
  }

  blocks(): BlockDistribution {
    return JSON.parse(this.#native.blocksJson());
  }

  /** Frees the engine now rather than at garbage collection. Any later call throws. */
  close(): void {
    this.#native.close();
  }
}
