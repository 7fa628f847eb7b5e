import { formatDateTime } from '../../dsp/model/format.ts';
import { bridge } from '../bridge/bridge.ts';
import type { Origin } from '../report/page.ts';
import { host } from './readings.ts';

export const reportOrigin = (): Origin => ({
  version: host.get()?.version ?? '',
  createdAt: Date.now() / 1000,
});

/** Has the host ask where to save `text`, proposing a name such as `needlework-log-2026-03-01-140309.csv`. */
export function exportText(what: string, extension: 'csv' | 'html', text: string): void {
  const [day, time = ''] = formatDateTime(Date.now() / 1000).split(' ');
  bridge.post({
    type: 'export',
    fileName: `needlework-${what}-${day}-${time.replaceAll(':', '')}.${extension}`,
    text,
  });
}
