import { formatClock } from '../../dsp/model/format.ts';
import type { MonitorMessage } from '../../dsp/model/monitor.ts';
import { typedBridge } from '../bridge/bridge.ts';
import { Icon } from '../controls/Icon.tsx';
import { alarms } from '../state/alarms.ts';
import { day } from '../state/day.ts';
import { figures, host } from '../state/readings.ts';
import { createStore, useSelected, useStore } from '../state/store.ts';
import './monitor.css';

const monitor = createStore<MonitorMessage>({ type: 'monitor', name: null, stalledSince: null });

typedBridge<MonitorMessage, never>().on('monitor', (message) => {
  monitor.set(message);
  if (message.name) document.title = `${message.name} · Needlework`;
});

/** Which stream this is, whether it has sound, and whether this page can change anything. */
export function MonitorBar() {
  const { name, stalledSince } = useStore(monitor);
  const programme = useSelected(day, (today) => today.name);
  const isSilent = useSelected(alarms, ({ silence }) => silence !== null);
  const isMeasuring = useSelected(figures, ({ running }) => running);
  const watches = useStore(host)?.readOnly;
  const fault =
    stalledSince === null
      ? isSilent && isMeasuring && 'Silence'
      : `Input stalled: no audio since ${formatClock(stalledSince)}`;
  return (
    <section className={`monitor-bar row ${fault ? 'off-air' : ''}`} aria-label="Stream">
      <h2>{[name, programme].filter(Boolean).join(' · ') || 'Monitor'}</h2>
      <p className="row" role="alert">
        {fault && <Icon name="warning" />}
        {fault}
      </p>
      <span className="spacer" />
      {watches && <span className="caption">View only</span>}
    </section>
  );
}
