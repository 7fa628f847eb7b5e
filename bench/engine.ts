import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { loadAddon } from '../dsp/node/addon.ts';

const PROGRAM = fileURLToPath(new URL('../build/engine/needlework-engine-bench', import.meta.url));

interface Case {
  name: string;
  sampleRate: number;
  channels: number;
  blockFrames: number;
  signal: 'sound' | 'silence';
}

export interface Timing {
  engineNs: number;
  libebur128Ns: number;
  worstOverMedian: number;
}

export const STEREO: Case = {
  name: 'stereo 48 kHz',
  sampleRate: 48_000,
  channels: 2,
  blockFrames: 512,
  signal: 'sound',
};
const SMALL_BLOCKS: Case = { ...STEREO, blockFrames: 32 };

const CASES: readonly Case[] = [
  SMALL_BLOCKS,
  STEREO,
  { ...STEREO, blockFrames: 4096 },
  { ...STEREO, name: 'stereo 96 kHz', sampleRate: 96_000 },
  { ...STEREO, name: '7.1.4 48 kHz', channels: 12 },
  { ...STEREO, name: 'silence after sound', signal: 'silence' },
];

export function timeEngine({ sampleRate, channels, blockFrames, signal }: Case, instructionSet = ''): Timing {
  const args = [sampleRate, channels, blockFrames, signal].map(String);
  const env = { ...process.env, NEEDLEWORK_SIMD: instructionSet };
  return JSON.parse(execFileSync(PROGRAM, args, { env, encoding: 'utf8' }));
}

/** Every case on the best instruction set, and two block sizes on each of the others. */
export function benchEngine(): void {
  console.log('\nThe engine, every default meter, against libebur128 (integrated, range, true peak)');
  const rows = loadAddon()
    .instructionSets()
    .flatMap((set, rank) =>
      (rank === 0 ? CASES : [SMALL_BLOCKS, STEREO]).map((each) => {
        const { engineNs, libebur128Ns, worstOverMedian } = timeEngine(each, set);
        return {
          case: each.name,
          block: each.blockFrames,
          code: set,
          'ns a sample': engineNs,
          libebur128: libebur128Ns,
          'times as fast': Number((libebur128Ns / engineNs).toFixed(1)),
          'worst block / median': worstOverMedian,
        };
      }),
    );
  console.table(rows);
}
