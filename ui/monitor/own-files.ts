import type { EditorMessage, HostMessage } from '../../dsp/model/protocol.ts';
import { bridge } from '../bridge/bridge.ts';
import { documents } from '../state/documents.ts';

const STORAGE_KEY = 'needlework-documents';
const DOWNLOAD_MS = 60_000;

function download(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** A browser may forbid storage. The arrangement then lasts as long as the page. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** A viewer has its own arrangement and presets, and downloads its exports. None of them reach the monitor. */
export function keepInBrowser(): void {
  const own: Record<string, string> = {
    ...withStorage((storage) => JSON.parse(storage.getItem(STORAGE_KEY) ?? '{}')),
  };
  bridge.on('hello', () => documents.set({ ...own }));

  const keep = (name: string, text: string): void => {
    own[name] = text;
    withStorage((storage) => storage.setItem(STORAGE_KEY, JSON.stringify(own)));
  };
  const listPresets = (): void => {
    const answer: HostMessage = {
      type: 'presets',
      path: 'this browser',
      text: own.presets ?? '',
      problem: null,
    };
    queueMicrotask(() => window.needleworkReceive(JSON.stringify(answer)));
  };

  const post = window.needleworkPost;
  window.needleworkPost = (line) => {
    const message: EditorMessage = JSON.parse(line);
    switch (message.type) {
      case 'export':
        return download(message.fileName, message.text);
      case 'store':
        return keep(message.name, message.text);
      case 'savePresets':
        keep('presets', message.text);
        return listPresets();
      case 'listPresets':
        return listPresets();
      default:
        return post(line);
    }
  };
}
