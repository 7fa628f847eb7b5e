import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import axe from 'axe-core';
import { type Desktop, until } from '../../plugin/support/desktop.ts';
import { withScript } from '../../plugin/support/page.ts';
import { processesWithHome } from '../../plugin/support/processes.ts';

export const APP = resolve('dist/bin/needlework-app');

const PAGE = 'build/plugin/pages/app.html';
const PROBE = readFileSync(new URL('probe.js', import.meta.url), 'utf8');

/** A new user's home, with no sound device and no dialog program whatever the machine has. */
export function newHome() {
  const home = mkdtempSync(join(tmpdir(), 'needlework-app-'));
  mkdirSync(join(home, 'Documents'));
  writeFileSync(join(home, 'alsa.conf'), '');
  for (const folder of ['bin', 'lib', '.config/needlework'])
    mkdirSync(join(home, folder), { recursive: true });
  const tools = execFileSync('which', ['node', 'ffmpeg', 'ffprobe'], { encoding: 'utf8' }).trim().split('\n');
  for (const program of [APP, ...tools]) symlinkSync(program, join(home, 'bin', basename(program)));
  return home;
}

/** Not the user's own. JACK has room for few names, and frees that of a killed server only when it is used again. */
export const JACK_SERVER = `needlework-test-${basename(process.cwd())}`;

export const settingsFile = (home, name) => join(home, '.config/needlework', name);
export const storeChoice = (home, name, choice) =>
  writeFileSync(settingsFile(home, name), JSON.stringify({ version: 1, choice }));

export const studiesIn = (home) => join(home, 'Documents', 'Needlework studies');

/** The built app in a real window, seen through probe.js and worked with the desktop's mouse and keyboard. */
export class App {
  readonly process;
  readonly #ended;
  readonly #probe;
  readonly #inbox = [];

  constructor(
    readonly desktop: Desktop,
    readonly home: string,
    args = [],
  ) {
    this.#probe = join(studiesIn(home), 'probe');
    rmSync(this.#probe, { recursive: true, force: true });
    const probed = join(home, 'page.html');
    writeFileSync(probed, `${withScript(readFileSync(PAGE, 'utf8'), PROBE)}<script>${axe.source}</script>`);
    const env = {
      PATH: join(home, 'bin'),
      HOME: home,
      LANG: 'C.UTF-8',
      DISPLAY: desktop.display,
      NEEDLEWORK_PAGE: probed,
      LD_LIBRARY_PATH: join(home, 'lib'),
      JACK_DEFAULT_SERVER: JACK_SERVER,
      ALSA_CONFIG_PATH: join(home, 'alsa.conf'),
    };
    // By its bare name, as a desktop entry starts it.
    this.process = spawn('needlework-app', args, { env, cwd: home, stdio: 'ignore' });
    this.#ended = once(this.process, 'exit');
  }

  async until(what, check) {
    const file = join(this.#probe, 'report');
    let report = null;
    try {
      await until(what, () => {
        report = existsSync(file) && JSON.parse(readFileSync(file, 'utf8'));
        return report && check(report);
      });
    } catch (cause) {
      throw new Error(`No ${what}. The page shows: ${report.text?.replace(/\s+/g, ' ')}`, { cause });
    }
    return report;
  }

  shows = (words) => this.until(`"${words}"`, ({ text }) => text.toLowerCase().includes(words.toLowerCase()));

  /** A report made after this call. */
  async look() {
    const before = await this.until('report', () => true);
    return this.until('fresh report', ({ reports }) => reports > before.reports + 1);
  }

  /** Points at a control, this far across and down it. */
  async pointAt(name, across = 0.5, down = 0.5) {
    await this.until(`control named ${name}`, ({ controls }) => controls[name] && !controls[name].disabled);
    const { x, y, width, height } = (await this.look()).controls[name];
    const window = await until('the window', () => this.desktop.findWindow('^Needlework$'));
    await this.desktop.xdotool(
      'mousemove',
      '--window',
      window,
      Math.round(x + across * width),
      Math.round(y + down * height),
    );
  }

  /** Does something that ends in the release of a button, and waits until the page has acted on that. */
  async release(...words) {
    const before = await this.until('report', () => true);
    await this.desktop.xdotool(...words);
    await this.until('release of the button', ({ releases }) => releases > before.releases);
  }

  async click(name, across?) {
    await this.pointAt(name, across);
    await this.release('click', 1);
  }

  /** A web view queues keys apart from clicks, so wait for what they do before the next click. */
  press = (...keys) => this.desktop.xdotool('key', ...keys);

  hasValue = (name, value) =>
    this.until(`${name} at ${value}`, ({ controls }) => controls[name]?.value === value);

  /** Gives the page a message as if from the app, for what has no hardware here. */
  async deliver(message) {
    const count = this.#inbox.push(message);
    writeFileSync(join(this.#probe, 'next'), JSON.stringify(this.#inbox));
    renameSync(join(this.#probe, 'next'), join(this.#probe, 'inbox'));
    await this.until('delivery', ({ delivered }) => delivered === count);
  }

  /** What axe-core finds seriously wrong with the page as it is. */
  async violations() {
    await this.deliver({ type: 'audit' });
    return (await this.until('audit', ({ audit }) => audit?.number === this.#inbox.length)).audit.violations;
  }

  /** Resolves to the exit status, once the app and all that it started have gone. */
  async end(signal = 'SIGTERM') {
    this.process.kill(signal);
    const [status] = await this.#ended;
    await until("the app's helpers to end", () => processesWithHome(this.home).length === 0);
    return status;
  }
}
