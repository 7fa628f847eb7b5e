import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectWithin, ffmpeg, PICTURE, tones, workspace } from '../cli/fixtures.ts';
import { APP } from './support/app.ts';
import { useDesktop } from './support/user.ts';

const newUser = useDesktop();
const { encode, write, folder } = workspace();

/** Figures come apart from the player's status, so files that follow each other must differ in length. */
const playedOut = (app, name, seconds) =>
  app.until(
    `${seconds} s of ${name}`,
    ({ player, figures }) =>
      player?.name === name && !player.playing && Math.abs(figures?.seconds - seconds) <= 0.002,
  );

test.each([
  [['--help'], 0, /^Usage: needlework-app/],
  [['--version'], 0, /^\d+\.\d+\.\d+\n$/],
  [['--loud'], 2, /unknown option --loud/],
  [['missing.wav'], 2, /missing\.wav: no such file/],
  [['--demo', 'a.wav'], 2, /give one file, or --demo/],
  [['--demo'], 2, /there is no display/],
])('%j with no display ends with status %d', (args, expected, message) => {
  const { status, stdout, stderr } = spawnSync(APP, args, {
    env: { HOME: folder },
    cwd: folder,
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect(status).toBe(expected);
  expect(expected ? stderr : stdout).toMatch(message);
});

test('with no sound device the demo plays in real time, and stops, seeks and loops', async () => {
  const startedMs = performance.now();
  const app = newUser().start('--demo');
  const { figures } = await app.until('three seconds', (report) => report.figures?.seconds > 3);
  expect(figures.seconds).toBeLessThan((performance.now() - startedMs) / 1000);
  expectWithin(figures.integrated, -23, 3);
  expect((await app.shows('No device')).size).toEqual([960, 560]);

  await app.click('Stop playing');
  await app.until('a stop', ({ player }) => !player.playing);
  await app.click('Position', 0.98);
  const stopped = await app.until('the seek', ({ player }) => player.seconds > 87);
  expect((await app.look()).figures.seconds).toBe(stopped.figures.seconds);
  await app.press('space');
  await app.until('the loop', ({ player }) => player.playing && player.seconds < 30);
});

test('files are metered at their own rate and layout, from the command line, the dialog and a drop', async () => {
  // EBU Tech 3341, case 6, with an LFE that must not count.
  const surround = encode(
    '-5.1 é: mix.flac',
    ...tones([-28, -28, -24, -10, -30, -30], 2, { layout: '5.1', rate: 96_000 }),
  );
  const app = newUser().start(surround);
  const first = await playedOut(app, '-5.1 é: mix.flac', 2);
  expect(first.format).toMatchObject({ sampleRate: 96_000, channels: ['L', 'R', 'C', 'LFE', 'Ls', 'Rs'] });
  expectWithin(first.figures.integrated, -23, 0.1);

  await app.click('File…');
  await app.desktop.answerDialog(
    'Open an audio file',
    encode('clip.mov', ...tones([-33, -33], 2.5, { rate: 44_100 }), ...PICTURE, '-c:a', 'pcm_s24le'),
  );
  const second = await playedOut(app, 'clip.mov', 2.5);
  expect(second.format).toMatchObject({ sampleRate: 44_100, channels: ['L', 'R'] });
  expectWithin(second.figures.integrated, -33, 0.1);

  await app.deliver({ type: 'dropped', paths: [encode('mono.wav', ...tones([-20], 1, { rate: 32_000 }))] });
  expectWithin((await playedOut(app, 'mono.wav', 1)).figures.integrated, -23, 0.1);
});

test('a file that has another format when it is played again is measured anew', async () => {
  const app = newUser().start(encode('bounce.wav', ...tones([-23, -23], 1)));
  await playedOut(app, 'bounce.wav', 1);
  encode('bounce.wav', ...tones([-30], 1.5, { rate: 44_100 }));
  await app.click('Play');
  const { format, figures } = await playedOut(app, 'bounce.wav', 1.5);
  expect(format).toMatchObject({ sampleRate: 44_100, channels: ['M'] });
  expectWithin(figures.integrated, -33, 0.1);
});

test('a change of format is one measurement, and a jump across it keeps that', async () => {
  const part = (levels, rate) => ffmpeg(...tones(levels, 1, { rate }), '-f', 'ogg', '-c:a', 'flac', '-');
  const file = write('break.oga', Buffer.concat([part([-23, -23], 48_000), part([-20], 32_000)]));
  const app = newUser().start(file);
  const { format, figures, notices } = await playedOut(app, 'break.oga', 2);
  expect(format).toMatchObject({ sampleRate: 32_000, channels: ['M'] });
  expectWithin(figures.integrated, -23, 0.1);
  expect(notices).toContainEqual(expect.stringContaining('to mono at 32 kHz at 0:01.0'));
  await app.click('Play');
  await playedOut(app, 'break.oga', 4);
});

test('the files of a mix are joined, from the command line and a drop', async () => {
  const mix = (names, seconds) => names.map((name) => encode(name, ...tones([-23], seconds)));
  const [first, second] = mix(['take.1.wav', 'take.2.wav'], 1);
  write('take.2.wav', readFileSync(second).subarray(0, -9600));
  const app = newUser().start('--join', first, second, '--allow-damage');
  const { format, notices } = await playedOut(app, 'take.1.wav', 1);
  expect(format.channels).toEqual(['L', 'R']);
  expect(notices).toContainEqual(expect.stringMatching(/Damage at 0:00\.9.*take\.2\.wav: truncated/));

  await app.deliver({ type: 'dropped', paths: mix(['mix.C.wav', 'mix.R.wav', 'mix.L.wav'], 0.5) });
  expect((await playedOut(app, 'mix.C.wav', 0.5)).format.channels).toEqual(['L', 'R', 'C']);
});

test('a seek meters from the place chosen', async () => {
  const step = ['-f', 'lavfi', '-i', "aevalsrc='if(lt(t,100),0.1,0.01)*sin(2*PI*1000*t)':s=32000:d=200"];
  const app = newUser().start(encode('step.flac', ...step));
  await app.until('the loud half', ({ frame }) => Math.abs(frame?.ballistics[0] + 23) < 0.1);
  const clickedMs = performance.now();
  await app.click('Position', 0.75);
  const { player } = await app.until(
    'the quiet half',
    ({ frame }) => Math.abs(frame.ballistics[0] + 43) < 0.1,
  );
  expect(player.seconds).toBeGreaterThanOrEqual(149);
  expect(player.seconds).toBeLessThan(152 + (performance.now() - clickedMs) / 1000);
});

test('a file that cannot be opened is named with its cause, and the measurement stays', async () => {
  const good = encode('good.flac', ...tones([-23, -23], 2));
  const app = newUser().start(good);
  await playedOut(app, 'good.flac', 2);
  await app.deliver({ type: 'dropped', paths: [write('notes.wav', 'not audio')] });
  const { figures, player } = await app.shows('notes.wav: not an audio file');
  expect(player.name).toBe('good.flac');
  expectWithin(figures.integrated, -23, 0.1);

  await app.deliver({ type: 'dropped', paths: [write('cut.flac', readFileSync(good).subarray(0, 40_000))] });
  await app.shows('The readings cover only what was played');
});

test('without ffmpeg a WAV file still plays, and any other says what is missing', async () => {
  const user = newUser();
  for (const tool of ['ffmpeg', 'ffprobe']) rmSync(join(user.home, 'bin', tool));
  const app = user.start(encode('plain.wav', ...tones([-23, -23], 1)));
  expectWithin((await playedOut(app, 'plain.wav', 1)).figures.integrated, -23, 0.1);
  await app.deliver({ type: 'dropped', paths: [encode('packed.flac', ...tones([-23], 1))] });
  await app.until('the cause', ({ text }) => /packed\.flac: .*ffmpeg/s.test(text));
});

test('settings outlive the app, and so does the last measurement, behind Undo', async () => {
  const user = newUser();
  const first = user.start(encode('kept.wav', ...tones([-30, -30], 4)));
  await first.click('+18');
  await playedOut(first, 'kept.wav', 4);
  expect(await first.end()).toBe(0);

  const second = user.start();
  const { controls, figures } = await second.shows('There is no audio input').then(() => second.look());
  expect(controls['+18'].value).toBe('true');
  expect(figures).toMatchObject({ integrated: null, canUndoReset: true });
});
