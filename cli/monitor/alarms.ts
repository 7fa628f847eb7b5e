import { ALARM_KINDS, ALARM_NAMES, describeAlarm, type RaisedAlarms } from '../../dsp/model/alarms.ts';
import { formatDuration } from '../../dsp/model/format.ts';

export const MONITOR_ALARMS = [...ALARM_KINDS, 'stall'] as const;
export type MonitorAlarm = (typeof MONITOR_ALARMS)[number];

export const MONITOR_ALARM_NAMES: Record<MonitorAlarm, string> = { ...ALARM_NAMES, stall: 'Input stalled' };

/** Tells of each of the engine's alarms as it starts and as it ends, and adds that of a stalled input. */
export class Alarms {
  readonly counts = Object.fromEntries(MONITOR_ALARMS.map((kind) => [kind, 0])) as Record<
    MonitorAlarm,
    number
  >;
  /** Unix time in seconds of the last audio, while the input is stalled. */
  stalledSince: number | null = null;
  readonly #tell: (text: string) => void;
  readonly #heard = new Set<MonitorAlarm>();
  /** By number. */
  #lasting = new Map<number, MonitorAlarm>();
  #lastNumber = 0;

  constructor(tell: (text: string) => void) {
    this.#tell = tell;
  }

  /** An over that was sounding as the audio stopped is no longer what is wrong. */
  get active(): MonitorAlarm[] {
    return this.stalledSince === null ? [...this.#lasting.values()] : ['stall'];
  }

  /** The kinds that have lasted at any time since the last call. */
  takeHeard(): MonitorAlarm[] {
    const kinds = MONITOR_ALARMS.filter((kind) => this.#heard.has(kind) || this.active.includes(kind));
    this.#heard.clear();
    return kinds;
  }

  follow({ latest, counts }: RaisedAlarms): void {
    for (const alarm of latest) {
      const isNew = alarm.number > this.#lastNumber;
      if (isNew) this.#raise(alarm.kind, describeAlarm(alarm));
      if (!alarm.lasts && (isNew || this.#lasting.has(alarm.number))) {
        const highest = alarm.highest === null ? '' : `, at most ${describeAlarm(alarm)}`;
        this.#end(alarm.kind, alarm.endSeconds - alarm.startSeconds, highest);
      }
    }
    this.#lastNumber = latest.at(-1)?.number ?? 0;
    this.#lasting = new Map(latest.filter(({ lasts }) => lasts).map(({ number, kind }) => [number, kind]));
    Object.assign(this.counts, counts);
  }

  stall(seconds: number): void {
    if (this.stalledSince !== null) return;
    this.stalledSince = Date.now() / 1000 - seconds;
    this.counts.stall++;
    this.#raise('stall', `no audio for ${formatDuration(seconds)}`);
  }

  flow(): void {
    if (this.stalledSince === null) return;
    this.#end('stall', Date.now() / 1000 - this.stalledSince);
    this.stalledSince = null;
  }

  #raise(kind: MonitorAlarm, detail: string): void {
    this.#heard.add(kind);
    this.#tell(`ALARM ${MONITOR_ALARM_NAMES[kind]}: ${detail}`);
  }

  #end(kind: MonitorAlarm, seconds: number, detail = ''): void {
    this.#tell(`Ended ${MONITOR_ALARM_NAMES[kind]}: it lasted ${formatDuration(seconds, 1)}${detail}`);
  }
}
