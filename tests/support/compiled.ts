import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '../../dsp/compiler/compile.ts';
import { inputNames } from '../../dsp/compiler/graph.ts';
import { xsimdFolder } from '../../scripts/build/tools.ts';

const RUNNERS = { scalar: 'runScalar', lanes: 'runLanes', stride: 'runStride' };

/** Builds the graphs into a program in `folder`, and gives a function that runs one of them on some inputs. */
export function buildGraphs(graphs, parameters, folder) {
  const cases = graphs.map(
    (graph, index) => `case ${index}: return ${RUNNERS[graph.form]}<graphs::${graph.name}>(job);`,
  );
  writeFileSync(join(folder, 'Graphs.h'), compile(graphs, parameters));
  writeFileSync(
    join(folder, 'main.cpp'),
    `#include "Graphs.h"
     #include "GraphRunner.h"
     using namespace needlework;
     int main() { const Job job = readJob(); switch (job.graph) { ${cases.join('\n')} } return 1; }`,
  );
  const program = join(folder, 'graphs');
  const flags = ['-std=c++17', '-O1', '-Idsp/engine', '-Itests/native', `-I${xsimdFolder()}`];
  execFileSync('c++', [...flags, join(folder, 'main.cpp'), '-o', program], { stdio: 'inherit' });

  return (graph, settings, sampleRate, inputs) => {
    const frames = inputs[0].length;
    const header = [graphs.indexOf(graph), sampleRate, frames, inputNames(graph).length, parameters.length];
    const numbers = [
      ...header,
      ...parameters.map((id) => settings[id]),
      ...inputs.flatMap((samples) => [...samples]),
    ];
    const bytes = execFileSync(program, { input: Float64Array.from(numbers), maxBuffer: 1 << 28 });
    const values = new Float64Array(Uint8Array.from(bytes).buffer);
    const width = values.length / frames;
    return Array.from({ length: width }, (_, port) => values.filter((_, index) => index % width === port));
  };
}
