import { MAX_CHANNELS, type Role } from '../dsp/model/channels.ts';
import { DIALOGUE_GROUPS } from '../dsp/model/dialogue.ts';

/**
 * Every channel that a programme has had so far. Where its layout changes, each part plays on the channels of its
 * own roles and leaves the others silent, so that a channel's readings cover the whole programme.
 */
export class ChannelBed {
  readonly roles: Role[] = [];
  /** For each channel of the present part. */
  #places: number[] = [];
  #spread = new Float32Array(0);

  constructor(roles: readonly Role[]) {
    this.change(roles);
  }

  change(roles: readonly Role[]): void {
    const places: number[] = [];
    for (const role of roles) {
      const place = this.roles.findIndex((known, index) => known === role && !places.includes(index));
      places.push(place < 0 ? this.roles.push(role) - 1 : place);
    }
    if (this.roles.length > MAX_CHANNELS)
      throw new RangeError(`its layouts have more than ${MAX_CHANNELS} different channels between them`);
    this.#places = places;
    this.#spread.fill(0);
  }

  /** The `dialogueChannels` that hears, among all the channels, what `choice` would in the present part alone. */
  dialogueChoice(choice: number): number {
    const groups = Object.values<{ roles: readonly Role[] }>(DIALOGUE_GROUPS);
    const place = this.#places[choice - groups.length];
    if (place !== undefined) return groups.length + place;
    const present = this.#places.map((at) => this.roles[at]);
    const isPresent = (group: number) => groups[group]?.roles.some((role) => present.includes(role));
    return [choice, ...groups.keys()].find(isPresent) ?? choice;
  }

  /** Interleaved frames of the present part, as frames of all the channels. Valid until the next call. */
  spread(samples: Float32Array): Float32Array {
    const [places, width] = [this.#places, this.roles.length];
    if (places.length === width && places.every((place, channel) => place === channel)) return samples;
    const frames = samples.length / places.length;
    if (this.#spread.length < frames * width) this.#spread = new Float32Array(frames * width);
    for (const [channel, place] of places.entries())
      for (let frame = 0; frame < frames; frame++)
        this.#spread[frame * width + place] = samples[frame * places.length + channel] as number;
    return this.#spread.subarray(0, frames * width);
  }
}
