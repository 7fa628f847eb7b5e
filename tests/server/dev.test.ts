import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { eventually } from '../ui/harness.ts';

const DEV = ['--import', 'tsx', 'server/dev.ts'];

describe('npm run dev', () => {
  test('meters the demo, and goes on after a message that it cannot read', async () => {
    const child = spawn(process.execPath, DEV);
    onTestFinished(() => void child.kill());
    const [url] = /http:[^,]+/.exec(String(await once(child.stdout, 'data')));
    const socket = new WebSocket(url, { origin: new URL(url).origin });
    onTestFinished(() => socket.terminate());
    const latest = {};
    socket.on(
      'message',
      (line) => line.length && Object.assign(latest, { [JSON.parse(line).type]: JSON.parse(line) }),
    );
    // A page that answers no ping is let go, which a slow machine would have time for.
    socket.on('message', (line) => String(line) === '{"type":"ping"}' && socket.send('{"type":"pong"}'));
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
