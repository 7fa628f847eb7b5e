import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { execute, expectMonitorServes, outputOf, scratchFolder, TONE_LUFS, writeTone } from './support.ts';

const BUILD_LIMIT_MS = 900_000;
const NOBODY = 65534;

const CONSUMER = `
import { type FileMeasurement, Meter, measureFile } from 'needlework';

const file: FileMeasurement = await measureFile('tone.flac', { preset: 'r128' });
const meter = new Meter(48000, 'mono', { vuReference: -20 });
meter.push(Float32Array.from({ length: 96000 }, (_, n) => 0.1 * Math.sin((2 * Math.PI * n) / 48)));
const needle: number | null | undefined = meter.read().vu[0];
console.log(JSON.stringify({ integrated: file.integrated, needle }));

// @ts-expect-error: fails to compile if the types have decayed to any
export const wrong: string = file.integrated;
`;

describe('the npm package, installed with no scripts into a folder that is then read-only', () => {
  const scratch = scratchFolder();
  const project = join(scratch, 'project');
  const command = join(project, 'node_modules/.bin/needlework');
  // Nothing is read-only to root.
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const asUser = (env = {}) => ({
    ...user,
    cwd: project,
    env: { PATH: process.env.PATH, HOME: scratch, ...env },
  });
  const measure = (env, file = 'tone.flac') => execute(command, ['measure', file, '--json'], asUser(env));
  const nodeAlone = join(scratch, 'bin');
  let firstUses = [];

  beforeAll(async () => {
    await outputOf('npm', ['pack', '--pack-destination', scratch]);
    const [tarball] = readdirSync(scratch);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    const install = ['install', '--ignore-scripts', '--prefer-offline', '--no-audit', join(scratch, tarball)];
    await outputOf('npm', install, { cwd: project });
    writeTone(join(project, 'tone.flac'));
    writeTone(join(project, 'tone.mp3'));
    mkdirSync(nodeAlone);
    symlinkSync(process.execPath, join(nodeAlone, 'node'));
    await outputOf('chmod', ['-R', 'a+rX,a-w', join(project, 'node_modules')]);
    firstUses = await Promise.all([measure(), measure()]);
  }, BUILD_LIMIT_MS);

  test('two first uses at once both measure, with progress on standard error alone', () => {
    expect(firstUses).toHaveLength(2);
    for (const { status, stdout, stderr } of firstUses) {
      expect(status, stderr).toBe(0);
      expect(stderr).toContain('this happens once');
      expect(JSON.parse(stdout).integrated).toBeCloseTo(TONE_LUFS, 1);
    }
  });

  test("it has the speech detector's notice, and no ONNX runtime", () => {
    const installed = readdirSync(join(project, 'node_modules'), { recursive: true });
    expect(installed).toContain(join('needlework', 'lib', 'silero-vad-notice.txt'));
    expect(installed.filter((name) => /onnx/i.test(name))).toEqual([]);
  });

  test('a later use builds nothing', async () => {
    expect(await measure()).toEqual({ status: 0, stdout: firstUses[0].stdout, stderr: '' });
  });

  test('its monitor serves the editor and the metrics', () =>
    expectMonitorServes([command], join(project, 'tone.flac'), asUser()));

  test('a first use with no compiler and no CMake names both in one line', async () => {
    const { status, stdout, stderr } = await measure({
      PATH: nodeAlone,
      XDG_CACHE_HOME: join(scratch, 'empty'),
    });
    expect(stderr).toMatch(/^needlework: .*a C\+\+ compiler, cmake.* not installed\. .*\n$/);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  });

  test('with no ffmpeg it says so in one line', async () => {
    const { status, stdout, stderr } = await measure({ PATH: nodeAlone }, 'tone.mp3');
    expect(stderr).toMatch(/^needlework: .*ffmpeg is needed and not installed\. .*\n$/);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  });

  test('a first use with nowhere to keep the engine says what to set', async () => {
    const { status, stderr } = await measure({ HOME: join(project, 'node_modules') });
    expect(stderr).toContain('set XDG_CACHE_HOME');
    expect(status).toBe(2);
  });

  test('the library type-checks in a strict project and runs in plain Node', async () => {
    writeFileSync(join(project, 'use.ts'), CONSUMER);
    const tsc = [resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'use.ts'];
    await outputOf(process.execPath, tsc, { cwd: project });
    const { integrated, needle } = JSON.parse(await outputOf(process.execPath, ['use.js'], asUser()));
    expect(integrated).toBeCloseTo(TONE_LUFS, 1);
    expect(needle).toBeCloseTo(0, 1);
  });
});
