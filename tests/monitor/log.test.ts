import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { expectNear, openSession, scratchFolder } from '../support/engine.ts';
import { meanLufs, openMonitor, startMonitor, startServing, TOKEN, untilLogged } from './support.ts';

const logsIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.csv'))
    .sort()
    .map((name) => join(folder, name));
const timesIn = (log) => readFileSync(log, 'utf8').match(/^[\d.]+(?=,)/gm) ?? [];

test('after being killed it goes on with the programme, its name and the list', async () => {
  const folder = join(scratchFolder(), 'made', 'by it');
  const flags = ['--log-folder', folder, '--token', TOKEN];
  const first = await startServing(...flags);
  await first.play(11, -30);
  await first.post('next', 'Nyheter på P1');
  await first.play(20, -20);
  await untilLogged(folder, 31);
  await first.kill();

  const second = await startServing(...flags);
  const line = await second.play(20, -26);
  expect(line).toMatchObject({ time: 20, seconds: 40, programme: 'Nyheter på P1' });
  expectNear(line.integrated, meanLufs(-20, -26), 0.1);
  expectNear(line.truePeak, -20, 0.1);
  expect(await second.kill('SIGTERM')).toBe('SIGTERM');

  const { programmes } = openMonitor(folder).monitor.session.day();
  expect(programmes.map(({ figures }) => figures.seconds)).toEqual([11]);
  expectNear(programmes[0].figures.integrated, -30, 0.1);
});

test('a programme that was ended during a stall stays ended, and is listed once', () => {
  const folder = scratchFolder();
  const first = openMonitor(folder);
  first.play(12.05, -30);
  first.monitor.session.nextProgramme('No audio yet');
  first.monitor.catchUp(60_000);

  const { monitor, play } = openMonitor(folder);
  play(2, -20);
  expect(monitor.status().figures.seconds).toBe(2);
  expectNear(monitor.status().figures.integrated, -20, 0.1);
  for (const { session } of [monitor, openMonitor(folder).monitor])
    expect(session.day().programmes.map(({ figures }) => figures.integrated)).toEqual([
      expect.closeTo(-30, 1),
    ]);
});

test('an empty last log is passed over', () => {
  const folder = scratchFolder();
  openMonitor(folder).play(2, -20);
  writeFileSync(join(folder, 'needlework-20990101T000000Z-1.csv'), '');
  expect(openMonitor(folder).monitor.status().figures.seconds).toBe(2);
});

test('a new file starts at midnight UTC, loses no row, and needs no earlier file', () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2030-03-01T00:00:01Z') });
  onTestFinished(() => void vi.useRealTimers());
  const folder = scratchFolder();
  const { monitor, play } = openMonitor(folder);
  monitor.session.nameProgramme('Night');
  play(5, -20);
  vi.setSystemTime(new Date('2030-03-01T23:59:59Z'));
  play(5.25, -20);
  expect(logsIn(folder)).toHaveLength(1);
  vi.setSystemTime(new Date('2030-03-02T00:00:00Z'));
  play(9.75, -26);

  const logs = logsIn(folder);
  expect(logs.map((log) => timesIn(log).length)).toEqual([102, 98]);
  expect(readdirSync(folder).filter((name) => name.endsWith('.programmes'))).toHaveLength(2);
  expect(logs.flatMap(timesIn).map(Number)).toEqual(Array.from({ length: 200 }, (_, row) => (row + 1) / 10));
  rmSync(logs[0]);
  const session = openSession();
  session.resumeFromLog(logs[1]);
  expect(session.figures().seconds).toBe(20);
  expectNear(session.figures().integrated, meanLufs(-20, -26), 0.1);
});

test('audio that outruns the clock gets a file for each day of it', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const folder = scratchFolder();
  const { monitor, play } = openMonitor(folder);
  play(1, -20);
  const counts = [24, 25].map((hours) => {
    monitor.log.prepare(hours * 3600);
    monitor.catchUp(60_000);
    return logsIn(folder).length;
  });
  expect(counts).toEqual([1, 2]);
});

test('a restart that gets no audio adds no file', async () => {
  const folder = scratchFolder();
  openMonitor(folder).play(1, -20);
  const before = readdirSync(folder);
  const monitor = startMonitor('--log-folder', folder);
  await monitor.hear(/Going on from/);
  expect(await monitor.end()).toBe(2);
  expect(readdirSync(folder)).toEqual(before);
});

test('a last log that cannot be read is named and kept, and a new programme starts', () => {
  const folder = scratchFolder();
  const damaged = join(folder, 'needlework-20200101T000000Z-1.csv');
  writeFileSync(damaged, 'not a log\n');
  const { monitor, told, play } = openMonitor(folder);
  play(1, -20);
  expect(told[0]).toMatch(
    /^Cannot go on from needlework-20200101T000000Z-1.csv.*not a Needlework on-air log/,
  );
  expect(monitor.status().figures.seconds).toBe(1);
  expect(readFileSync(damaged, 'utf8')).toBe('not a log\n');
});

test('a log that cannot be written is told of, and metering goes on', async () => {
  const folder = join(scratchFolder(), 'logs');
  const monitor = await startServing('--log-folder', folder);
  rmSync(folder, { recursive: true });
  expectNear((await monitor.play(1, -20)).integrated, -20, 0.1);
  await monitor.hear(/The on-air log cannot be written/);
  expect((await monitor.metrics()).log_failing).toBe(1);
});

test('a restart keeps the peak of each channel, whatever the layout', () => {
  const folder = scratchFolder();
  openMonitor(folder, ['M']).play(2, -6);
  const { monitor, play } = openMonitor(folder, ['M']);
  play(1, -20);
  expect(monitor.status().figures.truePeaks).toEqual([expect.closeTo(-6, 1)]);
});

describe.runIf(process.platform === 'linux')('a disk that hangs', () => {
  /** A monitor that has logged a second, and gets no further (tests/host/linux/HungDisk.cpp). */
  async function hungMonitor() {
    const folder = scratchFolder();
    vi.stubEnv('LD_PRELOAD', resolve('build/engine/libneedlework-hung-disk.so'));
    const monitor = await startServing('--log-folder', folder, '--token', TOKEN).finally(vi.unstubAllEnvs);
    await monitor.play(1, -20);
    await untilLogged(folder, 1);
    writeFileSync(join(folder, 'hang'), '');
    return { ...monitor, folder };
  }

  test('is told of, holds up no reading, alarm or button, and then gets every row', async () => {
    const { folder, play, hear, post, metrics } = await hungMonitor();
    expect(await play(2, -0.5)).toMatchObject({ seconds: 3, alarms: ['truePeak'] });
    await hear(/The on-air log's disk does not answer/);
    expect((await metrics()).log_failing).toBe(1);
    await post('next', 'News');
    expectNear((await play(2, -30)).integrated, -30, 0.1);

    rmSync(join(folder, 'hung'));
    await hear(/The on-air log is being written again/);
    await untilLogged(folder, 5);
    expect(logsIn(folder).map((log) => timesIn(log).length)).toEqual([30, 20]);
  });

  test('does not keep the monitor from ending, which says what the log lacks', async () => {
    const { play, end, news } = await hungMonitor();
    await play(2, -20);
    expect(await end()).toBe(0);
    expect(news()).toMatch(/The end of the on-air log is missing.*\n.*The input ended after 0:03/);
  });
});
