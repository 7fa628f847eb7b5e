import { describeError } from '../../library/errors.ts';
import { type FileMeasurement, type FileOptions, measureFile } from '../../library/measure-file.ts';

/** Plain data, so that it can cross between threads. */
export type Outcome = { measurement: FileMeasurement } | { problem: string };

export type OnProgress = NonNullable<FileOptions['onProgress']>;

/** Measures one file at a time. */
export type Lane = (file: string, onProgress: OnProgress) => Promise<Outcome>;

/** From a worker to the main thread. */
export type WorkerMessage = Outcome | { progress: Parameters<OnProgress> };

const PROGRESS_INTERVAL_MS = 100;

/** A lane on the calling thread. */
export const localLane =
  (options: FileOptions, measure = measureFile): Lane =>
  async (file, report) => {
    let reportedAt = performance.now();
    const onProgress: OnProgress = (seconds, totalSeconds) => {
      if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = performance.now();
      report(seconds, totalSeconds);
    };
    try {
      return { measurement: await measure(file, { ...options, onProgress }) };
    } catch (error) {
      return { problem: describeError(error) };
    }
  };
