import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CODE_FOLDER } from './folders.ts';

export const MONITOR_PAGE_FILE = 'monitor.html';

/** Shipped beside this code. An install that ran no scripts has no bundle, and builds it now. */
export async function provideMonitorPage(): Promise<string> {
  const shipped = join(CODE_FOLDER, MONITOR_PAGE_FILE);
  return existsSync(shipped) ? readFileSync(shipped, 'utf8') : (await import('./page.ts')).buildMonitorPage();
}
