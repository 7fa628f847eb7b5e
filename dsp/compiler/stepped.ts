import { block, portStruct } from './cpp.ts';
import { Expressions } from './expressions.ts';
import { portWidths } from './graph.ts';
import { type LoweredPorts, type Operation, type Program, schedule, sources } from './lower.ts';
import { StateLayout } from './state.ts';

/** Values that only a step can produce. */
const needsStep = ({ rule }: Operation): boolean =>
  ['input', 'recursive', 'delay', 'object'].includes(rule.type);

const holdsItself = ({ rule }: Operation): boolean =>
  rule.type === 'recursive' && rule.firstCellIsOutput === true;

/** The members of a scalar or lanes graph: `step` advances it, and `read` works out its readings. */
export function steppedMembers({ graph, outputs, readings }: Program): string[] {
  const expressions = new Expressions();
  const state = new StateLayout(graph.name);

  function expression(operation: Operation): string {
    const { kind, rule, props, args } = operation;
    const values = (of: Operation[]): string => of.map((arg) => expressions.value(arg)).join(', ');
    const cells = (count: number): string =>
      Array.from({ length: count }, (_, part) => state.cell(operation, part)).join(', ');
    switch (rule.type) {
      case 'input':
        return `in.${rule.name}`;
      case 'recursive':
        // A restart that can never rise needs neither its cell nor its test.
        if (
          ['accum', 'maxhold'].includes(kind) &&
          args[1]?.rule.type === 'literal' &&
          args[1].rule.value === 0
        )
          return `ops::${kind}(${cells(1)}, ${values(args.slice(0, 1))})`;
        return `ops::${kind}(${cells(rule.cells)}, ${values(args)})`;
      case 'delay':
        return `ops::delay(${values(args)}, ${cells(rule.steps(props))})`;
      case 'object':
        return `${state.object(operation)}.step(${values(args)})`;
      case 'query':
        return `${state.object(args[0] as Operation)}.${rule.method}(${values(args.slice(1))})`;
      default:
        return expressions.pure(operation);
    }
  }

  const varying = (operations: Operation[]): Operation[] => operations.filter((each) => !each.invariant);
  const define = (operation: Operation, code: string): string =>
    `[[maybe_unused]] const V n${operation.id} = ${code};`;
  const result = (type: string, ports: LoweredPorts): string[] => [
    `${type} out;`,
    ...ports.map(([name, source]) => `out.${name} = ${expressions.value(source)};`),
    'return out;',
  ];

  const heldCell = (operation: Operation): string =>
    state.cell(operation, holdsItself(operation) ? 0 : 'held');
  const reading = varying(schedule(sources(readings), (each) => each.invariant || needsStep(each)));
  const held = reading.filter(needsStep);
  const stepping = varying(schedule([...sources(outputs), ...held], (each) => each.invariant));
  const stepBody = [
    ...stepping.map((each) => define(each, expression(each))),
    ...held.filter((each) => !holdsItself(each)).map((each) => `${heldCell(each)} = n${each.id};`),
  ];

  const common = (): string[] => [
    'static constexpr bool unitExponents = false;',
    ...expressions.constantsStruct(),
  ];

  if (graph.form === 'lanes') {
    const step = block(
      'template <class V> NEEDLEWORK_INLINE static Outputs<V> step([[maybe_unused]] const Constants& constants, [[maybe_unused]] V* cells, [[maybe_unused]] const Inputs<V>& in)',
      [...stepBody, ...result('Outputs<V>', outputs)],
    );
    return [
      ...common(),
      'template <class V>',
      ...portStruct('Inputs', 'V', graph.inputs),
      'template <class V>',
      ...portStruct('Outputs', 'V', portWidths(graph.outputs)),
      `static constexpr size_t cellCount = ${state.cellCount};`,
      ...step,
    ];
  }

  const step = block('NEEDLEWORK_INLINE Outputs step([[maybe_unused]] const Inputs& in)', [
    ...stepBody,
    ...result('Outputs', outputs),
  ]);
  const read = block('Readings read() const', [
    ...reading.map((each) => define(each, needsStep(each) ? heldCell(each) : expression(each))),
    ...result('Readings', readings),
  ]);
  return [
    'using V = double;',
    ...common(),
    ...portStruct('Inputs', 'V', graph.inputs),
    ...portStruct('Outputs', 'V', portWidths(graph.outputs)),
    ...portStruct('Readings', 'V', portWidths(graph.readings ?? {})),
    'Constants constants;',
    ...state.members(),
    ...step,
    ...read,
  ];
}
