import { existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { usesApt } from '../../scripts/build/apt.ts';
import { filesBelow } from '../../scripts/build/folders.ts';
import { makeDeb } from '../../scripts/package/deb.ts';
import { execute, expectMonitorServes, outputOf, scratchFolder, TONE_LUFS, writeTone } from './support.ts';

const scratch = scratchFolder();
beforeAll(() => writeTone(join(scratch, 'tone.wav')));

async function integratedBy(command, ...args) {
  const output = await outputOf(command, [...args, 'measure', 'tone.wav', '--json'], { cwd: scratch });
  return JSON.parse(output).integrated;
}

test('the built command works through a symbolic link, from another folder', async () => {
  symlinkSync(resolve('dist/bin/needlework'), join(scratch, 'link'));
  expect(await integratedBy(join(scratch, 'link'))).toBeCloseTo(TONE_LUFS, 1);
});

describe.runIf(usesApt())('the Debian package', () => {
  const usr = join(scratch, 'root/usr');
  const command = join(usr, 'bin/needlework');
  let deb = '';

  beforeAll(async () => {
    deb = makeDeb(resolve('dist'), join(scratch, 'staging'), scratch);
    await outputOf('dpkg-deb', ['--extract', deb, join(scratch, 'root')]);
  });

  test('its command measures, away from any sources', async () => {
    expect(await integratedBy(process.execPath, command)).toBeCloseTo(TONE_LUFS, 1);
  });

  test('its monitor serves the editor and the metrics', () =>
    expectMonitorServes([process.execPath, command], join(scratch, 'tone.wav'), { cwd: scratch }));

  test('its command has no plugin to build, and says so', async () => {
    const { status, stderr } = await execute(process.execPath, [command, 'install']);
    expect(stderr).toContain('ready-made');
    expect(status).toBe(2);
  });

  test('the app and the view of each plugin can be run by anyone', () => {
    const programs = filesBelow(usr).filter((file) => /needlework-(app|view)$/.test(file));
    for (const folder of ['bin', 'libexec', 'lib/vst3/Needlework.vst3', 'lib/lv2/Needlework.lv2'])
      expect(programs.filter((file) => file.startsWith(join(usr, folder, '/')))).toHaveLength(1);
    for (const file of programs) expect(statSync(file).mode & 0o777).toBe(0o755);
  });

  test('its desktop entry names a program and an icon that it holds', () => {
    const entry = readFileSync(join(usr, 'share/applications/needlework.desktop'), 'utf8');
    const [, program] = /^Exec=(\S+)/m.exec(entry);
    const [, icon] = /^Icon=(\S+)/m.exec(entry);
    expect(existsSync(join(usr, 'bin', program))).toBe(true);
    expect(existsSync(join(usr, `share/icons/hicolor/scalable/apps/${icon}.svg`))).toBe(true);
  });

  test('it depends on the web view, Node and ffmpeg, and on no development package', async () => {
    const depends = await outputOf('dpkg-deb', ['--field', deb, 'Depends']);
    const names = depends.split(',').map((entry) => entry.trim().split(' ')[0]);
    expect(names).toEqual(expect.arrayContaining(['libwebkit2gtk-4.1-0', 'nodejs', 'ffmpeg', 'libx11-6']));
    expect(names.filter((name) => name.endsWith('-dev'))).toEqual([]);
  });

  test('its copyright file has the notices of the project, JUCE, React, the font and the speech detector', () => {
    const copyright = readFileSync(join(usr, 'share/doc/needlework/copyright'), 'utf8');
    for (const notice of [
      'The Needlework authors',
      'Raw Material Software',
      'Meta Platforms',
      'SIL Open Font',
      'Silero Team',
    ])
      expect(copyright).toContain(notice);
  });
});
