import { useState } from 'react';
import { ballisticsLabel, CANDIDATES } from '../../../../dsp/model/ballistics.ts';
import { roundTo } from '../../../../dsp/model/format.ts';
import { SLOTS, slotBallistics } from '../../../../dsp/model/settings.ts';
import { type Design, SCALES } from '../../../../study/formats.ts';
import { Button } from '../../../controls/Button.tsx';
import { Field, TextField } from '../../../controls/Field.tsx';
import { Segmented } from '../../../controls/Segmented.tsx';
import { Switch } from '../../../controls/Switch.tsx';
import { settings } from '../../../state/settings.ts';
import { useStore } from '../../../state/store.ts';
import { createStudy, warnOf } from '../library.ts';
import { useElements } from '../use-elements.ts';
import { ElementTable } from './ElementTable.tsx';
import { DEFAULT_PATHS, elementNames } from './element-list.ts';

const DEFAULT_NAME = 'House ballistics';
const THESIS_LABELS = CANDIDATES.map(({ label }) => label);

export function Setup({ canCancel, onDone }: { canCancel: boolean; onDone(): void }) {
  const [name, setName] = useState('');
  const [paths, setPaths] = useState(DEFAULT_PATHS);
  const [chosen, setChosen] = useState(THESIS_LABELS);
  const [scale, setScale] = useState<Design['scale']>('+18');
  const [saving, setSaving] = useState(false);
  const loaded = useElements(paths);
  const values = useStore(settings);
  const offered = [
    ...new Set([...THESIS_LABELS, ...SLOTS.map((slot) => ballisticsLabel(slotBallistics(values, slot)))]),
  ];
  const candidates = offered.filter((label) => chosen.includes(label));
  const usable = loaded?.every(({ problem }) => !problem) ? loaded : null;
  const minutes = usable && (candidates.length * usable.reduce((sum, { seconds }) => sum + seconds, 0)) / 60;

  const create = () => {
    const names = elementNames(paths);
    const elements = (usable ?? []).map(({ path, seconds, loudnessLufs }, index) => ({
      name: names[index] ?? path,
      path,
      seconds: roundTo(seconds, 2),
      loudnessLufs,
    }));
    setSaving(true);
    createStudy({
      name: name.trim() || DEFAULT_NAME,
      createdAt: new Date().toISOString(),
      scale,
      candidates,
      elements,
    })
      .then(onDone, warnOf)
      .finally(() => setSaving(false));
  };
  return (
    <div className="study-columns aside-last">
      <ElementTable paths={paths} loaded={loaded} onChange={setPaths} />
      <section className="panel study-stack">
        <div className="form">
          <h2 className="caption">New fader study</h2>
          <TextField label="Name" value={name} placeholder={DEFAULT_NAME} onChange={setName} />
          <Field label="Scale">
            <Segmented
              label="Scale in trials"
              options={SCALES}
              value={SCALES.indexOf(scale)}
              onChange={(index) => setScale(SCALES[index] ?? scale)}
            />
          </Field>
          <h3 className="caption">Candidates</h3>
          <div className="candidate-switches">
            {offered.map((label) => (
              <Switch
                key={label}
                label={label}
                on={chosen.includes(label)}
                onChange={(on) =>
                  setChosen(offered.filter((other) => (other === label ? on : chosen.includes(other))))
                }
              />
            ))}
          </div>
          <p className="note study-hint">To try your own, set them in slot A or B.</p>
        </div>
        <span className="spacer" />
        {!!minutes && (
          <p className="note">About {Math.ceil(minutes)} min of listening for each participant.</p>
        )}
        <div className="row study-buttons">
          {canCancel && <Button onClick={onDone}>Cancel</Button>}
          <Button look="primary" disabled={!minutes || saving} onClick={create}>
            Create study
          </Button>
        </div>
      </section>
    </div>
  );
}
