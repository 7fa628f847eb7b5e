import { expect, test } from 'vitest';
import { screenLines } from '../../cli/monitor/screen.ts';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { PRESETS } from '../../dsp/model/presets.ts';
import { emptyFigures } from '../../dsp/model/readings.ts';
import { judge } from '../../dsp/model/verdict.ts';

const figures = { ...emptyFigures(), seconds: 61, integrated: -23, range: 4, truePeak: -6 };
const STATUS = {
  name: 'Radio 1',
  programme: 'News\x1b[2J',
  format: { sampleRate: 48_000, channels: LAYOUTS.stereo },
  moving: { momentary: -32, shortTerm: -20, truePeaks: [-6, null] },
  figures,
  limits: PRESETS.r128,
  verdict: judge(figures, PRESETS.r128),
  alarms: [],
};

test('the bars are to scale, and a name cannot steer the terminal', () => {
  // With 54 cells, an LU is two of them.
  const [title, momentary, shortTerm, , right, ...rest] = screenLines(STATUS, 71, 24);
  expect(title).toBe('Radio 1 · 48 kHz stereo · News\\x1b[2J · 1:01');
  expect(momentary).toBe(`M   ${'█'.repeat(18)}${'·'.repeat(18)}│${'·'.repeat(17)}  −32.0 LUFS`);
  expect(shortTerm).toBe(`S   ${'█'.repeat(36)}▐${'█'.repeat(5)}${'·'.repeat(12)}  −20.0 LUFS`);
  expect(right).toMatch(/^R {3}·+│·+ +– dBTP$/);
  expect(rest).toEqual(['Integrated −23.0 LUFS, range 4.0 LU, true peak −6.0 dBTP', 'R 128: On target']);
});

test.each([
  [80, 10],
  [20, 4],
  [8, 2],
])('7.1.4 fits %i by %i, and an alarm still shows', (columns, rows) => {
  const format = { sampleRate: 48_000, channels: LAYOUTS['7.1.4'] };
  const lines = screenLines({ ...STATUS, format, alarms: ['stall'] }, columns, rows);
  expect(lines.length).toBeLessThan(rows);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThan(columns);
  expect(lines.at(-1)).toMatch(/^ALARM/);
});
