import { roundTo } from '../dsp/model/format.ts';
import type { Format } from '../dsp/model/readings.ts';
import { loadAddon } from '../dsp/node/addon.ts';
import { ChannelBed } from './channel-bed.ts';
import type { Damage } from './decode/findings.ts';
import { decodeFile } from './decode/index.ts';
import type { DecodeOptions } from './decode/options.ts';
import { type Measurement, measurementOf } from './measurement.ts';
import { checkOptions, type MeterOptions } from './options.ts';
import { SessionBank } from './session-bank.ts';

export interface FileOptions extends MeterOptions, DecodeOptions {
  /** Called as the work goes on. The total is null where the file does not give its length. */
  onProgress?(seconds: number, totalSeconds: number | null): void;
}

export interface FileMeasurement extends Measurement {
  file: string;
  /** What had to be assumed about the file, in sentences for people. */
  notes: string[];
  /** For files that are joined: all of them, in the order of `channels`. `file` is the first that was given. */
  files?: string[];
  /** With the `allowDamage` option. A file with any fails. */
  damage?: Damage[];
}

/** Something that takes more from the engine than the figures. */
export interface Tap {
  start?(bank: SessionBank): void;
  advance?(bank: SessionBank): void;
  /** Called only if the whole file was measured. */
  finish?(bank: SessionBank, measurement: FileMeasurement): void | Promise<void>;
}

/** A file, standard input as `-`, or the mono files that are the channels of one programme. */
export type Programme = string | readonly string[];

export const DAMAGE_FAILURE =
  'The file has lost audio, so these figures are not those of the whole programme';

export async function measureWithTaps(
  programme: Programme,
  options: FileOptions,
  taps: readonly Tap[],
): Promise<FileMeasurement> {
  checkOptions(options);
  const audio = await decodeFile(programme, {
    ...options,
    decodeFlac: loadAddon().decodeFlac,
    onFormat: (format) => follow(format),
  });
  const bed = new ChannelBed(audio.channels);
  let { sampleRate } = audio;
  let bank: SessionBank | undefined;
  const follow = (format: Format): void => {
    bed.change(format.channels);
    sampleRate = format.sampleRate;
    if (!bank) return;
    bank.prepare(sampleRate, bed.roles);
    const dialogueChannels = bed.dialogueChoice(bank.settings.dialogueChannels);
    bank.each((session) => session.set({ dialogueChannels }));
  };
  try {
    bank = new SessionBank(audio, options);
    for (const tap of taps) tap.start?.(bank);
    // The engine counts whole milliseconds.
    let seconds = 0;
    for await (const part of audio.samples) {
      const samples = bed.spread(part);
      bank.each((session) => session.processInterleaved(samples));
      for (const tap of taps) tap.advance?.(bank);
      seconds += samples.length / bed.roles.length / sampleRate;
      options.onProgress?.(seconds, audio.expectedSeconds);
    }
    const { files, notes, damage } = audio;
    const measurement: FileMeasurement = {
      file: [programme].flat()[0] ?? '',
      ...measurementOf(bank, options.alarms),
      seconds: roundTo(seconds, 6),
      notes,
      ...(typeof programme !== 'string' && { files }),
      ...(options.allowDamage && { damage }),
    };
    if (damage.length > 0) {
      measurement.verdict = 'fail';
      measurement.failures.unshift(DAMAGE_FAILURE);
    }
    const { dialogueChannels: heard } = options;
    if (typeof heard === 'number' && heard > measurement.channels.length)
      notes.push(`It has no channel ${heard}: the speech detector hears the automatic choice.`);
    for (const tap of taps) await tap.finish?.(bank, measurement);
    return measurement;
  } finally {
    bank?.each((session) => session.close());
    await audio.close();
  }
}

/** Measures a whole programme. One that is not whole is a FileError, unless `allowDamage` is set. */
export const measureFile = (programme: Programme, options: FileOptions = {}): Promise<FileMeasurement> =>
  measureWithTaps(programme, options, []);
