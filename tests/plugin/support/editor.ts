import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Figures } from '../../../dsp/model/readings.ts';
import { type Desktop, until } from './desktop.ts';
import { BUILD, Host, type Plugin } from './host.ts';
import { withScript } from './page.ts';
import { decode } from './state.ts';

/** What probe.js sees. */
export interface Report {
  /** Differs each time that the page starts. */
  run: number;
  reports: number;
  /** Of a mouse button. */
  releases: number;
  text: string;
  shown: Record<string, string>;
  controls: Record<string, { x: number; y: number; value: string | null; disabled?: boolean }>;
  focused: string | false;
  hidden: boolean;
  width: number;
  height: number;
  density: number;
  notices: string[];
  readings: number;
  documents?: Record<string, string>;
  channels?: string[];
  figures?: Figures;
}

export const PROBE = readFileSync(new URL('probe.js', import.meta.url), 'utf8');

const ASCII_JSON = String.raw`const asciiJson = (value) =>
  JSON.stringify(value).replace(/[^ -~]/g, (unit) => '\\u' + unit.charCodeAt(0).toString(16).padStart(4, '0'));`;

/** A host whose editors show the built page with `script` added. */
export function hostWithScript(desktop: Desktop, script = PROBE, options: { bundle?: string } = {}): Host {
  const folder = mkdtempSync(join(tmpdir(), 'needlework-page-'));
  const page = join(folder, 'editor.html');
  const built = readFileSync(join(BUILD, 'pages/editor.html'), 'utf8');
  writeFileSync(page, withScript(built, `${ASCII_JSON}\n${script}`));
  const host = new Host({ ...options, env: { DISPLAY: desktop.display, NEEDLEWORK_PAGE: page } });
  host.process.on('exit', () => rmSync(folder, { recursive: true }));
  return host;
}

/** An open editor, seen through the probe and worked with the desktop's mouse and keyboard. */
export class Editor {
  #formerRun: number | undefined;

  private constructor(
    readonly plugin: Plugin,
    readonly desktop: Desktop,
  ) {}

  static async open(plugin: Plugin, desktop: Desktop, scale = 1): Promise<Editor> {
    const editor = new Editor(plugin, desktop);
    editor.#formerRun = (await editor.#lastReport())?.run;
    await plugin.open(scale);
    await editor.until('the editor to start', ({ figures, controls }) => figures && controls.Reset);
    return editor;
  }

  async #lastReport(): Promise<Report | undefined> {
    const { probe } = decode(await this.plugin.save()).documents;
    return probe && JSON.parse(probe);
  }

  async until(what: string, check: (report: Report) => unknown): Promise<Report> {
    let last: Report | undefined;
    try {
      await until(what, async () => {
        last = await this.#lastReport();
        return last && last.run !== this.#formerRun && check(last);
      });
    } catch (cause) {
      throw new Error(`No ${what}. The last report: ${JSON.stringify(last)}\n${this.plugin.host.output}`, {
        cause,
      });
    }
    return last as Report;
  }

  /** A report made after this call. */
  async look(): Promise<Report> {
    const before = await this.until('report', () => true);
    return this.until('fresh report', ({ reports }) => reports > before.reports + 1);
  }

  async pointAt(name: string): Promise<void> {
    await this.until(`control named ${name}`, ({ controls }) => controls[name] && !controls[name].disabled);
    const { controls, width } = await this.look();
    const { x = 0, y = 0 } = controls[name] ?? {};
    const window = await this.plugin.window();
    const scale = window.width / width;
    await this.desktop.xdotool(
      'mousemove',
      '--window',
      window.id,
      Math.round(x * scale),
      Math.round(y * scale),
    );
  }

  /** Does something that ends in the release of a button, and waits until the page has acted on that. */
  async release(...words: (string | number)[]): Promise<Report> {
    const before = await this.until('report', () => true);
    await this.desktop.xdotool(...words);
    return this.until('release of the button', ({ releases }) => releases > before.releases);
  }

  async click(name: string): Promise<void> {
    await this.pointAt(name);
    await this.release('click', 1);
  }
}
