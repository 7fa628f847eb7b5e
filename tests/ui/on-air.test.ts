import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { near } from './geometry.ts';
import { eventually, silence, tone, useEditor } from './harness.ts';

const open = useEditor();

describe('the verdict', () => {
  test('says which limit failed and by how much, under each preset', async () => {
    const { feed, role, session, figure } = await open();
    const lines = () => role('list', 'Verdict').getByRole('listitem').allTextContents();
    expect(await lines()).toEqual(['No reading yet']);
    feed(tone(-16.4), 10);
    for (const [settings, expected] of [
      [{ preset: 6 }, ['On target']],
      [{ preset: 1 }, ['5.6 LU above tolerance']],
      [{ preset: 2 }, ['6.4 LU above tolerance', 'Max S 1.6 LU over']],
      [{ preset: 7 }, ['Spotify will apply +2.4 dB']],
      [
        { preset: 9, customTargetLufs: -14, customMaxTruePeakDbtp: -18 },
        ['1.4 LU below tolerance', 'True peak 1.6 dB over'],
      ],
    ]) {
      session.set(settings);
      await eventually(lines).toEqual(expected);
    }
    await role('tab', 'On air').click();
    expect(await figure('verdict')()).toBe('Fail');
    expect(await role('region', 'Verdict').innerText()).toMatch(
      /Integrated 1\.4 LU under\s−14\.0 ±1\.0 LUFS/,
    );
    session.set({ preset: 6 });
    await eventually(figure('verdict')).toBe('Pass');
  });

  test('choosing Custom asks for the limits', async () => {
    const { role } = await open();
    await role('combobox', 'Delivery preset').click();
    await role('option', 'Custom').click();
    await role('dialog', 'Custom limits').waitFor();
    await role('button', 'Close').click();
    await role('dialog', 'Custom limits').waitFor({ state: 'detached' });
  });
});

describe('landing', () => {
  test('playing the level that is shown ends on target', async () => {
    const { page, feed, role, figure } = await open({ view: 'on-air' });
    feed(tone(-21), 30);
    await role('slider', 'Planned length').focus();
    await page.keyboard.type('1:30\n');
    await eventually(figure('to-land-remark')).toBe('for 1:00');
    const byPower = 10 * Math.log10((90 * 10 ** -2.3 - 30 * 10 ** -2.1) / 60);
    await eventually(figure('to-land')).toEqual(near(byPower));
    feed(tone(Number((await figure('to-land')()).replace('−', '-'))), 60);
    await eventually(figure('to-land-remark')).toBe('time is up');
    expect(await figure('check-integrated')()).toEqual(near(-23));
  });

  test('says when the target is out of reach', async () => {
    const { feed, figure } = await open({ settings: { plannedMinutes: 1 } });
    feed(tone(-15), 50);
    await eventually(figure('to-land-remark')).toBe('out of reach');
    expect(await figure('to-land')()).toBe('–');
  });

  test('recent loudness follows a loaded measurement of the same length', async () => {
    const { feed, session, figure } = await open({ view: 'on-air' });
    feed(tone(-30), 5);
    const quiet = session.save();
    session.reset();
    feed(tone(-20), 5);
    await eventually(figure('recent')).toEqual(near(-20));
    session.restore(quiet);
    await eventually(figure('recent')).toEqual(near(-30));
  });

  test("shows the gate's effect, recent loudness, PLR and PSR", async () => {
    const { feed, play, figure } = await open({ view: 'on-air', settings: { recentMinutes: 1 } });
    feed(tone(-20), 65);
    feed(tone(-50), 65);
    await eventually(figure('gate-effect')).toEqual(near(3.01));
    await eventually(figure('gated-out')).toBe('50');
    await eventually(figure('recent')).toEqual(near(-50));
    await eventually(figure('plr')).toEqual(near(0));
    // With one channel silent, the peak stays and loudness falls by 3 dB.
    feed(tone([-20, -Infinity]), 4);
    play(tone([-20, -Infinity]));
    await eventually(figure('psr')).toEqual(near(3.01));
  });
});

test('alarms are listed with their times, latest first, and a reset clears them', async () => {
  const { page, feed, role } = await open({ view: 'on-air', settings: { preset: 2, silenceSeconds: 5 } });
  const transport = (seconds) => ({ timelineSeconds: 600 + seconds });
  feed(
    tone((seconds) => (seconds > 4.52 && seconds < 4.53 ? -0.5 : -23)),
    10,
    transport,
  );
  feed(tone(-17), 10, transport);
  feed(silence, 8, transport);
  const clock = String.raw`\s\d\d:\d\d:\d\d$`;
  await eventually(() => role('list', 'Alarms, latest first').getByRole('listitem').allInnerTexts()).toEqual([
    expect.stringMatching(String.raw`^Silence\sfor 0:07\sAt 0:20 · timeline 10:20${clock}`),
    expect.stringMatching(String.raw`^Short-term over\s−17\.0 LUFS\sAt 0:12 · timeline 10:12${clock}`),
    expect.stringMatching(String.raw`^True peak over\s−0\.[45] dBTP\sAt 0:04 · timeline 10:04${clock}`),
  ]);
  await role('tab', 'Meter').click();
  await page.getByText('Silence for 0:07').waitFor();
  expect(await page.locator('.alarm-count').getAttribute('data-count')).toBe('3');
  await role('button', 'Reset').click();
  await page.locator('.alarm-count').waitFor({ state: 'detached' });
});

test('an over just before a pause is listed, and moves to its own time when measuring goes on', async () => {
  const { feed, role, session } = await open({ view: 'on-air' });
  const alarms = () => role('list', 'Alarms, latest first').getByRole('listitem').allInnerTexts();
  const clicked = tone((seconds) => (seconds > 5.02 && seconds < 5.03 ? -0.5 : -23));
  feed(clicked, 5.05);
  session.set({ paused: 1 });
  await eventually(alarms).toEqual([expect.stringMatching(/^True peak over\s−0\.[45] dBTP\sAt 0:04/)]);
  session.set({ paused: 0 });
  feed(clicked, 1);
  await eventually(alarms).toEqual([expect.stringMatching(/^True peak over\s−0\.[45] dBTP\sAt 0:05/)]);
});

test('a transport that stands still is named as the reason for not measuring', async () => {
  const { page, play, figure } = await open({ settings: { followTransport: 1 } });
  play(tone(-23), () => ({ rolling: false }));
  await page.getByText('Stopped').waitFor();
  expect(await figure('integrated')()).toBe('–');
  play(tone(-23), () => ({ rolling: true }));
  await eventually(figure('integrated')).toBe('−23.0');
  expect(await page.getByText('Stopped').count()).toBe(0);
});

test('the report and the CSV hold the measurement, and cross the bridge as ASCII', async () => {
  const { page, feed, role, folder, figure } = await open({ view: 'on-air', settings: { trimDb: 2 } });
  await page.evaluate(() => {
    const post = window.needleworkPost;
    window.needleworkPost = (line) => post(/^[ -~]*$/.test(line) ? line : '');
  });
  const exported = async (extension) => {
    await page.getByText(new RegExp(`^Saved .*\\.${extension}$`)).waitFor();
    return readFileSync(
      join(
        folder,
        readdirSync(folder).find((name) => name.endsWith(extension)),
      ),
      'utf8',
    );
  };
  feed(tone(-25), 10);
  await eventually(figure('recent')).toBe('−23.0');
  await role('button', 'HTML report').click();
  const report = await exported('html');
  expect(report).toMatch(/Pass[\s\S]*−23\.0/);
  expect(report).toMatch(/trim of \+2\.0+ dB/);
  await role('button', 'CSV log').press('Enter');
  const rows = (await exported('csv')).trimEnd().split('\n');
  expect(rows).toHaveLength(101);
  expect(Number(rows[100].split(',')[rows[0].split(',').indexOf('integrated')])).toEqual(near(-23));
});

describe('the on-air log', () => {
  test('is started, stopped and resumed from', async () => {
    const { page, feed, role, figure, folder, session } = await open({ view: 'on-air' });
    session.saveProject();
    await role('button', 'Choose folder…').click();
    await role('button', 'Stop logging').waitFor();
    feed(tone(-26), 10);
    await page.getByText(/^Writing needlework-/).waitFor();
    const mark = join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.open')),
    );
    await role('button', 'Stop logging').press('Enter');
    await role('button', 'Choose folder…').waitFor();
    await eventually(() => existsSync(mark)).toBe(false);
    await role('button', 'Reset').click();
    await eventually(figure('check-integrated')).toBe('–');
    // The log proposed is one that a crash cut off before the meter was opened.
    writeFileSync(mark, '');
    utimesSync(mark, 1e9, 1e9);
    await role('button', 'Resume…').click();
    await eventually(figure('check-integrated')).toBe('−26.0');
  });

  test('warns in every view when it cannot write, and metering goes on', async () => {
    const { feed, role, session, folder, figure } = await open();
    writeFileSync(join(folder, 'file'), '');
    session.setLogFolder(join(folder, 'file'));
    feed(tone(-23), 5);
    await eventually(() => role('alert').textContent()).toMatch(/^On-air log: \S/);
    await eventually(figure('integrated')).toBe('−23.0');
  });
});

describe('faults', () => {
  test('invalid samples are counted on screen', async () => {
    const { page, session } = await open();
    const samples = new Float32Array(48_000).fill(Number.NaN, 0, 1200);
    session.process([samples, new Float32Array(48_000)]);
    await page.getByText('1,200 invalid samples measured as silence').waitFor();
  });

  test('dropped frames are counted on screen', async () => {
    const { page, feed, host, session, figure } = await open();
    feed(tone(-23), 1);
    await eventually(figure('elapsed')).toBe('0:01');
    host.onScreen = false;
    host.post({ type: 'figures', ...session.figures(), droppedFrames: 512 });
    await page.getByText(/512 samples not measured/).waitFor();
  });

  test('a page that has failed stops answering, so that the host restarts it', async () => {
    const { page, host, sent, problems } = await open();
    const pongs = () => sent.filter(({ type }) => type === 'pong').length;
    host.post({ type: 'ping' });
    await eventually(pongs).toBe(1);
    host.post({ type: 'format', channels: null });
    await eventually(() => problems.splice(0)).toEqual([expect.stringMatching(/TypeError/)]);
    await page.evaluate(() => {
      window.needleworkReceive('{"type":"ping"}');
      window.needleworkPost('{"type":"hostKey","key":"space"}');
    });
    await eventually(() => sent.at(-1).type).toBe('hostKey');
    expect(pongs()).toBe(1);
  });

  test("the host's warning stays until dismissed, and its text stays text", async () => {
    const { page, host, role } = await open();
    const text = '<img src=x onerror=alert(1)> was not loaded';
    host.post({ type: 'notice', level: 'warning', text });
    for (const name of 'abc') host.post({ type: 'notice', level: 'info', text: `Saved ${name}` });
    await page.getByText('Saved c').waitFor();
    await eventually(() => role('log', 'Notices').textContent()).toBe(text);
    await role('button', 'Dismiss').click();
    expect(await role('log', 'Notices').textContent()).toBe('');
  });
});
