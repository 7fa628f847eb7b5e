import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLASSES, LV2_PARAMETERS, LV2_PORTS, LV2_URI, PARAMETERS } from '../release/released-hosts.ts';
import { expectBeginning } from '../release/support.ts';
import { forThisTest } from './support/fixtures.ts';
import { DIST, Host, PROGRAM } from './support/host.ts';

const turtle = (name) => readFileSync(join(DIST, 'Needlework.lv2', name), 'utf8');
const listed = (property) =>
  new RegExp(`${property}([^;]+)`).exec(turtle('dsp.ttl'))[1].match(/(?<=plug:)\w+/g);

function lv2Parameters() {
  return [...turtle('dsp.ttl').matchAll(/^plug:(\w+)\s+a lv2:Parameter(.*?) \.$/gms)].map(
    ([, symbol, text]) => {
      const number = (name) => Number(new RegExp(`lv2:${name} (\\S+)`).exec(text)[1]);
      const points = [...text.matchAll(/"([^"]*)" ;\s+rdf:value (\S+)/g)];
      return {
        row: [symbol, /"(.*)"/.exec(text)[1], ...['default', 'minimum', 'maximum'].map(number)],
        labels: points.map(([, label, value]) => [Number(value), label]),
      };
    },
  );
}

test('the VST3 has the released classes, and shows its fixed layouts to Ardour alone', async () => {
  const host = forThisTest(new Host());
  const program = join(host.home, 'ardour');
  copyFileSync(PROGRAM, program);
  const ardour = new Host({ program });
  const classes = await ardour.ask('classes');
  await ardour.quit();
  expectBeginning(classes, CLASSES);
  expect(await host.ask('classes')).toEqual(CLASSES.slice(0, 2));
});

test('each released VST3 parameter has its place, and each of its positions its meaning', async () => {
  const plugin = await forThisTest(new Host()).create();
  const rows = [];
  for (const { id, name, unit, flags, steps, initial } of await plugin.parameters()) {
    const spaces = steps || 4;
    const texts = [];
    for (let index = 0; index <= spaces; index++) texts.push(await plugin.ask('text', id, index / spaces));
    rows.push([id, name, unit, flags, steps, await plugin.ask('text', id, initial), texts.join('|')]);
  }
  expectBeginning(rows, PARAMETERS);
});

test('the LV2 has the released URI, ports and parameters', () => {
  expect(turtle('manifest.ttl')).toContain(`<${LV2_URI}>\n\ta lv2:Plugin`);
  expect(turtle('dsp.ttl')).toContain(`@prefix plug:  <${LV2_URI}:>`);
  const ports = [];
  for (const port of turtle('dsp.ttl').split('lv2:port [')[1].split('] , ['))
    ports[/lv2:index (\d+)/.exec(port)[1]] = /lv2:symbol "(\w+)"/.exec(port)[1];
  expectBeginning(ports, LV2_PORTS);
  expectBeginning(
    lv2Parameters().map(({ row }) => row),
    LV2_PARAMETERS,
  );
});

test("the LV2's choices are labelled at the values that choose them", () => {
  const parameters = lv2Parameters();
  for (const [index, [, name, , , steps, , texts]] of PARAMETERS.entries())
    expect(parameters[index].labels, name).toEqual(steps ? [...texts.split('|').entries()] : []);
});

test('the LV2 lists every parameter as readable, and none of the readings as writable', async () => {
  const parameters = await (await forThisTest(new Host()).create()).parameters();
  const symbols = lv2Parameters().map(({ row }) => row[0]);
  expect(listed('patch:readable')).toEqual(symbols);
  expect(listed('patch:writable')).toEqual(symbols.filter((_, index) => !parameters[index].readOnly));
  expect(listed('patch:writable')).not.toContain('integrated');
});
