import { type Graph, portWidths } from './graph.ts';

/** 0 is a single signal, and `channel` one for each channel. */
export type Width = number | 'channel';

/** A C++ struct of signals. The first that a rack takes also gives it its `channelCount`. */
export interface Bus {
  name: string;
  ports: Readonly<Record<string, Width>>;
}

export interface Unit {
  graph: Graph;
  /** The source of each of the graph's inputs: `bus.port`, or `unit.port` of an earlier unit or of a rack taken. */
  inputs: Readonly<Record<string, string>>;
  /** One copy for each channel. */
  perChannel?: true;
  /** While this setting is off, the unit is cleared and costs nothing, and its outputs are 0. */
  when?: string;
  /** It steps only while this source is not 0. */
  while?: string;
}

/** Scalar graphs that step together, in order. */
export interface Rack {
  name: string;
  stepsPerSecond: number;
  takes: Readonly<Record<string, Bus | Rack>>;
  units: Readonly<Record<string, Unit>>;
  /** It holds only as many channels as it is given, and so is not for the audio thread. */
  allocates?: true;
}

/** How C++ gets at a port. */
export interface Source {
  code: string;
  width: Width;
  /** The statement that must come first, if the port is one of a unit's readings. */
  reading?: string;
}

export class WiringError extends Error {
  constructor(place: string, cause: string) {
    super(`${place}: ${cause}`);
  }
}

export const member = (key: string, { perChannel }: Unit, suffix = ''): string =>
  `${key}${suffix}${perChannel ? '[channel]' : ''}`;

/** One of a unit's ports. `owner` leads to its rack. */
export function unitSource(key: string, unit: Unit, port: string, owner = ''): Source | undefined {
  const output = portWidths(unit.graph.outputs)[port];
  const width = output ?? portWidths(unit.graph.readings ?? {})[port];
  if (width === undefined || (unit.perChannel && width !== 0)) return undefined;
  const shape = { width: unit.perChannel ? ('channel' as const) : width };
  if (output !== undefined) return { ...shape, code: `${owner}${member(key, unit, 'Out')}.${port}` };
  const reading = `const auto ${key}Read = ${owner}${member(key, unit)}.read();`;
  return { ...shape, code: `${key}Read.${port}`, reading };
}

/** A port that the unit `user` may take: nothing that steps after it is in sight. */
export function findSource(rack: Rack, user: string, name: string): Source | undefined {
  const [key = '', port = ''] = name.split('.');
  for (const [owner, taken] of Object.entries(rack.takes)) {
    if ('units' in taken) {
      const unit = taken.units[key];
      if (unit) return unitSource(key, unit, port, `${owner}.`);
    } else if (owner === key) {
      const width = taken.ports[port];
      return width === undefined
        ? undefined
        : { width, code: width === 'channel' ? `${name}[channel]` : name };
    }
  }
  const keys = Object.keys(rack.units);
  const unit = rack.units[key];
  return unit && keys.indexOf(key) < keys.indexOf(user) ? unitSource(key, unit, port) : undefined;
}
