import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Session } from '../../dsp/node/session.ts';
import { connectPage } from '../support/page.ts';

function newUser() {
  const home = mkdtempSync(join(tmpdir(), 'needlework-presets-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const settingsFolder = join(home, 'réglages/needlework');
  const openProject = (options = {}) => {
    const session = new Session(48_000, ['L', 'R']);
    onTestFinished(() => session.close());
    const page = connectPage(session, { settingsFolder, ...options });
    page.say({ type: 'listPresets' });
    return page;
  };
  return { home, settingsFolder, file: join(settingsFolder, 'presets.json'), openProject };
}

test('one project never writes over presets that another has just saved', () => {
  const { settingsFolder, file, openProject } = newUser();
  const [one, other] = [openProject(), openProject()];
  one.say({ type: 'savePresets', text: 'première' });
  other.say({ type: 'savePresets', text: 'second' });
  expect(other.heard('notice')[0].text).toMatch(/not saved: they were changed elsewhere/);
  expect(other.heard('presets').at(-1)).toMatchObject({ path: file, text: 'première', problem: null });
  other.say({ type: 'savePresets', text: 'both' });
  expect(readFileSync(file, 'utf8')).toBe('both');
  expect(readdirSync(settingsFolder)).toEqual(['presets.json']);
});

test('a file over 64 KB is neither written, read nor replaced', () => {
  const { file, openProject } = newUser();
  const page = openProject();
  const long = 'x'.repeat(64 * 1024 + 1);
  page.say({ type: 'savePresets', text: 'short' });
  page.say({ type: 'savePresets', text: long });
  expect(readFileSync(file, 'utf8')).toBe('short');
  writeFileSync(file, long);
  page.say({ type: 'savePresets', text: 'short' });
  expect(page.heard('presets').at(-1)).toMatchObject({ text: '', problem: 'it is over the limit of 64 KB' });
  expect(page.heard('notice')).toHaveLength(2);
  expect(readFileSync(file, 'utf8')).toBe(long);
});

test('a folder that cannot be made is named', () => {
  const { home, file, openProject } = newUser();
  writeFileSync(join(home, 'réglages'), '');
  const page = openProject();
  page.say({ type: 'savePresets', text: 'any' });
  expect(page.heard('notice')[0].text).toContain(`not saved: ${file}`);
});

test('a page that only watches neither sees nor saves them', () => {
  const { home, openProject } = newUser();
  const page = openProject({ readOnly: true });
  page.say({ type: 'savePresets', text: 'any' });
  expect([page.heard('presets'), readdirSync(home)]).toEqual([[], []]);
});
