import { expect, test } from 'vitest';
import { presetSettings } from '../../dsp/model/settings.ts';
import { atLoudness, firstSeconds, spoken, trimmed } from '../support/speech.ts';
import { near } from './geometry.ts';
import { eventually, RATE, tone, useEditor } from './harness.ts';

const open = useEditor();
const SPEECH = atLoudness(-28, firstSeconds(8, trimmed(spoken(RATE))));

/** Eight seconds of speech at −28 LUFS from 0:04, amid a tone at −22. */
const programme = (seconds, channel) =>
  SPEECH[Math.round((seconds - 4) * RATE)] ?? tone(-22)(seconds, channel);

/** The first and last second at which the chart's foot is amber, on a chart of a minute. */
const amberSeconds = (page) => () =>
  page.locator('.history canvas').evaluate((canvas) => {
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } =
      canvas.parentElement.querySelector('.u-over');
    const { data } = canvas
      .getContext('2d')
      .getImageData(offsetLeft, offsetTop + offsetHeight - 2, offsetWidth, 1);
    const amber = [...Array(offsetWidth).keys()].filter((x) => data[4 * x] > 200 && data[4 * x + 2] < 140);
    return amber.length ? [amber[0], amber.at(-1) + 1].map((x) => (60 * x) / offsetWidth) : [];
  });

test('Netflix turns Dialogue on, heads the figures with it, and follows its rule as the share falls', async () => {
  const { page, feed, role, figure, setting } = await open({ settings: { plannedMinutes: 1 } });
  expect(await role('button', 'Mark speech').count()).toBe(0);
  await role('combobox', 'Delivery preset').click();
  await role('option', /^Netflix/).click();
  await eventually(setting('dialogue')).toBe(1);
  feed(programme, 20);
  await eventually(() => page.locator('.integrated [data-figure="dialogue"]').textContent()).toEqual(
    near(-28, 0.5),
  );
  await eventually(figure('speech-share')).toEqual(near(40, 4));
  await page.getByText('On target').waitFor();
  await eventually(amberSeconds(page)).toEqual([near(4, 0.5), near(12, 0.5)]);
  // A third of the time at −28 leaves two thirds at −26.6.
  await eventually(figure('to-land')).toEqual(near(-26.6, 0.3));

  feed(programme, 45);
  await page.locator('.integrated [data-figure="integrated"]').waitFor();
  await page.getByText('Speech is near 15 %').waitFor();
  await role('tab', 'On air').click();
  await page.getByText('Judged on integrated loudness, since under 15 %').waitFor();
  expect(await figure('verdict')()).toBe('Pass');
});

test('the channels that the detector hears are chosen while Dialogue is on', async () => {
  const { role, setting } = await open({ layout: '5.1' });
  await role('button', 'Settings').click();
  expect(await role('combobox', 'Dialogue channels').count()).toBe(0);
  await role('switch', 'Dialogue').click();
  await role('combobox', 'Dialogue channels').click();
  expect(await role('option', /^Channel/).count()).toBe(6);
  await role('option', /^Front three/).click();
  await eventually(setting('dialogueChannels')).toBe(2);
});

test('a stretch is marked by dragging or by typing, and the figures follow', async () => {
  const { page, feed, role, figure } = await open({ settings: presetSettings('atsc-a85-dialogue') });
  feed(programme, 30);
  await eventually(amberSeconds(page)).toEqual([near(4, 0.5), near(12, 0.5)]);
  await role('button', 'Mark speech').click();
  const { x, y, width } = await page.locator('.stretch-picker').boundingBox();
  await page.mouse.move(x + width / 4, y + 20);
  await page.mouse.down();
  await page.mouse.move(x - 20, y + 20, { steps: 3 });
  await page.mouse.up();
  await role('button', 'Not speech').click();
  await page.getByText('No speech yet').waitFor();
  await eventually(amberSeconds(page)).toEqual([]);

  const mark = async (from, to, as) => {
    await role('button', 'Mark speech').click();
    for (const [name, text] of [
      ['From', from],
      ['To', to],
    ]) {
      await role('slider', name).press('Enter');
      await role('textbox', `${name}, typed`).fill(text);
      await page.keyboard.press('Enter');
    }
    await role('button', as).click();
  };
  await mark('0:18.5', '0:27.5', 'Speech');
  await eventually(figure('dialogue')).toBe('−22.0');
  await eventually(figure('speech-share')).toBe('30');
  await eventually(amberSeconds(page)).toEqual([near(18.5, 0.3), near(27.5, 0.3)]);
  await mark('0', '30', 'Unmark');
  await eventually(figure('dialogue')).toEqual(near(-28, 0.5));
});
