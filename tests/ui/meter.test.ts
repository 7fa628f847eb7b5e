import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import {
  barReading,
  cardAngles,
  cardTexts,
  drag,
  near,
  numeralUnderNeedle,
  withLettering,
} from './geometry.ts';
import { eventually, silence, tone, useEditor } from './harness.ts';

const open = withLettering(useEditor());
const MOMENTARY = 'Momentary, 400 FIR';

/** Counts the animation frames that the page asks for in the next half second. */
const animationFrames = (page) => () =>
  page.evaluate(async () => {
    const original = window.requestAnimationFrame;
    let count = 0;
    window.requestAnimationFrame = (callback) => ++count && original(callback);
    await new Promise((resolve) => setTimeout(resolve, 500));
    window.requestAnimationFrame = original;
    return count;
  });

describe('known tones', () => {
  test('the bars stand at the level on both scales, in both units', async () => {
    const { page, feed, play, role } = await open();
    for (const [scale, unit, dbfs, expected] of [
      ['+9', 'LUFS', -23, -23],
      ['+9', 'LU', -33, -10],
      ['+9', 'LU', -6, 9],
      ['+18', 'LU', -9, 14],
      ['+18', 'LUFS', -50, -50],
    ]) {
      await role('radio', scale).click();
      await role('radio', unit).click();
      feed(tone(dbfs), 3);
      play(tone(dbfs));
      for (const bar of [MOMENTARY, 'Short-term'])
        await eventually(barReading(page, bar)).toEqual(near(expected));
    }
  });

  test('the figures read it with their unit, and the scale changes none of them', async () => {
    const { page, feed, play, role, figure } = await open();
    feed(tone(-20), 4);
    play(tone(-20));
    const loudness = ['integrated', 'short-term', 'max-momentary', 'max-short-term'];
    await role('radio', '+18').click();
    for (const name of [...loudness, 'true-peak']) await eventually(figure(name)).toBe('−20.0');
    await role('radio', 'LU').click();
    for (const name of loudness) await eventually(figure(name)).toBe('+3.0');
    expect(await page.locator('.integrated').textContent()).toBe('+3.0 LU');
    expect(await figure('true-peak')()).toBe('−20.0');
  });

  test('range is marked unstable for the first minute', async () => {
    const { page, feed, figure } = await open();
    feed(tone(-20), 25);
    feed(tone(-30), 25);
    await eventually(figure('range')).toEqual(near(10, 1));
    expect(await page.getByText('unstable').count()).toBe(1);
    feed(tone(-30), 11);
    await page.getByText('unstable').waitFor({ state: 'detached' });
  });

  test('each needle points at the numeral for its own channel', async () => {
    const { page, play } = await open();
    for (const [levels, left, right] of [
      [[-18, -28], '0', '10'],
      [[-15, -38], '+3', '20'],
      [[-21, -17], '3', '+1'],
    ]) {
      play(tone(levels));
      await eventually(numeralUnderNeedle(page, 'L')).toBe(left);
      await eventually(numeralUnderNeedle(page, 'R')).toBe(right);
    }
  });

  test('the marks are spaced by voltage, from the resting needle', async () => {
    const { page } = await open();
    const { needle: rest, numerals } = await cardAngles(page, 'L');
    const zero = numerals[7].degrees;
    const expected = [-20, -10, -7, -5, -3, -2, -1, 0, 1, 2, 3].map((vu) => near(10 ** (vu / 20), 0.003));
    expect(numerals.map(({ degrees }) => (degrees - rest) / (zero - rest))).toEqual(expected);
  });

  test.each(['mono', '5.1', '7.1.4'])('every channel of %s is shown by name', async (layout) => {
    const { page } = await open({ layout });
    const names = layout === 'mono' ? ['Mono'] : LAYOUTS[layout];
    await eventually(async () => (await cardTexts(page)).map((texts) => texts.at(-1))).toEqual(names);
  });
});

describe('when nothing moves', () => {
  test('bars and needles drop and say so if audio stops arriving, and come back with it', async () => {
    const { page, feed, play, stop, figure } = await open();
    // The needle reaches 0 VU after 300 ms, and integrated has no reading before 400.
    feed(tone(-18), 3);
    play(tone(-18));
    await eventually(numeralUnderNeedle(page, 'L')).toBe('0');
    stop();
    await page.getByText('No audio').first().waitFor();
    await eventually(barReading(page, MOMENTARY)).toEqual(near(-41));
    await eventually(figure('short-term')).toBe('–');
    expect(await figure('integrated')()).toEqual(near(-18));
    play(tone(-18));
    await eventually(barReading(page, MOMENTARY)).toEqual(near(-18));
    await eventually(() => page.getByText('No audio').count()).toBe(0);
  });

  test.each([
    ['silence', silence],
    ['dither', tone(-95)],
  ])('no animation runs on %s', async (_, quiet) => {
    const { page, feed, play } = await open();
    play(tone(-23));
    await eventually(animationFrames(page)).toBeGreaterThan(0);
    feed(quiet, 15);
    play(quiet);
    await eventually(animationFrames(page)).toBe(0);
    await eventually(barReading(page, MOMENTARY)).toEqual(near(-41));
    await eventually(() => page.getByText('No audio').count()).toBe(0);
  });

  test('30 frames a second is a choice, which halves the drawing and still shows the level', async () => {
    const { page, play, role, host } = await open();
    play(tone(-20));
    await role('button', 'Settings').click();
    await role('switch', '30 frames a second').click();
    await page.keyboard.press('Escape');
    await eventually(barReading(page, MOMENTARY)).toEqual(near(-20));
    play(tone((seconds) => -22 + 5 * Math.sin(9 * seconds)));
    const frameTimes = await page
      .locator('.vu-needle')
      .first()
      .evaluate(
        (needle) =>
          new Promise((resolve) => {
            const times = [];
            needle.getContext('2d').fill = () =>
              times.push(document.timeline.currentTime) === 21 && resolve(times);
          }),
      );
    // A busy machine can only make the frames fewer.
    expect((frameTimes.at(-1) - frameTimes[0]) / 20).toBeGreaterThan(32);
    expect(JSON.parse(host.documents.layout).framesPerSecond).toBe(30);
  });

  test('no animation runs while the page is hidden', async () => {
    const { page, play } = await open();
    play(tone(-23));
    await eventually(animationFrames(page)).toBeGreaterThan(0);
    await page.evaluate(() => Object.defineProperty(document, 'hidden', { value: true }));
    await eventually(animationFrames(page)).toBe(0);
  });
});

describe('the history', () => {
  const programme = ({ feed }) => {
    const transport = (seconds) => ({ timelineSeconds: 3600 + seconds });
    feed(tone(-30), 100, transport);
    feed(tone(-20), 100, transport);
  };
  const readOut = (page) => () => page.locator('.read-out').innerText();

  test('is complete when the editor opens late, and zooms from 30 s to the whole', async () => {
    const { page, role } = await open({ before: programme });
    const cursor = role('slider', 'History cursor');
    const hoverAt = async (share) =>
      cursor.hover({ position: { x: share * (await cursor.boundingBox()).width, y: 50 } });
    await role('button', 'Zoom in').click();
    await hoverAt(0.5);
    await eventually(readOut(page)).toMatch(
      /^3:0[45]\.\d[\s\S]*Timeline\s1:03:0[45][\s\S]*Short-term\s−20\.0 LUFS/,
    );
    for (let notch = 0; notch < 8; notch++) await page.mouse.wheel(0, 100);
    await page.getByText('All', { exact: true }).waitFor();
    await hoverAt(0.05);
    await eventually(readOut(page)).toMatch(
      /^0:1[01]\.\d[\s\S]*Momentary\s−30\.0[\s\S]*Integrated\s−30\.0[\s\S]*−30\.0 dBTP/,
    );
  });

  test('pans by dragging and by keys, and returns to the present', async () => {
    const { page, role } = await open({ before: programme });
    const cursor = role('slider', 'History cursor');
    await drag(page, cursor, 0, (await cursor.boundingBox()).width / 4);
    await eventually(readOut(page)).toMatch(/^2:(49|50)/);
    await role('button', 'Follow the present').click();
    await cursor.press('ArrowLeft');
    await eventually(() => cursor.getAttribute('aria-valuetext')).toMatch(/^3:19\.[0-2].*−20\.0 LUFS/);
    for (const key of ['PageUp', 'PageUp', 'PageUp', 'PageUp', 'ArrowLeft']) await cursor.press(key);
    await eventually(() => cursor.getAttribute('aria-valuetext')).toMatch(/^1:18\.[0-2].*−30\.0 LUFS/);
    await cursor.press('End');
    expect(await role('button', 'Follow the present').count()).toBe(0);
  });

  test('marks a true-peak over where it happened', async () => {
    const { page, feed } = await open();
    const marks = () =>
      page.locator('.history canvas').evaluate((canvas) => {
        const area = canvas.parentElement.querySelector('.u-over');
        const row = canvas
          .getContext('2d')
          .getImageData(area.offsetLeft, area.offsetTop - 4, area.offsetWidth, 1).data;
        const red = [...Array(area.offsetWidth).keys()].filter(
          (x) => row[4 * x] > 200 && row[4 * x + 1] < 160,
        );
        return red.length ? (60 * red[red.length >> 1]) / area.offsetWidth : null;
      });
    feed(
      tone((seconds) => (seconds > 15 && seconds < 15.05 ? 0 : -23)),
      40,
    );
    await eventually(marks).toEqual(near(15.2, 0.4));
  });

  test("a page that has been open for hours asks for the engine's thinner history, once", async () => {
    const { host, sent, session } = await open();
    const column = Array.from({ length: 95_000 }, (_, index) => index / 10);
    const keys = Object.keys(session.history());
    const points = (fromSeconds) =>
      Object.fromEntries(
        keys.map((key) => [key, column.map((time) => (key === 'time' ? fromSeconds + time : -23))]),
      );
    const count = (type) => () => sent.filter((message) => message.type === type).length;
    host.post({ type: 'history', replace: false, ...points(0) });
    host.post({ type: 'ping' });
    await eventually(count('pong')).toBe(1);
    expect(count('ready')()).toBe(1);
    host.post({ type: 'history', replace: false, ...points(9500) });
    await eventually(count('ready')).toBe(2);
  });
});

test('panels can be hidden, and the arrangement is kept with the project', async () => {
  const layout = readFileSync(new URL('../samples/layout-1.json', import.meta.url), 'utf8');
  const { page, role, host } = await open({ documents: { layout } });
  const panels = () => page.locator('main section').evaluateAll((all) => all.map((panel) => panel.ariaLabel));
  expect(await panels()).toEqual(['History', 'Bars', 'Figures']);
  await role('button', 'Settings').click();
  await role('switch', 'Needles').click();
  await role('switch', 'History').press('Enter');
  await role('switch', 'Figures').click();
  await page.keyboard.press('Escape');
  await eventually(() => JSON.parse(host.documents.layout).shown).toEqual({
    Needles: true,
    History: false,
    Bars: true,
    Peaks: false,
    Figures: false,
  });
  await page.reload();
  await eventually(panels).toEqual(['Needles', 'Bars']);
});

test("the page starts under WebKitGTK's name for the C locale", async () => {
  const { page } = await open({
    before: ({ page }) =>
      page.addInitScript(() => Object.defineProperty(Navigator.prototype, 'language', { value: 'C' })),
  });
  await page.locator('.history canvas').waitFor();
});

describe('Calibrate', () => {
  test('sets the trim so that a line-up tone reads 0 VU', async () => {
    const { page, feed, play, role, setting } = await open({ settings: { trimDb: -2 } });
    feed(tone(-24.5), 1);
    play(tone(-24.5));
    await eventually(barReading(page, MOMENTARY)).toEqual(near(-26.5));
    await role('button', 'Calibrate').click();
    await eventually(setting('trimDb')).toEqual(near(6.5, 0.05));
    await eventually(numeralUnderNeedle(page, 'L')).toBe('0');
  });

  test.each([
    ['a programme', tone((seconds) => -20 + 3 * Math.sin(5 * seconds)), /not steady/],
    ['silence', silence, /no signal/],
  ])('declines %s, saying why', async (_, signal, reason) => {
    const { page, play, role, setting } = await open();
    play(signal);
    await role('button', 'Calibrate').press('Enter');
    await page.getByText(reason).waitFor();
    expect(setting('trimDb')()).toBe(0);
  });
});
