/** Runs the graphs on Elementary's own runtime, for the tests and the benchmark to compare with. */
import { createNode, type ElemNode, el, resolve } from '@elemaudio/core';
import OfflineRenderer from '@elemaudio/offline-renderer';
import { childrenOf, type Graph, type GraphNode, portSignals, type Signal } from '../compiler/graph.ts';
import type { Props } from '../compiler/nodes.ts';

// The renderer assigns to `crypto`, which Node makes read-only.
Object.defineProperty(globalThis, 'crypto', { value: globalThis.crypto, writable: true });

export const allSignals = (graph: Graph): Signal[] =>
  [...portSignals(graph.outputs), ...portSignals(graph.readings ?? {})].map(([, signal]) => signal);

/** A window as runs of 1, 2, 4… steps laid end to end, one for each bit of its length. */
function stockSlidingMean(capacity: number, length: ElemNode, x: ElemNode): ElemNode {
  let sum: ElemNode = 0;
  for (let size = 1, run = x; size <= capacity; size *= 2) {
    const offset = el.mod(length, size);
    const placed = el.select(el.eq(offset, 0), run, el.delay({ size: size + 1 }, el.max(1, offset), 0, run));
    sum = el.add(sum, el.mul(el.mod(el.floor(el.div(length, size)), 2), placed));
    // The key keeps Elementary's weak hash from taking one run for another.
    run = createNode('add', { key: `run${size}` }, [run, el.sdelay({ size }, run)]);
  }
  return el.div(sum, length);
}

/** Rewrites signals in stock nodes, with each setting as a constant. Gives null for one that cannot be. */
export function inStockNodes(
  signals: readonly Signal[],
  settings: Readonly<Record<string, number>>,
  input: (channel: number) => ElemNode = (channel) => el.in({ channel }),
): (ElemNode | null)[] {
  const rewritten = new Map<GraphNode, ElemNode | null>();

  function rewriteOnce(node: GraphNode): ElemNode | null {
    const { key, ...props } = node.props as Props;
    const children = childrenOf(node).map(rewrite);
    if (
      !children.every((child) => child !== null) ||
      ['histogram', 'recentValues', 'speechNetwork'].includes(node.kind)
    )
      return null;
    if (node.kind === 'in') return input(Number(props.channel));
    if (node.kind === 'const' && key) return Number(settings[String(key)]);
    if (node.kind !== 'slidingMean') return createNode(node.kind, props, children);
    return stockSlidingMean(Number(props.capacity), ...(children as [ElemNode, ElemNode]));
  }

  function rewrite(node: GraphNode): ElemNode | null {
    if (!rewritten.has(node)) rewritten.set(node, rewriteOnce(node));
    return rewritten.get(node) ?? null;
  }

  return signals.map((signal) => rewrite(typeof signal === 'number' ? resolve(signal) : signal));
}

export async function elementaryRenderer(
  signals: readonly ElemNode[],
  numInputChannels: number,
  sampleRate: number,
): Promise<OfflineRenderer> {
  const renderer = new OfflineRenderer();
  await renderer.initialize({
    numInputChannels,
    numOutputChannels: signals.length,
    sampleRate,
    blockSize: 512,
  });
  await renderer.render(...signals);
  return renderer;
}
