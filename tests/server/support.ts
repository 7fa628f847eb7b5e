import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';

/** Unlike `fetch`, this sends any Host and Origin. */
export async function ask(url, { body, ...options } = {}) {
  const [response] = await once(request(url, { agent: false, ...options }).end(body), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

/** A socket as the server's own page opens it. `lines` leaves out the heartbeats, and `closed` gives the code. */
export async function openSocket(url, options = { origin: new URL(url).origin }) {
  const socket = new WebSocket(url, options);
  onTestFinished(() => socket.terminate());
  const lines = [];
  socket.on('message', (line) => line.length && lines.push(String(line)));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  await once(socket, 'open');
  socket.on('error', () => {});
  return { socket, lines, closed };
}
