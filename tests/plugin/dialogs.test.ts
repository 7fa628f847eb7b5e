import { mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { until } from './support/desktop.ts';
import { Editor, hostWithScript } from './support/editor.ts';
import { forThisTest, stereoTone, useDesktop } from './support/fixtures.ts';
import { decode, encode } from './support/state.ts';

const desktop = useDesktop();

async function onAir(plugin) {
  const editor = await Editor.open(plugin, desktop());
  await editor.click('On air');
  return editor;
}

test('an export is saved where the user says', async () => {
  const host = forThisTest(hostWithScript(desktop()));
  const plugin = await host.create();
  await plugin.process(stereoTone(5, -23));
  const editor = await onAir(plugin);
  const file = join(host.home, 'my report.html');

  await editor.click('HTML report');
  await desktop().answerDialog('^Export', file);
  await editor.until('notice', ({ notices }) => notices.includes(`Saved ${file}`));
  expect(readFileSync(file, 'utf8')).toMatch(/−23\.0[\s\S]*<\/html>/);
});

test('a log goes to the chosen folder, and after the host is killed the measurement resumes from it', async () => {
  const folder = join(forThisTest(hostWithScript(desktop())).home, 'logs');
  mkdirSync(folder);
  const doomed = await forThisTest(hostWithScript(desktop())).create();
  const before = await onAir(doomed);
  await before.click('Choose folder…');
  await desktop().answerDialog('^Folder for the on-air log', folder);
  await until('the folder to be saved', async () => decode(await doomed.save()).logFolder === folder);
  const state = await doomed.save();
  await doomed.play(stereoTone(1, -19));
  const { figures } = await before.until('4 s of audio', (page) => page.figures.seconds > 4);
  doomed.host.process.kill('SIGKILL');
  await doomed.host.quit();

  // A mark that was renewed in the second of the opening may be that of a host that still runs.
  const killedAt = Math.floor(Date.now() / 1000);
  await until('the next second', () => Date.now() / 1000 >= killedAt + 1);
  const reopened = await forThisTest(hostWithScript(desktop())).create();
  await reopened.load(state);
  const after = await onAir(reopened);
  await after.click('Resume…');
  await desktop().answerDialog('^Resume from');
  const resumed = await after.until('resumed reading', (page) => page.figures.seconds > 0);
  expect(resumed.figures.integrated).toBeCloseTo(-19, 1);
  expect(resumed.figures.seconds).toBeGreaterThan(figures.seconds - 2);
});

test('in a reopened project, Resume proposes the last log from before, and not its own newer one', async () => {
  const host = forThisTest(hostWithScript(desktop()));
  const logFolder = join(host.home, 'logs');
  mkdirSync(logFolder);
  const eightSeconds = readFileSync(new URL('../samples/on-air-log-v1.csv', import.meta.url));
  const instance = 123_456_789;
  for (const [name, minutesAgo, text] of [
    [`needlework-20260301T110000Z-${instance}1.csv`, 30, 'an earlier programme'],
    [`needlework-20260301T100000Z-${instance}1.csv`, 20, eightSeconds],
    ['needlework-20260301T100000Z-9876543211.csv', 15, "another instance's programme"],
    [`needlework-20260301T090000Z-${instance}-111111111.open`, 20, ''],
    ['needlework-20260301T090000Z-987654321-111111111.open', 15, ''],
    ['needlework-log-2026-03-01-120000.csv', 10, 'an export'],
  ]) {
    const time = Date.now() / 1000 - 60 * minutesAgo;
    writeFileSync(join(logFolder, name), text);
    utimesSync(join(logFolder, name), time, time);
  }
  const plugin = await host.create();
  await plugin.load(encode({ ...decode(await plugin.save()), logFolder, instance }));
  await plugin.process(stereoTone(1, -23));
  const editor = await onAir(plugin);
  await editor.until('log of its own', ({ text }) => text.includes('Writing needlework-'));

  const marks = await plugin.dirtyMarks();
  await editor.click('Resume…');
  await desktop().answerDialog('^Resume from');
  const { figures } = await editor.until('resumed reading', (page) => page.figures.seconds > 1);
  expect(figures.seconds).toBe(8);

  await until('Resume to mark the project', async () => (await plugin.dirtyMarks()) > marks);
  const resumedMarks = await plugin.dirtyMarks();
  await editor.click('Undo reset');
  await until('Undo to mark it', async () => (await plugin.dirtyMarks()) > resumedMarks);
});

test('closing the editor closes its dialog', async () => {
  const plugin = await forThisTest(hostWithScript(desktop())).create();
  await (await onAir(plugin)).click('Resume…');
  await until('the dialog', () => desktop().findWindow('^Resume from'));
  await plugin.close();
  await until('the dialog to go', async () => !(await desktop().findWindow('^Resume from')));
});
