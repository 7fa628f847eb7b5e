import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { workspace } from '../cli/fixtures.ts';
import { ask } from '../server/support.ts';
import { startServing, until } from './support.ts';

const { folder, write } = workspace();
const [CONFIGURATION, RULES] = readFileSync('docs/monitor.md', 'utf8').match(/(?<=```yaml\n)[^`]+/g);
write('needlework.rules.yml', RULES);

function promtool(words, input) {
  const { status, stdout, stderr } = spawnSync('promtool', words, { cwd: folder, input, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
}

/** On the manual's configuration, with these monitors as its only targets and a quicker pace. Gives its queries. */
async function startPrometheus(monitors) {
  const targets = monitors.map(({ url }) => new URL(url).host);
  expect(CONFIGURATION.match(/targets:/g)).toHaveLength(1);
  write(
    'ours.yml',
    CONFIGURATION.replace(/(?<=targets: ).*/, JSON.stringify(targets)).replaceAll('5s', '1s'),
  );
  const flags = ['--config.file=ours.yml', '--storage.tsdb.path=data', '--web.listen-address=127.0.0.1:0'];
  const child = spawn('prometheus', flags, { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
  onTestFinished(() => child.kill('SIGKILL') && once(child, 'close'));
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  const [address] = await until(() => log.includes('Server is ready') && /127\.0\.0\.1:[1-9]\d*/.exec(log));
  return async (query) =>
    JSON.parse((await ask(`http://${address}/api/v1/query?query=${encodeURIComponent(query)}`)).body).data
      .result;
}

test("Prometheus scrapes two monitors, and the manual's rules find silence, overs and drift in the bad one", async () => {
  const BAD = 'Rádio "2" \\';
  const [good, bad] = await Promise.all([startServing('--name', 'Radio 1'), startServing('--name', BAD)]);
  promtool(['check', 'metrics'], (await ask(`${bad.url}metrics`)).body);
  await Promise.all([good.play(4, -23), bad.play(4, -17)]);
  const query = await startPrometheus([good, bad]);
  const scraped = await until(async () => {
    const series = await query('needlework_integrated_lufs');
    return series.length === 2 && series;
  });
  expect(Object.fromEntries(scraped.map(({ metric, value }) => [metric.name, Number(value[1])]))).toEqual({
    'Radio 1': expect.closeTo(-23, 1),
    [BAD]: expect.closeTo(-17, 1),
  });

  await bad.play(1, -0.5);
  await bad.play(12, -200);
  promtool(['check', 'metrics'], (await ask(`${bad.url}metrics`)).body);
  const alerts = async () =>
    (await query('ALERTS{alertname!="MonitorDown"}'))
      .map(({ metric }) => `${metric.name}: ${metric.alertname} ${metric.alertstate}`)
      .sort();
  await expect
    .poll(alerts, { timeout: 60_000 })
    .toEqual([`${BAD}: Drift pending`, `${BAD}: Overs firing`, `${BAD}: Silence firing`]);
});

test('the rules that wait fire after their time and not before, and one long over goes on firing', () => {
  write('prometheus.yml', CONFIGURATION);
  promtool(['check', 'config', 'prometheus.yml']);
  const series = (name, values) => ({ series: name, values });
  const drift = { exp_labels: { name: 'A' }, exp_annotations: { summary: 'A is 3.0 LU off target' } };
  const overs = {
    exp_labels: { name: 'A', kind: 'truePeak' },
    exp_annotations: { summary: 'A has gone over its truePeak limit' },
  };
  const trial = {
    interval: '1m',
    input_series: [
      series('needlework_recent_lufs{name="A"}', '-26+0x15'),
      series('needlework_recent_lufs{name="B"}', '-21.5+0x15'),
      ...['A', 'B'].map((name) => series(`needlework_target_lufs{name="${name}"}`, '-23+0x15')),
      series('needlework_log_failing{name="A"}', '0 1'),
      series('needlework_alarms_total{name="A",kind="truePeak"}', '0 1+0x14'),
      series('needlework_alarm_active{name="A",kind="truePeak"}', '0 1+0x11 0+0x2'),
      series('up{job="needlework"}', '1 0 0'),
    ],
    alert_rule_test: [
      { alertname: 'Drift', eval_time: '9m', exp_alerts: [] },
      { alertname: 'Drift', eval_time: '10m', exp_alerts: [drift] },
      { alertname: 'Overs', eval_time: '2m', exp_alerts: [overs] },
      { alertname: 'Overs', eval_time: '12m', exp_alerts: [overs] },
      { alertname: 'Overs', eval_time: '14m', exp_alerts: [] },
      { alertname: 'LogFailing', eval_time: '1m', exp_alerts: [{ exp_labels: { name: 'A' } }] },
      { alertname: 'MonitorDown', eval_time: '1m', exp_alerts: [] },
      { alertname: 'MonitorDown', eval_time: '2m', exp_alerts: [{ exp_labels: { job: 'needlework' } }] },
    ],
  };
  promtool([
    'test',
    'rules',
    write('trial.yml', JSON.stringify({ rule_files: ['needlework.rules.yml'], tests: [trial] })),
  ]);
});
