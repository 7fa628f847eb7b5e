import { LAYOUTS } from '../../../dsp/model/channels.ts';
import { formatSampleRate } from '../../../dsp/model/format.ts';
import { Button } from '../../controls/Button.tsx';
import { Field } from '../../controls/Field.tsx';
import { NumberControl } from '../../controls/NumberControl.tsx';
import { Select } from '../../controls/Select.tsx';
import { Sheet } from '../../controls/Sheet.tsx';
import { app } from '../app-bridge.ts';
import type { DeviceChoice, DeviceStatus } from '../protocol.ts';
import { Warning } from '../Warning.tsx';

const CHANNEL_RANGE = { min: 1, max: 256, initial: 1, unit: '', logarithmic: false, step: 1, decimals: 0 };

interface ChooserProps<Value> {
  label: string;
  values: readonly Value[];
  chosen: Value | undefined;
  name?(value: Value): string;
  onChoose(value: Value | undefined): void;
}

/** Lists what is chosen even while it is not there, so that a device that is unplugged stays chosen. */
function Chooser<Value>({ label, values, chosen, name = String, onChoose }: ChooserProps<Value>) {
  const listed = [...new Set([undefined, ...values, chosen])];
  const options = listed.map((value) => (value === undefined ? 'Default' : name(value)));
  return (
    <Field label={label}>
      <Select
        label={label}
        options={options}
        value={listed.indexOf(chosen)}
        onChange={(index) => onChoose(listed[index])}
      />
    </Field>
  );
}

export function DeviceSheet({ status, onClose }: { status: DeviceStatus; onClose(): void }) {
  const choice = status.choice ?? {};
  const choose = (change: DeviceChoice) =>
    app.post({ type: 'chooseDevice', choice: { ...choice, ...change } });
  const layouts = Object.entries(LAYOUTS);
  const firstChannel = (label: string, key: 'firstInput' | 'firstOutput') => (
    <NumberControl
      label={label}
      range={CHANNEL_RANGE}
      value={(choice[key] ?? 0) + 1}
      onChange={(number) => choose({ [key]: number - 1 })}
    />
  );
  return (
    <Sheet title="Audio device" onClose={onClose}>
      <div className="form device-form">
        <h3 className="caption">Input, to meter</h3>
        <Chooser
          label="Input"
          values={status.inputs}
          chosen={choice.input}
          onChoose={(input) => choose({ input })}
        />
        <Chooser
          label="Layout"
          values={layouts.map(([name]) => name)}
          chosen={layouts.find(([, roles]) => roles.join() === choice.channels?.join())?.[0]}
          onChoose={(layout) => choose({ channels: layouts.find(([name]) => name === layout)?.[1] })}
        />
        {firstChannel('First input channel', 'firstInput')}
        <h3 className="caption">Output, for files and studies</h3>
        <Chooser
          label="Output"
          values={status.outputs}
          chosen={choice.output}
          onChoose={(output) => choose({ output })}
        />
        {firstChannel('First output channel', 'firstOutput')}
        <h3 className="caption">Both</h3>
        {(status.drivers.length > 1 || choice.driver) && (
          <Chooser
            label="Driver"
            values={status.drivers}
            chosen={choice.driver}
            onChoose={(driver) => choose({ driver, input: undefined, output: undefined })}
          />
        )}
        <Chooser
          label="Sample rate"
          values={status.sampleRates}
          chosen={choice.sampleRate}
          name={formatSampleRate}
          onChoose={(sampleRate) => choose({ sampleRate })}
        />
        <div className="row device-state">
          {status.problem ? (
            <Warning>{status.problem}</Warning>
          ) : (
            <p className="note">The input never reaches the output.</p>
          )}
          <span className="spacer" />
          <Button onClick={() => app.post({ type: 'scanDevices' })}>Look again</Button>
        </div>
      </div>
    </Sheet>
  );
}
