import { block, portStruct } from './cpp.ts';
import { Expressions } from './expressions.ts';
import { CompileError, inputNames, portWidths } from './graph.ts';
import { type Operation, type Program, schedule, sources } from './lower.ts';
import { MAX_DELAY_STEPS } from './nodes.ts';

const PARAMETERS =
  '[[maybe_unused]] const Constants constants, [[maybe_unused]] Line* lines, size_t frames, Sink&& sink';

/** A chain of delays as one read from the line of its source. */
function tap(operation: Operation): { source: Operation; steps: number } {
  if (operation.rule.type !== 'delay') return { source: operation, steps: 0 };
  const { source, steps } = tap(operation.args[0] as Operation);
  return { source, steps: steps + operation.rule.steps(operation.props) };
}

/**
 * The members of a stride graph. Each input and each delayed signal gets a Line, so that a delay is a load
 * at an offset. `run` fills the lines, shallowest first, and hands `sink` a vector of frames at a time.
 */
export function strideMembers({ graph, outputs }: Program): string[] {
  const expressions = new Expressions();
  const inputs = inputNames(graph);
  const taps = schedule(sources(outputs), (each) => each.invariant)
    .filter(({ rule }) => rule.type === 'delay')
    .map(tap);
  if (taps.some(({ steps }) => steps > MAX_DELAY_STEPS))
    throw new CompileError(graph.name, `a chain of delays is longer than ${MAX_DELAY_STEPS} steps`);

  const delayed = [...new Set(taps.map(({ source }) => source))];
  const computed = delayed.filter(({ rule }) => rule.type !== 'input');
  const line = (source: Operation): string =>
    `lines[${source.rule.type === 'input' ? inputs.indexOf(source.rule.name) : inputs.length + computed.indexOf(source)}]`;

  /** The pass that fills a line comes after the passes of all the lines that it reads. */
  const depths = new Map<Operation, number>();
  for (const source of computed) {
    const needed = schedule(source.args, () => false).map((each) => depths.get(each) ?? 0);
    depths.set(source, 1 + Math.max(0, ...needed));
  }

  function pass(depth: number, roots: Operation[], ending: string[]): string[] {
    const isLoaded = (each: Operation): boolean =>
      each.rule.type === 'input' || each.rule.type === 'delay' || (depths.get(each) ?? depth) < depth;
    const load = ({ source, steps }: ReturnType<typeof tap>): string =>
      `${line(source)}.load<V>(frame, ${steps})`;
    const body = schedule(roots, (each) => each.invariant || isLoaded(each))
      .filter((each) => !each.invariant)
      .map((each) => `const V n${each.id} = ${isLoaded(each) ? load(tap(each)) : expressions.pure(each)};`);
    return block('for (size_t frame = 0; frame < frames; frame += ops::laneCount<V>)', [...body, ...ending]);
  }

  const lastDepth = 1 + Math.max(0, ...depths.values());
  const fillingPasses = Array.from({ length: lastDepth - 1 }, (_, index) => {
    const filled = computed.filter((each) => depths.get(each) === index + 1);
    const stores = filled.map((each) => `${line(each)}.store(frame, ${expressions.value(each)});`);
    return pass(index + 1, filled, stores);
  });
  const outputPass = pass(lastDepth, sources(outputs), [
    'Outputs<V> out;',
    ...outputs.map(([name, source]) => `out.${name} = ${expressions.value(source)};`),
    'sink(frame, out);',
  ]);
  const advances = delayed.map((source) => {
    const reach = Math.max(...taps.filter((each) => each.source === source).map(({ steps }) => steps));
    return `${line(source)}.advance<${reach}>(frames);`;
  });

  return [
    ...expressions.constantsStruct(),
    'template <class V>',
    ...portStruct('Outputs', 'V', portWidths(graph.outputs)),
    ...inputs.map((name, index) => `static constexpr size_t ${name.replace(/\W/g, '')}Line = ${index};`),
    `static constexpr size_t lineCount = ${inputs.length + computed.length};`,
    ...block(
      `template <class V, bool unitExponents, class Sink> NEEDLEWORK_INLINE static void runPasses(${PARAMETERS})`,
      [...fillingPasses.flat(), ...outputPass, ...advances],
    ),
    // A call that is never made would still push every vector in the loop out of its register.
    ...block(`template <class V, class Sink> NEEDLEWORK_INLINE static void run(${PARAMETERS})`, [
      `if (${expressions.unitExponentsTest()}) runPasses<V, true>(constants, lines, frames, sink);`,
      'else runPasses<V, false>(constants, lines, frames, sink);',
    ]),
  ];
}
