/** The C++ that writes the members of `Frame` and `Figures` in dsp/model/readings.ts. */
import { block } from '../compiler/cpp.ts';
import { widthOf } from '../graphs/racks.ts';
import type { FigureSpec, ReadingSpec } from '../model/reading-spec.ts';
import { figuresOf, READING_ROWS } from '../model/reading-table.ts';

const METHODS = { level: 'level', number: 'number', flag: 'boolean' };

const value = (member: string, { per }: ReadingSpec, type?: FigureSpec['type']): string =>
  `json.${METHODS[type ?? 'level']}(from.${member}${per ? '[index]' : ''});`;

function entry(id: string, row: ReadingSpec, write: string): string {
  const size = row.per === 'channel' ? 'from.channelCount' : widthOf(row);
  if (row.per)
    return `json.key("${id}").array(${row.when ? `!from.on.${row.when} ? 0 : ` : ''}${size}, [&](size_t index) { ${write} });`;
  return `json.key("${id}"); ${row.when ? `if (!from.on.${row.when}) json.null(); else ` : ''}${write}`;
}

function figure(id: string, row: ReadingSpec): string | undefined {
  if (!row.figures) return row.figure && value(id, row, row.figure.type);
  const members = Object.entries(row.figures).map(
    ([key, { type }]) => `json.key("${key}"); ${value(`${id}.${key}`, row, type)}`,
  );
  return `json.object([&] { ${members.join(' ')} });`;
}

const writer = (
  name: string,
  struct: string,
  write: (id: string, row: ReadingSpec) => string | null | undefined,
): string[] =>
  block(
    `inline void ${name}(JsonWriter& json, const ${struct}& from)`,
    READING_ROWS.flatMap(([id, row]) => {
      const code = row.only !== 'engine' && write(id, row);
      return code ? entry(id, row, code) : [];
    }),
  );

/** The figures of all channels together, as `figuresFrom` in dsp/model/day.ts names them. */
const overallFigures = (): string[] =>
  READING_ROWS.flatMap(([id, row]) =>
    (row.per || row.only === 'engine' ? [] : figuresOf(row)).map(([key]) => {
      const name = key ? `${id}.${key}` : id;
      return `${row.when ? `if (from.on.${row.when}) ` : ''}visit("${name}", from.${name});`;
    }),
  );

export const jsonHeader = (): string =>
  [
    '#pragma once',
    '#include "generated/Readings.h"',
    '#include "session/JsonWriter.h"',
    'namespace needlework {',
    ...writer('writeMovingReadings', 'Frame', (id, row) => row.moving && value(id, row)),
    ...writer('writeFigures', 'Figures', figure),
    ...block(
      'template <class Visit> void forEachOverallFigure(const Figures& from, Visit visit)',
      overallFigures(),
    ),
    '} // namespace needlework',
    '',
  ].join('\n');
