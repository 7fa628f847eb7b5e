import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { csvLine, historyCsv } from '../../dsp/model/csv.ts';
import { formatDuration, formatLevel, formatLoudness, formatSigned } from '../../dsp/model/format.ts';
import { historyOf } from './histories.ts';

test('levels have a true minus sign, and zero has none', () => {
  expect([-23.04, -0.04, 1.26, null].map((level) => formatLevel(level, 'LUFS'))).toEqual([
    '−23.0 LUFS',
    '0.0 LUFS',
    '1.3 LUFS',
    '– LUFS',
  ]);
  expect([0.04, 0.06, -3].map((level) => formatSigned(level))).toEqual(['0.0', '+0.1', '−3.0']);
  expect(formatLoudness(-21, 'LU', -23)).toBe('+2.0 LU');
});

test('durations read like a clock', () => {
  expect([7.9, 59.999_999, 760, 90_123, -5].map((seconds) => formatDuration(seconds))).toEqual([
    '0:07',
    '1:00',
    '12:40',
    '25:02:03',
    '−0:05',
  ]);
  expect(formatDuration(61.05, 2)).toBe('1:01.05');
});

test('numbers stay numbers, and text never becomes a formula', () => {
  expect(csvLine([-23.5, null, Number.NaN, '=1+1', '-2', ' @x', 'a;+b'])).toBe(
    `-23.5,,,'=1+1,'-2,' @x,"a;'+b"\n`,
  );
});

test('any text is read back as one cell that is no formula', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@\t\r\n",; aé') });
  fc.assert(
    fc.property(text, (written) => {
      const [row] = Papa.parse(csvLine([1, written, 2]), { delimiter: ',', newline: '\n' }).data;
      expect(row).toEqual(['1', expect.not.stringMatching(/^(\s*[=+\-@]|[\t\r])/), '2']);
      expect(row[1].replaceAll("'", '')).toBe(written);
    }),
    { seed: 1 },
  );
});

test('the log has a row for each point', () => {
  expect(historyCsv(historyOf([0.1, null], [0.1, -23.456, -3])).split('\n')).toEqual([
    'time,clock,timeline,momentary,maxMomentary,shortTerm,integrated,truePeak,speech',
    '0.1,1970-01-01T00:16:40.100Z,3600.1,,,,,,',
    '0.2,1970-01-01T00:16:40.200Z,3600.2,-23.46,-23.46,-23.46,-23.46,-3,',
    '',
  ]);
});
