import { useState } from 'react';
import { formatLevel, formatLoudness } from '../../dsp/model/format.ts';
import type { Level } from '../../dsp/model/readings.ts';
import { activeLimits, slotBallistics } from '../../dsp/model/settings.ts';
import { failures, judge, remarks } from '../../dsp/model/verdict.ts';
import { activeSlot, shortLabel, slotIndex } from '../logic/slots.ts';
import { slowFrame } from '../motion/frame-clock.ts';
import { figures } from '../state/readings.ts';
import { settings } from '../state/settings.ts';
import { useShortcut } from './keys.ts';

function readings(): string {
  const [values, now, frame] = [settings.get(), figures.get(), slowFrame.get()];
  const limits = activeLimits(values);
  const slot = activeSlot(values);
  const loudness = (lufs: Level = null) =>
    lufs === null ? 'none' : formatLoudness(lufs, values.unit ? 'LUFS' : 'LU', limits.targetLufs);
  const verdict = judge(now, limits);
  return [
    `Integrated ${loudness(now.integrated)}`,
    ...(now.dialogue ? [`Dialogue ${loudness(now.dialogue.loudness)}`] : []),
    `Short-term ${loudness(frame.shortTerm)}`,
    `Momentary ${shortLabel(slotBallistics(values, slot))} ${loudness(frame.ballistics[slotIndex(slot)])}`,
    `True peak ${now.truePeak === null ? 'none' : formatLevel(now.truePeak, 'dBTP')}`,
    ...(verdict.outcome === 'pass' ? ['Within limits'] : failures(verdict)),
    ...remarks(verdict),
  ].join('. ');
}

/** Screen readers hear live values only when they ask, by the S key or this button. */
export function SpokenReadings() {
  const [speech, setSpeech] = useState({ count: 0, text: '' });
  const speak = () => setSpeech(({ count }) => ({ count: count + 1, text: readings() }));
  useShortcut('s', speak);
  return (
    <aside className="unseen" aria-label="Spoken readings">
      <button type="button" tabIndex={-1} onClick={speak}>
        Speak the readings
      </button>
      <div role="status">
        <span key={speech.count}>{speech.text}</span>
      </div>
    </aside>
  );
}
