import { useState } from 'react';
import { Button } from '../../controls/Button.tsx';
import { Icon } from '../../controls/Icon.tsx';
import { useStore } from '../../state/store.ts';
import { app, devices, osc, player, playFiles, request } from '../app-bridge.ts';
import { DeviceSheet } from './DeviceSheet.tsx';
import { OscSheet } from './OscSheet.tsx';
import { Position } from './Position.tsx';
import './player.css';

const openFile = () => request('chooseFiles', { title: 'Open an audio file', many: false }).then(playFiles);

export function PlayerBar() {
  const status = useStore(player);
  const device = useStore(devices);
  const [choosingDevice, setChoosingDevice] = useState(false);
  const remote = useStore(osc);
  const [choosingOsc, setChoosingOsc] = useState(false);
  if (!status || !device) return <div className="player" />;
  const { source, opening, playing } = status;
  const name = opening ? `Opening ${opening}…` : source === 'demo' ? 'Demo programme' : status.name;
  const deviceLabel = device.problem ? 'No device' : 'Device';
  const sourceButton = (kind: typeof source, text: string, onClick: () => void) => (
    <button type="button" aria-current={source === kind} onClick={onClick}>
      {text}
    </button>
  );
  return (
    <section className="player row" aria-label="Source">
      <div className="segmented">
        {sourceButton('input', 'Input', () => source !== 'input' && app.post({ type: 'meterInput' }))}
        {sourceButton('file', 'File…', openFile)}
        {sourceButton('demo', 'Demo', () => app.post({ type: 'playDemo' }))}
      </div>
      {source === 'input' ? (
        <p className="player-input note">
          {name || device.open || `${device.problem} Drop a file here, or play the demo.`}
        </p>
      ) : (
        <>
          <Button
            look="quiet"
            icon={playing ? 'stop' : 'play'}
            label={playing ? 'Stop playing' : 'Play'}
            onClick={() => app.post({ type: 'togglePlaying' })}
          />
          <span className="player-name" title={name}>
            {name}
          </span>
          <Position {...status} />
        </>
      )}
      <Button
        look="quiet"
        label={deviceLabel}
        className={device.problem && 'silent'}
        onClick={() => setChoosingDevice(true)}
      >
        <Icon name={device.problem ? 'muted' : 'speaker'} />
        <span className="roomy">{deviceLabel}</span>
      </Button>
      <Button look="quiet" className={remote?.problem && 'silent'} onClick={() => setChoosingOsc(true)}>
        {remote?.problem ? 'No OSC' : 'OSC'}
      </Button>
      {choosingOsc && remote && <OscSheet status={remote} onClose={() => setChoosingOsc(false)} />}
      {choosingDevice && <DeviceSheet status={device} onClose={() => setChoosingDevice(false)} />}
    </section>
  );
}
