import type { Graph } from '../compiler/graph.ts';
import { productGraph } from './correlation.ts';
import { quasiPeakGraph } from './quasi-peak.ts';
import { RACKS } from './racks.ts';
import { waveformGraph } from './waveform.ts';
import { weightingGraph } from './weighting.ts';

/** Those that dsp/engine/audio/StrideKernel.cpp runs. */
export const AUDIO_GRAPHS: readonly Graph[] = [
  ...([8, 4, 2, 1] as const).map(waveformGraph),
  weightingGraph,
  quasiPeakGraph,
  productGraph,
];

export const RACKED_GRAPHS: readonly Graph[] = [
  ...new Set(RACKS.flatMap(({ units }) => Object.values(units).map(({ graph }) => graph))),
];

export const GRAPHS: readonly Graph[] = [...AUDIO_GRAPHS, ...RACKED_GRAPHS];
