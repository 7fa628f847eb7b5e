import { LAYOUTS } from '../../dsp/model/channels.ts';
import type { Programme } from '../../dsp/model/day.ts';
import type { Limits } from '../../dsp/model/presets.ts';
import { recentLoudness } from '../../dsp/model/programme.ts';
import { emptyFrame, type Figures, type Format, type Frame, type Level } from '../../dsp/model/readings.ts';
import { activeLimits, DEFAULT_SETTINGS } from '../../dsp/model/settings.ts';
import { judge, type Verdict } from '../../dsp/model/verdict.ts';
import { Session } from '../../dsp/node/session.ts';
import { settingsOf } from '../../library/options.ts';
import { Alarms, type MonitorAlarm } from './alarms.ts';
import { DailyLog, DISK_PATIENCE_MS } from './daily-log.ts';
import type { MonitorFlags } from './flags.ts';

export const TICKS_PER_SECOND = 10;

/** The monitor at one instant. */
export interface Status {
  name: string | null;
  /** Null until the stream's header has come. */
  format: Format | null;
  /** Seconds of audio read in this run. */
  time: number;
  /** False before any audio, and while the input is stalled. `moving` then has no readings. */
  isFlowing: boolean;
  moving: Frame & { momentary: Level };
  /** The running programme's name. */
  programme: string;
  figures: Figures;
  limits: Limits;
  verdict: Verdict;
  alarms: MonitorAlarm[];
}

export interface Listener {
  /** After each whole second of audio. */
  second(): void;
  /** Something has happened, in words for people. */
  tell(text: string): void;
  filed(programme: Programme): void;
}

/** One endless stream through the engine, in memory that does not grow. */
export class Monitor {
  readonly name: string | null;
  readonly session: Session;
  readonly alarms: Alarms;
  readonly log: DailyLog | undefined;
  readonly #listener: Listener;
  readonly #stallSeconds: number;
  #format: Format | null = null;
  #wholeSeconds = 0;
  #shareOfSecond = 0;
  /** Counted in ticks and not by the clock, so that a machine that stalls does not blame the input. */
  #ticksWithoutAudio = 0;
  #lastFiled: number;

  constructor(flags: MonitorFlags, listener: Listener) {
    this.name = flags.name || null;
    // The window of a live meter. That of a file is twelve times as dear to read.
    const settings = settingsOf({ ...flags, vuWindow: DEFAULT_SETTINGS.vuWindowSeconds });
    this.session = new Session(48_000, LAYOUTS.stereo, settings);
    this.alarms = new Alarms(listener.tell);
    this.log =
      flags.logFolder === undefined ? undefined : new DailyLog(this.session, flags.logFolder, listener.tell);
    this.#listener = listener;
    this.#stallSeconds = flags.stall;
    this.#lastFiled = this.session.day(1).programmes[0]?.id ?? 0;
  }

  prepare({ sampleRate, channels }: Format): void {
    this.session.prepare(sampleRate, channels);
    this.#format = { sampleRate, channels };
  }

  /** Interleaved, in the format last prepared. */
  push(samples: Float32Array): void {
    if (!this.#format) throw new Error('the format must come before the audio');
    const { sampleRate, channels } = this.#format;
    this.#ticksWithoutAudio = 0;
    this.alarms.flow();
    for (let rest = samples; rest.length > 0; ) {
      const due = Math.max(1, Math.round((1 - this.#shareOfSecond) * sampleRate)) * channels.length;
      this.log?.prepare(this.#wholeSeconds);
      this.session.processInterleaved(rest.subarray(0, due));
      if (rest.length < due) {
        this.#shareOfSecond += rest.length / channels.length / sampleRate;
      } else {
        this.#wholeSeconds++;
        this.#shareOfSecond = 0;
        this.catchUp();
        this.#listener.second();
      }
      rest = rest.subarray(due);
    }
  }

  /** Call `TICKS_PER_SECOND` times a second, whether or not audio comes. */
  tick(): void {
    if (++this.#ticksWithoutAudio > this.#stallSeconds * TICKS_PER_SECOND)
      this.alarms.stall(this.#stallSeconds);
    this.catchUp(0);
    this.log?.check();
  }

  /** Tells of alarms and programmes up to the last audio, and waits so long for the log to get there too. */
  catchUp(patienceMs = DISK_PATIENCE_MS): void {
    this.session.housekeepWithin(patienceMs);
    this.alarms.follow(this.session.raisedAlarms());
    const [latest] = this.session.day(1).programmes;
    if (latest && latest.id > this.#lastFiled) this.#listener.filed(latest);
    // After an undo this falls, so that the programme is told of again when it does end.
    this.#lastFiled = latest?.id ?? 0;
  }

  status(): Status {
    const { session } = this;
    const time = this.#wholeSeconds + this.#shareOfSecond;
    const isFlowing = time > 0 && this.alarms.stalledSince === null;
    const frame = isFlowing ? session.frame() : emptyFrame();
    const [figures, limits] = [session.figures(), activeLimits(session.settings())];
    return {
      name: this.name,
      format: this.#format,
      time,
      isFlowing,
      // The first of the ballistics is the EBU's.
      moving: { ...frame, momentary: frame.ballistics[0] ?? null },
      programme: session.day(0).name,
      figures,
      limits,
      verdict: judge(figures, limits),
      alarms: this.alarms.active,
    };
  }

  /** As the editor's "Last N min". */
  recentLufs(): Level {
    const minutes = this.session.settings().recentMinutes;
    return recentLoudness(this.session.history(minutes * 60), minutes);
  }
}
