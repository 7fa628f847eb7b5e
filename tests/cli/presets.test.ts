import { copyFileSync, mkdirSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { atLoudness, RATE, spoken, trimmed } from '../support/speech.ts';
import { expectWithin, tones, workspace } from './fixtures.ts';

const { path, write, encode, run, measure, read } = workspace();
const TRAILERS = '<b>Trailers</b> & =promos';
const asUser = (home) => ({ env: { ...process.env, XDG_CONFIG_HOME: path(home) } });

beforeAll(() => {
  encode('tone.wav', ...tones([-25.5, -25.5]));
  for (const home of ['good', 'bad']) mkdirSync(path(`${home}/needlework`), { recursive: true });
  copyFileSync(new URL('../samples/presets-1.json', import.meta.url), path('good/needlework/presets.json'));
  write('bad/needlework/presets.json', '{"version":1,');
});

test("a user's own preset is found by name, and a flag replaces one of its limits", () => {
  const own = ['tone.wav', '--check', '--preset', 'DRAMA PÅ P1'];
  expect(measure(own, asUser('good'))).toMatchObject({ status: 0, result: { preset: 'Drama på P1' } });
  expect(measure([...own, '--tolerance', '0.2'], asUser('good'))).toMatchObject({
    status: 1,
    result: { preset: 'custom', failures: ['Integrated is 0.3 LU under the limit of −25.0 ±0.2 LUFS'] },
  });
});

test('its name stays text in the table and the report', () => {
  const { stdout } = run(['measure', 'tone.wav', '--preset', TRAILERS, '--report', 'r.html'], asUser('good'));
  expect(stdout).toContain(`${TRAILERS}  Fail`);
  expect(read('r.html')).toContain('&#60;b&#62;Trailers');
  expect(read('r.html')).not.toContain('<b>Trailers');
});

test('an unknown name lists the choices, and a damaged file is named and spoils no built-in preset', () => {
  expect(measure(['tone.wav', '--preset', 'Drama'], asUser('good'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/r128, .*"Drama på P1", so it cannot be Drama/),
  });
  expect(measure(['tone.wav', '--preset', 'Drama'], asUser('bad'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/bad.needlework.presets\.json: it is not JSON/),
  });
  expect(measure(['tone.wav', '--preset', 'atsc-a85'], asUser('bad')).result.verdict).toBe('pass');
});

test("the report's chart has the target of the rule that applied", () => {
  const chart = (...flags) =>
    /<figure>.*<\/figure>/s.exec(run(['measure', 'tone.wav', '--report', '-', ...flags]).stdout)[0];
  // With no speech, Netflix asks for the −24 ±2 of A/85.
  expect(chart('--preset', 'netflix')).toBe(chart('--preset', 'atsc-a85'));
  expect(chart('--preset', 'atsc-a85-dialogue')).toContain('Dialogue target');
});

test('a dialogue preset turns Dialogue on, says its rule, and keeps it when a limit is replaced', () => {
  write('speech.f32', Buffer.from(atLoudness(-28, trimmed(spoken(RATE))).buffer));
  const raw = ['-f', 'f32le', '-ar', `${RATE}`, '-ac', '1', '-i', path('speech.f32')];
  encode('speech.wav', ...raw, '-af', 'pan=stereo|c0=c0|c1=c0');
  const { status, results } = measure(['speech.wav', 'tone.wav', '--check', '--preset', 'netflix']);
  expect(status).toBe(0);
  expect(results).toMatchObject([
    { preset: 'netflix', judgedOn: 'dialogue', warnings: [] },
    { judgedOn: 'integrated', rule: expect.stringContaining('under 15 %') },
  ]);
  expectWithin(results[0].dialogue.loudness, -28, 0.25);
  const { stdout } = run([
    'measure',
    'speech.wav',
    '--preset',
    'netflix',
    '--target',
    '-31',
    '--report',
    'd.html',
  ]);
  for (const text of [stdout, read('d.html')])
    expect(text).toMatch(/Dialogue is [\d.]+ LU over the limit of −31\.0.*Judged on dialogue loudness/s);
});
