/** The table of readings as C++ structs, and as the columns of the log and the history. */
import type { Outlet } from '../compiler/compile-racks.ts';
import { block } from '../compiler/cpp.ts';
import { type Bus, type Width, WiringError } from '../compiler/rack.ts';
import { BUSES, RACKS, widthOf } from '../graphs/racks.ts';
import { MAX_CHANNELS } from '../model/channels.ts';
import type { Port, ReadingSpec } from '../model/reading-spec.ts';
import {
  figuresOf,
  HISTORY_COLUMNS,
  LOG_COLUMNS,
  READING_ROWS,
  READINGS,
  type ReadingId,
  VERSION_1_HISTORY,
  VERSION_1_LOG,
} from '../model/reading-table.ts';

const outlet = (struct: string, member: string, row: ReadingSpec, port?: Port): Outlet[] =>
  port ? [{ struct, member, width: widthOf(row), port }] : [];

/** Every member that a rack fills. */
export const OUTLETS: readonly Outlet[] = READING_ROWS.flatMap(([id, row]) => [
  ...outlet('Frame', id, row, row.moving),
  ...outlet('Row', id, row, row.logged?.port),
  ...outlet('Row', id, row, row.slot?.port),
  ...figuresOf(row).flatMap(([key, { port }]) => outlet('Figures', key ? `${id}.${key}` : id, row, port)),
]);

const sizeOf = (width: Width): string => (width === 'channel' ? 'maxChannels' : String(width));

function declare(name: string, row: ReadingSpec, type: 'float' | 'double' | 'number' | 'flag'): string {
  if (type === 'flag') return `bool ${name} = false;`;
  const [element, initial] = type === 'number' ? ['double', '0'] : [type, 'noReadingDb'];
  if (!row.per) return `${element} ${name} = ${initial};`;
  const shape = `<${element}, ${sizeOf(widthOf(row))}>`;
  return `std::array${shape} ${name} = filled${shape}(${initial});`;
}

const struct = (
  name: string,
  members: (id: string, row: ReadingSpec) => string[],
  ...more: string[]
): string[] =>
  block(
    `struct ${name} : ${name}Head`,
    [...more, ...READING_ROWS.flatMap(([id, row]) => members(id, row))],
    '};',
  );

function figureMembers(id: string, row: ReadingSpec): string[] {
  const members = figuresOf(row).map(([key, { type }]) => declare(key ?? id, row, type ?? 'double'));
  return row.figures ? block('struct', members, `} ${id};`) : members;
}

function busStruct({ name, ports }: Bus): string[] {
  const widths = Object.entries(ports);
  const members = widths.map(([port, width]) => `double ${port}${width ? `[${sizeOf(width)}]` : ''};`);
  const count = widths.some(([, width]) => width === 'channel') ? ['size_t channelCount;'] : [];
  return block(`struct ${name}`, [...count, ...members], '};');
}

function switches(): string[] {
  const users = [
    ...READING_ROWS.map(([, row]) => row),
    ...RACKS.flatMap(({ units }) => Object.values(units)),
  ];
  const ids = [...new Set(users.flatMap(({ when }) => when ?? []))];
  return [
    ...block(
      'struct Switches',
      ids.map((id) => `bool ${id} = false;`),
      '};',
    ),
    ...block('inline Switches switchesOf(const SettingValues& settings)', [
      'Switches on;',
      ...ids.map((id) => `on.${id} = settings.isOn(Setting::${id});`),
      'return on;',
    ]),
  ];
}

/**
 * `KINDColumns` and `KINDCellsOf`. A reading of each channel has a column for every channel that there can be, so
 * that none ever moves.
 */
function rowColumns(
  kind: 'log' | 'slot',
  type: string,
  ids: readonly ReadingId[],
  fieldsOf: (id: ReadingId, row: ReadingSpec) => unknown[],
): string[] {
  const columns = ids.flatMap((id) => {
    const row: ReadingSpec = READINGS[id];
    const column = (name: string, member: string) => ({
      spec: `{"${name}", ${fieldsOf(id, row).join(', ')}},`,
      cell: `&row.${member}`,
    });
    if (!row.per) return column(id, id);
    return Array.from({ length: MAX_CHANNELS }, (_, index) => column(`${id}${index + 1}`, `${id}[${index}]`));
  });
  return [
    ...block(
      `inline constexpr ${type} ${kind}Columns[]`,
      columns.map(({ spec }) => spec),
      '};',
    ),
    ...block(`template <class AnyRow> auto ${kind}CellsOf(AnyRow& row)`, [
      `return std::array{${columns.map(({ cell }) => cell).join(', ')}};`,
    ]),
  ];
}

const logColumns = (): string[] =>
  rowColumns('log', 'LogColumn', LOG_COLUMNS, (id, { logged }) => {
    const { min = 'noReadingDb', max = '-noReadingDb', decimals = 3 } = logged?.number ?? {};
    return [!logged?.number, VERSION_1_LOG.some((old) => old === id), min, max, decimals];
  });

const slotColumns = (): string[] =>
  rowColumns(
    'slot',
    'SlotColumn',
    READING_ROWS.flatMap(([id, { slot }]) => (slot?.step ? id : [])),
    (_, { slot }) => [slot?.step],
  );

function historyColumns(): string[] {
  const columns = HISTORY_COLUMNS.map((id) => {
    const { per, history }: ReadingSpec = READINGS[id];
    if (per) throw new WiringError(`reading "${id}"`, 'a column of the history has one value');
    const level = `row.${history?.from ?? id}`;
    return {
      spec: `{"${id}", HistoryColumn::${history?.keep}},`,
      level: history?.once ? `row.${history.once} != 0 ? ${level} : noReadingDb` : level,
    };
  });
  return [
    ...block(
      'inline constexpr HistoryColumn historyColumns[]',
      columns.map(({ spec }) => spec),
      '};',
    ),
    `inline constexpr const char* version1HistoryColumns[]{"${VERSION_1_HISTORY.join('", "')}"};`,
    ...block(`inline std::array<double, ${columns.length}> historyLevelsOf(const Row& row)`, [
      `return {${columns.map(({ level }) => level).join(', ')}};`,
    ]),
  ];
}

export const readingsHeader = (): string =>
  [
    '#pragma once',
    '#include "SettingValues.h"',
    '#include "meter/ReadingParts.h"',
    'namespace needlework {',
    ...switches(),
    ...BUSES.flatMap(busStruct),
    ...struct('Frame', (id, row) => (row.moving ? [declare(id, row, 'float')] : []), 'Switches on;'),
    ...struct('Row', (id, row) =>
      row.logged || row.slot ? [declare(id, row, row.logged?.number ? 'number' : 'double')] : [],
    ),
    ...struct('Figures', figureMembers, 'Switches on;', 'Row openRow;'),
    ...block(
      'template <class Visit> void forEachMovingLevel(const Frame& frame, Visit visit)',
      READING_ROWS.flatMap(([id, { moving, only }]) =>
        moving && only !== 'engine' ? `visitLevels(frame.${id}, visit);` : [],
      ),
    ),
    ...logColumns(),
    ...slotColumns(),
    ...historyColumns(),
    '} // namespace needlework',
    '',
  ].join('\n');
