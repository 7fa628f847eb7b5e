import { Counter, Gauge, Registry } from 'prom-client';
import type { Level } from '../../dsp/model/readings.ts';
import type { Reply } from '../../server/server.ts';
import { MONITOR_ALARMS } from './alarms.ts';
import type { Monitor } from './monitor.ts';

type Series = [labels: Record<string, string>, value: Level | boolean];

/** A fresh registry for each scrape, so that all its values are of one instant. */
export async function metricsReply(monitor: Monitor, viewerCount: number): Promise<Reply> {
  const status = monitor.status();
  const { name, format, moving, figures, limits, alarms } = status;
  const registry = new Registry();
  if (name) registry.setDefaultLabels({ name });

  const described = (metric: string, help: string, series: Series[]) => ({
    name: `needlework_${metric}`,
    help,
    labelNames: Object.keys(series[0]?.[0] ?? {}),
    registers: [registry],
  });
  /** No reading is NaN, with which no comparison holds, so it sets off no rule. */
  const gauges = (metric: string, help: string, series: Series[]): void => {
    if (series.length === 0) return;
    const made = new Gauge(described(metric, help, series));
    for (const [labels, value] of series) made.set(labels, Number(value ?? Number.NaN));
  };
  const counters = (metric: string, help: string, series: Series[]): void => {
    const made = new Counter(described(metric, help, series));
    for (const [labels, value] of series) made.inc(labels, Number(value));
  };
  const gauge = (metric: string, help: string, value: Level | boolean): void =>
    gauges(metric, help, [[{}, value]]);
  /** Silence is a reading, lower than any other. */
  const live = (level: Level): Level => level ?? (status.isFlowing ? -Infinity : null);

  gauge('momentary_lufs', 'Loudness of the last 400 ms.', live(moving.momentary));
  gauge('short_term_lufs', 'Loudness of the last 3 s.', live(moving.shortTerm));
  gauge('recent_lufs', 'Gated loudness of the last minutes of the programme.', monitor.recentLufs());
  gauge('integrated_lufs', 'Gated loudness of the programme.', figures.integrated);
  gauge('range_lu', 'Loudness range of the programme.', figures.range);
  if (figures.dialogue) {
    gauge('dialogue_lufs', 'Dialogue loudness of the programme.', figures.dialogue.loudness);
    gauge('speech_ratio', 'Share of the programme that is speech.', figures.dialogue.share);
  }
  gauge('true_peak_dbtp', 'Highest true peak of the programme.', figures.truePeak);
  gauges(
    'channel_true_peak_dbtp',
    'Highest true peak of each channel in the programme.',
    (format?.channels ?? []).map((role, index) => [
      { channel: String(index + 1), role },
      figures.truePeaks[index] ?? null,
    ]),
  );
  gauge('correlation', 'Correlation of L and R now, from -1 to 1.', moving.correlation);
  gauge('target_lufs', "The preset's target.", limits.targetLufs);
  gauge('tolerance_lu', "The preset's tolerance.", limits.toleranceLu);
  gauge('true_peak_limit_dbtp', "The preset's true peak limit.", limits.maxTruePeakDbtp);
  gauge('programme_seconds', 'Audio measured in the programme.', figures.seconds);
  gauge('paused', '1 while the measurement is paused.', !figures.running);
  gauge('invalid_samples', 'Samples of the programme that were measured as silence.', figures.invalidSamples);
  gauges(
    'alarm_active',
    '1 while an alarm of this kind lasts.',
    MONITOR_ALARMS.map((kind) => [{ kind }, alarms.includes(kind)]),
  );
  counters(
    'alarms_total',
    'Alarms raised since the monitor started.',
    MONITOR_ALARMS.map((kind) => [{ kind }, monitor.alarms.counts[kind]]),
  );
  counters('audio_seconds_total', 'Audio read since the monitor started.', [[{}, status.time]]);
  gauge('log_failing', '1 while the on-air log cannot be written.', Boolean(monitor.log?.problem));
  gauge('viewers', 'Open pages.', viewerCount);
  return { type: registry.contentType, body: await registry.metrics() };
}
