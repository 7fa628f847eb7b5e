import { block } from './cpp.ts';
import {
  findSource,
  member,
  type Rack,
  type Source,
  type Unit,
  unitSource,
  type Width,
  WiringError,
} from './rack.ts';

/** A member of a struct that one of the units' ports fills. */
export interface Outlet {
  struct: string;
  member: string;
  width: Width;
  port: string;
}

const readingsFirst = (sources: readonly Source[]): string[] => [
  ...new Set(sources.flatMap(({ reading }) => reading ?? [])),
];

function forUnit(unit: Unit, channelCount: string, body: string[], ...conditions: string[]): string[] {
  const loop = unit.perChannel ? `for (size_t channel = 0; channel < ${channelCount}; ++channel)` : '';
  const test = conditions.length > 0 ? `if (${conditions.join(' && ')})` : '';
  return block(`${test} ${loop}`.trim(), body);
}

const switchOf = ({ when }: Unit): string[] => (when ? [`on.${when}`] : []);

function stepUnit(rack: Rack, key: string, unit: Unit, channelCount: string): string[] {
  const fail = (cause: string): never => {
    throw new WiringError(`unit "${key}"`, cause);
  };
  const sourceOf = (name: string, width: number, perChannel = unit.perChannel): Source => {
    const source = findSource(rack, key, name) ?? fail(`there is no "${name}" before it`);
    const fits = source.width === width || (source.width === 'channel' && width === 0 && perChannel);
    return fits ? source : fail(`"${name}" has the wrong width`);
  };
  for (const input of Object.keys(unit.inputs))
    if (!(input in unit.graph.inputs)) fail(`its graph has no input "${input}"`);
  const wires = Object.entries(unit.graph.inputs).map(([input, width]) => ({
    input,
    source: sourceOf(unit.inputs[input] ?? fail(`input "${input}" is not wired`), width),
  }));
  const body = [
    ...readingsFirst(wires.map(({ source }) => source)),
    `graphs::${unit.graph.name}::Inputs in;`,
    ...wires.map(({ input, source }) => `wire(in.${input}, ${source.code});`),
    `${member(key, unit, 'Out')} = ${member(key, unit)}.step(in);`,
  ];
  const gate = unit.while ? [`${sourceOf(unit.while, 0).code} != 0`] : [];
  return forUnit(unit, channelCount, body, ...switchOf(unit), ...gate);
}

function fillFromUnit(key: string, unit: Unit, outlets: readonly Outlet[]): string[] {
  const own = outlets.filter(({ port }) => port.startsWith(`${key}.`));
  const wires = own.map(({ member, width, port }) => {
    const source = unitSource(key, unit, port.slice(key.length + 1));
    if (source?.width !== width)
      throw new WiringError(`reading "${member}"`, `there is no "${port}" of its width`);
    return { source, line: `wire(to.${member}${width === 'channel' ? '[channel]' : ''}, ${source.code});` };
  });
  const body = [...readingsFirst(wires.map(({ source }) => source)), ...wires.map(({ line }) => line)];
  return own.length > 0 ? forUnit(unit, 'to.channelCount', body, ...switchOf(unit)) : [];
}

function compileRack(rack: Rack, outlets: readonly Outlet[]): string[] {
  const units = Object.entries(rack.units);
  const each = (lines: (key: string, unit: Unit) => string[]): string[] =>
    units.flatMap(([key, unit]) => lines(key, unit));
  const channelCount = `${Object.keys(rack.takes)[0]}.channelCount`;
  const parameters = Object.entries(rack.takes).map(([name, taken]) => `const ${taken.name}& ${name}`);
  const holder = (type: string, { perChannel }: Unit): string =>
    !perChannel ? type : rack.allocates ? `std::vector<${type}>` : `std::array<${type}, maxChannels>`;
  const clear = (key: string): string => `clearUnit(${key}, ${key}Out);`;
  const resize = each((key, { perChannel }) =>
    perChannel ? [key, `${key}Out`].map((name) => `${name}.resize(channelCount);`) : [],
  );
  const fills = [...new Set(outlets.map(({ struct }) => struct))].flatMap((struct) => {
    const wanted = outlets.filter((outlet) => outlet.struct === struct);
    const body = each((key, unit) => fillFromUnit(key, unit, wanted));
    return body.length > 0 ? block(`void fill(${struct}& to) const`, body) : [];
  });

  const members = [
    'Switches on;',
    ...each((key, unit) => [
      `${holder(`graphs::${unit.graph.name}::Outputs`, unit)} ${key}Out{};`,
      `${holder(`graphs::${unit.graph.name}`, unit)} ${key};`,
    ]),
    ...(rack.allocates ? block('void resize(size_t channelCount)', resize) : []),
    ...block('void configure(const SettingValues& settings)', [
      'on = switchesOf(settings);',
      ...each((key, { when }) => [
        `configureUnit(${key}, settings, ${rack.stepsPerSecond});`,
        // A meter that is off would otherwise come back with an old reading.
        ...(when ? [`if (!on.${when}) ${clear(key)}`] : []),
      ]),
    ]),
    ...block(
      'void clear()',
      each((key) => [clear(key)]),
    ),
    ...block(
      'void clearChannels()',
      each((key, { perChannel }) => (perChannel ? [clear(key)] : [])),
    ),
    ...block(
      `void step(${parameters.join(', ')})`,
      each((key, unit) => stepUnit(rack, key, unit, channelCount)),
    ),
    ...fills,
    ...block(
      'template <class Archive> void describe(Archive& archive, size_t channelCount)',
      each((key) => [`describeUnit(archive, "${key}", ${key}, channelCount);`]),
    ),
  ];
  return block(`struct ${rack.name}`, members, '};');
}

/** A C++ header with one struct for each rack. Throws a WiringError that names any wire that does not fit. */
export function compileRacks(racks: readonly Rack[], outlets: readonly Outlet[]): string {
  for (const { member, port } of outlets)
    if (!racks.some(({ units }) => Object.keys(units).some((key) => port.startsWith(`${key}.`))))
      throw new WiringError(`reading "${member}"`, `no rack has "${port}"`);
  return [
    '#pragma once',
    ...['generated/Graphs.h', 'generated/Readings.h', 'meter/RackParts.h'].map(
      (name) => `#include "${name}"`,
    ),
    'namespace needlework::racks {',
    ...racks.flatMap((rack) => ['', ...compileRack(rack, outlets)]),
    '} // namespace needlework::racks',
    '',
  ].join('\n');
}
