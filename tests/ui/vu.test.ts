import { expect, test } from 'vitest';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { barReading, cardTexts, litShare, near, numeralUnderNeedle, withLettering } from './geometry.ts';
import { eventually, tone, useEditor } from './harness.ts';

const open = withLettering(useEditor());

test('0 VU is 100 % on the type B face, and moves with the reference', async () => {
  const { page, play, role, setting } = await open({ view: 'vu', settings: { vuFace: 1 } });
  play(tone([-18, -18 + 20 * Math.log10(0.6)]));
  await eventually(numeralUnderNeedle(page, 'L')).toBe('100');
  await eventually(numeralUnderNeedle(page, 'R')).toBe('60');
  await role('radio', 'Type A').click();
  await role('radio', '−20').click();
  await eventually(numeralUnderNeedle(page, 'L')).toBe('+2');
  await page.keyboard.press('Home');
  await eventually(setting('vuReferenceDbfs')).toBe(-14);
  expect(await cardTexts(page)).toEqual(Array(2).fill(expect.arrayContaining(['0 VU = −14 dBFS'])));
});

test('every reading method gives a steady tone its level, and VU − RMS gives 0', async () => {
  const { feed, play, role } = await open({ view: 'vu' });
  const row = (name) => () =>
    role('row', new RegExp(`^${name} `))
      .getByRole('cell')
      .allTextContents();
  feed(tone([-16, -24]), 12);
  play(tone([-16, -24]));
  // The needle's overshoot of 1.25 % at the start is in the highest since reset.
  const readings = (vu) => [...Array(6).fill(near(vu)), near(0), near(vu + 0.11)];
  await eventually(row('L')).toEqual(readings(2));
  await eventually(row('R')).toEqual(readings(-6));
});

test('each channel of 7.1.4 has its own named column of readings', async () => {
  const { page, feed, role } = await open({ view: 'vu', layout: '7.1.4' });
  feed(
    tone((_, channel) => -18 - channel),
    12,
  );
  await eventually(() =>
    role('row', /^Highest/)
      .getByRole('cell')
      .allTextContents(),
  ).toEqual(LAYOUTS['7.1.4'].map((_, channel) => near(-channel)));
  expect((await page.getByRole('columnheader').allTextContents()).slice(1)).toEqual(LAYOUTS['7.1.4']);
});

test('the quasi-peak meter is absent while off, and reads TEST at −18 dBFS', async () => {
  const { page, play, role } = await open({ view: 'vu' });
  play(tone([-18, -12]));
  expect(await role('region', 'Quasi-peak').count()).toBe(0);
  await role('button', 'Quasi-peak').click();
  await eventually(barReading(page, 'Quasi-peak L')).toEqual(near(0, 0.2));
  await eventually(barReading(page, 'Quasi-peak R')).toEqual(near(6, 0.2));
});

test('the ladder lights the segments whose thresholds the peak and the RMS reach', async () => {
  const { play, role } = await open({ view: 'vu', settings: { ladder: 1 } });
  // A segment at full brightness is over 200.
  const lit = (segments) => () =>
    Promise.all(
      [200, 40].map(async (least) =>
        Math.round((await litShare(role('img', 'LED ladder L'), least)) * segments),
      ),
    );
  // The peak is −4.5 dBFS, and the RMS −7.5.
  play(tone(-4.5));
  for (const [segments, rms, peak] of [
    [7, 4, 5],
    [10, 7, 8],
    [36, 28, 31],
  ]) {
    await role('radio', String(segments)).click();
    await eventually(lit(segments)).toEqual([rms, peak]);
  }
});
