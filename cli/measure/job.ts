import { describeError } from '../../library/errors.ts';
import {
  type FileMeasurement,
  type FileOptions,
  measureFile,
  type Programme,
} from '../../library/measure-file.ts';

/** Plain data, so that it can cross between threads. */
export type Outcome = { measurement: FileMeasurement } | { problem: string };

export type OnProgress = NonNullable<FileOptions['onProgress']>;

/** Measures one programme at a time. */
export type Lane = (programme: Programme, onProgress: OnProgress) => Promise<Outcome>;

/** From a worker to the main thread. */
export type WorkerMessage = Outcome | { progress: Parameters<OnProgress> };

const PROGRESS_INTERVAL_MS = 100;

/** A lane on the calling thread. */
export const localLane =
  (options: FileOptions, measure = measureFile): Lane =>
  async (programme, report) => {
    let reportedAt = performance.now();
    const onProgress: OnProgress = (seconds, totalSeconds) => {
      if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = performance.now();
      report(seconds, totalSeconds);
    };
    try {
      return { measurement: await measure(programme, { ...options, onProgress }) };
    } catch (error) {
      return { problem: describeError(error) };
    }
  };
