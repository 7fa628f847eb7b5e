/** What a delivery specification asks of a programme. */
export interface Limits {
  /** Of a built-in preset that has no position in `PARAMETER_PRESETS`. */
  id?: string;
  name: string;
  targetLufs: number;
  /** Null where a service publishes none and turns the programme to its target instead. */
  toleranceLu: number | null;
  maxTruePeakDbtp: number;
  maxShortTermLufs: number | null;
  note?: string;
  /** The target is for dialogue loudness, and not for integrated. */
  onDialogue?: boolean;
  /** With a smaller share of speech than this, integrated loudness is judged instead, against this target. */
  littleSpeech?: { share: number; targetLufs: number };
  /** How far integrated loudness may lie above dialogue loudness. */
  maxOverDialogueLu?: number;
}

const limits = (
  name: string,
  targetLufs: number,
  toleranceLu: number | null,
  maxTruePeakDbtp: number,
): Limits => ({
  name,
  targetLufs,
  toleranceLu,
  maxTruePeakDbtp,
  maxShortTermLufs: null,
});

export const PRESETS = {
  r128: limits('R 128', -23, 0.2, -1),
  'r128-live': limits('R 128 live', -23, 1, -1),
  'r128-s1': { ...limits('R 128 s1', -23, 0.2, -1), maxShortTermLufs: -18 },
  'atsc-a85': {
    ...limits('ATSC A/85', -24, 2, -2),
    note: 'Measured on the full mix; long form is meant to be measured on dialogue.',
  },
  'arib-tr-b32': limits('ARIB TR-B32', -24, 1, -1),
  op59: limits('OP-59', -24, 1, -2),
  'apple-podcasts': limits('Apple Podcasts', -16, 1, -1),
  spotify: limits('Spotify', -14, null, -1),
  youtube: limits('YouTube', -14, null, -1),
  netflix: {
    ...limits('Netflix', -27, 2, -2),
    onDialogue: true,
    littleSpeech: { share: 0.15, targetLufs: -24 },
  },
  'atsc-a85-dialogue': { ...limits('ATSC A/85 dialogue', -24, 2, -2), onDialogue: true },
  'r128-s4': { ...limits('R 128 s4', -23, 0.2, -1), maxOverDialogueLu: 5 },
} as const satisfies Record<string, Limits>;

export type PresetId = keyof typeof PRESETS;
export const PRESET_IDS = Object.keys(PRESETS) as PresetId[];

/**
 * The positions of the host parameter `Delivery preset`, with Custom after them. Automation stores positions, so
 * this list never changes. Any other preset comes in as a named preset: see `presetSettings`.
 */
export const PARAMETER_PRESETS: readonly PresetId[] = [
  'r128',
  'r128-live',
  'r128-s1',
  'atsc-a85',
  'arib-tr-b32',
  'op59',
  'apple-podcasts',
  'spotify',
  'youtube',
];
export const CUSTOM_PRESET = PARAMETER_PRESETS.length;
