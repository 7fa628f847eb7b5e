import { readdirSync, readFileSync } from 'node:fs';

export interface Running {
  pid: number;
  /** Cut to 15 characters by the kernel. */
  name: string;
  cpuSeconds: number;
}

const TICKS_PER_SECOND = 100;

export function running(pid: number): Running {
  const [, name = '', rest = ''] = /\((.*)\) (.*)/.exec(readFileSync(`/proc/${pid}/stat`, 'utf8')) ?? [];
  const [user = 0, system = 0] = rest.split(' ').slice(11, 13).map(Number);
  return { pid, name, cpuSeconds: (user + system) / TICKS_PER_SECOND };
}

/** The living processes whose HOME is this folder: a host and all that it has started, orphans included. */
export function processesWithHome(home: string): Running[] {
  return readdirSync('/proc').flatMap((pid) => {
    try {
      if (!readFileSync(`/proc/${pid}/environ`, 'latin1').split('\0').includes(`HOME=${home}`)) return [];
      return [running(Number(pid))];
    } catch {
      return []; // Not a process, not ours, or gone.
    }
  });
}
