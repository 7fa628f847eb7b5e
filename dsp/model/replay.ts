import { SILENCE_LUFS } from './alarms.ts';
import type { History } from './readings.ts';

/** Less is a roll-back after a stop, or a slip of the hand. */
const REPLAY_SECONDS = 1.5;
const SLACK_SECONDS = 0.03;

/** Follows a growing history, and tells when sound has been measured twice at one place on the host's timeline. */
export class ReplayFinder {
  /** For each second of the timeline that had sound, the measured time at which it first did. */
  readonly #heardAt = new Map<number, number>();
  #replayedSeconds = 0;
  #pointsRead = 1;

  /** Takes the whole history so far. */
  hasReplay({ time, timeline, maxMomentary }: History): boolean {
    for (; this.#pointsRead < time.length && this.#replayedSeconds < REPLAY_SECONDS; this.#pointsRead++) {
      const index = this.#pointsRead;
      const [seconds, place] = [time[index] ?? 0, timeline[index] ?? Number.NaN];
      const span = seconds - (time[index - 1] ?? 0);
      const rolled = Math.abs(place - (timeline[index - 1] ?? Number.NaN) - span) < SLACK_SECONDS;
      if (!rolled || (maxMomentary[index] ?? -Infinity) < SILENCE_LUFS) continue;
      const heardAt = this.#heardAt.get(Math.floor(place));
      if (heardAt === undefined) {
        this.#heardAt.set(Math.floor(place), seconds);
        this.#replayedSeconds = 0;
      } else if (seconds - heardAt > 1) this.#replayedSeconds += span;
    }
    return this.#replayedSeconds >= REPLAY_SECONDS;
  }
}
