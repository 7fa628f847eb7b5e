import { tmpdir } from 'node:os';
import { onTestFinished } from 'vitest';

/** A page with no browser, on the session's bridge until the test ends. */
export function connectPage(session, options = {}) {
  const heard = [];
  const send = (line) => heard.push(JSON.parse(line));
  const bridge = session.connect({ kind: 'dev', folder: tmpdir(), send, ...options });
  onTestFinished(() => bridge.close());
  const say = (message) => bridge.receive(JSON.stringify(message));
  say({ type: 'ready' });
  return {
    bridge,
    say,
    /** The messages of one type so far, after an update. */
    heard(type) {
      bridge.update();
      return heard.filter((message) => message.type === type);
    },
  };
}

/** The editor's own texts, as a page that opens now would get them. */
export function documentsOf(session) {
  let hello = '';
  const send = (line) => (hello = line);
  const bridge = session.connect({ kind: 'dev', folder: tmpdir(), send, readOnly: true });
  bridge.receive('{"type":"ready"}');
  bridge.close();
  return JSON.parse(hello).documents;
}
