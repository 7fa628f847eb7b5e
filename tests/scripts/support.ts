import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, onTestFinished } from 'vitest';

/** Tech 3341's first case, shortened: a stereo 1 kHz sine at −23 dBFS reads −23.0 LUFS. */
export const TONE_LUFS = -23;

export function writeTone(file) {
  const sine = `${10 ** (TONE_LUFS / 20)}*sin(2*PI*1000*t)`;
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', `aevalsrc=${sine}|${sine}:s=48000:d=4`, file]);
}

/** A folder outside the checkout, with an awkward name, that any user can enter. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'needlework café '));
  chmodSync(folder, 0o777);
  afterAll(() => {
    execFileSync('chmod', ['-R', 'u+w', folder]);
    rmSync(folder, { recursive: true });
  });
  return folder;
}

export async function execute(command, args, options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const ended = new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
  const [stdout, stderr, status] = await Promise.all([text(child.stdout), text(child.stderr), ended]);
  return { stdout, stderr, status };
}

/** Standard output, of a command that has to succeed. */
export async function outputOf(command, args, options = {}) {
  const { stdout, stderr, status } = await execute(command, args, options);
  if (status !== 0) throw new Error(`${command} ended with status ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** Runs `needlework monitor` on a file of the tone, and checks what it serves while its input is still open. */
export async function expectMonitorServes([command, ...args], toneFile, options = {}) {
  const child = spawn(command, [...args, 'monitor', '-', '--serve', '0'], options);
  onTestFinished(() => void child.kill());
  const [url] = /http:\S+/.exec(String(await once(child.stdout, 'data')));
  child.stdin.write(execFileSync('ffmpeg', ['-v', 'error', '-i', toneFile, '-f', 'wav', '-']));
  const get = async (path) => (await fetch(url + path)).text();
  expect(await get('')).toContain('monitor-bar');
  await expect
    .poll(async () => Number(/^needlework_integrated_lufs (.+)/m.exec(await get('metrics'))[1]), {
      timeout: 60_000,
    })
    .toBeCloseTo(TONE_LUFS, 1);
}
