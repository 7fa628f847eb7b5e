import { describe, expect, test } from 'vitest';
import { FileError, Meter, measureFile } from '../../library/index.ts';
import { amplitude, expectWithin, tones, workspace } from './fixtures.ts';

const { encode, path, measure } = workspace();
const sine = (dbfs, seconds) =>
  Float32Array.from(
    { length: seconds * 48_000 },
    (_, frame) => amplitude(dbfs) * Math.sin((2 * Math.PI * frame) / 48),
  );

describe('measureFile', () => {
  const file = encode('tone.flac', ...tones([-23, -23], 10));

  test('gives what the command prints, and tells its progress', async () => {
    const progress = [];
    const result = await measureFile(file, { trim: 3, onProgress: (...seconds) => progress.push(seconds) });
    expectWithin(result.integrated, -20, 0.05);
    expect(result).toEqual(measure([file, '--trim', '3']).result);
    expect(progress.at(-1)).toEqual([10, 10]);
  });

  test('tells a bad file from a bad option', async () => {
    await expect(measureFile(path('missing.wav'))).rejects.toThrow(FileError);
    await expect(measureFile(file, { trim: Number.NaN })).rejects.toThrow(RangeError);
  });

  test('can be aborted', async () => {
    const control = new AbortController();
    const measuring = measureFile(file, { signal: control.signal, onProgress: () => control.abort() });
    await expect(measuring).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe('Meter', () => {
  test("shows where the needle stands, as the movement's step response has it", () => {
    const [damping, omega] = [0.81272, 13.512];
    const ringing = omega * Math.sqrt(1 - damping ** 2);
    const meter = new Meter(48_000, 'mono');
    for (let seconds = 0.05; seconds < 0.6; seconds += 0.05) {
      meter.push([sine(-18, 0.05)]);
      const lag = Math.cos(ringing * seconds) + ((damping * omega) / ringing) * Math.sin(ringing * seconds);
      expectWithin(amplitude(meter.read().vu[0]), 1 - Math.exp(-damping * omega * seconds) * lag, 0.006);
    }
  });

  test('reads every meter, the same for separate and interleaved channels', () => {
    const options = { ballistics: ['50 FIR', '60 FIR', '70 IIR'], quasiPeak: true, ladder: true };
    const [separate, interleaved] = [
      new Meter(48_000, 'stereo', options),
      new Meter(48_000, ['L', 'R'], options),
    ];
    const tone = sine(-23, 4);
    separate.push([tone, tone]);
    interleaved.push(Float32Array.from({ length: tone.length * 2 }, (_, index) => tone[index >> 1]));
    const near = (level) => expect.closeTo(level, 1);
    expect(separate.read()).toMatchObject({
      time: 4,
      momentary: near(-23),
      shortTerm: near(-23),
      ballistics: { '70 IIR': near(-23) },
      vu: [near(-5), near(-5)],
      ladderRms: [near(-26.01), near(-26.01)],
    });
    expect(interleaved.read()).toEqual(separate.read());
    expect(interleaved.measurement()).toEqual(separate.measurement());
  });

  test('pauses, resumes, resets and closes', () => {
    const meter = new Meter(48_000, 'mono', { dualMono: true });
    meter.push(sine(-23, 2));
    meter.pause();
    meter.push(sine(-10, 2));
    expectWithin(meter.read().momentary, -10, 0.05);
    expect(meter.measurement()).toMatchObject({
      seconds: 2,
      integrated: expect.closeTo(-23, 1),
      verdict: 'pass',
    });
    meter.reset();
    expect(meter.measurement().integrated).toBeNull();
    meter.resume();
    meter.push(sine(-10, 2));
    expectWithin(meter.measurement().integrated, -10, 0.05);
    meter.close();
    expect(() => meter.read()).toThrow();
  });

  test('refuses samples that do not fit its layout, and rates that it cannot run at', () => {
    const meter = new Meter(48_000, 'stereo');
    for (const samples of [[sine(0, 1)], [sine(0, 1), sine(0, 2)], new Float32Array(3), new Int16Array(4)])
      expect(() => meter.push(samples)).toThrow();
    expect(meter.measurement().seconds).toBe(0);
    expect(() => new Meter(100, 'stereo')).toThrow(/rate of 100 Hz/);
    expect(() => new Meter(Number.NaN, 'stereo')).toThrow(RangeError);
  });
});
