import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { MAX_MESSAGE_BYTES } from '../dsp/model/protocol.ts';
import type { Page } from '../dsp/node/page.ts';

/** Gives a new page the other end of its bridge. */
export type Connect = (send: (line: string) => void) => Pick<Page, 'receive' | 'update' | 'close'>;

export interface DevServer {
  url: string;
  close(): Promise<void>;
}

const DISPLAY_MS = 16;

/** It goes in ahead of the page's content policy, which then stays as strict as it is in the plugin. */
const BRIDGE_SCRIPT = `<script>{
const socket = new WebSocket('ws://' + location.host);
const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
const tell = (text) => needleworkReceive(JSON.stringify({ type: 'notice', level: 'warning', text }));
window.needleworkPost = (line) => void opened.then(() => socket.send(line));
socket.onmessage = ({ data }) => needleworkReceive(data);
socket.onclose = () => tell('The server has stopped.');
}</script>`;

/** Serves the editor on loopback. `page` is asked at every load. Port 0 takes any free one. */
export async function serve(page: () => Promise<string>, connect: Connect, port = 0): Promise<DevServer> {
  // Any web site can send requests to loopback, or give its own name that address. Host and Origin tell.
  const isOurs = ({ headers, socket }: IncomingMessage): boolean =>
    ['127.0.0.1', 'localhost'].some((name) => headers.host === `${name}:${socket.localPort}`) &&
    (headers.origin === undefined || headers.origin === `http://${headers.host}`);

  const server = createServer(async (request, response) => {
    const reply = (status: number, type: string, body: string) =>
      response
        .writeHead(status, {
          'Content-Type': `${type}; charset=utf-8`,
          'Cache-Control': 'no-store',
          'X-Frame-Options': 'DENY',
        })
        .end(body);
    if (!isOurs(request)) return reply(403, 'text/plain', 'Only pages from this address are served.');
    if (request.url !== '/') return reply(404, 'text/plain', 'Not found.');
    try {
      reply(200, 'text/html', (await page()).replace('<head>', `<head>${BRIDGE_SCRIPT}`));
    } catch (error) {
      reply(500, 'text/plain', String(error));
    }
  });

  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_MESSAGE_BYTES,
    verifyClient: ({ req }: { req: IncomingMessage }) => isOurs(req) && req.headers.origin !== undefined,
  });
  server.on('upgrade', (request, stream, head) =>
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const bridge = connect((line) => socket.send(line));
      const timer = setInterval(() => bridge.update(), DISPLAY_MS);
      socket.on('message', (data) => bridge.receive(String(data)));
      socket.on('close', () => {
        clearInterval(timer);
        bridge.close();
      });
      socket.on('error', () => socket.terminate());
    }),
  );

  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
