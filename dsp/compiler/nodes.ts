/** What each supported node becomes in C++. `ops` is dsp/engine/nodes/Operations.h. */

export type Props = Readonly<Record<string, unknown>>;

export type NodeRule =
  /** A function of its arguments alone. Arity 0 takes one or more. */
  | { type: 'pure'; arity: number; code: (args: string[]) => string }
  /** `ops::<kind>(cells..., arguments...)` updates its cells of state and gives the output. */
  | { type: 'recursive'; arity: number; cells: number; firstCellIsOutput?: true }
  | { type: 'delay'; arity: 1; steps: (props: Props) => number }
  /** A custom node: a member of the graph whose `step(arguments...)` gives the output. */
  | { type: 'object'; arity: number; className: (props: Props) => string }
  /** A question to the custom node that is its first child. */
  | { type: 'query'; arity: number; of: string; method: string };

const infix = (operator: string): NodeRule => ({
  type: 'pure',
  arity: 0,
  code: (args) => args.join(` ${operator} `),
});

/** A long sum runs as several short ones side by side, so that no addition waits long for another. */
function sum(terms: string[]): string {
  const chains = Math.ceil(terms.length / 4);
  const chain = (first: number): string => terms.filter((_, index) => index % chains === first).join(' + ');
  return chains === 1 ? chain(0) : sum(Array.from({ length: chains }, (_, first) => `(${chain(first)})`));
}

const folded = (name: string): NodeRule => ({
  type: 'pure',
  arity: 0,
  code: (args) => args.reduce((left, right) => `ops::${name}(${left}, ${right})`),
});

const call = (name: string, arity: number): NodeRule => ({
  type: 'pure',
  arity,
  code: (args) => `ops::${name}(${args.join(', ')})`,
});

const query = (of: string, method: string, arity: number): NodeRule => ({ type: 'query', arity, of, method });

export const NODE_RULES: Readonly<Record<string, NodeRule>> = {
  add: { type: 'pure', arity: 0, code: sum },
  sub: infix('-'),
  mul: infix('*'),
  div: folded('divide'),
  min: folded('minimum'),
  max: folded('maximum'),
  abs: call('absolute', 1),
  sqrt: call('squareRoot', 1),
  exp: call('exponential', 1),
  log: call('commonLog', 1),
  tan: call('tangent', 1),
  floor: call('roundDown', 1),
  pow: call('power', 2),
  le: call('isLess', 2),
  leq: call('isAtMost', 2),
  ge: call('isGreater', 2),
  geq: call('isAtLeast', 2),
  eq: call('isEqual', 2),

  z: { type: 'delay', arity: 1, steps: () => 1 },
  sdelay: { type: 'delay', arity: 1, steps: (props) => Number(props.size) },
  biquad: { type: 'recursive', arity: 6, cells: 2 },
  env: { type: 'recursive', arity: 3, cells: 1, firstCellIsOutput: true },
  pole: { type: 'recursive', arity: 2, cells: 1, firstCellIsOutput: true },
  accum: { type: 'recursive', arity: 2, cells: 2, firstCellIsOutput: true },
  maxhold: { type: 'recursive', arity: 2, cells: 2, firstCellIsOutput: true },

  slidingMean: { type: 'object', arity: 2, className: (props) => `SlidingMean<${props.capacity}>` },
  histogram: { type: 'object', arity: 2, className: () => 'Histogram' },
  countAbove: query('histogram', 'countAbove', 2),
  meanAbove: query('histogram', 'meanAbove', 2),
  quantileAbove: query('histogram', 'quantileAbove', 3),
  recentValues: { type: 'object', arity: 2, className: (props) => `RecentValues<${props.capacity}>` },
  nthHighest: query('recentValues', 'nthHighest', 2),
  speechNetwork: { type: 'object', arity: 0, className: () => 'SpeechNetwork' },
  harmonicSteadiness: query('speechNetwork', 'harmonicSteadiness', 1),
  shapeSteadiness: query('speechNetwork', 'shapeSteadiness', 1),
  voicePower: query('speechNetwork', 'voicePower', 1),
};

/** Any other prop would change what Elementary does, and so must not be ignored. */
export const KNOWN_PROPS: readonly string[] = ['key', 'value', 'channel', 'size', 'capacity'];

/** A longer delay belongs in a custom node. The stride form's lines keep this many frames. */
export const MAX_DELAY_STEPS = 32;
