import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CANDIDATES } from '../../dsp/model/ballistics.ts';
import { barReading, near } from './geometry.ts';
import { eventually, firstThat, tone, useEditor } from './harness.ts';

const open = useEditor();

/** 100 Hz at −20 dBFS, which K-weighting lowers by 1.83 dB, and on which asymmetric poles read high. */
const bass = (seconds) => 0.1 * Math.sin(2 * Math.PI * 100 * seconds);
const BASS_LUFS = -21.83;
const BASS_EXCESS_LU = [0, 0, 0, 0.9, 1.3, 2.5];

describe('the candidates', () => {
  test('each has its bar and its figures', async () => {
    const { page, feed, play, role } = await open({ view: 'compare', settings: { bSource: 4 } });
    const row = (name) => () =>
      role('row', new RegExp(`^${name}`))
        .getByRole('cell')
        .allTextContents();
    feed(bass, 20);
    play(bass);
    const excesses = [...BASS_EXCESS_LU, 0, 1.3];
    for (const [index, name] of [
      ...CANDIDATES.map(({ label }) => label),
      'Slot A',
      'Slot B',
      'Short-term',
    ].entries())
      await eventually(barReading(page, name)).toEqual(near(BASS_LUFS + (excesses[index] ?? 0), 0.2));
    expect(await row('Asymmetry')()).toEqual(['1', '1', '1', '2.5', '4', '23.2', '1', '4', '']);
    expect(await row('Sluggishness')()).toEqual([
      '400',
      '800',
      '500',
      '350',
      '500',
      '242',
      '400',
      '500',
      'ms',
    ]);
    for (const name of ['Mean vs S', 'Most above', 'Most below'])
      await eventually(row(name)).toEqual([...excesses.map((lu) => near(lu, 0.2)), 'LU']);
  });

  test('a name puts its candidate in the active slot', async () => {
    const { role, setting } = await open({ view: 'compare' });
    await role('button', '100/250 IIR').click();
    await eventually(setting('aSource')).toBe(3);
    await role('button', /^Slot B/).press('Enter');
    await role('button', '400 IIR').press('Enter');
    await eventually(setting('bSource')).toBe(1);
  });
});

test('the traces run at the level, and stand still while frozen', async () => {
  const { page, feed, play, role } = await open({ view: 'compare' });
  const traceLufs = () =>
    page.locator('.traces canvas').evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const rows = [...Array(data.length / 4).keys()]
        .filter((at) => data[4 * at + 3] > 128)
        .map((at) => Math.floor(at / canvas.width));
      return -14 - (27 * (rows[rows.length >> 1] + 0.5)) / canvas.height;
    });
  const change = (dbfs) => {
    feed(tone(dbfs), 10);
    play(tone(dbfs));
    return eventually(barReading(page, 'Short-term')).toEqual(near(dbfs));
  };
  await change(-30);
  await eventually(traceLufs).toEqual(near(-30, 0.3));
  await role('button', 'Freeze').click();
  await change(-18);
  expect(await traceLufs()).toEqual(near(-30, 0.3));
  await role('button', 'Freeze').press('Enter');
  await change(-18);
  await eventually(traceLufs).toEqual(near(-18, 0.3));
});

test('the attack and decay plot follows the knobs', async () => {
  const { page, role } = await open({ view: 'compare', settings: { slot: 1 } });
  /** LU down at 1.5 s, half a second after the burst. */
  const fallen = async () =>
    Number(/ 150,(\S+)/.exec(await page.locator('polyline.active').getAttribute('points'))[1]);
  const expected = (attackMs, decayMs) =>
    -10 * Math.log10((1 - Math.exp(-1000 / attackMs)) * Math.exp(-500 / decayMs));
  expect(await fallen()).toEqual(near(expected(250, 250), 0.02));
  await role('slider', 'Asymmetry').focus();
  await page.keyboard.type('4\n');
  await eventually(fallen).toEqual(near(expected(100, 400), 0.02));
});

describe('blind A/B', () => {
  const sample = readFileSync(new URL('../samples/blind-1.json', import.meta.url), 'utf8');
  const rounds = (host) => JSON.parse(host.documents.blind ?? '{"rounds":[]}').rounds;

  test('the page is the same whichever is X, the rounds are shuffled, and the tally follows the bar', async () => {
    const { page, feed, play, role, host, sent, folder } = await open({
      view: 'compare',
      settings: { bSource: 5 },
    });
    feed(bass, 4);
    play(bass);
    await role('button', 'Blind A/B').click();
    const pages = new Set();
    const picks = new Set();
    let played = 0;
    // Always prefer the meter that reads high, until it has been both X and Y.
    for (; played < 6 || picks.size < 2; played++) {
      expect(played).toBeLessThan(40);
      await eventually(() => role('button', 'Prefer X').isEnabled()).toBe(true);
      const lufs = await firstThat(barReading(page, 'Meter X'), (reading) => reading > -30);
      const pick = lufs > BASS_LUFS + 1 ? 'X' : 'Y';
      const html = await firstThat(
        () => page.locator('.editor').innerHTML(),
        (text) => !text.includes('No audio'),
      );
      pages.add(html.replace(/Round \d+/g, ''));
      picks.add(pick);
      await role('button', `Prefer ${pick}`).click();
      await role('heading', `Round ${played + 2}`).waitFor();
    }
    expect(pages.size).toBe(1);
    expect([...pages][0] + (await page.locator('body').ariaSnapshot())).not.toMatch(
      /FIR|IIR|Asymmetry|Sluggishness|EBU|Slot/,
    );
    expect(sent.filter(({ type }) => type === 'set')).toEqual([]);

    await role('button', 'Reveal').click();
    expect(await page.locator('.tally dl').innerText()).toBe(`10/232 IIR\n${played}\n400 FIR\n0`);
    await page.getByText('You prefer 10/232 IIR.').waitFor();
    await eventually(() => rounds(host)).toHaveLength(played);
    await role('button', 'Export CSV').click();
    await page.getByText(/^Saved/).waitFor();
    const csv = readFileSync(join(folder, readdirSync(folder)[0]), 'utf8');
    expect(csv.match(/,10\/232 IIR,1,/g)).toHaveLength(played);
  });

  test('both meters are rated on the eight qualities, by keyboard and by mouse', async () => {
    const { page, role, host, setting } = await open({ view: 'compare' });
    await role('button', 'Blind A/B').press('Enter');
    await role('radio', 'Rate').click();
    expect(await page.getByRole('slider').count()).toBe(8);
    await role('slider', /^Dynamics/).press('End');
    expect(await role('button', 'Next round').isDisabled()).toBe(true);
    await page.keyboard.press('f');
    await role('img', 'Meter Y').waitFor();
    await role('slider', /^Ease of task/).click({ position: { x: 1, y: 10 } });
    await role('button', 'Next round').click();
    await eventually(() => rounds(host)[0]).toMatchObject({
      x: { ratings: [100, 50, 50, 50, 50, 50, 50, 50] },
      y: { ratings: [50, 50, 50, 50, 50, 50, 50, 0] },
      preferred: 'x',
    });
    await role('button', 'Leave').click();
    await role('tablist', 'View').waitFor();
    expect(setting('slot')()).toBe(0);
  });

  test('a trim stays visible', async () => {
    const { page, role } = await open({ view: 'compare', settings: { trimDb: -4 } });
    await role('button', 'Blind A/B').click();
    await page.getByText('Trim −4.0 dB').waitFor();
  });

  test('it does not start with nothing to compare', async () => {
    const { page, role } = await open({ view: 'compare', settings: { bSource: 0 } });
    await role('button', 'Blind A/B').click();
    await page.getByText(/A and B are both 400 FIR/).waitFor();
  });

  test('saved results come back with the project, and clearing them takes two clicks', async () => {
    const { page, role, host } = await open({ view: 'compare', documents: { blind: sample } });
    await role('button', 'Results').click();
    await page.getByText(/this uneven 25 % of the time/).waitFor();
    await role('button', 'Clear').click();
    expect(host.documents.blind).toBe(sample);
    await role('button', 'Really clear').click();
    await eventually(() => host.documents).not.toHaveProperty('blind');
  });

  test('results of a later version are never written over', async () => {
    const later = '{"version":2}';
    const { page, role, host } = await open({ view: 'compare', documents: { blind: later } });
    await role('button', 'Blind A/B').click();
    await page.getByText(/from a later version/).waitFor();
    expect(host.documents.blind).toBe(later);
  });
});
