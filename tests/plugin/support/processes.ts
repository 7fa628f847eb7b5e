import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';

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

function socketsOf({ pid }: Running): string[] {
  return readdirSync(`/proc/${pid}/fd`).flatMap((descriptor) => {
    try {
      return /^socket:\[(\d+)\]$/.exec(readlinkSync(`/proc/${pid}/fd/${descriptor}`))?.[1] ?? [];
    } catch {
      return []; // Closed meanwhile.
    }
  });
}

/** The network ports that those processes have open, such as `udp 127.0.0.1:9000`. */
export function portsWithHome(home: string): string[] {
  const sockets = processesWithHome(home).flatMap(socketsOf);
  const tables = ['tcp', 'tcp6', 'udp', 'udp6'].filter((table) => existsSync(`/proc/net/${table}`));
  return tables.flatMap((table) =>
    readFileSync(`/proc/net/${table}`, 'utf8')
      .split('\n')
      .map((row) => row.trim().split(/[\s:]+/))
      .filter((cells) => sockets.includes(cells[13] ?? ''))
      .map(([, host = '', port = '']) => {
        return `${table} ${Buffer.from(host, 'hex').reverse().join('.')}:${Number.parseInt(port, 16)}`;
      }),
  );
}
