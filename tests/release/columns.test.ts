import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { readStudy } from '../../study/study.ts';
import { tidyCsv } from '../../study/tidy-csv.ts';
import { roundsCsv } from '../../ui/blind/results.ts';
import { exampleFiles } from '../study/example.ts';
import { openSession, play, scratchFolder } from '../support/engine.ts';
import { COLUMNS } from './released.ts';
import { expectColumns } from './support.ts';

test('the on-air log keeps its columns', () => {
  const folder = scratchFolder();
  const session = openSession();
  session.setLogFolder(folder);
  play(session, new Float32Array(48_000)).housekeep();
  const log = readdirSync(folder).find((name) => /^needlework-\d{8}T\d{6}Z-\d+\.csv$/.test(name));
  expectColumns(readFileSync(join(folder, log), 'utf8'), COLUMNS.onAirLog);
});

test("the study's CSV keeps its columns", () => {
  expectColumns(tidyCsv(readStudy(exampleFiles([0]))), COLUMNS.study);
});

test("the blind test's CSV keeps its columns", () => {
  expectColumns(roundsCsv([]), COLUMNS.blind);
});
