// A browser's end of the bridge. It is built only into pages that server/ serves, and runs before the rest.
import { formatClock } from '../../dsp/model/format.ts';
import { CLOSE_CODES, HEARTBEAT_MS } from '../../dsp/model/socket.ts';
import './socket.css';

const RETRY_MS = 1000;
const DEAD_MS = 8 * HEARTBEAT_MS;

/** Outside React, since it must show before the first answer and after a fault of the page. */
const warning = Object.assign(document.createElement('p'), { className: 'unlinked' });
warning.setAttribute('role', 'alert');

let socket: WebSocket | undefined;
let heardAt: number | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** The token follows `#token=`, a part of the address that a browser keeps to itself. */
function address(): string {
  const token = /^#token=(.+)/.exec(location.hash)?.[1]?.replace(/[+&#]/g, encodeURIComponent);
  return `${location.origin.replace('http', 'ws')}${location.pathname}${token ? `?token=${token}` : ''}`;
}

function after(milliseconds: number, act: () => void): void {
  clearTimeout(timer);
  timer = setTimeout(act, milliseconds);
}

function retry(code?: number): void {
  if (socket) Object.assign(socket, { onmessage: null, onclose: null }).close();
  if (code === CLOSE_CODES.hung) location.reload();
  const cause = code === CLOSE_CODES.full ? 'The meter has too many viewers.' : 'No connection to the meter.';
  const age = heardAt === undefined ? '' : ` These readings are from ${formatClock(heardAt / 1000)}.`;
  const text = `${cause}${age} Trying again…`;
  // A screen reader would speak it at each try.
  if (warning.textContent !== text) warning.textContent = text;
  if (!warning.isConnected) document.body.prepend(warning);
  after(RETRY_MS, open);
}

function open(): void {
  socket = new WebSocket(address());
  socket.onopen = () => window.needleworkPost('{"type":"ready"}');
  socket.onclose = ({ code }) => retry(code);
  socket.onmessage = ({ data }) => {
    heardAt = Date.now();
    warning.remove();
    after(DEAD_MS, retry);
    if (data) window.needleworkReceive(data);
  };
  after(DEAD_MS, retry);
}

// Nothing is kept for later: a Reset must not act minutes after it was pressed.
window.needleworkPost = (line) => {
  if (socket?.readyState === WebSocket.OPEN) socket.send(line);
};
window.addEventListener('hashchange', () => location.reload());
open();
