import { block } from './cpp.ts';
import type { Graph } from './graph.ts';
import { digest, lower, sources } from './lower.ts';
import { steppedMembers } from './stepped.ts';
import { strideMembers } from './stride.ts';

function compileGraph(graph: Graph, parameters: readonly string[]): string[] {
  const program = lower(graph, parameters);
  const fingerprint = digest(
    sources([...program.outputs, ...program.readings]).map((each) => each.fingerprint),
  );
  const members = graph.form === 'stride' ? strideMembers(program) : steppedMembers(program);
  return block(
    `struct ${graph.name}`,
    [`static constexpr const char* fingerprint = "${fingerprint}";`, ...members],
    '};',
  );
}

const NODE_HEADERS = ['Histogram', 'Line', 'Operations', 'RecentValues', 'SlidingMean', 'SpeechNetwork'];

/**
 * A C++ header with one struct for each graph. `parameters` names the entries of the array that
 * `Constants::configure` takes. Throws a CompileError that names any node that it cannot compile.
 */
export const compile = (graphs: readonly Graph[], parameters: readonly string[]): string =>
  [
    '#pragma once',
    ...NODE_HEADERS.map((name) => `#include "nodes/${name}.h"`),
    'namespace needlework::graphs {',
    ...graphs.flatMap((graph) => ['', ...compileGraph(graph, parameters)]),
    '} // namespace needlework::graphs',
    '',
  ].join('\n');
