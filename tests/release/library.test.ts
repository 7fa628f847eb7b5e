import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { TSC } from '../../scripts/build/bundle.ts';
import { tone } from '../support/signals.ts';
import * as released from './released.ts';
import { expectShape, inDist, releaseWorkspace } from './support.ts';

const library = await import(inDist('lib/needlework/index.js'));
const { path, write } = releaseWorkspace();
const OPTIONS = { preset: 'spotify', quasiPeak: true, ladder: true, alarms: true };

/** As JSON has it, where a key with no value is absent. */
const plain = (value) => JSON.parse(JSON.stringify(value));

function openMeter(layout, options) {
  const meter = new library.Meter(48_000, layout, options);
  onTestFinished(() => meter.close());
  return meter;
}

test('the package leads to the library and the command', () => {
  expect(JSON.parse(readFileSync('package.json', 'utf8'))).toMatchObject(released.PACKAGE);
});

test('the library keeps its exports and methods', () => {
  for (const name of released.EXPORTS) expect(library[name], name).toBeTypeOf('function');
  for (const name of released.METER_METHODS)
    expect(library.Meter.prototype[name], name).toBeTypeOf('function');
});

test('it keeps its types and options', () => {
  const source = `import type { ${released.EXPORTED_TYPES} } from ${JSON.stringify(resolve('library/index.ts'))};
    export const meter: (keyof MeterOptions)[] = ${JSON.stringify(released.METER_OPTIONS)};
    export const file: (keyof FileOptions)[] = ${JSON.stringify([...released.METER_OPTIONS, ...released.FILE_OPTIONS])};`;
  const project = {
    extends: resolve('tsconfig.json'),
    compilerOptions: { typeRoots: [resolve('node_modules/@types')] },
    include: [write('use.ts', source)],
  };
  const { status, stdout } = spawnSync(process.execPath, [
    TSC,
    '-p',
    write('tsconfig.json', JSON.stringify(project)),
  ]);
  expect(status, String(stdout)).toBe(0);
});

test('measureFile keeps its result and its error', async () => {
  const result = await library.measureFile(path('loud.wav'), OPTIONS);
  expectShape(plain(result), released.ofFile(released.FULL_MEASUREMENT));
  const error = await library.measureFile(path('absent.wav')).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(library.FileError);
  expect(error).toMatchObject({ name: 'FileError', file: path('absent.wav') });
});

test('a Meter keeps its readings and its measurement', () => {
  const meter = openMeter('mono', OPTIONS);
  meter.push([tone(48_000, 4, -0.1)]);
  expectShape(plain(meter.read()), released.READINGS);
  expectShape(plain(meter.measurement()), released.FULL_MEASUREMENT);
});

test.each(Object.entries(released.LAYOUTS))('the layout %s keeps its order', (layout, roles) => {
  expect(openMeter(layout).channels.join(' ')).toBe(roles);
});

test.each(released.PRESETS)('the preset %s keeps its name', (preset) => {
  expect(openMeter('stereo', { preset }).measurement().preset).toBe(preset);
});
