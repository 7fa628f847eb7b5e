import type { WebSocket } from 'ws';
import { CLOSE_CODES, HEARTBEAT_MS } from '../dsp/model/socket.ts';
import type { Page } from '../dsp/node/page.ts';

/** Gives a new page the other end of its bridge. */
export type Connect = (
  send: (line: string) => void,
  readOnly: boolean,
) => Pick<Page, 'receive' | 'update' | 'close'>;

/** Of each kind, so that those who only watch cannot shut out those who work the meter. */
export const MAX_VIEWERS = 32;
/** Dragging a knob sends one for each frame of the display. */
export const MAX_MESSAGES_A_SECOND = 500;
/** A viewer with this much unsent gets no more readings until it has caught up. */
const BEHIND_BYTES = 256 * 1024;
/** Beyond what its last update left. Only a viewer that goes on asking while it takes nothing gets this far. */
const MAX_UNSENT_BYTES = 4 * 1024 * 1024;
const MAX_BEHIND_SECONDS = 10;
const DISPLAY_MS = 16;

/** One page at the other end of a socket. Nothing here waits for it. */
class Viewer {
  readonly readOnly: boolean;
  readonly #socket: WebSocket;
  readonly #page: ReturnType<Connect>;
  #messages = 0;
  #secondsBehind = 0;
  #mostUnsentBytes = MAX_UNSENT_BYTES;

  constructor(socket: WebSocket, connect: Connect, readOnly: boolean) {
    this.readOnly = readOnly;
    this.#socket = socket;
    this.#page = connect((line) => this.#send(line), readOnly);
    socket.on('message', (data) => {
      if (++this.#messages > MAX_MESSAGES_A_SECOND) socket.terminate();
      if (socket.readyState === socket.OPEN) this.#page.receive(String(data));
    });
    socket.on('close', () => this.#page.close());
  }

  update(): void {
    if (this.#socket.bufferedAmount > BEHIND_BYTES) return;
    this.#secondsBehind = 0;
    // One update may be megabytes: a full list of programmes, or a day's alarms.
    this.#mostUnsentBytes = Infinity;
    const answers = this.#page.update();
    this.#mostUnsentBytes = this.#socket.bufferedAmount + MAX_UNSENT_BYTES;
    if (answers) return;
    this.#page.close();
    this.#socket.close(CLOSE_CODES.hung);
  }

  beat(): void {
    this.#messages = 0;
    if (++this.#secondsBehind > MAX_BEHIND_SECONDS) this.#socket.terminate();
    else this.#send('');
  }

  #send(line: string): void {
    if (this.#socket.bufferedAmount > this.#mostUnsentBytes) this.#socket.terminate();
    else this.#socket.send(line);
  }
}

/** All the open pages. With none, no timer runs. */
export class Viewers {
  readonly #connect: Connect;
  readonly #all = new Set<Viewer>();
  #timers: NodeJS.Timeout[] = [];

  constructor(connect: Connect) {
    this.#connect = connect;
  }

  get count(): number {
    return this.#all.size;
  }

  admit(socket: WebSocket, readOnly: boolean): void {
    // The library closes the socket itself, with the cause.
    socket.on('error', () => {});
    if ([...this.#all].filter((viewer) => viewer.readOnly === readOnly).length >= MAX_VIEWERS) {
      socket.close(CLOSE_CODES.full);
      return;
    }
    if (this.count === 0)
      this.#timers = [
        setInterval(() => this.#update(), DISPLAY_MS),
        setInterval(() => this.#beat(), HEARTBEAT_MS),
      ];
    const viewer = new Viewer(socket, this.#connect, readOnly);
    this.#all.add(viewer);
    socket.on('close', () => {
      this.#all.delete(viewer);
      if (this.count === 0) this.#timers.forEach(clearInterval);
    });
  }

  /** In turns, so that the audio gets its time even while every viewer fetches a day's history. */
  #update(): void {
    const deadline = performance.now() + DISPLAY_MS / 2;
    for (const viewer of [...this.#all]) {
      this.#all.delete(viewer);
      this.#all.add(viewer);
      viewer.update();
      if (performance.now() > deadline) return;
    }
  }

  #beat(): void {
    for (const viewer of this.#all) viewer.beat();
  }
}
