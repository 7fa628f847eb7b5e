import { CANDIDATES } from '../dsp/model/ballistics.ts';
import type { Figures, Format, Frame, History } from '../dsp/model/readings.ts';
import { customSlot, type Settings, SLOTS } from '../dsp/model/settings.ts';
import { Session } from '../dsp/node/session.ts';
import { extraBallistics, type MeterOptions, settingsOf } from './options.ts';

/** A Session with any number of ballistics: it has two slots, so each further pair takes another Session. */
export class SessionBank {
  readonly format: Format;
  readonly settings: Settings;
  /** Of `ballistics` in every Frame and Figures from here. */
  readonly labels: string[];
  readonly #first: Session;
  readonly #others: Session[] = [];

  constructor({ sampleRate, channels }: Format, options: MeterOptions) {
    const extras = extraBallistics(options);
    this.format = { sampleRate, channels };
    this.settings = settingsOf(options);
    this.labels = [...CANDIDATES.map(({ label }) => label), ...extras.keys()];

    const waiting = [...extras.values()];
    const nextSession = (settings: Settings): Session => {
      for (const slot of SLOTS) {
        const ballistics = waiting.shift();
        if (ballistics) Object.assign(settings, customSlot(slot, ballistics));
      }
      return new Session(sampleRate, channels, settings);
    };
    this.#first = nextSession({ ...this.settings });
    while (waiting.length > 0) this.#others.push(nextSession({ ...this.settings, quasiPeak: 0, ladder: 0 }));
  }

  each(act: (session: Session) => void): void {
    act(this.#first);
    for (const session of this.#others) act(session);
  }

  frame(): Frame {
    return this.#join(
      this.#first.frame(),
      this.#others.map((session) => session.frame()),
    );
  }

  takeTrace(): Frame[] {
    const traces = this.#others.map((session) => session.takeTrace());
    return this.#first.takeTrace().map((frame, row) =>
      this.#join(
        frame,
        traces.flatMap((trace) => trace[row] ?? []),
      ),
    );
  }

  finalFigures(): Figures {
    return this.#join(
      this.#first.finalFigures(),
      this.#others.map((session) => session.finalFigures()),
    );
  }

  /** Without the clock, which would only say when the samples happened to be pushed. */
  history(): History {
    return { ...this.#first.finalHistory(), clock: [] };
  }

  #join<Readings extends { ballistics: unknown[] }>(first: Readings, others: Readings[]): Readings {
    for (const { ballistics } of others) first.ballistics.push(...ballistics.slice(CANDIDATES.length));
    first.ballistics.length = this.labels.length;
    return first;
  }
}
