import { expect, test } from 'vitest';
import { useEditor } from './harness.ts';

const open = useEditor();

/** A browser acts on such a key only if the page leaves it alone. */
test.each([
  ['plugin', true],
  ['dev', false],
])('as the %s page, keeping F5 and Ctrl+R from the browser is %s', async (kind, kept) => {
  const { page } = await open({ kind });
  await page.evaluate(() => {
    window.kept = [];
    addEventListener('keydown', (event) => {
      if (event.key !== 'Control' && event.key !== 'Shift') window.kept.push(event.defaultPrevented);
      event.preventDefault();
    });
  });
  for (const keys of ['F5', 'Control+F5', 'Control+r', 'Control+Shift+R', 'r'])
    await page.keyboard.press(keys);
  expect(await page.evaluate(() => window.kept)).toEqual([kept, kept, kept, kept, false]);
});
