import { expect, test } from 'vitest';
import { barReading, levelAt, near } from './geometry.ts';
import { eventually, RATE, tone, useEditor } from './harness.ts';

const open = useEditor();
const documents = { layout: JSON.stringify({ version: 2, shown: { Peaks: true } }) };

test('each bar shows its own true peak, and a line and a figure hold the highest until Reset', async () => {
  const { page, feed, play, role, figure } = await open();
  expect(await role('region', 'Peaks').count()).toBe(0);
  await role('button', 'Settings').click();
  await role('switch', 'Peaks').click();
  await page.keyboard.press('Escape');
  // EBU Tech 3341 case 16: the samples of a quarter of the rate at 45° lie 3 dB under its peak.
  const between = (seconds, channel) =>
    Math.min(1, seconds / 0.01, (1 - seconds) / 0.01) *
    [0.5, 1][channel] *
    Math.sin((Math.PI / 2) * RATE * seconds + Math.PI / 4);
  feed(between, 1);
  feed(tone([-20, -27]), 4);
  play(tone([-20, -27]));
  await eventually(barReading(page, 'True peak L')).toEqual(near(-20, 0.2));
  await eventually(barReading(page, 'True peak R')).toEqual(near(-27, 0.2));
  await eventually(figure('true-peak-1')).toEqual(near(-6, 0.2));
  await eventually(figure('true-peak-2')).toEqual(near(0, 0.2));
  const line = page.locator('.held-line').first();
  const { y, height } = await line.boundingBox();
  expect(await levelAt(line, y + height / 2)).toEqual(near(-6, 0.2));
  expect(await page.locator('.held.over [data-figure]').getAttribute('data-figure')).toBe('true-peak-2');
  await role('button', 'Reset').click();
  await eventually(figure('true-peak-2')).toBe('−27.0');
});

test('two equal sines 120° apart read a correlation of −0.5', async () => {
  const { play, role, figure } = await open({ documents });
  play((seconds, channel) => 0.1 * Math.sin(2 * Math.PI * (1000 * seconds + channel / 3)));
  const ends = () =>
    role('img', 'Correlation of L and R')
      .locator('canvas')
      .evaluate((canvas) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, 1);
        const lit = [...Array(canvas.width).keys()].filter((x) => data[4 * x + 3] > 127);
        return [lit[0], lit.at(-1) + 1].map((x) => (2 * x) / canvas.width - 1);
      });
  await eventually(ends).toEqual([near(-0.5, 0.03), near(0, 0.03)]);
  await eventually(figure('correlation-mean')).toBe('−0.50');
  await eventually(figure('correlation-lowest')).toBe('−0.50');
});

test('mono has one bar and no correlation', async () => {
  const { role } = await open({ documents, layout: 'mono' });
  await role('img', 'True peak Mono').waitFor();
  expect(await role('img', /Correlation/).count()).toBe(0);
});
