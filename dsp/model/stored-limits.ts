import * as v from 'valibot';
import type { Limits } from './presets.ts';

/** Limits as the engine keeps them (dsp/engine/Limits.h). Each text may be 2 KB long. */
export interface StoredLimits
  extends Pick<Limits, 'name' | 'targetLufs' | 'toleranceLu' | 'maxTruePeakDbtp' | 'maxShortTermLufs'> {
  /** The other members, as JSON. */
  more: string;
}

/** Every other member of Limits needs a line here. */
const MORE = v.object({
  id: v.exactOptional(v.string()),
  note: v.exactOptional(v.string()),
  onDialogue: v.exactOptional(v.boolean()),
  littleSpeech: v.exactOptional(v.object({ share: v.number(), targetLufs: v.number() })),
  maxOverDialogueLu: v.exactOptional(v.number()),
} satisfies Record<Exclude<keyof Limits, keyof StoredLimits>, v.GenericSchema>);

export function storedLimits(limits: Limits): StoredLimits {
  const { name, targetLufs, toleranceLu, maxTruePeakDbtp, maxShortTermLufs, ...more } = limits;
  return { name, targetLufs, toleranceLu, maxTruePeakDbtp, maxShortTermLufs, more: JSON.stringify(more) };
}

export function limitsFrom({ more, ...limits }: StoredLimits): Limits {
  const read = v.safeParse(v.pipe(v.string(), v.parseJson(), MORE), more);
  return { ...limits, ...(read.success && read.output) };
}
