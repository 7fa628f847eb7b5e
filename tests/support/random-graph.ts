import { el } from '@elemaudio/core';
import { slidingMean } from '../../dsp/graphs/custom.ts';
import { defineGraph, setting } from '../../dsp/graphs/ports.ts';
import { random } from './signals.ts';

/** Keeps values small enough for one tolerance to serve every node. */
const tame = (x) => el.max(-2, el.min(2, x));

/**
 * For each kind, a node over signals from `any`. A node with a jump in it takes `exact` signals, which every
 * precision has alike, since a rounding error across a jump is no fault of the compiler.
 */
const FEED_FORWARD = {
  add: ({ any }) => el.add(any(), any(), any()),
  sub: ({ any }) => el.sub(any(), any(), any()),
  mul: ({ any }) => el.mul(any(), any()),
  div: ({ any, exact }) => el.div(any(), el.floor(el.mul(exact(), 4)), 1.5),
  min: ({ any }) => el.min(any(), any(), any()),
  max: ({ any }) => el.max(any(), any()),
  abs: ({ any }) => el.abs(any()),
  sqrt: ({ any }) => el.sqrt(el.add(2.5, any())),
  exp: ({ any }) => el.exp(any()),
  log: ({ any }) => el.log(el.add(2.5, any())),
  tan: ({ any }) => el.tan(el.mul(0.3, any())),
  floor: ({ exact }) => el.floor(el.mul(exact(), 2)),
  pow: ({ any, exact, oneOf }) =>
    oneOf([
      el.pow(el.add(2.5, any()), any()),
      el.pow(exact(), oneOf([1, 1.2, 2, 3])),
      el.pow(exact(), setting('trimDb')),
    ]),
  le: ({ exact }) => el.le(exact(), exact()),
  leq: ({ exact }) => el.leq(exact(), exact()),
  ge: ({ exact }) => el.ge(exact(), exact()),
  geq: ({ exact }) => el.geq(exact(), exact()),
  eq: ({ exact }) => el.eq(exact(), exact()),
  z: ({ any }) => el.z(any()),
  sdelay: ({ any, oneOf }) => el.sdelay({ size: oneOf([1, 2, 7, 16]) }, any()),
};

const RECURSIVE = {
  biquad: ({ any }) => el.biquad(any(), 0.3, any(), el.mul(0.2, any()), 0.25, any()),
  env: ({ any, next }) => el.env(next(), el.abs(el.mul(0.45, any())), any()),
  pole: ({ any, next }) => el.mul(0.1, el.pole(0.9 * next(), any())),
  accum: ({ any, exact }) => el.mul(0.01, el.accum(any(), exact())),
  maxhold: ({ any, exact }) => el.maxhold({}, any(), exact()),
};

const CUSTOM = {
  slidingMean: ({ any, exact, oneOf, next }) => {
    const capacity = oneOf([20, 1100]);
    const length = el.add(1, el.floor(el.mul(el.abs(exact()), capacity - 1)));
    return slidingMean({ key: `mean${Math.floor(next() * 1e9)}`, capacity }, length, any());
  },
};

export const MAKERS = {
  stride: FEED_FORWARD,
  lanes: { ...FEED_FORWARD, ...RECURSIVE },
  scalar: { ...FEED_FORWARD, ...RECURSIVE, ...CUSTOM },
};

/** A graph with every node of its form twice over, each as an output. Its inputs are multiples of 1/8. */
export const randomGraph = (form, seed) =>
  defineGraph(`Random${form}${seed}`, form, (inputs) => {
    const next = random(seed);
    const oneOf = (items) => items[Math.floor(next() * items.length)];
    const sources = inputs.many('source', 3);
    const pool = [...sources, 0.75, el.mul(0.1, setting('trimDb')), el.div(el.sr(), 48_000)];
    const choices = { next, oneOf, any: () => oneOf(pool), exact: () => oneOf(sources) };

    const makers = [...Object.values(MAKERS[form]), ...Object.values(MAKERS[form])];
    const order = makers.map((make) => ({ make, place: next() })).sort((a, b) => a.place - b.place);
    const nodes = order.map(({ make }) => {
      const node = make(choices);
      pool.push(tame(node));
      return node;
    });
    const half = nodes.length >> 1;
    return form === 'scalar'
      ? { outputs: { node: nodes.slice(0, half) }, readings: { node: nodes.slice(half) } }
      : { outputs: { node: nodes } };
  });
