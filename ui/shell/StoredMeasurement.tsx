import { formatDateTime, formatDuration, formatLevel } from '../../dsp/model/format.ts';
import type { StoredMeasurement as Stored } from '../../dsp/model/protocol.ts';
import { bridge } from '../bridge/bridge.ts';
import { Button } from '../controls/Button.tsx';
import { Icon } from '../controls/Icon.tsx';
import { createStore, useStore } from '../state/store.ts';

const stored = createStore<Stored | null>(null);
bridge.on('stored', (message) => stored.set(message.stored));

function described({ seconds, integrated, endedAt }: Stored): string {
  const when = endedAt === null ? '' : `, last measured ${formatDateTime(endedAt)}`;
  return `${formatDuration(seconds)} at ${formatLevel(integrated, 'LUFS')}${when}`;
}

/** Says how old the measurement is that came with a state, so that nobody takes it for today's programme. */
export function StoredMeasurement() {
  const found = useStore(stored);
  if (!found) return null;
  const { isOnOffer } = found;
  return (
    <div className="notice lasting row info">
      <Icon name="info" />
      <p>
        {isOnOffer
          ? `The settings were loaded, and your measurement goes on. Another came with them: ${described(found)}.`
          : `This goes on from a saved measurement: ${described(found)}. For a new programme, press Reset.`}
      </p>
      {isOnOffer && <Button onClick={() => bridge.post({ type: 'useStored' })}>Use that one</Button>}
      <Button
        look="quiet"
        icon="cross"
        label="Dismiss"
        onClick={() => bridge.post({ type: 'dismissStored' })}
      />
    </div>
  );
}
