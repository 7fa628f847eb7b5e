import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { MAX_MESSAGE_BYTES } from '../dsp/model/protocol.ts';
import { bearerOf, isOurs, urlHost } from './guard.ts';
import { type Connect, Viewers } from './viewers.ts';

export interface Reply {
  status?: number;
  /** Plain text unless set. */
  type?: string;
  body: string;
}

export interface Route {
  /** A POST changes something, and so needs the token. */
  method: 'GET' | 'POST';
  answer(body: string): Reply | Promise<Reply>;
}

export interface ServerOptions {
  /** Loopback unless set. */
  host?: string;
  /** Any free one unless set. */
  port?: number;
  /** What the server may be called, beside its address and `localhost`. */
  names?: readonly string[];
  /** Whether the holder of this token, or of none, may change things. All may unless this is set. */
  mayChange?(token: string | undefined): boolean;
  /** By path. */
  routes?: Readonly<Record<string, Route>>;
  maxMessageBytes?: number;
}

export interface Server {
  url: string;
  viewerCount(): number;
  close(): Promise<void>;
}

export const MAX_BODY_BYTES = 1024;
const MAX_CONNECTIONS = 256;
const REQUEST_MS = 10_000;

const HEADERS = {
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
};

const refusal = (status: number, why: string, headers = {}) => ({ status, body: `${why}\n`, headers });

function targetOf({ url = '' }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path = '', query] = url.split(/\?(.*)/s);
  return { path, query: new URLSearchParams(query) };
}

/** Null as soon as it is too long. */
async function bodyOf(request: IncomingMessage): Promise<string | null> {
  let body = Buffer.alloc(0);
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    body = Buffer.concat([body, chunk]);
    if (body.length > MAX_BODY_BYTES) return null;
  }
  return body.toString();
}

/** Serves the editor to any number of browsers. `page` is asked at every load. */
export async function serve(
  page: () => string,
  connect: Connect,
  options: ServerOptions = {},
): Promise<Server> {
  const {
    host = '127.0.0.1',
    port = 0,
    mayChange = () => true,
    maxMessageBytes = MAX_MESSAGE_BYTES,
  } = options;
  const names = [host, ...(options.names ?? [])];
  const routes = new Map(Object.entries(options.routes ?? {}));
  routes.set('/', { method: 'GET', answer: () => ({ type: 'text/html; charset=utf-8', body: page() }) });

  async function answer(request: IncomingMessage): Promise<Reply & { headers?: object }> {
    if (!isOurs(request, names)) return refusal(403, 'Only this address, and pages from it, are served.');
    const route = routes.get(targetOf(request).path);
    if (!route) return refusal(404, 'Not found.');
    if (route.method !== (request.method === 'HEAD' ? 'GET' : request.method))
      return refusal(405, `Use ${route.method}.`, { Allow: route.method });
    if (route.method === 'POST' && !mayChange(bearerOf(request)))
      return refusal(401, 'This needs the token that the monitor was started with.', {
        'WWW-Authenticate': 'Bearer',
      });
    const body = await bodyOf(request);
    if (body === null) return refusal(413, `The limit is ${MAX_BODY_BYTES} bytes.`, { Connection: 'close' });
    return route.answer(body);
  }

  const timeouts = {
    requestTimeout: REQUEST_MS,
    headersTimeout: REQUEST_MS,
    connectionsCheckingInterval: REQUEST_MS,
  };
  const server = createServer(timeouts, async (request, response) => {
    const reply: Reply & { headers?: object } = await answer(request).catch((error) =>
      refusal(500, String(error)),
    );
    const { status = 200, type = 'text/plain; charset=utf-8', headers, body } = reply;
    response.writeHead(status, { ...HEADERS, ...headers, 'Content-Type': type }).end(body);
  });
  server.maxConnections = MAX_CONNECTIONS;

  const viewers = new Viewers(connect);
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: maxMessageBytes,
    verifyClient: ({ req }, verdict) => verdict(isOurs(req, names) && req.headers.origin !== undefined, 403),
  });
  server.on('upgrade', (request, stream, head) => {
    // A page cannot give its socket a header.
    const token = bearerOf(request) ?? targetOf(request).query.get('token') ?? undefined;
    sockets.handleUpgrade(request, stream, head, (socket) => viewers.admit(socket, !mayChange(token)));
  });

  await once(server.listen(port, host), 'listening');
  // A connection that cannot be accepted, as when descriptors run out, is no reason to stop metering.
  server.on('error', () => {});
  return {
    url: `http://${urlHost(host)}:${(server.address() as AddressInfo).port}/`,
    viewerCount: () => viewers.count,
    async close() {
      const closed = [...sockets.clients, server].map((each) => once(each, 'close'));
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await Promise.allSettled(closed);
    },
  };
}
