import { useState } from 'react';
import { Button } from '../../controls/Button.tsx';
import { TextField } from '../../controls/Field.tsx';
import { Sheet } from '../../controls/Sheet.tsx';
import { Switch } from '../../controls/Switch.tsx';
import { app } from '../app-bridge.ts';
import type { OscChoice, OscStatus } from '../protocol.ts';
import { Warning } from '../Warning.tsx';

const FIRST_CHOICE: OscChoice = {
  listens: false,
  port: 9000,
  onEveryNetwork: false,
  sends: false,
  targetHost: '127.0.0.1',
  targetPort: 9001,
};
const MAX_PORT = 65_535;

function describe({ listens, port, onEveryNetwork, sends, targetHost, targetPort }: OscChoice): string {
  const sentences = [
    listens && `Listening on port ${port}, to ${onEveryNetwork ? 'every network' : 'this computer'}.`,
    sends && `Sending to ${targetHost}, port ${targetPort}.`,
  ];
  return sentences.filter(Boolean).join(' ') || 'OSC is off.';
}

/** Nothing acts until it is applied, so that half an address is never sent to. */
export function OscSheet({ status, onClose }: { status: OscStatus; onClose(): void }) {
  const applied = { ...FIRST_CHOICE, ...status.choice };
  const [draft, setDraft] = useState(applied);
  const change = (part: Partial<OscChoice>) => setDraft({ ...draft, ...part });
  const portField = (label: string, key: 'port' | 'targetPort') => (
    <TextField
      label={label}
      value={String(draft[key] || '')}
      placeholder={`1 to ${MAX_PORT}`}
      onChange={(text) => Number(text) <= MAX_PORT && change({ [key]: Number(text.replace(/\D/g, '')) })}
    />
  );
  return (
    <Sheet title="Remote control by OSC" onClose={onClose}>
      <div className="form device-form">
        <Switch label="Take commands" on={draft.listens} onChange={(listens) => change({ listens })} />
        {draft.listens && (
          <>
            {portField('Listen on port', 'port')}
            <Switch
              label="From other computers too"
              on={draft.onEveryNetwork}
              onChange={(onEveryNetwork) => change({ onEveryNetwork })}
            />
            {draft.onEveryNetwork && (
              <Warning>OSC has no password: anyone on the network can pause or reset the meter.</Warning>
            )}
          </>
        )}
        <Switch label="Send readings and alarms" on={draft.sends} onChange={(sends) => change({ sends })} />
        {draft.sends && (
          <>
            <TextField
              label="Send to"
              value={draft.targetHost}
              placeholder={FIRST_CHOICE.targetHost}
              onChange={(targetHost) => change({ targetHost })}
            />
            {portField('Send to port', 'targetPort')}
          </>
        )}
        <div className="row device-state">
          <div role="status">
            {status.problem ? (
              <Warning>{status.problem}</Warning>
            ) : (
              <p className="note">{describe(applied)}</p>
            )}
          </div>
          <span className="spacer" />
          <Button onClick={() => app.post({ type: 'chooseOsc', choice: draft })}>Apply</Button>
        </div>
      </div>
    </Sheet>
  );
}
