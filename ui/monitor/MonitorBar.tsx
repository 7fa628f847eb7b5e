import { formatClock } from '../../dsp/model/format.ts';
import type { MonitorMessage } from '../../dsp/model/monitor.ts';
import { bridge, typedBridge } from '../bridge/bridge.ts';
import { Icon } from '../controls/Icon.tsx';
import { createStore, useStore } from '../state/store.ts';
import './monitor.css';

const monitor = createStore<MonitorMessage>({ type: 'monitor', name: null, stalledSince: null });
const readOnly = createStore(true);

bridge.on('hello', (hello) => readOnly.set(hello.readOnly));
typedBridge<MonitorMessage, never>().on('monitor', (message) => {
  monitor.set(message);
  if (message.name) document.title = `${message.name} · Needlework`;
});

/** Which stream this is, whether it flows, and whether this page can change anything. */
export function MonitorBar() {
  const { name, stalledSince } = useStore(monitor);
  const watches = useStore(readOnly);
  return (
    <section className={`monitor-bar row ${stalledSince === null ? '' : 'stalled'}`} aria-label="Stream">
      <h2>{name ?? 'Monitor'}</h2>
      <p className="row" role="alert">
        {stalledSince !== null && (
          <>
            <Icon name="warning" />
            Input stalled: no audio since {formatClock(stalledSince)}
          </>
        )}
      </p>
      <span className="spacer" />
      {watches && <span className="caption">View only</span>}
    </section>
  );
}
