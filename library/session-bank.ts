import { type Alarm, byStart } from '../dsp/model/alarms.ts';
import { CANDIDATES } from '../dsp/model/ballistics.ts';
import type { Role } from '../dsp/model/channels.ts';
import type { Passage } from '../dsp/model/dialogue.ts';
import { READING_ROWS } from '../dsp/model/reading-table.ts';
import type { Figures, Format, Frame, History, Level } from '../dsp/model/readings.ts';
import { customSlot, type Settings, SLOTS } from '../dsp/model/settings.ts';
import { Session } from '../dsp/node/session.ts';
import { extraBallistics, type MeterOptions, settingsOf } from './options.ts';

type ChannelFigure = Level | Record<string, Level>;

/** A channel's figure is a maximum, or a record in which the names of the maxima say so. */
function higher(now: ChannelFigure, before: ChannelFigure = null): ChannelFigure {
  if (now === null || before === null) return now ?? before;
  if (typeof now === 'number' || typeof before === 'number') return Math.max(Number(now), Number(before));
  const keys = Object.keys(now).filter((key) => key.startsWith('max'));
  return {
    ...now,
    ...Object.fromEntries(keys.map((key) => [key, higher(now[key] ?? null, before[key]) as Level])),
  };
}

function withChannelMaxima(figures: Figures, earlier: Figures): Figures {
  const of = (all: Figures, id: string) => all[id as keyof Figures] as ChannelFigure[];
  const maxima = READING_ROWS.filter(([id, { per }]) => per === 'channel' && id in figures).map(([id]) => [
    id,
    of(figures, id).map((figure, channel) => higher(figure, of(earlier, id)[channel])),
  ]);
  return { ...figures, ...Object.fromEntries(maxima) };
}

/** A Session with any number of ballistics: it has two slots, so each further pair takes another Session. */
export class SessionBank {
  /** The rate of the first samples, and every channel so far. */
  readonly format: Format;
  readonly settings: Settings;
  /** Of `ballistics` in every Frame and Figures from here. */
  readonly labels: string[];
  readonly #first: Session;
  readonly #others: Session[] = [];
  /** As they stood when channels were last added, which clears those of each channel. */
  #earlier: Figures | undefined;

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
    while (waiting.length > 0)
      this.#others.push(nextSession({ ...this.settings, quasiPeak: 0, ladder: 0, dialogue: 0 }));
  }

  each(act: (session: Session) => void): void {
    act(this.#first);
    for (const session of this.#others) act(session);
  }

  /** The programme goes on at this rate. The channels begin with those that it had. */
  prepare(sampleRate: number, channels: readonly Role[]): void {
    if (channels.length > this.format.channels.length) this.#earlier = this.finalFigures();
    this.format.channels = [...channels];
    this.each((session) => session.prepare(sampleRate, channels));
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
    const figures = this.#join(
      this.#first.finalFigures(),
      this.#others.map((session) => session.finalFigures()),
    );
    return this.#earlier ? withChannelMaxima(figures, this.#earlier) : figures;
  }

  /** Without the clock, which would only say when the samples happened to be pushed. */
  history(): History {
    return { ...this.#first.finalHistory(), clock: [] };
  }

  /** By their start, and likewise without the clock. */
  alarms(): Alarm[] {
    return byStart(this.#first.finalAlarms()).map((alarm) => ({ ...alarm, clock: null }));
  }

  passages(): Passage[] {
    return this.#first.passages();
  }

  #join<Readings extends { ballistics: unknown[] }>(first: Readings, others: Readings[]): Readings {
    for (const { ballistics } of others) first.ballistics.push(...ballistics.slice(CANDIDATES.length));
    first.ballistics.length = this.labels.length;
    return first;
  }
}
