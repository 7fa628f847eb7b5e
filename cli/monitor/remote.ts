import { hostname } from 'node:os';
import type { MonitorMessage } from '../../dsp/model/monitor.ts';
import type { EditorMessage } from '../../dsp/model/protocol.ts';
import { describeError } from '../../library/errors.ts';
import { provideMonitorPage } from '../../scripts/build/monitor-page.ts';
import { isToken } from '../../server/guard.ts';
import { type Route, type Server, serve } from '../../server/server.ts';
import type { Connect } from '../../server/viewers.ts';
import type { Address, MonitorFlags } from './flags.ts';
import { metricsReply } from './metrics.ts';
import type { Monitor } from './monitor.ts';
import { statusJson } from './printer.ts';

/** A viewer keeps its documents and exports to itself, so the longest message is a change of every setting. */
const MAX_MESSAGE_BYTES = 16 * 1024;

/** What the meter alone answers. The log is the command line's, so no page reaches this machine's files. */
const TAKEN: readonly unknown[] = [
  'ready',
  'pong',
  'gesture',
  'set',
  'reset',
  'undoReset',
  'nextProgramme',
  'renameProgramme',
  'removeProgramme',
] satisfies EditorMessage['type'][];

function isTaken(line: string): boolean {
  try {
    return TAKEN.includes(JSON.parse(line).type);
  } catch {
    return false;
  }
}

/** A page of the monitor, which also hears of the stream. */
const connectTo =
  (monitor: Monitor): Connect =>
  (send, readOnly) => {
    const page = monitor.session.connect({ kind: 'monitor', send, readOnly, folder: '' });
    let told: number | null | undefined;
    return {
      receive: (line) => isTaken(line) && page.receive(line),
      close: () => page.close(),
      update() {
        const { stalledSince } = monitor.alarms;
        if (stalledSince !== told)
          send(
            JSON.stringify({ type: 'monitor', name: monitor.name, stalledSince } satisfies MonitorMessage),
          );
        told = stalledSince;
        return page.update();
      },
    };
  };

/** Serves the editor, the metrics and the remote buttons. */
export async function serveMonitor(
  monitor: Monitor,
  { host, port }: Address,
  flags: MonitorFlags,
): Promise<Server> {
  const { session } = monitor;
  const button = (press: (body: string) => void): Route => ({
    method: 'POST',
    answer(body) {
      press(body);
      monitor.catchUp();
      return { type: 'application/json', body: statusJson(monitor.status()) };
    },
  });
  const html = await provideMonitorPage();
  const server: Server = await serve(() => html, connectTo(monitor), {
    host,
    port,
    names: [...(host ? [hostname(), `${hostname()}.local`] : []), ...(flags.allowHost ?? [])],
    mayChange: (offered) => isToken(offered, flags.token),
    maxMessageBytes: MAX_MESSAGE_BYTES,
    routes: {
      '/metrics': { method: 'GET', answer: () => metricsReply(monitor, server.viewerCount()) },
      '/next': button((name) => session.nextProgramme(name.trim())),
      '/pause': button(() => session.set({ paused: 1 })),
      '/resume': button(() => session.set({ paused: 0 })),
    },
  }).catch((cause) => {
    throw new Error(`cannot serve on ${host ? `${host}, ` : ''}port ${port}: ${describeError(cause)}`, {
      cause,
    });
  });
  return server;
}
