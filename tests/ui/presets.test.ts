import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, tone, useEditor } from './harness.ts';

const open = useEditor();
const SAMPLE = new URL('../samples/presets-1.json', import.meta.url);
const TRAILERS = '<b>Trailers</b> & =promos';

const choose = async ({ role }, name) => {
  await role('combobox', 'Delivery preset').click();
  await role('option', name).click();
};
const saved = ({ folder }) => JSON.parse(readFileSync(join(folder, 'presets.json'), 'utf8')).presets;

test("Custom's limits are saved under a name, and can be changed and deleted", async () => {
  const editor = await open({ settings: { customTargetLufs: -19.5, customToleranceLu: 0.5 } });
  const { page, role, session } = editor;
  await choose(editor, 'Custom');
  await role('textbox', 'Name').fill('spotify');
  await page.keyboard.press('Enter');
  await page.getByText('Not saved: a built-in preset has that name.').waitFor();
  await role('textbox', 'Name').fill(' Radio 4 ');
  await role('button', 'Save as preset').click();
  const limits = { name: 'Radio 4', targetLufs: -19.5, toleranceLu: 0.5, maxTruePeakDbtp: -1 };
  await eventually(() => session.settings().namedPreset).toMatchObject(limits);
  expect(saved(editor)).toMatchObject([limits]);
  expect(await role('combobox', 'Delivery preset').textContent()).toBe('Radio 4');

  await choose(editor, 'Custom');
  await role('button', 'Edit Radio 4').click();
  await role('switch', 'Limit short-term').click();
  await role('button', 'Replace preset').click();
  await role('dialog', 'Custom limits').waitFor({ state: 'detached' });
  expect(saved(editor)).toMatchObject([{ ...limits, maxShortTermLufs: -18 }]);

  await choose(editor, 'Custom');
  await role('button', 'Delete Radio 4').click();
  await role('button', 'Really delete Radio 4').click();
  await eventually(() => saved(editor)).toEqual([]);
});

test('a preset saved elsewhere is offered as text, judges, and stays with the project when it is gone', async () => {
  const editor = await open({ view: 'on-air' });
  const { page, role, folder, feed, figure } = editor;
  copyFileSync(SAMPLE, join(folder, 'presets.json'));
  await choose(editor, new RegExp(`^${TRAILERS}`));
  feed(tone(-21.4), 4);
  await eventually(figure('verdict')).toBe('Pass');
  rmSync(join(folder, 'presets.json'));
  await page.reload();
  await role('combobox', 'Delivery preset').click();
  expect(await page.getByRole('option', { selected: true }).textContent()).toBe(
    `${TRAILERS}this project’s: −21 LUFS, −3 dBTP`,
  );
  await eventually(figure('verdict')).toBe('Pass');
});

test('a file from a later version is named, and cannot be written over', async () => {
  const editor = await open({
    before: ({ folder }) => writeFileSync(join(folder, 'presets.json'), '{"version":2}'),
  });
  await choose(editor, 'Custom');
  await editor.role('textbox', 'Name').fill('Mine');
  await editor.page.getByText(/presets\.json: version: this Needlework reads 1, and not 2/).waitFor();
  expect(await editor.role('button', 'Save as preset').isDisabled()).toBe(true);
});
