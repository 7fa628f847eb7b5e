import { setTimeout as sleep } from 'node:timers/promises';
import { demoProgramme } from '../demo/programmes.ts';
import type { Format } from '../dsp/model/readings.ts';
import type { Session } from '../dsp/node/session.ts';
import { decodeFile } from '../library/decode/index.ts';

export interface Programme extends Format {
  /** Interleaved. */
  samples: AsyncIterable<Float32Array> | Iterable<Float32Array>;
}

const BLOCK_FRAMES = 512;
/** After a longer stall, such as a closed lid, playing goes on from the present instead of catching up. */
const MAX_LATE_MS = 1000;

/** Opens the file, or without one the demo, afresh at each call. */
export function programmeOf(path: string | undefined): () => Promise<Programme> {
  if (path) return () => decodeFile(path);
  const { left, right, sampleRate } = demoProgramme();
  const samples = Float32Array.from(
    { length: 2 * left.length },
    (_, index) => (index % 2 ? right : left)[index >> 1] ?? 0,
  );
  return async () => ({ sampleRate, channels: ['L', 'R'], samples: [samples] });
}

/** Feeds a programme to the engine in real time, in blocks, as a host would. No sound comes out. */
export async function play(session: Session, { sampleRate, channels, samples }: Programme): Promise<void> {
  session.prepare(sampleRate, channels);
  const blockLength = BLOCK_FRAMES * channels.length;
  let dueMs = performance.now();
  for await (const chunk of samples)
    for (let start = 0; start < chunk.length; start += blockLength) {
      const block = chunk.subarray(start, start + blockLength);
      session.processInterleaved(block);
      dueMs =
        Math.max(dueMs, performance.now() - MAX_LATE_MS) +
        (1000 * block.length) / channels.length / sampleRate;
      await sleep(Math.max(0, dueMs - performance.now()));
    }
}
