import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIPv6 } from 'node:net';

/** As it stands in a URL. A socket that takes both kinds of address gives IPv4 in IPv6's dress. */
export function urlHost(address: string): string {
  const plain = address.replace(/^::ffff:(?=\d+\.)/, '').toLowerCase();
  return isIPv6(plain) ? `[${plain}]` : plain;
}

/**
 * Any web site can make a browser send requests here, or give its own name this address. Origin tells of the
 * first, and Host of the second. The port is no evidence, and a tunnel or a proxy changes it.
 */
export function isOurs({ headers, socket }: IncomingMessage, names: readonly string[]): boolean {
  const { host = '', origin } = headers;
  const known = ['localhost', '127.0.0.1', '::1', socket.localAddress ?? 'localhost', ...names].map(urlHost);
  return (
    known.includes(host.toLowerCase().replace(/:\d+$/, '')) &&
    (origin === undefined || origin === `http://${host}` || origin === `https://${host}`)
  );
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Takes as long for a near miss as for any other. With no token, nothing matches. */
export const isToken = (offered: string | undefined, token: string | undefined): boolean =>
  offered !== undefined && token !== undefined && timingSafeEqual(digest(offered), digest(token));

export const bearerOf = ({ headers }: IncomingMessage): string | undefined =>
  /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
