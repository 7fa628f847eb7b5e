import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { FileError } from '../../library/errors.ts';
import type { FileOptions } from '../../library/measure-file.ts';
import type { Entry } from './files.ts';
import type { Lane, OnProgress, Outcome, WorkerMessage } from './job.ts';

/** Past this the disk is the limit, and each thread costs memory. */
const MAX_LANES = 16;

function workerLane(options: FileOptions): Lane {
  let worker: Worker | undefined;
  return (file, onProgress) =>
    new Promise((resolve) => {
      // Every part of the bundle is in one folder.
      worker ??= new Worker(new URL('./worker.js', import.meta.url), { workerData: options });
      const finish = (outcome: Outcome): void => {
        worker?.off('message', onMessage).off('error', onError).unref();
        resolve(outcome);
      };
      const onMessage = (message: WorkerMessage): void =>
        'progress' in message ? onProgress(...message.progress) : finish(message);
      const onError = (error: Error): void => {
        finish({ problem: new FileError(String(file), error).message });
        worker = undefined;
      };
      worker.on('message', onMessage).on('error', onError).ref();
      worker.postMessage(file);
    });
}

/** A lane for each further core. There are none when running from the sources, which a worker cannot load. */
export function workerLanes(options: FileOptions): Lane[] {
  const count = import.meta.url.endsWith('.ts') ? 0 : Math.min(availableParallelism(), MAX_LANES) - 1;
  return Array.from({ length: count }, () => workerLane(options));
}

export interface Watcher {
  progress(index: number, ...progress: Parameters<OnProgress>): void;
  /** In the order of the entries, each as soon as those before it are done. */
  outcome(outcome: Outcome): void;
}

/** Each lane takes the next entry when it is free. */
export async function runLanes(
  lanes: readonly Lane[],
  entries: readonly Entry[],
  watcher: Watcher,
): Promise<void> {
  const queue = entries.entries();
  const waiting = new Map<number, Outcome>();
  let told = 0;
  await Promise.all(
    lanes.map(async (lane) => {
      for (const [index, entry] of queue) {
        const onProgress: OnProgress = (...progress) => watcher.progress(index, ...progress);
        waiting.set(
          index,
          entry instanceof FileError ? { problem: entry.message } : await lane(entry, onProgress),
        );
        for (let outcome = waiting.get(told); outcome; outcome = waiting.get(told)) {
          waiting.delete(told++);
          watcher.outcome(outcome);
        }
      }
    }),
  );
}
