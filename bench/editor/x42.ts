import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { type Desktop, until } from '../../tests/plugin/support/desktop.ts';
import { type Cost, measureCost, megabytesIn, timeFirstPicture } from './cost.ts';

/** x42's EBU R 128 meter, fed a file by a JACK server of its own. The server and the player do not count. */
export async function measureX42(
  desktop: Desktop,
  file: string,
): Promise<Cost & { megabytes: number; firstPictureMs: number }> {
  const home = mkdtempSync(join(tmpdir(), 'needlework-x42-'));
  const server = `needlework-bench-${process.pid}`;
  const env = {
    PATH: process.env.PATH,
    DISPLAY: desktop.display,
    JACK_DEFAULT_SERVER: server,
    JACK_NO_START_SERVER: '1',
  };
  const started: ChildProcess[] = [];
  const start = (program: string, words: string[], more = {}) =>
    started.unshift(spawn(program, words, { env: { ...env, ...more }, stdio: 'ignore' }));
  const jack = async (program: string, ...words: string[]) =>
    (await promisify(execFile)(program, words, { env })).stdout;
  const stereoPorts = (pattern: RegExp) =>
    until(`JACK ports ${pattern}`, async () => {
      const ports = (await jack('jack_lsp')).split('\n').filter((port) => pattern.test(port));
      return ports.length === 2 ? ports : undefined;
    });
  try {
    start('jackd', ['--name', server, '--no-realtime', '-d', 'dummy', '--rate', '48000', '--period', '512']);
    await jack('jack_wait', '--wait', '--timeout', '20');
    const firstPictureMs = await timeFirstPicture(desktop, () => {
      start('x42-meter', ['0'], { HOME: home });
      return until("x42's window", () => desktop.findWindow('EBU R128'));
    });
    start('sndfile-jackplay', ['--loop=0', file]);
    const [outputs, inputs] = [await stereoPorts(/^jackplay:out/), await stereoPorts(/:in[LR]$/)];
    for (const [channel, output] of outputs.entries())
      await jack('jack_connect', output, inputs[channel] ?? '');
    await sleep(2000);
    return { ...(await measureCost(desktop, home)), megabytes: megabytesIn(home), firstPictureMs };
  } finally {
    for (const program of started) if (program.kill()) await once(program, 'exit');
    rmSync(home, { recursive: true });
  }
}
