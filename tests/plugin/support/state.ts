// The plugin's saved state as docs/plugin.md describes it, written without reference to the plugin's code.
import { crc32 } from 'node:zlib';
import { SETTINGS, type SettingSpec } from '../../../dsp/model/settings.ts';

export interface State {
  settings: Record<string, number>;
  bypassed: boolean;
  width: number;
  height: number;
  documents: Record<string, string>;
  logFolder: string;
  measurement: Buffer;
  instance?: number;
  strip?: { folded: boolean; width: number; height: number };
}

const HEADER_BYTES = 16;

/** Without what JUCE appends. */
export const ownBytes = (state: Buffer): Buffer => state.subarray(0, state.readUInt32LE(12));
export const bodyOf = (state: Buffer): Buffer => ownBytes(state).subarray(HEADER_BYTES);

/** Puts a valid header in front of any bytes. */
export function seal(body: Uint8Array, version = 2): Buffer {
  const state = Buffer.concat([Buffer.from('NWPS'), Buffer.alloc(HEADER_BYTES - 4), body]);
  state.writeUInt32LE(version, 8);
  state.writeUInt32LE(state.length, 12);
  state.writeUInt32LE(crc32(state.subarray(8)), 4);
  return state;
}

function reader(bytes: Buffer) {
  let rest = bytes;
  const take = (size: number) => {
    const taken = rest.subarray(0, size);
    rest = rest.subarray(size);
    return taken;
  };
  const count = (): number => {
    const byte = take(1).readUInt8();
    return byte < 128 ? byte : byte - 128 + 128 * count();
  };
  const sized = () => take(count());
  const text = () => sized().toString();
  const table = <Value>(value: (name: string) => Value): Record<string, Value> =>
    Object.fromEntries(
      Array.from({ length: count() }, () => {
        const name = text();
        return [name, value(name)];
      }),
    );
  return { count, sized, text, number: () => take(8).readDoubleLE(), atEnd: () => rest.length === 0, table };
}

function choiceIds(id: string): readonly string[] | undefined {
  const spec = (SETTINGS as Record<string, SettingSpec>)[id];
  return spec?.choices.length ? (spec.choiceIds ?? spec.choices) : undefined;
}

export function sectionsOf(state: Buffer): Record<string, Buffer> {
  const body = reader(bodyOf(state));
  const sections: Record<string, Buffer> = {};
  while (!body.atEnd()) sections[body.text()] = body.sized();
  return sections;
}

export function decode(state: Buffer): State {
  const sections = sectionsOf(state);
  const section = (name: string) => reader(sections[name] ?? Buffer.of(0, 0));
  const [settings, window, documents] = [section('settings'), section('window'), section('documents')];
  const strip = sections.strip && section('strip');
  return {
    settings: settings.table((id) => choiceIds(id)?.indexOf(settings.text()) ?? settings.number()),
    bypassed: section('bypass').count() === 1,
    width: window.count(),
    height: window.count(),
    documents: documents.table(documents.text),
    logFolder: section('logFolder').text(),
    measurement: section('measurement').sized(),
    instance: sections.instance && section('instance').count(),
    strip: strip && { folded: strip.count() === 1, width: strip.count(), height: strip.count() },
  };
}

const count = (value: number): number[] =>
  value < 128 ? [value] : [128 + (value % 128), ...count(value >>> 7)];
const counts = (...values: number[]) => Buffer.from(values.flatMap(count));
const sized = (content: string | Buffer) =>
  Buffer.concat([counts(Buffer.byteLength(content)), Buffer.from(content)]);
const double = (value: number) => Buffer.from(Float64Array.of(value).buffer);
type Write<Value> = (value: Value, name: string) => Buffer;
const named = <Value>(entries: Record<string, Value>, write: Write<Value>) =>
  Object.entries(entries).flatMap(([name, value]) => [sized(name), write(value, name)]);
const table = <Value>(entries: Record<string, Value>, write: Write<Value>) =>
  Buffer.concat([counts(Object.keys(entries).length), ...named(entries, write)]);

export const withSections = (sections: Record<string, Buffer>): Buffer =>
  seal(Buffer.concat(named(sections, sized)));

function sectionsFor(state: State, writeSetting: Write<number>) {
  return {
    settings: table(state.settings, writeSetting),
    bypass: counts(Number(state.bypassed)),
    window: counts(state.width, state.height),
    documents: table(state.documents, sized),
    logFolder: sized(state.logFolder),
    measurement: sized(state.measurement),
  };
}

/** A choice may be given by its position or by its ID. */
export const encode = (state: State): Buffer =>
  withSections({
    ...sectionsFor(state, (value, id) =>
      choiceIds(id) ? sized(choiceIds(id)?.[value] ?? `${value}`) : double(value),
    ),
    ...(state.instance && { instance: counts(state.instance) }),
    ...(state.strip && { strip: counts(Number(state.strip.folded), state.strip.width, state.strip.height) }),
  });

export const encodeVersion1 = (state: State): Buffer =>
  seal(Buffer.concat(Object.values(sectionsFor(state, double))), 1);
