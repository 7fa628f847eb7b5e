import { roundTo } from '../dsp/model/format.ts';
import { type DecodeOptions, decodeFile } from './decode/index.ts';
import { type Measurement, measurementOf } from './measurement.ts';
import { checkOptions, type MeterOptions } from './options.ts';
import { SessionBank } from './session-bank.ts';

export interface FileOptions extends MeterOptions, Omit<DecodeOptions, 'startSeconds'> {
  /** Called as the work goes on. The total is null where the file does not give its length. */
  onProgress?(seconds: number, totalSeconds: number | null): void;
}

export interface FileMeasurement extends Measurement {
  file: string;
  /** What had to be assumed about the file, in sentences for people. */
  notes: string[];
}

/** Something that takes more from the engine than the figures. */
export interface Tap {
  start?(bank: SessionBank): void;
  advance?(bank: SessionBank): void;
  /** Called only if the whole file was measured. */
  finish?(bank: SessionBank, measurement: FileMeasurement): void | Promise<void>;
}

export async function measureWithTaps(
  file: string,
  options: FileOptions,
  taps: readonly Tap[],
): Promise<FileMeasurement> {
  checkOptions(options);
  const audio = await decodeFile(file, options);
  let bank: SessionBank | undefined;
  try {
    bank = new SessionBank(audio, options);
    for (const tap of taps) tap.start?.(bank);
    let frames = 0;
    for await (const samples of audio.samples) {
      bank.each((session) => session.processInterleaved(samples));
      for (const tap of taps) tap.advance?.(bank);
      frames += samples.length / audio.channels.length;
      options.onProgress?.(frames / audio.sampleRate, audio.expectedSeconds);
    }
    // The engine counts whole milliseconds.
    const seconds = roundTo(frames / audio.sampleRate, 6);
    const measurement = { file, ...measurementOf(bank, options.alarms), seconds, notes: audio.notes };
    for (const tap of taps) await tap.finish?.(bank, measurement);
    return measurement;
  } finally {
    bank?.each((session) => session.close());
    await audio.close();
  }
}

/** Measures a whole file, or standard input as `-`. A file that is not whole is a FileError, never a result. */
export const measureFile = (file: string, options: FileOptions = {}): Promise<FileMeasurement> =>
  measureWithTaps(file, options, []);
