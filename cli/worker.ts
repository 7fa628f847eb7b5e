import { parentPort, workerData } from 'node:worker_threads';
import { localLane, type WorkerMessage } from './measure/job.ts';

const lane = localLane(workerData);
const post = (message: WorkerMessage): void => parentPort?.postMessage(message);

parentPort?.on('message', async (file: string) =>
  post(await lane(file, (...progress) => post({ progress }))),
);
