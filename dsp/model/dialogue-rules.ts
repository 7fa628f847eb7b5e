// What a preset that looks at dialogue holds against its target, and how it explains itself.
import { formatDuration, formatLevel, formatPercent } from './format.ts';
import type { Limits } from './presets.ts';
import type { Figures, Level } from './readings.ts';

/** The loudness that must meet a target. */
export interface Aim {
  on: 'integrated' | 'dialogue';
  name: 'Integrated' | 'Dialogue';
  reading: Level;
  targetLufs: number;
}

/** A sentence, and a few words for where there is no room for one. */
export interface Remark {
  text: string;
  short: string;
}

export type Heard = Pick<Figures, 'integrated'> & Partial<Pick<Figures, 'dialogue' | 'seconds'>>;

/** Two detectors may differ by this much in the share of speech that they find. */
const NEAR_SHARE = 0.05;
/** The detector may start this much later than the measurement, as a host takes a moment to switch it on. */
const LATE_SECONDS = 1;

export const needsDialogue = ({ onDialogue, maxOverDialogueLu }: Limits): boolean =>
  onDialogue === true || maxOverDialogueLu !== undefined;

function aimAt(on: Aim['on'], { integrated, dialogue }: Heard, limits: Limits): Aim {
  if (on === 'dialogue')
    return { on, name: 'Dialogue', reading: dialogue?.loudness ?? null, targetLufs: limits.targetLufs };
  return {
    on,
    name: 'Integrated',
    reading: integrated,
    targetLufs: (limits.littleSpeech ?? limits).targetLufs,
  };
}

export function aimOf(figures: Heard, limits: Limits): Aim {
  const { integrated, dialogue } = figures;
  const isLittle = integrated !== null && dialogue && dialogue.share < (limits.littleSpeech?.share ?? 0);
  return aimAt(limits.onDialogue && !isLittle ? 'dialogue' : 'integrated', figures, limits);
}

/** Why a preset that needs dialogue cannot pass the programme, if that is so. */
export function missingDialogue(figures: Heard, limits: Limits): Remark | null {
  if (needsDialogue(limits) && !figures.dialogue)
    return { text: 'Dialogue is switched off, and this preset needs it', short: 'Dialogue is off' };
  if (aimOf(figures, limits).reading === null)
    return { text: 'There is no dialogue loudness: no speech was found', short: 'No speech yet' };
  return null;
}

/** Which of a preset's rules applies; null for a preset that takes no account of dialogue. */
export function ruleOf(figures: Heard, limits: Limits): string | null {
  const { littleSpeech, maxOverDialogueLu } = limits;
  if (!needsDialogue(limits) || !figures.dialogue || figures.integrated === null) return null;
  const onDialogue = aimOf(figures, limits).on === 'dialogue';
  const subject = `Judged on ${onDialogue ? 'dialogue' : 'integrated'} loudness`;
  if (littleSpeech)
    return `${subject}, since ${onDialogue ? 'at least' : 'under'} ${formatPercent(littleSpeech.share)} of the programme is speech`;
  if (maxOverDialogueLu === undefined) return subject;
  return figures.dialogue.loudness === null
    ? `${subject} alone, since no speech was found`
    : `${subject}, and on how far it lies above dialogue`;
}

/** What makes the verdict less sure than it looks. `meets` says whether an aim is within the tolerance. */
export function dialogueWarnings(figures: Heard, limits: Limits, meets: (aim: Aim) => boolean): Remark[] {
  const { dialogue, seconds = 0, integrated } = figures;
  if (!needsDialogue(limits) || !dialogue || integrated === null) return [];
  const warnings: Remark[] = [];
  const edge = limits.littleSpeech?.share;
  if (edge !== undefined && Math.abs(dialogue.share - edge) <= NEAR_SHARE + 1e-9) {
    const other = aimAt(
      aimOf(figures, limits).on === 'dialogue' ? 'integrated' : 'dialogue',
      figures,
      limits,
    );
    // Cut, so that a share under the edge never reads as on it.
    const share = formatLevel(Math.floor(1000 * dialogue.share + 1e-6) / 10, '%');
    warnings.push({
      text:
        `Speech is ${share} of the programme, near the ${formatPercent(edge)} where the rule changes. ` +
        `Another meter may judge on ${other.on} loudness, which would ${meets(other) ? 'pass' : 'fail'}`,
      short: `Speech is near ${formatPercent(edge)}`,
    });
  }
  if (dialogue.seconds < seconds - LATE_SECONDS)
    warnings.push({
      text: `Dialogue was measured for only ${formatDuration(dialogue.seconds)} of ${formatDuration(seconds)}`,
      short: 'Dialogue heard in part',
    });
  return warnings;
}
