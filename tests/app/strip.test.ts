import { expect, test } from 'vitest';
import { until } from '../plugin/support/desktop.ts';
import { processesWithHome } from '../plugin/support/processes.ts';
import { cardsIn, litShare } from '../plugin/support/strip.ts';
import { useDesktop } from './support/user.ts';

const newUser = useDesktop();

test('--strip opens the strip with no web view, a click unfolds it, and the next run opens as this one ended', async () => {
  const { home, start } = newUser();
  const showsStrip = async ({ desktop }) => {
    const window = await until('the window', () => desktop.findWindow('^Needlework$'));
    await until('the strip, with a reading', async () => {
      const picture = desktop.screen.picture(await desktop.areaOf(window));
      const isStrip = picture.width === 320 && picture.height === 200 && cardsIn(picture).length === 2;
      return isStrip && litShare(picture, 'accent-deep', false) > 0.3;
    });
    return window;
  };
  const app = start('--strip', '--demo');
  const window = await showsStrip(app);
  expect(processesWithHome(home).map(({ name }) => name)).not.toContain('needlework-view');

  await app.desktop.xdotool('mousemove', '--window', window, 80, 80, 'click', 1);
  await app.until('the editor at its own size', ({ size }) => size.join() === '960,560');
  await app.pointAt('Fold into a strip');
  await app.desktop.xdotool('click', 1);
  await showsStrip(app);

  expect(await app.end()).toBe(0);
  await showsStrip(start('--demo'));
});
