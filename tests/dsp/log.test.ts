import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { expectNear, openSession, play, scratchFolder } from '../support/engine.ts';
import { restlessNoise, tone } from '../support/signals.ts';

const logsIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.csv'))
    .map((name) => join(folder, name));

function logged(folder, samples, session = openSession()) {
  session.setLogFolder(folder);
  play(session, samples).housekeep();
  return session;
}

function resumed(file) {
  const session = openSession();
  session.resumeFromLog(file);
  return session;
}

function logStatus(session) {
  session.watch(true);
  return session
    .takeMessages()
    .map((line) => JSON.parse(line))
    .find(({ type }) => type === 'log');
}

function expectSameMeasurement(session, original, tolerance) {
  const [actual, expected] = [session.figures(), original.figures()];
  expect(actual.seconds).toBe(expected.seconds);
  for (const name of ['integrated', 'ungated', 'maxMomentary', 'maxShortTerm', 'truePeak', 'samplePeak'])
    expectNear(actual[name], expected[name], tolerance, name);
  expect(session.history().time).toEqual(original.history().time);
}

/** Runs a script with a stereo `session` that logs to `folder`, and a `second` of tone. */
const hostArguments = (folder, script) => [
  '--import=tsx',
  '--input-type=module',
  '--eval',
  `import { Session } from './dsp/node/session.ts';
   import { tone } from './tests/support/signals.ts';
   const session = new Session(48000, ['L', 'R']);
   session.setLogFolder(${JSON.stringify(folder)});
   const second = tone(48000, 1, -23);
   ${script}`,
];

test('a measurement resumes from its log, goes on, and the resume can be undone', () => {
  const folder = join(scratchFolder(), 'émission 📻');
  mkdirSync(folder);
  const original = logged(folder, restlessNoise(48_000, 60));
  const [file] = logsIn(folder);
  expect(logStatus(original)).toEqual({ type: 'log', folder, file, problem: null });

  const session = play(openSession(), tone(48_000, 4, -40));
  session.resumeFromLog(file);
  expectSameMeasurement(session, original, 0.001);
  expectNear(session.figures().range, original.figures().range, 0.02);

  for (const each of [session, original]) play(each, restlessNoise(48_000, 20, 2));
  expectNear(session.figures().integrated, original.figures().integrated, 0.05);
  session.undoReset();
  expect(session.figures().seconds).toBe(24);
});

test('a log begun in mid-measurement resumes to the whole of it', () => {
  const folder = scratchFolder();
  const original = logged(
    folder,
    restlessNoise(48_000, 5, 2),
    play(openSession(), restlessNoise(48_000, 20.05)),
  );
  play(original, restlessNoise(48_000, 4.95, 3)).housekeep();
  const [file] = logsIn(folder);
  expectSameMeasurement(resumed(file), original, 0.001);

  rmSync(file.replace(/csv$/, 'start'));
  expect(() => resumed(file)).toThrow(/first part, .*\.start, cannot be read/);
});

test('a log leads to the current measurement also while no audio comes', () => {
  const folder = scratchFolder();
  const session = logged(folder, new Float32Array(), play(openSession(), tone(48_000, 10, -23)));
  expect(resumed(logStatus(session).file).figures().seconds).toBe(10);
  session.reset();
  play(session, tone(48_000, 1, -23)).housekeep();
  session.undoReset();
  session.housekeep();
  expect(resumed(logStatus(session).file).figures().seconds).toBe(11);
  play(session, tone(48_000, 1, -23)).housekeep();
  expect(resumed(logStatus(session).file).figures().seconds).toBe(12);
});

test('each instance, and each measurement, has a file of its own', () => {
  const folder = scratchFolder();
  const [first] = [-20, -21, -22].map((dbfs) => logged(folder, tone(48_000, 4, dbfs)));
  first.reset();
  play(first, tone(48_000, 4, -23)).housekeep();
  const levels = logsIn(folder).map((file) => Math.round(resumed(file).figures().integrated));
  expect(levels.sort()).toEqual([-20, -21, -22, -23]);
});

test('a killed host loses only what came after its last housekeeping', async () => {
  const folder = scratchFolder();
  const script = `for (let turn = 0; turn < 5; turn++) { session.process([second, second]); session.housekeep(); }
    session.process([second, second]);
    console.log('on air');
    setInterval(() => session, 1000);`;
  const host = spawn(process.execPath, hostArguments(folder, script), {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  await once(host.stdout, 'data');
  host.kill('SIGKILL');
  await once(host, 'exit');
  const [file] = logsIn(folder);
  appendFileSync(file, '5.1,2026-01-\0\0\0\0');
  const { seconds, integrated } = resumed(file).figures();
  expect(seconds).toBe(5);
  expectNear(integrated, -23, 0.05);
});

describe('a disk that takes no log gives a warning, and metering goes on', () => {
  test('from the start, before any audio', () => {
    const session = openSession();
    session.setLogFolder(join(scratchFolder(), 'gone'));
    session.housekeep();
    expect(logStatus(session)).toMatchObject({ file: null, problem: expect.stringMatching(/No such file/) });
    play(session, tone(48_000, 1, -23)).housekeep();
    expectNear(session.figures().integrated, -23, 0.05);
  });

  test('when it fills up', () => {
    const folder = scratchFolder();
    const script = `for (let turn = 0; turn < 60; turn++) { session.process([second, second]); session.housekeep(); }
      session.watch(true);
      console.log('[' + session.takeMessages() + ']');`;
    // A limit on file size fails a write half-way, as a full disk does.
    const limited = ['-c', 'trap "" XFSZ; ulimit -f 40; exec "$@"', 'sh', process.execPath];
    const { stdout } = spawnSync('sh', [...limited, ...hostArguments(folder, script)], { encoding: 'utf8' });
    const messages = Object.fromEntries(JSON.parse(stdout).map((message) => [message.type, message]));
    expect(messages.log.problem).toMatch(/cannot be written: File too large/);
    expect(messages.figures.seconds).toBe(60);
    expect(resumed(logsIn(folder)[0]).figures().seconds).toBeGreaterThan(10);
  });
});

/** The sample holds stereo 1 kHz tones: 4 s at −20 dBFS, then 4 s at −26 dBFS. */
const SAMPLE = fileURLToPath(new URL('../samples/on-air-log-v1.csv', import.meta.url));

test('a log in format 1 resumes', () => {
  const session = resumed(SAMPLE);
  expect(session.figures().seconds).toBe(8);
  expectNear(session.figures().integrated, 10 * Math.log10((10 ** -2 + 10 ** -2.6) / 2), 0.02);
  expectNear(session.figures().truePeak, -20, 0.02);
  expect(session.history().timeline.at(-1)).toBe(108);
});

test('columns are found by name, and one that a later release adds is passed over', () => {
  const rearranged = (line, number) => {
    const [place, readings] = [line.split(',').slice(0, 4), line.split(',').slice(4)];
    return number > 0 && line
      ? [...place, number === 1 ? 'later' : 'text', ...readings.reverse()].join()
      : line;
  };
  const file = join(scratchFolder(), 'log.csv');
  writeFileSync(file, readFileSync(SAMPLE, 'utf8').split('\n').map(rearranged).join('\n'));
  expect(resumed(file).figures()).toEqual(resumed(SAMPLE).figures());
});

test.each([
  ['a lost column', (text) => text.replace(',truePeak,', ',peak,'), /Line 2 .* the column truePeak/],
  ['another file', () => 'time,level\n0,0\n', /not a Needlework on-air log/],
  ['a newer log', (text) => text.replace('log 1', 'log 3'), /newer Needlework/],
  ['a bad cell', (text) => text.replace(/^0\.5,(.*?),.*?,/m, '0.5,$1,noon,'), /Line 7 .* not a number/],
  ['a lost sign', (text) => text.replace(/^(0\.5,.*?)-19/m, '$119'), /Line 7 .* above its own maximum/],
  ['a missing line', (text) => text.replace(/^0\.5,.*\n/m, ''), /Line 7 .* does not follow/],
  ['a missing start', (text) => text.replace(/^0\.1,.*\n/m, ''), /first lines are missing/],
])('resuming from %s names the cause and changes nothing', (_, damage, message) => {
  const file = join(scratchFolder(), 'log.csv');
  writeFileSync(file, damage(readFileSync(SAMPLE, 'utf8')));
  const session = play(openSession(), tone(48_000, 1, -30));
  const before = session.figures();
  expect(() => session.resumeFromLog(file)).toThrow(message);
  expect(session.figures()).toEqual(before);
});
