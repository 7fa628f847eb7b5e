import { type ElemNode, el } from '@elemaudio/core';
import type { Graph } from '../dsp/compiler/graph.ts';
import { programmeGraph } from '../dsp/graphs/programme.ts';
import { rowsGraph } from '../dsp/graphs/rows.ts';
import { needleGraph } from '../dsp/graphs/vu.ts';
import { waveformGraph } from '../dsp/graphs/waveform.ts';
import { weightingGraph } from '../dsp/graphs/weighting.ts';
import { TICK_HZ } from '../dsp/model/rates.ts';
import { DEFAULT_SETTINGS } from '../dsp/model/settings.ts';
import { allSignals, elementaryRenderer, inStockNodes } from '../dsp/reference/elementary.ts';
import { STEREO, timeEngine } from './engine.ts';

const FRAMES = 512 * 64;
const ROUNDS = 7;

/** Nanoseconds for one step of all these graphs on Elementary's runtime, at its best of several rounds. */
async function timeSteps(graphs: readonly Graph[], stepsPerSecond: number): Promise<number> {
  // Each graph gets an input of its own, or Elementary would merge the two channels' equal nodes.
  const signals = graphs.flatMap((graph, channel) =>
    inStockNodes(allSignals(graph), DEFAULT_SETTINGS, (port) => el.mul(1 / (port + 1), el.in({ channel }))),
  );
  const sum = signals.reduce((total: ElemNode, signal) => el.add(total, signal ?? 0), 0);
  const renderer = await elementaryRenderer([sum], graphs.length, stepsPerSecond);
  const inputs = graphs.map(() =>
    Float32Array.from({ length: FRAMES }, (_, frame) => 0.5 + 0.4 * Math.sin(frame)),
  );
  const outputs = [new Float32Array(FRAMES)];
  const rounds = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    renderer.process(inputs, outputs);
    return performance.now() - start;
  });
  return (Math.min(...rounds) * 1e6) / FRAMES;
}

export async function benchElementary(): Promise<void> {
  const { sampleRate } = STEREO;
  const waveform = waveformGraph(8);
  const audioNs = await timeSteps([waveform, waveform, weightingGraph, weightingGraph], sampleRate);
  const tickNs = await timeSteps([needleGraph, needleGraph, programmeGraph, rowsGraph], TICK_HZ);
  const elementaryNs = audioNs + (tickNs * TICK_HZ) / sampleRate;
  const { engineNs } = timeEngine(STEREO);
  console.log(
    "\nThe same graphs, less the gates, on Elementary's WebAssembly runtime (stereo, 48 kHz, 512 frames)",
  );
  console.log(
    `${elementaryNs.toFixed(0)} ns a frame against ${engineNs} compiled: ${(elementaryNs / engineNs).toFixed(0)} times as fast`,
  );
}
