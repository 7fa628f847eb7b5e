import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isToken } from '../../server/guard.ts';
import { serve } from '../../server/server.ts';
import { eventually } from '../ui/harness.ts';
import { ask, openSocket } from './support.ts';

/** A server whose pages only note what happens to them. */
async function start(options = {}, update = (_page) => true) {
  const pages = [];
  const posts = [];
  const act = { method: 'POST', answer: (body) => ({ body: String(posts.push(body)) }) };
  const server = await serve(
    () => 'the page',
    (send, readOnly) => {
      const page = { send, readOnly, received: [], isClosed: false };
      pages.push(page);
      return {
        receive: (line) => page.received.push(line),
        update: () => update(page),
        close: () => Object.assign(page, { isClosed: true }),
      };
    },
    { mayChange: (offered) => isToken(offered, 'secret'), routes: { '/act': act }, ...options },
  );
  onTestFinished(server.close);
  const { origin, port } = new URL(server.url);
  return { ...server, pages, posts, origin, port };
}

function holdTheClock() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
}

describe('the guards', () => {
  test('serve the page on loopback, to its own names only', async () => {
    const { url, port } = await start({ names: ['Meter.example'] });
    const status = async (headers, path = '') => (await ask(url + path, { headers })).status;
    expect(new URL(url).hostname).toBe('127.0.0.1');
    expect(await ask(url)).toMatchObject({
      body: 'the page',
      headers: { 'x-frame-options': 'DENY', 'cross-origin-resource-policy': 'same-origin' },
    });
    for (const host of [`localhost:${port}`, 'localhost:8000', `meter.example:${port}`, 'METER.example'])
      expect(await status({ host }), host).toBe(200);
    expect(await status({ host: 'meter.example', origin: 'https://meter.example' })).toBe(200);
    for (const path of ['package.json', 'constructor', '/']) expect(await status({}, path), path).toBe(404);
    for (const host of [`elsewhere.test:${port}`, `localhost.elsewhere.test:${port}`, `127.0.0.2:${port}`])
      expect(await status({ host }), host).toBe(403);
    for (const origin of ['http://elsewhere.test', 'null', 'http://127.0.0.1:1'])
      expect(await status({ origin }), origin).toBe(403);
  });

  test('open the bridge to its own page only, token or no token', async () => {
    const { url, port, pages } = await start();
    const elsewhere = `elsewhere.test:${port}`;
    for (const options of [
      {},
      { origin: 'null' },
      { origin: 'http://elsewhere.test' },
      { origin: `http://${elsewhere}`, headers: { host: elsewhere } },
    ])
      await expect(openSocket(`${url}?token=secret`, options)).rejects.toThrow('403');
    expect(pages).toEqual([]);
  });

  test('make a page read-only unless it has the token', async () => {
    const { url, pages } = await start();
    for (const query of ['', '?token=', '?token=secre', '?token=secret']) await openSocket(url + query);
    expect(pages.map(({ readOnly }) => readOnly)).toEqual([true, true, true, false]);
  });

  test('take a POST only with the token, from no other origin, and up to 1024 bytes', async () => {
    const { url, posts } = await start();
    const authorization = 'Bearer secret';
    const post = async (headers, body = 'a', path = 'act') =>
      (await ask(url + path, { method: 'POST', headers, body })).status;
    expect(await post({})).toBe(401);
    expect(await post({ authorization: 'Bearer wrong' })).toBe(401);
    expect(await post({}, 'a', 'act?token=secret')).toBe(401);
    expect(await post({ authorization, origin: 'http://elsewhere.test' })).toBe(403);
    expect(await post({ authorization }, 'a'.repeat(1025))).toBe(413);
    expect((await ask(`${url}act`, { headers: { authorization } })).status).toBe(405);
    expect(posts).toEqual([]);
    expect(await post({ authorization }, 'é'.repeat(512))).toBe(200);
    expect(posts).toEqual(['é'.repeat(512)]);
  });
});

describe('the limits', () => {
  test('are 32 viewers who watch, who leave room for one with the token', async () => {
    const { url, pages, viewerCount } = await start();
    const [first] = await Promise.all(Array.from({ length: 32 }, () => openSocket(url)));
    expect(await (await openSocket(url)).closed).toBe(1013);
    await openSocket(`${url}?token=secret`);
    expect(pages).toHaveLength(33);
    first.socket.close();
    await eventually(viewerCount).toBe(32);
    await openSocket(url);
    expect(viewerCount()).toBe(33);
  });

  test('end a viewer whose message is too long, and no other', async () => {
    const { url, pages, viewerCount } = await start({ maxMessageBytes: 100 });
    await openSocket(url);
    const { socket, closed } = await openSocket(url);
    socket.send('a'.repeat(100));
    socket.send('b'.repeat(101));
    expect(await closed).toBe(1009);
    expect(pages[1].received).toEqual(['a'.repeat(100)]);
    await eventually(viewerCount).toBe(1);
  });

  test('end a viewer that sends over 500 messages in a second', async () => {
    holdTheClock();
    const { url, pages } = await start();
    const { socket, closed } = await openSocket(url);
    for (let count = 0; count < 600; count++) socket.send('{}');
    await closed;
    expect(pages[0].received).toHaveLength(500);
  });

  test('tell a page that is hung to load again', async () => {
    const { url } = await start({}, () => false);
    expect(await (await openSocket(url)).closed).toBe(4000);
  });
});

describe('a viewer that takes nothing', () => {
  const READINGS = 'a'.repeat(200_000);

  test('holds up no other, is sent no more, and is let go after 10 s', async () => {
    holdTheClock();
    const { url, pages } = await start({}, (page) => {
      page.updates = (page.updates ?? 0) + 1;
      page.send(READINGS);
      return true;
    });
    const [slow, quick] = [await openSocket(url), await openSocket(url)];
    slow.socket.pause();
    const update = async () => {
      const arrived = new Promise((resolve) =>
        quick.socket.on('message', (line) => line.length && resolve()),
      );
      vi.advanceTimersByTime(16);
      await arrived;
      quick.socket.removeAllListeners('message');
    };
    for (let count = 0; count < 200; count++) await update();
    expect(pages[1].updates).toBe(200);
    // The system's own buffers take the first few megabytes.
    expect(pages[0].updates).toBeLessThan(100);
    expect(pages[0].isClosed).toBe(false);
    for (let count = 0; count < 10_000 / 16; count++) await update();
    await vi.waitUntil(() => pages[0].isClosed, 20_000);
    expect(pages[1].isClosed).toBe(false);
  });

  test('is let go at once if its questions pile up answers', async () => {
    const { url, pages } = await start();
    (await openSocket(url)).socket.pause();
    for (let count = 0; count < 200; count++) pages[0].send(READINGS);
    await eventually(() => pages[0].isClosed).toBe(true);
  });
});

test('a viewer that keeps up gets a long list of programmes, and what follows it', async () => {
  const { url } = await start({}, (page) => {
    for (const line of page.received.splice(0).length ? ['a'.repeat(16_000_000), 'b'] : []) page.send(line);
    return true;
  });
  const { socket, lines, closed } = await openSocket(url);
  socket.send('ready');
  await Promise.race([closed, new Promise((done) => socket.on('message', () => lines[1] && done()))]);
  expect(lines.map(({ length }) => length)).toEqual([16_000_000, 1]);
});

test('viewers that are dear to serve take turns, and leave time between them', async () => {
  holdTheClock();
  let spentMs = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => spentMs);
  const served = [];
  const { url, pages } = await start({}, (page) => {
    spentMs += 5;
    return served.push(pages.indexOf(page));
  });
  for (let count = 0; count < 3; count++) await openSocket(url);
  const rounds = [1, 2, 3].map(() => vi.advanceTimersByTime(16) && served.splice(0).join(''));
  expect(rounds).toEqual(['01', '20', '12']);
});
