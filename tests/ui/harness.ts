import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContext, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { Session } from '../../dsp/node/session.ts';
import { buildPage, ENTRIES } from '../../scripts/build/page.ts';
import { serve } from '../../server/server.ts';
import { connectPage, documentsOf } from '../support/page.ts';

export const RATE = 48_000;
const PATIENCE_MS = 20_000;
const BLOCK_FRAMES = 480;

/** A 1 kHz tone. Its peak dBFS is one number, one for each channel, or a function of time and channel. */
export const tone = (dbfs) => (seconds, channel) => {
  const level = typeof dbfs === 'function' ? dbfs(seconds, channel) : (dbfs[channel] ?? dbfs);
  return 10 ** (level / 20) * Math.sin(2 * Math.PI * 1000 * seconds);
};
export const silence = () => 0;

/** `expect.poll` with time enough for a loaded machine. */
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS, interval: 40 });

/** The first value of `read` that `accept` takes, for what a stall of the audio would spoil for a moment. */
export const firstThat = (read, accept) =>
  vi.waitFor(
    async () => {
      const value = await read();
      expect(value).toSatisfy(accept);
      return value;
    },
    { timeout: PATIENCE_MS, interval: 40 },
  );

export function launchBrowser() {
  const executablePath = process.env.PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find(existsSync);
  if (!executablePath) throw new Error('The browser tests need chromium on PATH.');
  return chromium.launch({ executablePath, args: ['--disable-gpu'] });
}

/** Feeds a session with signals, which are functions of time and channel. */
function feeder(session, channelCount) {
  let position = 0;
  let timer: NodeJS.Timeout;
  const block = (signal, transport) => {
    const channels = Array.from({ length: channelCount }, (_, channel) => {
      const samples = new Float32Array(BLOCK_FRAMES);
      for (let index = 0; index < BLOCK_FRAMES; index++)
        samples[index] = signal((position + index) / RATE, channel);
      return samples;
    });
    session.process(channels, transport?.(position / RATE));
    position += BLOCK_FRAMES;
  };
  const stop = () => clearInterval(timer);
  return {
    stop,
    /** At once, as in a bounce. */
    feed(signal, seconds, transport) {
      for (let count = 0; count < Math.round((seconds * RATE) / BLOCK_FRAMES); count++)
        block(signal, transport);
      session.housekeep();
    },
    /** In real time, until told otherwise. */
    play(signal, transport) {
      stop();
      const startFrames = position - (performance.now() / 1000) * RATE;
      timer = setInterval(() => {
        while (position < startFrames + (performance.now() / 1000) * RATE) block(signal, transport);
      }, 10);
    },
  };
}

/** Waits until the page has the settings, the history and its fonts, since each can make it draw anew. */
async function settle(page, host, sent, historyIsOut) {
  const indexOf = (wanted) => sent.findIndex(({ type }) => type === wanted);
  await eventually(historyIsOut).toBe(true);
  host.post({ type: 'ping' });
  await eventually(() => indexOf('pong')).not.toBe(-1);
  sent.splice(indexOf('pong'), 1);
  await page.evaluate(async () => {
    await document.fonts.ready;
    for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
  });
}

/** Gives a test file one browser. Its `open` shows the page in front of a real engine until the test ends. */
export function useEditor(entry = ENTRIES.editor) {
  let browser: Browser;
  let context: BrowserContext;
  let html = '';
  beforeAll(async () => {
    html = buildPage(entry, { served: true });
    browser = await launchBrowser();
    // A window costs far more than a tab, so a blank one keeps it open. Each test's server is a new origin.
    context = await browser.newContext();
    await context.newPage();
  });
  afterAll(() => browser?.close());

  return async function open({
    kind = 'dev',
    layout = 'stereo',
    settings = {},
    view,
    documents = {},
    size = [960, 560],
    before,
  } = {}) {
    const folder = mkdtempSync(join(tmpdir(), 'needlework-ui-'));
    const session = new Session(RATE, LAYOUTS[layout], settings);
    const audio = feeder(session, LAYOUTS[layout].length);
    const housekeeping = setInterval(() => session.housekeep(), 100);
    const earlier = connectPage(session);
    const stored = { ...(view && { layout: JSON.stringify({ version: 1, view }) }), ...documents };
    for (const [name, text] of Object.entries(stored)) earlier.say({ type: 'store', name, text });
    const host = {
      /** While false, the page gets no readings but those that the test posts. */
      onScreen: true,
      post(_message) {},
      /** What the project would keep. */
      get documents() {
        return documentsOf(session);
      },
    };
    const sent = [];
    let historyIsOut = false;
    const server = await serve(
      () => html,
      (send) => {
        host.post = (message) => send(JSON.stringify(message));
        const bridge = session.connect({
          kind,
          folder,
          send(line) {
            historyIsOut ||= line.startsWith('{"type":"history"');
            // The tests count the answers to their own pings.
            if (line !== '{"type":"ping"}') send(line);
          },
        });
        return {
          receive(line) {
            sent.push(JSON.parse(line));
            bridge.receive(line);
          },
          update() {
            bridge.update(host.onScreen);
            // It gets no pings, so it must not be taken for hung.
            return true;
          },
          close: () => bridge.close(),
        };
      },
    );
    const page = await context.newPage();
    await page.setViewportSize({ width: size[0], height: size[1] });
    page.setDefaultTimeout(PATIENCE_MS);
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on(
      'request',
      (request) =>
        request.url() === server.url || request.url().startsWith('data:') || problems.push(request.url()),
    );
    onTestFinished(async () => {
      audio.stop();
      await page.close();
      await server.close();
      clearInterval(housekeeping);
      session.close();
      rmSync(folder, { recursive: true });
      expect(problems).toEqual([]);
    });

    const editor = {
      ...audio,
      page,
      session,
      host,
      folder,
      /** Every message from the page. */
      sent,
      /** Errors and network requests of the page. Any left at the end fail the test. */
      problems,
      role: (role, name) => page.getByRole(role, { name, exact: typeof name === 'string' }),
      figure: (name) => () => page.locator(`[data-figure="${name}"]`).textContent(),
      setting: (id) => () => session.settings()[id],
    };
    await before?.(editor);
    await page.goto(server.url);
    await page.getByRole('tablist').waitFor();
    await settle(page, host, sent, () => historyIsOut);
    return editor;
  };
}
