import { isMeasurableRate, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE, type Role } from '../dsp/model/channels.ts';
import type { Frame, Level } from '../dsp/model/readings.ts';
import { type Layout, parseLayout } from './layout.ts';
import { byLabel, type Measurement, measurementOf } from './measurement.ts';
import type { MeterOptions } from './options.ts';
import { SessionBank } from './session-bank.ts';

/** The moving meters after the last whole millisecond pushed. Null is silence; a meter that is off is empty. */
export interface Readings extends Omit<Frame, 'ballistics'> {
  /** Seconds pushed, pauses included. */
  time: number;
  /** LUFS over the last 400 ms. */
  momentary: Level;
  /** LUFS by label: the six candidates, and each of the `ballistics` option. */
  ballistics: Record<string, Level>;
}

/** Every meter of the plugin, for samples that you push. Full scale is ±1. */
export class Meter {
  readonly #bank: SessionBank;
  readonly #listsAlarms: boolean | undefined;

  constructor(sampleRate: number, layout: Layout, options: MeterOptions = {}) {
    if (!isMeasurableRate(sampleRate))
      throw new RangeError(
        `a sample rate of ${sampleRate} Hz is outside ${MIN_SAMPLE_RATE} to ${MAX_SAMPLE_RATE}`,
      );
    this.#bank = new SessionBank({ sampleRate, channels: parseLayout(layout) }, options);
    this.#listsAlarms = options.alarms;
  }

  /** The role of each channel, in the order that they are pushed and read. */
  get channels(): readonly Role[] {
    return this.#bank.format.channels;
  }

  /** One array for each channel, or one array of interleaved whole frames. Any length will do. */
  push(samples: Float32Array[] | Float64Array[] | Float32Array): void {
    this.#bank.each((session) =>
      Array.isArray(samples) ? session.process(samples) : session.processInterleaved(samples),
    );
  }

  read(): Readings {
    const frame = this.#bank.frame();
    const ballistics = byLabel(this.#bank.labels, frame.ballistics);
    return { ...frame, momentary: ballistics['400 FIR'] ?? null, ballistics };
  }

  /** The programme since the last reset, as if it ended here. More may be pushed afterwards. */
  measurement(): Measurement {
    return measurementOf(this.#bank, this.#listsAlarms);
  }

  /** Holds the measurement. The moving meters go on. */
  pause(): void {
    this.#bank.each((session) => session.set({ paused: 1 }));
  }

  resume(): void {
    this.#bank.each((session) => session.set({ paused: 0 }));
  }

  reset(): void {
    this.#bank.each((session) => session.reset());
  }

  /** Frees the engine now rather than at garbage collection. Any later call throws. */
  close(): void {
    this.#bank.each((session) => session.close());
  }
}
