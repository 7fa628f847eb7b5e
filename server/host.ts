import { readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { EditorMessage, HostMessage } from '../dsp/model/protocol.ts';
import { SETTING_IDS, type Settings } from '../dsp/model/settings.ts';
import type { Session } from '../dsp/node/session.ts';
import pkg from '../package.json';

const DISPLAY_MS = 16;
const HOUSEKEEPING_MS = 100;
/** A log's name goes on with its date, and an export's with a word. */
const LOG_NAME = /^needlework-\d.*\.csv$/;

/** Stands in for the plugin behind the bridge. It has no dialogs: exports and logs all go to one folder. */
export class DevHost {
  readonly session: Session;
  /** What the plugin would save with the project. */
  readonly documents: Record<string, string> = {};
  readonly #folder: string;
  readonly #timers: NodeJS.Timeout[];
  #send: ((line: string) => void) | undefined;
  #announced: Partial<Settings>;

  constructor(session: Session, folder: string) {
    this.session = session;
    this.#folder = folder;
    this.#announced = session.settings();
    this.#timers = [
      setInterval(() => this.#flush(), DISPLAY_MS),
      setInterval(() => session.housekeep(), HOUSEKEEPING_MS),
    ];
  }

  /** Gives the host a page to talk to, or takes it away. */
  attach(send: ((line: string) => void) | undefined): void {
    this.#send = send;
    this.session.watch(false);
  }

  post(message: HostMessage): void {
    this.#send?.(JSON.stringify(message));
  }

  receive(line: string): void {
    try {
      this.#handle(JSON.parse(line));
    } catch (error) {
      this.post({
        type: 'notice',
        level: 'warning',
        text: error instanceof Error ? error.message : String(error),
      });
    }
  }

  close(): void {
    for (const timer of this.#timers) clearInterval(timer);
    this.#send = undefined;
  }

  #handle(message: EditorMessage): void {
    const { session } = this;
    switch (message.type) {
      case 'ready':
        this.post({
          type: 'hello',
          host: 'dev',
          version: pkg.version,
          settings: session.settings(),
          documents: this.documents,
        });
        session.watch(true);
        break;
      case 'set':
        session.set(message.values);
        // The page now shows its own values, so it must hear even of a return to the old ones.
        for (const id of SETTING_IDS) if (id in message.values) delete this.#announced[id];
        break;
      case 'reset':
        session.reset();
        break;
      case 'undoReset':
        session.undoReset();
        break;
      case 'store':
        this.documents[message.name] = message.text;
        break;
      case 'export':
        this.#export(join(this.#folder, basename(message.fileName)), message.text);
        break;
      case 'chooseLogFolder':
        session.setLogFolder(this.#folder);
        break;
      case 'stopLog':
        session.setLogFolder('');
        break;
      case 'resumeFromLog':
        this.#resumeFromLatestLog();
        break;
    }
  }

  #export(path: string, text: string): void {
    writeFileSync(path, text);
    this.post({ type: 'notice', level: 'info', text: `Saved ${path}` });
  }

  #resumeFromLatestLog(): void {
    const latest = readdirSync(this.#folder)
      .filter((name) => LOG_NAME.test(name))
      .sort()
      .at(-1);
    if (!latest) throw new Error(`There is no on-air log in ${this.#folder}`);
    this.session.resumeFromLog(join(this.#folder, latest));
  }

  #flush(): void {
    if (!this.#send) return;
    const now = this.session.settings();
    const changed = SETTING_IDS.filter((id) => now[id] !== this.#announced[id]);
    this.#announced = now;
    if (changed.length)
      this.post({ type: 'settings', values: Object.fromEntries(changed.map((id) => [id, now[id]])) });
    for (const line of this.session.takeMessages()) this.#send(line);
  }
}
