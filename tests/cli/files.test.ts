import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { COMMAND, expectWithin, ffmpeg, tones, workspace } from './fixtures.ts';

const { folder, encode, write, read, path, measure } = workspace();
const TONE = tones([-23, -23]);
const wav = readFileSync(encode('tone.wav', ...TONE));
const flac = readFileSync(encode('tone.flac', ...TONE));
const onLinux = process.platform === 'linux';

const start = (args, options = {}) =>
  spawn(process.execPath, [COMMAND, 'measure', ...args], { cwd: folder, ...options });
const inShell = (line) =>
  spawnSync('bash', ['-c', line], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, NEEDLEWORK: COMMAND },
  });

const secondsIn = (jsonLines) =>
  jsonLines
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).seconds);

function emptyFolder(name) {
  mkdirSync(path(name), { recursive: true });
  return path(name);
}

test('bad files are named with their cause, and the others are measured in the order given', () => {
  encode('long.flac', ...tones([-20, -20], 60));
  write('empty.wav', '');
  write('cut.wav', wav.subarray(0, 200_000));
  const files = ['long.flac', 'missing.wav', 'tone.wav', 'empty.wav', 'cut.wav', 'tone.flac', 'tone.wav'];
  const { status, results, stderr } = measure(files);
  expect(status).toBe(2);
  expect(results.map(({ file, integrated }) => [file, Math.round(integrated)])).toEqual([
    ['long.flac', -20],
    ['tone.wav', -23],
    ['tone.flac', -23],
    ['tone.wav', -23],
  ]);
  expect(stderr.split('\n')).toEqual([
    'needlework: missing.wav: no such file or directory',
    'needlework: empty.wav: is empty',
    'needlework: cut.wav: truncated: it ends after 0:01.041 of 0:02.000',
    '',
  ]);
});

test('a folder gives its audio files, by name and at any depth', () => {
  emptyFolder('show/b');
  for (const name of ['10.wav', '2.WAV', 'b/1.wav']) write(`show/${name}`, wav);
  for (const name of ['notes.txt', '._2.wav']) write(`show/${name}`, 'not audio');
  symlinkSync('..', path('show/b/loop'));
  const { status, results } = measure(['show']);
  expect(status).toBe(0);
  expect(results.map(({ file }) => file)).toEqual(['show/2.WAV', 'show/10.wav', 'show/b/1.wav']);
  expect(measure([emptyFolder('none')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no audio files'),
  });
});

describe('a name is only a name', () => {
  test('whatever is in it', () => {
    const names = [
      'Åsa på scen.flac',
      'take 12:30.flac',
      'pipe:0',
      'concat:a|b',
      '-i.flac',
      '--json',
      '%03d $(x) "y".flac',
      'a\nb.flac',
    ];
    for (const name of names) write(name, flac);
    const { status, results } = measure(['--', ...names]);
    expect(status).toBe(0);
    expect(results.map(({ file }) => file)).toEqual(names);
    expect(measure(['-i.flac']).result.file).toBe('./-i.flac');
  });

  test.runIf(onLinux)('even if it is not UTF-8', () => {
    writeFileSync(Buffer.from(`${emptyFolder('old')}/caf\xe9.flac`, 'latin1'), flac);
    const { stdout } = inShell('"$NEEDLEWORK" measure --json old old/*');
    expect(secondsIn(stdout)).toEqual([2, 2]);
  });

  test('and cannot take over the terminal', () => {
    expect(measure(['\x1b[2J\n.wav']).stderr).toBe(
      'needlework: \\x1b[2J\\x0a.wav: no such file or directory\n',
    );
  });

  test('and neither it nor a playlist opens an address', async () => {
    let connections = 0;
    const server = createServer((socket) => {
      connections++;
      socket.destroy();
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const url = `http://127.0.0.1:${server.address().port}/a.mp3`;
    const playlist = `#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\n${url}\n#EXT-X-ENDLIST\n`;
    const files = [
      write('list.m3u8', playlist),
      write('list.wav', playlist),
      write('list.txt', `ffconcat version 1.0\nfile ${url}\n`),
      url,
    ];
    // With no proxy from the environment, which would take the connection instead.
    const env = { PATH: process.env.PATH };
    const child = start(files, { env });
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
    expect({ status, connections }).toEqual({ status: 2, connections: 0 });
    expect(stderr).toMatch(
      /list\.m3u8: is a playlist.*\n.*list\.wav: .*\n.*list\.txt: is a playlist.*\n.*no such file/,
    );

    // The playlist is a live one: ffprobe by itself does connect.
    await once(
      spawn('ffprobe', ['-protocol_whitelist', 'file,http,tcp', files[0]], { stdio: 'ignore', env }),
      'close',
    );
    server.close();
    expect(connections).toBeGreaterThan(0);
  });
});

describe('standard input', () => {
  test.each([
    ['a WAV', () => wav],
    ['a WAV of unknown length', () => ffmpeg(...TONE, '-c:a', 'pcm_s24le', '-f', 'wav', '-')],
    ['a FLAC', () => flac],
    [
      'an MP4 with its index last',
      () => readFileSync(encode('last.m4a', ...tones([-23, -23], 30), '-c:a', 'alac')),
    ],
  ])('takes %s, and leaves no copy', (_, bytes) => {
    const scratch = emptyFolder('scratch');
    const { result } = measure(['-'], { input: bytes(), env: { ...process.env, TMPDIR: scratch } });
    expect(result.file).toBe('-');
    expectWithin(result.integrated, -23, 0.05);
    expect(readdirSync(scratch)).toEqual([]);
  });

  test.each([
    [Buffer.alloc(0), /is empty/],
    [wav.subarray(0, 200_000), /truncated/],
    [flac.subarray(0, -2000), /truncated/],
  ])('is refused when it is not whole (case %#)', (input, cause) => {
    expect(measure(['-'], { input })).toMatchObject({
      status: 2,
      results: [],
      stderr: expect.stringMatching(cause),
    });
  });

  test('has its like in a named pipe and in /dev/stdin', () => {
    const { stdout } = inShell('"$NEEDLEWORK" measure --json <(cat tone.flac) /dev/stdin < tone.flac');
    expect(secondsIn(stdout)).toEqual([2, 2]);
  });
});

describe('an output', () => {
  test('never replaces the input, by any of its names', () => {
    write('master', wav);
    symlinkSync('master', path('soft.csv'));
    linkSync(path('master'), path('hard.csv'));
    const refusal = { status: 2, stderr: expect.stringContaining('it is the input') };
    expect(measure(['master', '--log', './master'])).toMatchObject(refusal);
    expect(measure(['master', '--trace', 'soft.csv'])).toMatchObject(refusal);
    expect(measure(['master', '--report', 'hard.csv'])).toMatchObject(refusal);
    const master = openSync(path('master'));
    expect(measure(['-', '--trace', 'master'], { stdio: [master, 'pipe', 'pipe'] })).toMatchObject(refusal);
    closeSync(master);
    expect(readFileSync(path('master')).equals(wav)).toBe(true);
  });

  test('nor a recording that was meant as one, nor another output', () => {
    expect(measure(['--report', 'tone.flac', 'tone.wav']).stderr).toMatch(/would replace a media file/);
    expect(readFileSync(path('tone.flac')).equals(flac)).toBe(true);
    expect(measure(['tone.wav', '--trace', 'same', '--log', './same']).stderr).toMatch(/two outputs/);
  });

  test('is whole or untouched', () => {
    emptyFolder('out');
    write('out/trace.csv', 'earlier');
    const { status } = measure(['-', '--trace', 'out/trace.csv', '--report', 'out/report.html'], {
      input: wav.subarray(0, -400),
    });
    expect(status).toBe(2);
    expect(readdirSync(path('out'))).toEqual(['trace.csv']);
    expect(read('out/trace.csv')).toBe('earlier');
  });

  test('is written through a link, and into a pipe', () => {
    write('real.csv', 'earlier');
    symlinkSync('real.csv', path('link.csv'));
    measure(['tone.wav', '--log', 'link.csv']);
    expect(lstatSync(path('link.csv')).isSymbolicLink()).toBe(true);
    expect(read('real.csv')).toMatch(/^time,clock/);
    expect(inShell('"$NEEDLEWORK" measure tone.wav --log >(cat) > /dev/null').stdout).toBe(read('real.csv'));
    expect(inShell('"$NEEDLEWORK" measure tone.wav --log - 2> /dev/null').stdout).toBe(read('real.csv'));
  });

  test('that cannot be written is an error', () => {
    expect(measure(['tone.wav', '--trace', 'nowhere/a.csv'])).toMatchObject({
      status: 2,
      stderr: 'needlework: cannot write nowhere/a.csv: no such file or directory\n',
    });
    if (existsSync('/dev/full'))
      expect(measure(['tone.wav', '--trace', '/dev/full']).stderr).toMatch(/no space left/);
  });
});

test('a closed pipe ends it quietly', async () => {
  const child = start(['--json', 'tone.wav', 'tone.flac', 'tone.flac']);
  child.stdout.destroy();
  const [stderr, [, signal]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect({ stderr, signal }).toEqual({ stderr: '', signal: 'SIGPIPE' });
});

test('Ctrl-C ends it quietly while it waits for input, and leaves nothing', async () => {
  const scratch = emptyFolder('interrupted');
  const child = start(['-', '--trace', `${scratch}/trace.csv`], { env: { ...process.env, TMPDIR: scratch } });
  child.stdin.write(flac.subarray(0, 10_000));
  await expect.poll(() => readdirSync(scratch).length, { timeout: 60_000 }).toBe(2);
  child.kill('SIGINT');
  const [stdout, stderr, [, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  expect({ stdout, stderr, signal }).toEqual({ stdout: '', stderr: '', signal: 'SIGINT' });
  expect(readdirSync(scratch)).toEqual([]);
});

test('without ffmpeg, WAV and FLAC are measured and the rest is told what to install', () => {
  encode('tone.mp3', ...TONE);
  const { status, results, stderr } = measure(['tone.wav', 'tone.flac', 'tone.mp3'], {
    env: { PATH: emptyFolder('bare') },
  });
  expect({ status, measured: results.length }).toEqual({ status: 2, measured: 2 });
  expect(stderr).toMatch(/^needlework: tone\.mp3: ffmpeg.* not installed.*\n$/);
});

test.runIf(onLinux)('a terminal gets a progress bar, which is wiped before the table', () => {
  // `head` writes more than a pipe holds, so the pause begins only once the command is reading.
  const slowly = '(head -c 1200000 long.wav; sleep 0.2; tail -c +1200001 long.wav)';
  encode('long.wav', ...tones([-23, -23], 10));
  const line = `${slowly} | "${COMMAND}" measure -`;
  const screen = execFileSync('script', ['-qec', line, '/dev/null'], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, TERM: 'xterm' },
  });
  expect(screen).toMatch(/█+░* \d+ %/);
  expect(screen).toContain('\r\x1b[K- (0:10.0');
});
