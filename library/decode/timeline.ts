/** Audio that the timestamps leave room for, and that was not decoded. */
export interface Gap {
  start: number;
  seconds: number;
}

/** Timestamps wander by less than this, so a shorter gap gets no silence. */
const LEAST_SILENCE_SECONDS = 0.05;
/** They are rounded to milliseconds. */
export const LEAST_GAP_SECONDS = 0.0024;
const LEAST_GAP_AT_OTHER_RATE_SECONDS = 0.5;
/** A longer jump is a change of clock, as where two recordings are spliced. */
export const MAX_GAP_SECONDS = 3600;

/** Sets what was decoded against its timestamps. */
export class Timeline {
  /** Of the audio and the silence placed so far. */
  seconds = 0;
  /** How far the timestamps have run ahead of `seconds`. Negative if there is more audio than they have room for. */
  behindSeconds = 0;
  readonly gaps: (Gap & { isFilled: boolean })[] = [];
  readonly clockChanges: number[] = [];
  hasChangedRate = false;
  firstStamp: number | undefined;
  #firstRate: number | undefined;
  #lastStamp = -Infinity;
  #lastSeconds = Infinity;
  #dueStamp: number | null;

  /** With no `firstStamp`, the clock starts with the first packet. */
  constructor(firstStamp: number | null) {
    this.#dueStamp = firstStamp;
  }

  /** Gives the seconds of silence that belong before the packet. */
  place(stamp: number, seconds: number, sampleRate: number): number {
    this.firstStamp ??= stamp;
    this.#firstRate ??= sampleRate;
    this.hasChangedRate ||= sampleRate !== this.#firstRate;
    const step = stamp - (this.#dueStamp ?? stamp);
    // Where a clock goes back, ffmpeg holds the timestamps still.
    const standsStill = stamp <= this.#lastStamp && seconds > LEAST_GAP_SECONDS;
    // Between two of a container's timestamps, ffmpeg may go on counting at the first rate.
    const isMiscounted = sampleRate !== this.#firstRate && step < LEAST_GAP_AT_OTHER_RATE_SECONDS;
    const lacksPacket = step >= Math.max(LEAST_GAP_SECONDS, 0.75 * Math.min(seconds, this.#lastSeconds));
    [this.#lastStamp, this.#lastSeconds, this.#dueStamp] = [stamp, seconds, stamp + seconds];

    let silence = 0;
    if (step > MAX_GAP_SECONDS) this.clockChanges.push(this.seconds);
    else if (!standsStill && !isMiscounted) {
      this.behindSeconds += step;
      const last = this.gaps.at(-1);
      if (lacksPacket || step >= LEAST_SILENCE_SECONDS) {
        silence = this.behindSeconds >= LEAST_SILENCE_SECONDS ? this.behindSeconds : 0;
        this.gaps.push({ start: this.seconds, seconds: silence || step, isFilled: silence > 0 });
        this.behindSeconds -= silence;
      } else if (last && !last.isFilled && step < -last.seconds / 2) {
        // The timestamps only wandered, and have come back.
        this.gaps.pop();
      }
    }
    this.seconds += silence + seconds;
    return silence;
  }
}
