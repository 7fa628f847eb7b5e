/** The nodes that Elementary lacks. Each has a header of its name in dsp/engine/nodes. */
import { createNode, type ElemNode } from '@elemaudio/core';

/** Mean of the last `length` steps, with silence before the first. `length` may change at any step. */
export const slidingMean = (
  props: { key: string; capacity: number },
  length: ElemNode,
  x: ElemNode,
): ElemNode => createNode('slidingMean', props, [length, x]);

/** Collects the power `x` at each step at which `take` is 1, in constant memory. */
export const histogram = (props: { key: string }, take: ElemNode, x: ElemNode): ElemNode =>
  createNode('histogram', props, [take, x]);

export const countAbove = (collected: ElemNode, threshold: ElemNode): ElemNode =>
  createNode('countAbove', {}, [collected, threshold]);

/** 0 if nothing is above the threshold. */
export const meanAbove = (collected: ElemNode, threshold: ElemNode): ElemNode =>
  createNode('meanAbove', {}, [collected, threshold]);

/** Of the n values above the threshold in rising order, the one at index round((n − 1) · share). */
export const quantileAbove = (collected: ElemNode, threshold: ElemNode, share: ElemNode): ElemNode =>
  createNode('quantileAbove', {}, [collected, threshold, share]);

/** Keeps the last `length` values of `x`. Its own output is how many it holds. */
export const recentValues = (
  props: { key: string; capacity: number },
  length: ElemNode,
  x: ElemNode,
): ElemNode => createNode('recentValues', props, [length, x]);

/** Rank 0 is the highest; a rank that is not there gives 0. Too slow for the audio thread. */
export const nthHighest = (recent: ElemNode, rank: ElemNode): ElemNode =>
  createNode('nthHighest', {}, [recent, rank]);

/** The log odds of speech, from a tick of 16 kHz `samples` at each step. The network hears them times `gain`. */
export const speechNetwork = (props: { key: string }, gain: ElemNode, samples: ElemNode[]): ElemNode =>
  createNode('speechNetwork', props, [gain, ...samples]);

/** How like the harmonics, and the shape of the spectrum, are to those of 128 ms before; 1 is the same. */
export const harmonicSteadiness = (network: ElemNode): ElemNode =>
  createNode('harmonicSteadiness', {}, [network]);
export const shapeSteadiness = (network: ElemNode): ElemNode => createNode('shapeSteadiness', {}, [network]);

/** The power that the network hears in the band of a voice. */
export const voicePower = (network: ElemNode): ElemNode => createNode('voicePower', {}, [network]);
