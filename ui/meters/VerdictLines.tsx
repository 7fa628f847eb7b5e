import type { ReactNode } from 'react';
import { describeAlarm } from '../../dsp/model/alarms.ts';
import { formatSigned } from '../../dsp/model/format.ts';
import { type LandingGain, landingGain } from '../../dsp/model/gain.ts';
import type { Limits } from '../../dsp/model/presets.ts';
import {
  type Check,
  describeServiceGain,
  formatExcess,
  judge,
  type Verdict,
} from '../../dsp/model/verdict.ts';
import { Icon, type IconName } from '../controls/Icon.tsx';
import { alarms } from '../state/alarms.ts';
import { figures } from '../state/readings.ts';
import { useLimits } from '../state/settings.ts';
import { useDerived, useSelected } from '../state/store.ts';
import { GapNote } from '../timeline/GapNote.tsx';
import './figure.css';

interface Line {
  tone: 'good' | 'off' | 'bad' | 'quiet';
  icon: IconName;
  text: ReactNode;
}

const SHORT_NAMES: Partial<Record<Check['limit'], string>> = {
  maxShortTerm: 'Max S',
  overDialogue: 'I − dialogue',
};

/** `True peak 0.6 dB over`, or the name alone within the limit. */
export function checkText({ limit, name, excess, unit }: Check): string {
  if (!excess) return name;
  return `${SHORT_NAMES[limit] ?? name} ${formatExcess(excess, unit)} ${excess > 0 ? 'over' : 'under'}`;
}

function checkLine(check: Check): Line[] {
  const { limit, reading, excess, unit } = check;
  if (limit !== 'integrated' && limit !== 'dialogue')
    return excess ? [{ tone: 'bad', icon: 'warning', text: checkText(check) }] : [];
  if (excess > 0) return [{ tone: 'off', icon: 'up', text: `${formatExcess(excess, unit)} above tolerance` }];
  if (excess < 0)
    return [{ tone: 'off', icon: 'down', text: `${formatExcess(excess, unit)} below tolerance` }];
  return reading === null ? [] : [{ tone: 'good', icon: 'check', text: 'On target' }];
}

function verdictLines(verdict: Verdict, limits: Limits): Line[] {
  const gain = describeServiceGain(verdict, limits);
  const { checks, missing, warnings } = verdict;
  const lines: Line[] = [
    ...(gain ? [{ tone: 'good', icon: 'info', text: gain } as const] : []),
    ...checks.flatMap(checkLine),
    ...warnings.map(({ short }): Line => ({ tone: 'off', icon: 'warning', text: short })),
  ];
  return missing ? [{ tone: 'quiet', icon: 'info', text: missing.short }, ...lines] : lines;
}

/** In place of the distance from the target: a mix can be turned up or down as a whole. */
function withGain(lines: Line[], gain: LandingGain | null): Line[] {
  if (!gain) return lines;
  const outcome = gain.truePeakExcess ? 'peak over' : gain.shortTermExcess ? 'Max S over' : 'peak OK';
  const offTarget = lines.find(({ tone }) => tone === 'off');
  const text = `Needs ${formatSigned(gain.gainDb, 'dB')}: ${outcome}`;
  return lines.map((line) => (line === offTarget ? { ...line, icon: 'info', text } : line));
}

/** The verdict at a glance: each limit that is broken, and by how much. */
export function VerdictLines() {
  const limits = useLimits();
  const judged = useDerived(figures, (now) => {
    const verdict = judge(now, limits);
    return withGain(verdictLines(verdict, limits), now.onTimeline ? landingGain(verdict, now, limits) : null);
  });
  const hasGap = useSelected(figures, ({ gapSeconds }) => gapSeconds > 0);
  const lines: Line[] = hasGap
    ? [{ tone: 'off', icon: 'warning', text: <GapNote /> }, ...judged.filter(({ icon }) => icon !== 'check')]
    : judged;
  const silence = useSelected(alarms, ({ silence }) => silence && `Silence ${describeAlarm(silence)}`);
  const all: Line[] = silence
    ? [...lines.filter(({ tone }) => tone !== 'quiet'), { tone: 'bad', icon: 'warning', text: silence }]
    : lines;
  return (
    <ul className="verdict" aria-label="Verdict">
      {[...all.entries()].map(([index, { tone, icon, text }]) => (
        <li key={index} className={tone}>
          <Icon name={icon} />
          {text}
        </li>
      ))}
    </ul>
  );
}
