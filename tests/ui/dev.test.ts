import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { serve } from '../../server/server.ts';
import { eventually } from './harness.ts';

const DEV = ['--import', 'tsx', 'server/dev.ts'];

describe('the server', () => {
  async function start() {
    const server = await serve(
      async () => '<head></head>',
      () => ({ receive() {}, update() {}, close() {} }),
    );
    onTestFinished(server.close);
    return { ...server, origin: new URL(server.url).origin, port: new URL(server.url).port };
  }
  const status = async (url, headers) =>
    (await once(get(url, { headers }), 'response'))[0].resume().statusCode;
  const connects = (url, options) =>
    once(new WebSocket(url, options), 'open').then(
      () => true,
      () => false,
    );

  test('serves its one page on loopback, to its own names only', async () => {
    const { url, port } = await start();
    expect(new URL(url).hostname).toBe('127.0.0.1');
    expect(await status(url)).toBe(200);
    expect(await status(url, { host: `localhost:${port}` })).toBe(200);
    expect(await status(`${url}package.json`)).toBe(404);
    expect(await status(url, { host: `elsewhere.test:${port}` })).toBe(403);
    expect(await status(url, { origin: 'http://elsewhere.test' })).toBe(403);
  });

  test('opens the bridge to its own page only', async () => {
    const { url, origin, port } = await start();
    const elsewhere = `elsewhere.test:${port}`;
    expect(await connects(url, { origin })).toBe(true);
    expect(await connects(url, {})).toBe(false);
    expect(await connects(url, { origin: 'null' })).toBe(false);
    expect(await connects(url, { origin: 'http://elsewhere.test' })).toBe(false);
    expect(await connects(url, { origin: `http://${elsewhere}`, headers: { host: elsewhere } })).toBe(false);
  });
});

describe('npm run dev', () => {
  test('meters the demo, and goes on after a message that it cannot read', async () => {
    const child = spawn(process.execPath, DEV);
    onTestFinished(() => void child.kill());
    const [url] = /http:[^,]+/.exec(String(await once(child.stdout, 'data')));
    const socket = new WebSocket(url, { origin: new URL(url).origin });
    onTestFinished(() => socket.terminate());
    const latest = {};
    socket.on('message', (line) => Object.assign(latest, { [JSON.parse(line).type]: JSON.parse(line) }));
    await once(socket, 'open');
    socket.send('{');
    socket.send('{"type":"ready"}');
    await eventually(() => latest.figures?.integrated ?? -99).toBeGreaterThan(-40);
    expect(latest.hello.host).toBe('dev');
    expect(await (await fetch(url)).text()).toContain('<title>Needlework</title>');
  });

  test('names a file that is missing', () => {
    const { status, stderr } = spawnSync(process.execPath, [...DEV, 'no such.wav'], { encoding: 'utf8' });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^needlework: .*no such\.wav.*\n$/);
  });
});
