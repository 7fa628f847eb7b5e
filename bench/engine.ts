import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { loadAddon } from '../dsp/node/addon.ts';

const PROGRAM = fileURLToPath(new URL('../build/engine/needlework-engine-bench', import.meta.url));

interface Case {
  name: string;
  sampleRate: number;
  channels: number;
  blockFrames: number;
  /** `dialogue` is sound with the speech detector on. */
  signal: 'sound' | 'silence' | 'dialogue';
}

export interface Timing {
  engineNs: number;
  libebur128Ns: number;
  worstOverMedian: number;
  worstBlockNs: number;
}

export const STEREO: Case = {
  name: 'stereo 48 kHz',
  sampleRate: 48_000,
  channels: 2,
  blockFrames: 512,
  signal: 'sound',
};
const SMALL_BLOCKS: Case = { ...STEREO, blockFrames: 32 };
const DIALOGUE: Case = { ...SMALL_BLOCKS, name: 'stereo 48 kHz, dialogue', signal: 'dialogue' };

const CASES: readonly Case[] = [
  SMALL_BLOCKS,
  STEREO,
  { ...STEREO, blockFrames: 4096 },
  { ...STEREO, name: 'stereo 96 kHz', sampleRate: 96_000 },
  { ...STEREO, name: '7.1.4 48 kHz', channels: 12 },
  { ...STEREO, name: 'silence after sound', signal: 'silence' },
  DIALOGUE,
  { ...DIALOGUE, blockFrames: 512 },
  { ...DIALOGUE, name: '7.1.4 96 kHz, dialogue', sampleRate: 96_000, channels: 12 },
];

export function timeEngine({ sampleRate, channels, blockFrames, signal }: Case, instructionSet = ''): Timing {
  const args = [sampleRate, channels, blockFrames, signal].map(String);
  const env = { ...process.env, NEEDLEWORK_SIMD: instructionSet };
  return JSON.parse(execFileSync(PROGRAM, args, { env, encoding: 'utf8' }));
}

/** Every case on the best instruction set, and three on each of the others. */
export function benchEngine(): void {
  console.log('\nThe engine, every default meter, against libebur128 (integrated, range, true peak)');
  const rows = loadAddon()
    .instructionSets()
    .flatMap((set, rank) =>
      (rank === 0 ? CASES : [SMALL_BLOCKS, STEREO, DIALOGUE]).map((each) => {
        const { engineNs, libebur128Ns, worstOverMedian, worstBlockNs } = timeEngine(each, set);
        const blockNs = (1e9 * each.blockFrames) / each.sampleRate;
        return {
          case: each.name,
          block: each.blockFrames,
          code: set,
          'ns a sample': engineNs,
          libebur128: libebur128Ns,
          'times as fast': Number((libebur128Ns / engineNs).toFixed(1)),
          'worst block / median': worstOverMedian,
          'worst block, % of its time': Number(((100 * worstBlockNs) / blockNs).toFixed(2)),
        };
      }),
    );
  console.table(rows);
}
