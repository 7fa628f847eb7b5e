import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { until } from './support/desktop.ts';
import { forThisTest, stereoTone } from './support/fixtures.ts';
import { Host } from './support/host.ts';
import { decode, encode } from './support/state.ts';

const threadsOf = (host) => readdirSync(`/proc/${host.process.pid}/task`).length;

async function logging(host, name) {
  const logFolder = join(host.home, name);
  mkdirSync(logFolder);
  const plugin = await host.create();
  await plugin.load(encode({ ...decode(await plugin.save()), logFolder }));
  const logs = () => readdirSync(logFolder).filter((file) => file.endsWith('.csv'));
  const holds = (seconds) =>
    logs().some((file) =>
      new RegExp(`^${seconds}(\\.0)?,`, 'm').test(readFileSync(join(logFolder, file), 'utf8')),
    );
  const hasLogged = (seconds) => until(`${seconds} s in the log of ${name}`, () => holds(seconds));
  const playSecond = () => plugin.process(stereoTone(1, -23));
  await playSecond();
  await hasLogged(1);
  return {
    plugin,
    holds,
    hasLogged,
    playSecond,
    hang: join(logFolder, 'hang'),
    hung: join(logFolder, 'hung'),
  };
}

/** Its writer waits for the disk by 1.1 s (tests/host/linux/HungDisk.cpp), with the rows up to 2 s still to come. */
async function withHungDisk(host, name) {
  const log = await logging(host, name);
  writeFileSync(log.hang, '');
  await log.plugin.process(stereoTone(0.1, -23));
  await until('the disk to hang', () => existsSync(log.hung));
  await log.plugin.process(stereoTone(0.9, -23));
  return log;
}

test('64 instances run no more threads than one', async () => {
  const host = forThisTest(new Host());
  await host.create();
  const withOne = threadsOf(host);
  for (let more = 1; more < 64; more++) await host.create();
  expect(threadsOf(host)).toBe(withOne);
});

test('hung disks hold up no other log and no removal, and get their last rows when they answer', async () => {
  const host = forThisTest(new Host());
  const stuck = [await withHungDisk(host, 'first'), await withHungDisk(host, 'second')];
  const healthy = await logging(host, 'healthy');
  for (const { plugin } of stuck) await plugin.ask('destroy');
  await healthy.playSecond();
  await healthy.hasLogged(2);
  for (const { hung, holds, hasLogged } of stuck) {
    expect(holds(2)).toBe(false);
    rmSync(hung);
    await hasLogged(2);
  }
});

test('a host can unload the plugin while a disk hangs, and lives when the disk answers', async () => {
  const host = forThisTest(new Host());
  const { hung, holds, hasLogged } = await withHungDisk(host, 'logs');
  await host.ask('unload');
  expect(holds(2)).toBe(false);
  rmSync(hung);
  await hasLogged(2);
  await until("the plugin's threads to end", () => threadsOf(host) === 1);
});

test('a host can quit while a disk hangs', async () => {
  const host = new Host();
  await withHungDisk(host, 'logs');
  await host.quit();
  expect(host.process.exitCode).toBe(0);
});
