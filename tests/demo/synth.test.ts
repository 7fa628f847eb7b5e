import { expect, test } from 'vitest';
import { defaultElement, demoProgramme } from '../../demo/programmes.ts';
import { wavBytes } from '../../demo/wav.ts';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { Session } from '../../dsp/node/session.ts';

function measure({ left, right, sampleRate }, seconds = Infinity) {
  const session = new Session(sampleRate, LAYOUTS.stereo);
  session.process([left, right].map((channel) => channel.subarray(0, seconds * sampleRate)));
  return session.finalFigures();
}

test('the demo sounds from its first second, has a range like a broadcast, and meets R 128', () => {
  const demo = demoProgramme();
  const { integrated, range, truePeak } = measure(demo);
  expect(Math.abs(integrated + 23)).toBeLessThan(0.1);
  expect(truePeak).toBeLessThan(-1);
  expect(range).toBeGreaterThan(6);
  expect(measure(demo, 1).integrated).toBeGreaterThan(-26);
});

test('the default elements differ in dynamics as their names say, and come out the same each time', () => {
  const ranges = (...ids) => ids.map((id) => measure(defaultElement(id)).range);
  for (const series of [ranges('orchestra', 'trio', 'ballad', 'dance'), ranges('voice', 'voice-compressed')])
    for (const [index, range] of series.slice(1).entries()) expect(range).toBeLessThan(series[index] / 1.5);
  expect(wavBytes(defaultElement('voice')).equals(wavBytes(defaultElement('voice')))).toBe(true);
});
