import { formatDuration, roundTo } from '../../dsp/model/format.ts';

/** Audio that a file has lost. Where its length is unknown, `end` is `start`. */
export interface Damage {
  /** Seconds into the programme. */
  start: number;
  end: number;
  cause: string;
}

export const describeDamage = ({ start, end, cause }: Damage): string =>
  `at ${formatDuration(start, 1)}${end > start ? `, for ${(end - start).toFixed(2)} s` : ''}: ${cause}`;

export const BROKEN_ENDS =
  'It starts or ends inside a packet, as a capture does: the broken ends are left out.';

export const truncated = (sign: string): string => `truncated: ${sign}`;

const MAX_NOTES = 100;

/** What decoding has found out about a programme. */
export class Findings {
  /** What had to be assumed, in sentences for the user. */
  notes: string[] = [];
  damage: Damage[] = [];
  readonly #allowsDamage: boolean;
  #offsetSeconds = 0;
  #subject = '';

  constructor(allowsDamage: boolean) {
    this.#allowsDamage = allowsDamage;
  }

  /** The same findings, for a part that counts its time from here. */
  from(seconds: number, subject = this.#subject): Findings {
    const view = new Findings(this.#allowsDamage);
    [view.notes, view.damage] = [this.notes, this.damage];
    [view.#offsetSeconds, view.#subject] = [this.#offsetSeconds + seconds, subject];
    return view;
  }

  /** The same findings, for one of several streams or files. */
  about(name: string): Findings {
    return this.from(0, `${name}: `);
  }

  /** As the user is told it: on the programme's clock. */
  time(seconds: number): string {
    return formatDuration(this.#offsetSeconds + seconds, 1);
  }

  note(sentence: string): void {
    const note = this.notes.length < MAX_NOTES ? this.#subject + sentence : 'Further notes are left out.';
    if (!this.notes.includes(note)) this.notes.push(note);
  }

  /** Where the part begins. */
  noteJoin(): void {
    this.note(`Another recording is joined on at ${this.time(0)}.`);
  }

  /** For damage that shows before its place is known. Throws unless damage is allowed. */
  foresee(cause: string): void {
    if (!this.#allowsDamage) throw new Error(cause);
  }

  /** Throws unless damage is allowed. */
  lose(startSeconds: number, endSeconds: number, cause: string): void {
    this.foresee(cause);
    const onClock = (seconds: number): number => roundTo(this.#offsetSeconds + seconds, 3);
    this.damage.push({
      start: onClock(startSeconds),
      end: onClock(endSeconds),
      cause: this.#subject + cause,
    });
  }
}
