import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { HostKind } from '../model/protocol.ts';

export interface PageOptions {
  kind: HostKind;
  /** Gives the page a line. */
  send(line: string): void;
  /** There are no dialogs: exports go here, and so does a log that the page starts. */
  folder: string;
  readOnly?: boolean;
  /** Holds the user's own presets; `folder` unless set. */
  settingsFolder?: string;
}

/** What NodePage.h is given, and what it gives. */
export interface NativePageOptions extends PageOptions {
  save(fileName: string, text: string): string;
}

export interface NativePage {
  admits(length: number): boolean;
  receive(message: unknown): void;
  update(onScreen: boolean): boolean;
  close(): void;
}

/** One page on the plugin's own bridge (dsp/bridge/Bridge.h). Once it is closed, its calls do nothing. */
export class Page {
  readonly #native: NativePage;

  constructor(connect: (options: NativePageOptions) => NativePage, options: PageOptions) {
    this.#native = connect({
      settingsFolder: options.folder,
      ...options,
      save(fileName, text) {
        const path = join(options.folder, basename(fileName));
        writeFileSync(path, text);
        return path;
      },
    });
  }

  /** Acts on a line from the page, or ignores it if it is not a valid message. */
  receive(line: string): void {
    if (this.#native.admits(line.length)) this.#native.receive(parsed(line));
  }

  /**
   * Call at the display's rate. While it is not `onScreen` it gets no readings, and afterwards it gets them all
   * again. False once it has stopped answering pings.
   */
  update(onScreen = true): boolean {
    return this.#native.update(onScreen);
  }

  close(): void {
    this.#native.close();
  }
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return null;
  }
}
