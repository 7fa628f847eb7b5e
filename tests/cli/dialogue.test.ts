import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../dsp/model/settings.ts';
import { Meter, measureFile } from '../../library/index.ts';
import { renderReport } from '../../ui/report/index.ts';
import { historyOf } from '../model/histories.ts';
import { expectNear, measure as measureSamples } from '../support/engine.ts';
import { silence, tone } from '../support/signals.ts';
import { atLoudness, programme, RATE, spoken, trimmed } from '../support/speech.ts';
import { ffmpeg, workspace } from './fixtures.ts';

const { folder, measure, write } = workspace();
const speech = atLoudness(-27, trimmed(spoken(RATE)));
const mix = programme({ other: tone(RATE, 4, -18) }, { other: silence(RATE, 1) }, { speech });
const file = join(folder, 'bulletin.wav');
const TO_STEREO = `-v error -f f32le -ar ${RATE} -i - -af pan=stereo|c0=c0|c1=c0 -c:a pcm_f32le`;
execFileSync('ffmpeg', [...TO_STEREO.split(' '), file], { input: mix.samples });

test('--dialogue gives the figures and the passages, also in the report, and the library agrees', () => {
  const report = join(folder, 'report.html');
  const { dialogue } = measure([file, '--dialogue', '--report', report]).result;
  expectNear(dialogue.loudness, mix.loudness, 0.25);
  expectNear(dialogue.share, mix.share, 0.02);
  expect(dialogue.passages).toHaveLength(1);
  for (const side of [0, 1]) expectNear(dialogue.passages[0][side], mix.passages[0][side], 0.2);
  expect(readFileSync(report, 'utf8')).toContain('Dialogue loudness');

  const meter = new Meter(RATE, 'stereo', { dialogue: true });
  meter.push([mix.samples, mix.samples]);
  expect(meter.measurement().dialogue).toEqual(dialogue);
  meter.close();
});

test.each([
  ['5.1|c2=1.414*c0', 'stereo|c0=c0|c1=c0'],
  ['stereo|c0=c0|c1=c0', 'mono|c0=1.414*c0'],
])('the detector follows the speech from %s to %s', async (...pans) => {
  const parts = pans.map((pan) => ffmpeg('-f', 'wav', '-i', file, '-af', `pan=${pan}`, '-f', 'wav', '-'));
  for (const part of parts)
    part.writeUInt32LE(part.length - part.indexOf('data') - 8, part.indexOf('data') + 4);
  const { dialogue } = await measureFile(write('break.wav', Buffer.concat(parts)), { dialogue: true });
  expect(dialogue.passages).toHaveLength(2);
  expectNear(dialogue.share, mix.share, 0.02);
  expectNear(dialogue.loudness, mix.loudness, 0.25);
});

test('without the flag there is no such key', () => {
  expect(measure([file]).result).not.toHaveProperty('dialogue');
});

test('--dialogue-channels turns it on, and refuses what it does not know', () => {
  expectNear(measure([file, '--dialogue-channels', '2']).result.dialogue.share, mix.share, 0.02);
  expect(measure([file, '--dialogue-channels', '3']).result.notes).toEqual([
    expect.stringMatching(/no channel 3/),
  ]);
  const { status, stderr } = measure([file, '--dialogue-channels', 'rear']);
  expect(stderr).toContain('Dialogue channels is one of auto');
  expect(status).toBe(2);
});

test("the report lists the user's marks", () => {
  const page = renderReport({
    title: 'News',
    version: '1.2.3',
    createdAt: 0,
    format: { sampleRate: RATE, channels: ['L', 'R'] },
    settings: { ...DEFAULT_SETTINGS, dialogue: 1 },
    figures: measureSamples(RATE, mix.samples, { dialogue: 1 }),
    history: historyOf([90, -23]),
    alarms: [],
    marks: [{ start: 62.5, end: 80, speech: false }],
  });
  expect(page).toMatch(/Not speech<\/td>\s*<td>[0:]*1:02\.5<\/td><td>[0:]*1:20\.0</);
});
