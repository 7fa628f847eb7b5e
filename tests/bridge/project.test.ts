import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { PRESET_IDS, PRESETS } from '../../dsp/model/presets.ts';
import { activeLimits, presetSettings, SETTING_IDS, SETTINGS } from '../../dsp/model/settings.ts';
import { decode, encode, encodeVersion1, sectionsOf, withSections } from '../plugin/support/state.ts';
import { expectNear, openSession } from '../support/engine.ts';
import { connectPage, documentsOf } from '../support/page.ts';

function reopened(state) {
  const session = openSession();
  expect(session.loadProject(state)).toBe(true);
  return session;
}

const withSettings = (settings) => openSession(48_000, ['L', 'R'], settings);

describe('version 1', () => {
  test('its sample opens whole', () => {
    const session = reopened(readFileSync(new URL('../samples/plugin-state-1.bin', import.meta.url)));
    expectNear(session.figures().integrated, -18, 0.1);
    expect(session.settings().trimDb).toBe(2);
    expect(documentsOf(session)).toEqual({ note: 'kept' });
  });

  test('the tenth preset is Custom', () => {
    const state = { ...decode(openSession().saveProject()), settings: { preset: 9, customTargetLufs: -31 } };
    expect(activeLimits(reopened(encodeVersion1(state)).settings())).toMatchObject({
      name: 'Custom',
      targetLufs: -31,
    });
  });
});

describe('version 2', () => {
  test('stores each choice by an ID that never changes', () => {
    const sources =
      '400 FIR|400 IIR|250 IIR|100/250 IIR|100/400 IIR|10/232 IIR|Custom FIR|Custom IIR|Custom FIR/IIR';
    const choices = SETTING_IDS.filter((id) => SETTINGS[id].kind === 'choice');
    const ids = choices.map((id) => [id, (SETTINGS[id].choiceIds ?? SETTINGS[id].choices).join('|')]);
    expect(Object.fromEntries(ids)).toMatchObject({
      slot: 'A|B',
      aSource: sources,
      bSource: sources,
      scale: '+9|+18',
      unit: 'LU|LUFS',
      preset: 'r128|r128-live|r128-s1|atsc-a85|arib-tr-b32|op59|apple-podcasts|spotify|youtube|custom',
      vuNeedle: 'Standard|Vintage',
      vuLaw: '1|1.2',
      vuFace: 'Type A|Type B',
      ladderSegments: '7|10|36',
    });
    const { settings } = sectionsOf(withSettings({ preset: 5, paused: 1 }).saveProject());
    expect(settings.toString()).toContain('\x06preset\x04op59');
    expect(settings.toString()).toContain('\x06paused\x02On');
  });

  test.each(['min', 'max'])('keeps every setting at its %s', (end) => {
    const settings = Object.fromEntries(SETTING_IDS.map((id) => [id, SETTINGS[id][end]]));
    const session = withSettings(settings);
    expect(reopened(session.saveProject()).settings()).toEqual(session.settings());
  });

  test.each([{ future: 1 }, { preset: 'future' }])(
    'a state with %o is kept as it is, and not applied',
    (later) => {
      const state = encode({
        ...decode(openSession().saveProject()),
        settings: { trimDb: 4, ...later, scale: 1 },
      });
      const session = openSession();
      expect(session.loadProject(state)).toBe(false);
      expect(session.settings().trimDb).toBe(0);
      expect(Buffer.compare(session.saveProject(), state)).toBe(0);
    },
  );

  test('keeps a section that it does not know', () => {
    const sections = { ...sectionsOf(withSettings({ trimDb: 4 }).saveProject()), later: Buffer.from('more') };
    const session = reopened(withSections(sections));
    expect(session.settings().trimDb).toBe(4);
    expect(sectionsOf(session.saveProject()).later).toEqual(sections.later);
  });
});

describe('a named preset', () => {
  const house = {
    name: 'Caf\u00e9 "radio"',
    targetLufs: -18.5,
    toleranceLu: null,
    maxTruePeakDbtp: -3,
    maxShortTermLufs: -12,
    note: 'Ours',
  };

  test('travels with the project, and leaves the Custom limits as they were', () => {
    const first = withSettings({ customTargetLufs: -31 });
    connectPage(first).say({ type: 'set', values: presetSettings(house) });
    const session = reopened(first.saveProject());
    const page = connectPage(session);
    expect(activeLimits(page.heard('hello')[0].settings)).toEqual(house);

    page.say({ type: 'set', values: presetSettings('custom') });
    expect(page.heard('settings').at(-1).values).toEqual({ preset: 9, namedPreset: null });
    expect(activeLimits(session.settings())).toMatchObject({ name: 'Custom', targetLufs: -31 });
  });

  test('gives way while the host has the parameter at another position', () => {
    const session = withSettings(presetSettings(house));
    session.set({ preset: 0 });
    expect(activeLimits(session.settings()).name).toBe('R 128');
    session.set({ preset: 9 });
    expect(activeLimits(session.settings())).toEqual(house);
  });

  test.each(PRESET_IDS)('or a position brings in %s', (id) => {
    expect(activeLimits(withSettings(presetSettings(id)).settings())).toMatchObject(PRESETS[id]);
  });

  test('is refused with a text over 2 KB', () => {
    expect(() => withSettings(presetSettings({ ...house, name: 'x'.repeat(2049) }))).toThrow(/2 KB/);
  });
});
