import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { expectNear, openSession, scratchFolder } from '../support/engine.ts';

/** Only there do the checks read the memory in use, and stand in for the disk. */
const onLinux = process.platform === 'linux';
const hasSanitizers = process.platform !== 'win32';

/** Runs one of tests/native. A sanitizer's report fails it. */
async function check(program, ...args) {
  const running = promisify(execFile)(`build/engine/needlework-engine-${program}`, args);
  onTestFinished(() => void running.child.kill());
  const { stdout, stderr } = await running;
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('the audio thread never allocates', async () => {
  const { inSetUp, onAudioThread } = await check('checks', 'allocation');
  expect(inSetUp).toBeGreaterThan(0);
  expect(onAudioThread).toBe(0);
});

test.runIf(onLinux)(
  '28 hours: integrated within 0.02 LU, state under 2 MB, and memory bounded',
  {
    timeout: 600_000,
  },
  async () => {
    const { exact, integrated, savedBytes, residentKilobytes } = await check('checks', 'day');
    expectNear(integrated, exact, 0.02);
    expect(savedBytes).toBeLessThanOrEqual(1_800_000);
    // Only the history grows: about 20 bytes a second, for the measurement and for the one that an undo would restore.
    const grownKilobytes = Math.max(...residentKilobytes) - residentKilobytes[1];
    expect(grownKilobytes).toBeLessThan((1.5 * (2 * 20 * 86_400)) / 1024);
    expect(residentKilobytes.at(-1)).toBeLessThanOrEqual(residentKilobytes[25] + 64);
  },
);

describe.each(['checks', ...(hasSanitizers ? ['checks-address', 'checks-thread'] : [])])('%s', (program) => {
  test('a reader and a writer thread work beside the audio, and reading changes nothing', async () => {
    const { alone, read } = await check(program, 'threads', scratchFolder());
    expect(alone.seconds).toBe(15);
    expect({ ...read, vu: null }).toEqual({ ...alone, vu: null });
  });
});

test.runIf(onLinux)(
  'a disk that stops answering gives a warning, and costs neither history nor log',
  async () => {
    const { stalled, history, recovered } = await check('stalled-disk', scratchFolder());
    expect(stalled.problem).toMatch(/does not answer/);
    expect(history.time).toHaveLength(30);
    const resumed = openSession();
    resumed.resumeFromLog(recovered.file);
    expect(resumed.figures().seconds).toBe(3);
  },
);

test.runIf(hasSanitizers)(
  'damaged states and logs never crash or half-apply, under the address and behaviour sanitizers',
  async () => {
    const log = 'tests/samples/on-air-log-v1.csv';
    const { whole, sections, logs } = await check('checks-address', 'fuzz', scratchFolder(), log);
    expect(whole).toEqual({ accepted: 0, refused: 150, halfApplied: 0 });
    for (const { accepted, refused, halfApplied } of [sections, logs]) {
      expect(Math.min(accepted, refused)).toBeGreaterThan(10);
      expect(halfApplied).toBe(0);
    }
  },
);
