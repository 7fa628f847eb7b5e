import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { inputNames, portSignals } from '../../dsp/compiler/graph.ts';
import { NODE_RULES } from '../../dsp/compiler/nodes.ts';
import { GRAPHS } from '../../dsp/graphs/index.ts';
import { DEFAULT_SETTINGS, SETTING_IDS } from '../../dsp/model/settings.ts';
import { allSignals, elementaryRenderer, inStockNodes } from '../../dsp/reference/elementary.ts';
import { buildGraphs } from '../support/compiled.ts';
import { MAKERS, randomGraph } from '../support/random-graph.ts';
import { random } from '../support/signals.ts';

const RANDOM_GRAPHS = Object.keys(MAKERS).flatMap((form) => [1, 2, 3].map((seed) => randomGraph(form, seed)));
const FRAMES = 4096;
const ALTERED = {
  trimDb: 3,
  dualMono: 1,
  vuLaw: 1,
  vuNeedle: 1,
  aSource: 8,
  aAttackMs: 123,
  bSource: 7,
  bDecayMs: 40,
};

/**
 * Elementary's runtime works in single precision, which sets the tolerance. In these graphs it loses more, to
 * poles next to 1 or to a large bias; 0.1 % is 0.01 dB.
 */
const CANCELLING = ['Weighting', 'QuasiPeak', 'Needle', 'Maxima', 'Comparison'];

/** All that these give comes from custom nodes; vu.test.ts and the dialogue tests hold them to other sources. */
const METER_GRAPHS = GRAPHS.filter(({ name }) => !['VuReadings', 'Detector', 'DialogueRange'].includes(name));

const folder = mkdtempSync(join(tmpdir(), 'needlework-'));
let runCompiled = null;
beforeAll(() => {
  runCompiled = buildGraphs([...METER_GRAPHS, ...RANDOM_GRAPHS], SETTING_IDS, folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

/** Inputs are led by silence, which covers the 50 ms in which Elementary fades its outputs in. */
async function expectSameOutput(graph, settings, sampleRate, sample) {
  const lead = Math.ceil(0.06 * sampleRate);
  const inputs = inputNames(graph).map((name) =>
    Float32Array.from({ length: lead + FRAMES }, (_, frame) => (frame < lead ? 0 : sample(name))),
  );
  const stock = inStockNodes(allSignals(graph), settings);
  const actual = runCompiled(graph, settings, sampleRate, inputs).filter((_, port) => stock[port]);
  const ports = stock.flatMap((signal, port) => (signal ? [port] : []));
  const signals = stock.filter(Boolean);
  expect(actual.length).toBeGreaterThan(0);
  const expected = signals.map(() => new Float32Array(lead + FRAMES));
  (await elementaryRenderer(signals, inputs.length, sampleRate)).process(inputs, expected);

  const tolerance = CANCELLING.includes(graph.name) ? 1e-3 : 2e-5;
  const isDecibels = (port) =>
    METER_GRAPHS.includes(graph) && ports[port] >= portSignals(graph.outputs).length;
  const allowed = (port, value) => tolerance * (Math.abs(value) + (isDecibels(port) ? 20 / Math.LN10 : 1));
  expected.forEach((values, port) => {
    const differing = [...values.keys()].filter(
      (frame) =>
        frame >= lead && !(Math.abs(actual[port][frame] - values[frame]) <= allowed(port, values[frame])),
    );
    // Such an output jumps to 0 when its level falls, and rounding decides the rare near-tie.
    const jumps = portSignals(graph.outputs)[ports[port]]?.[0].startsWith('rising');
    const ties = differing.filter((frame) => jumps && actual[port][frame] * values[frame] === 0);
    expect(ties.length).toBeLessThan(FRAMES / 200);
    const wrong = differing.find((frame) => !ties.includes(frame)) ?? -1;
    expect(wrong, `output ${port}: ${actual[port][wrong]} for Elementary's ${values[wrong]}`).toBe(-1);
  });
}

test.each(METER_GRAPHS)("$name matches Elementary's runtime", async (graph) => {
  const next = random(7);
  const atAudioRate = graph.form !== 'scalar';
  const sample = (name) =>
    name === 'sample' ? 2 * next() - 1 : name === 'fullWindows' ? 2 : name === 'settled' ? 1 : next() ** 4;
  for (const [settings, audioRate] of [
    [DEFAULT_SETTINGS, 44_100],
    [{ ...DEFAULT_SETTINGS, ...ALTERED }, 192_000],
  ])
    await expectSameOutput(graph, settings, atAudioRate ? audioRate : 1000, sample);
});

test.each(RANDOM_GRAPHS)("$name matches Elementary's runtime", async (graph) => {
  const next = random(11);
  for (const trimDb of [1, 2.5])
    await expectSameOutput(
      graph,
      { ...DEFAULT_SETTINGS, trimDb },
      8000,
      () => Math.floor(17 * next()) / 8 - 1,
    );
});

test('the random graphs cover every node that Elementary can stand in for', () => {
  const beyondElementary = [
    'histogram',
    'countAbove',
    'meanAbove',
    'quantileAbove',
    'recentValues',
    'nthHighest',
    'speechNetwork',
    'harmonicSteadiness',
    'shapeSteadiness',
    'voicePower',
  ];
  expect([...Object.keys(MAKERS.scalar), ...beyondElementary].sort()).toEqual(Object.keys(NODE_RULES).sort());
});
