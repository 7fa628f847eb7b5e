import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { type Area, Screen } from './screen.ts';

/** Polls until `check` gives something truthy, and returns that. */
export async function until<Value>(what: string, check: () => Value | Promise<Value>, limitMs = 60_000) {
  for (const end = performance.now() + limitMs; performance.now() < end; await sleep(50)) {
    const value = await check();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

/** An X display of its own, with a window manager, a mouse and a keyboard. */
export class Desktop {
  private constructor(
    readonly display: string,
    readonly server: ChildProcess,
    private readonly manager: ChildProcess,
    readonly screen: Screen,
  ) {}

  static async start(size = '2000x1300'): Promise<Desktop> {
    // With -r a key never repeats, however late its release comes.
    const options = ['-displayfd', '3', '-screen', '0', `${size}x24`, '-nolisten', 'tcp', '-noreset', '-r'];
    const screen = new Screen();
    const server = spawn('Xvfb', [...options, ...screen.serverOptions], {
      stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    });
    const display = `:${String(await once(server.stdio[3] as Readable, 'data')).trim()}`;
    const settings = fileURLToPath(new URL('openbox.xml', import.meta.url));
    const manager = spawn('openbox', ['--sm-disable', '--config-file', settings], {
      env: { ...process.env, DISPLAY: display },
      stdio: 'ignore',
    });
    const desktop = new Desktop(display, server, manager, screen);
    await until('the window manager', () => desktop.xdotool('get_num_desktops').catch(() => ''));
    return desktop;
  }

  async #run(program: string, words: (string | number)[]): Promise<string> {
    const env = { ...process.env, DISPLAY: this.display };
    return (await promisify(execFile)(program, words.map(String), { env })).stdout.trim();
  }

  xdotool(...words: (string | number)[]): Promise<string> {
    return this.#run('xdotool', words);
  }

  /** Where a window is on the screen, without its frame. */
  async areaOf(window: string | number): Promise<Area> {
    const text = await this.#run('xwininfo', ['-id', window]);
    const field = (name: string) => Number(new RegExp(`${name}: +(-?\\d+)`).exec(text)?.[1]);
    return { x: field('left X'), y: field('left Y'), width: field('Width'), height: field('Height') };
  }

  /** The ID of a visible window with this title, or an empty string. */
  findWindow(title: string): Promise<string> {
    return this.xdotool('search', '--onlyvisible', '--limit', 1, '--name', title).catch(() => '');
  }

  /** Confirms the file dialog that has this title, after typing the path if there is one. */
  async answerDialog(title: string, path?: string): Promise<void> {
    const dialog = await until(`the dialog "${title}"`, () => this.findWindow(title));
    await this.xdotool('windowactivate', '--sync', dialog);
    // JUCE's own dialog is 600×500, with the name and then the buttons at its foot.
    if (path) {
      await this.xdotool('mousemove', '--window', dialog, 500, 437, 'click', 1);
      await this.xdotool('key', 'ctrl+a', 'type', `${path}\r`);
    }
    await this.xdotool('mousemove', '--window', dialog, 545, 476);
    // The button wakes a moment after the typing. A click sent to the dialog cannot hit what lies beneath.
    await until('the dialog to close', async () => {
      await this.xdotool('click', '--window', dialog, 1).catch(() => {});
      return !(await this.findWindow(title));
    });
  }

  stop(): void {
    this.manager.kill();
    this.server.kill();
    this.screen.remove();
  }
}
