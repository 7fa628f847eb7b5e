import { expect, test } from 'vitest';
import { hostWithScript } from './support/editor.ts';
import { forThisTest, useDesktop } from './support/fixtures.ts';

const desktop = useDesktop();

/** Takes the view away, and some frames later gives a green one, as a view that first reads the disk does. */
const LATE_VIEW = `(async () => {
  const frames = async (count) => { while (count--) await new Promise(requestAnimationFrame); };
  while (!document.querySelector('.meter-view')) await frames(1);
  document.querySelector('.meter-view').style.display = 'none';
  await frames(20);
  document.querySelector('main').appendChild(document.createElement('div')).style.background = '#0f0';
})();`;

test('a view that arrives late is painted', async () => {
  const plugin = await forThisTest(hostWithScript(desktop(), LATE_VIEW)).create();
  await plugin.open();
  const { x, y } = await desktop().areaOf((await plugin.window()).id);
  const pixel = () => desktop().screen.picture({ x: x + 200, y: y + 200, width: 1, height: 1 }).pixels[0];
  await expect.poll(pixel, { timeout: 30_000 }).toBe(0x00ff00);
});
