import { describe, expect, test } from 'vitest';
import { slotBallistics } from '../../dsp/model/settings.ts';
import { barReading, drag, near } from './geometry.ts';
import { eventually, tone, useEditor } from './harness.ts';

const open = useEditor();

const CUSTOM = { settings: { preset: 9, customLimitsShortTerm: 1 }, view: 'on-air', first: 'Limits' };

describe('every number', () => {
  test.each([
    ['Trim', 'trimDb', {}, 0, 0.5, -7],
    ['VU reference', 'vuReferenceDbfs', { view: 'vu' }, -18, 0.5, -9],
    ['VU reading window', 'vuWindowSeconds', { view: 'vu' }, 10, 1, 60],
    ['Planned length', 'plannedMinutes', { view: 'on-air' }, 0, 1, 45],
    ['Last', 'recentMinutes', { view: 'on-air' }, 5, 1, 30],
    ['Silence after', 'silenceSeconds', { view: 'on-air' }, 10, 1, 40],
    ['Target', 'customTargetLufs', CUSTOM, -23, 0.5, -16],
    ['Tolerance', 'customToleranceLu', CUSTOM, 1, 0.1, 3],
    ['Highest true peak', 'customMaxTruePeakDbtp', CUSTOM, -1, -0.5, -9],
    ['Highest short-term', 'customMaxShortTermLufs', CUSTOM, -18, 0.5, -10],
  ])(
    '%s: drag, wheel, double click, keys, typing and automation',
    async (label, id, where, initial, step, other) => {
      const { page, role, setting, session } = await open(where);
      if (where.first) await role('button', where.first).click();
      const slider = role('slider', label);
      const way = Math.sign(step);
      const reaches = async (value) => {
        await eventually(setting(id)).toEqual(near(value, 1e-6));
        await eventually(async () => Number(await slider.getAttribute('aria-valuenow'))).toEqual(
          near(value, 1e-6),
        );
      };

      await drag(page, slider, 20 * way);
      await reaches(initial + 5 * step);
      await slider.hover();
      await page.mouse.wheel(0, -100 * way);
      await reaches(initial + 6 * step);
      await slider.locator('.number-value').dblclick();
      await reaches(initial);
      await slider.press(way > 0 ? 'ArrowUp' : 'ArrowDown');
      await reaches(initial + step);
      await page.keyboard.type(`${other}\n`);
      await reaches(other);
      await slider.press('Delete');
      await reaches(initial);
      session.set({ [id]: other });
      await reaches(other);
    },
  );
});

describe('a knob', () => {
  test('makes one undo step of a drag, and none of a click', async () => {
    const { page, role, sent } = await open();
    await role('slider', 'Trim').locator('svg').click();
    await drag(page, role('slider', 'Trim'), 40);
    await eventually(() => sent.at(-1)).toEqual({ type: 'gesture', phase: 'end', ids: ['trimDb'] });
    expect(sent.map(({ type }) => type).join(' ')).toMatch(/^ready listPresets gesture( set){2,} gesture$/);
  });

  test("loses no step to the host's late echo of the step before", async () => {
    const { page, setting } = await open();
    await page.getByRole('slider', { name: 'Trim' }).evaluate(async (trim) => {
      const press = async () =>
        trim.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowUp', bubbles: true }));
      await press();
      await press();
      await window.needleworkReceive('{"type":"settings","values":{"trimDb":0.5}}');
      await press();
    });
    await eventually(setting('trimDb')).toBe(1.5);
  });

  test('is fine with Shift', async () => {
    const { page, role, setting } = await open();
    const trim = role('slider', 'Trim');
    await page.keyboard.down('Shift');
    await drag(page, trim, 40);
    await eventually(setting('trimDb')).toBe(1);
    await trim.hover();
    await page.mouse.wheel(0, -100);
    await eventually(setting('trimDb')).toBe(1.1);
    await page.keyboard.press('ArrowDown');
    await eventually(setting('trimDb')).toBe(1);
  });

  test('takes a value as people type it, refuses nonsense, and Escape changes nothing', async () => {
    const { page, role, setting } = await open();
    const trim = role('slider', 'Trim');
    const entry = role('textbox', 'Trim, typed');
    for (const [typed, value] of [
      ['−3,5', -3.5],
      ['+2 dB', 2],
      ['99', 20],
    ]) {
      await trim.locator('.number-value').click();
      await page.keyboard.type(`${typed}\n`);
      await eventually(setting('trimDb')).toBe(value);
    }
    await trim.press('Enter');
    await page.keyboard.type('loud\n');
    expect(await entry.getAttribute('aria-invalid')).toBe('true');
    await entry.fill('4');
    await entry.press('Escape');
    await page.keyboard.press('ArrowDown');
    await eventually(setting('trimDb')).toBe(19.5);
  });
});

describe('every choice', () => {
  test.each([
    ['Scale', 'scale', {}],
    ['Unit', 'unit', {}],
    ['Slot', 'slot', {}],
    ['VU face', 'vuFace', { view: 'vu' }],
    ['VU needle', 'vuNeedle', { view: 'vu' }],
    ['VU rectifier law', 'vuLaw', { view: 'vu' }],
    ['LED segments', 'ladderSegments', { view: 'vu', settings: { ladder: 1 } }],
  ])('%s: click, arrows and automation', async (label, id, where) => {
    const { page, role, setting, session } = await open(where);
    const options = role('radiogroup', label).getByRole('radio');
    await options.first().click();
    await eventually(setting(id)).toBe(0);
    await page.keyboard.press('ArrowRight');
    await eventually(setting(id)).toBe(1);
    await options.first().click();
    await eventually(setting(id)).toBe(0);
    session.set({ [id]: 1 });
    await eventually(() => options.nth(1).isChecked()).toBe(true);
  });

  test.each([
    ['Delivery preset', 'preset', /^Spotify/, 7, 'YouTube'],
    ['A ballistics', 'aSource', /^100\/400 IIR/, 4, '10/232 IIR'],
  ])('%s: click, keys and automation', async (label, id, option, index, next) => {
    const { page, role, setting, session } = await open();
    const list = role('combobox', label);
    await list.click();
    await role('option', option).click();
    await eventually(setting(id)).toBe(index);
    for (const key of ['Enter', 'ArrowUp', 'Escape', 'ArrowDown', 'ArrowUp', 'ArrowUp', 'Enter'])
      await page.keyboard.press(key);
    await eventually(setting(id)).toBe(index - 2);
    session.set({ [id]: index + 1 });
    await eventually(() => list.textContent()).toBe(next);
  });
});

describe('every switch', () => {
  test.each([
    ['button', 'Pause', 'paused', {}],
    ['button', 'Quasi-peak', 'quasiPeak', { view: 'vu' }],
    ['button', 'LEDs', 'ladder', { view: 'vu' }],
    ['switch', 'Mono as dual mono', 'dualMono', { first: 'Settings' }],
    ['switch', 'Measure only while it rolls', 'followTransport', { view: 'on-air' }],
    ['switch', 'Reset when it starts', 'resetOnStart', { view: 'on-air' }],
    ['switch', 'Limit short-term', 'customLimitsShortTerm', { ...CUSTOM, settings: { preset: 9 } }],
  ])('%s %s: click, Enter and automation', async (kind, label, id, where) => {
    const { role, setting, session } = await open(where);
    if (where.first) await role('button', where.first).press('Enter');
    const control = role(kind, label);
    await control.click();
    await eventually(setting(id)).toBe(1);
    await control.press('Enter');
    await eventually(setting(id)).toBe(0);
    session.set({ [id]: 1 });
    await eventually(() => control.getAttribute(kind === 'switch' ? 'aria-checked' : 'aria-pressed')).toBe(
      'true',
    );
  });
});

describe('the slots', () => {
  test('each pair of knobs follows the other, in the active slot only', async () => {
    const { page, role, session, sent } = await open({ view: 'compare', settings: { slot: 1 } });
    const type = (label, text) =>
      role('slider', label)
        .focus()
        .then(() => page.keyboard.type(`${text}\n`));
    const shown = (label) => () => role('slider', label).getAttribute('aria-valuetext');
    const ballistics = (slot) => () => slotBallistics(session.settings(), slot);

    await type('Asymmetry', '9');
    await eventually(ballistics('b')).toEqual({ filter: 'IIR', attackMs: 50, decayMs: 450 });
    await type('Sluggishness', '1 s');
    await eventually(shown('Attack')).toBe('100 ms');
    await type('Decay', '300');
    await eventually(shown('Asymmetry')).toBe('3.00');
    await eventually(shown('Sluggishness')).toBe('400 ms');
    await role('radio', 'FIR/IIR').click();
    await type('Window', '400');
    await role('radio', 'B 400 FIR/300 IIR').waitFor();
    expect(ballistics('a')()).toMatchObject({ filter: 'FIR', attackMs: 400 });

    for (const label of ['Asymmetry', 'Sluggishness', 'Window', 'Decay']) {
      const before = Number.parseFloat(await shown(label)());
      await drag(page, role('slider', label), 20);
      await eventually(async () => Number.parseFloat(await shown(label)()) / before).toEqual(
        near(1.05 ** 5, 0.02),
      );
    }
    await eventually(() => sent.at(-1)).toEqual({
      type: 'gesture',
      phase: 'end',
      ids: ['bSource', 'bAttackMs', 'bDecayMs'],
    });
  });

  test('F flips them, and the momentary bar follows', async () => {
    const { page, play, setting } = await open({ settings: { bSource: 5 } });
    // Bass rides the quasi-peak-like pole: 100 Hz reads 2.5 LU high. K-weighting takes 1.83 dB from it.
    play((seconds) => 0.1 * Math.sin(2 * Math.PI * 100 * seconds));
    await eventually(barReading(page, 'Momentary, 400 FIR')).toEqual(near(-21.83));
    await page.keyboard.press('f');
    await eventually(setting('slot')).toBe(1);
    await eventually(barReading(page, 'Momentary, 10/232 IIR')).toEqual(near(-21.83 + 2.5, 0.3));
    await page.keyboard.press('f');
    await eventually(setting('slot')).toBe(0);
  });
});

test('Pause holds the measurement, Reset clears it, and Undo brings it back', async () => {
  const { page, feed, role, figure, setting } = await open();
  expect(await role('button', 'Undo reset').isDisabled()).toBe(true);
  feed(tone(-23), 5);
  await role('button', 'Pause').click();
  await eventually(setting('paused')).toBe(1);
  feed(tone(-10), 5);
  await page.getByText('Paused').waitFor();
  await eventually(figure('elapsed')).toBe('0:05');
  for (const press of [(button) => button.click(), (button) => button.press('Enter')]) {
    await press(role('button', 'Reset'));
    await eventually(figure('integrated')).toBe('–');
    await eventually(() => role('button', 'Undo reset').isEnabled()).toBe(true);
    await press(role('button', 'Undo reset'));
    await eventually(figure('integrated')).toBe('−23.0');
  }
});

test('the space bar goes to the host, and presses nothing', async () => {
  const { page, role, sent } = await open();
  await role('button', 'Reset').focus();
  await page.keyboard.press('Space');
  await page.keyboard.press('f');
  await eventually(() => sent.map(({ type }) => type)).toEqual(['ready', 'listPresets', 'hostKey', 'set']);
});

test('the tabs work by click and by arrows', async () => {
  const { page, role } = await open();
  await role('tab', 'Compare').click();
  await role('main', 'Compare').waitFor();
  await page.keyboard.press('ArrowRight');
  await role('main', 'VU').waitFor();
  await page.keyboard.press('End');
  await role('main', 'On air').waitFor();
});

describe('the EBU Mode mark', () => {
  test.each([
    [{ slot: 1 }, /momentary bar is 250 IIR/],
    [{ trimDb: 0.03 }, /trim of \+0\.03 dB/],
    [{ dualMono: 1 }, /dual mono/],
    [{ preset: 3 }, /0 LU is −24\.0 LUFS/],
  ])('appears with %o, and says why', async (settings, reason) => {
    const { page, role, session } = await open({ layout: 'mono' });
    expect(await role('button', 'Not EBU Mode').count()).toBe(0);
    session.set(settings);
    await role('button', 'Not EBU Mode').click();
    expect(await page.getByRole('dialog').getByRole('listitem').allTextContents()).toEqual([
      expect.stringMatching(reason),
    ]);
  });
});
