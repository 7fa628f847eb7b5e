import { type FormEvent, useState } from 'react';
import { formatDuration } from '../../../dsp/model/format.ts';
import { EXPERIENCES, type Participant } from '../../../study/formats.ts';
import { nextTask, type Study, trialSeconds } from '../../../study/study.ts';
import { Button } from '../../controls/Button.tsx';
import { Field, TextField } from '../../controls/Field.tsx';
import { Icon } from '../../controls/Icon.tsx';
import { Segmented } from '../../controls/Segmented.tsx';
import { Warning } from '../Warning.tsx';
import { addParticipant, warnOf } from './library.ts';
import { Pips } from './Pips.tsx';

interface Props {
  study: Study;
  onEnter(participant: Participant): void;
}

const EXPERIENCE_NAMES = { student: 'Student', professional: 'Professional' };

function NewParticipant({ study, onEnter }: Props) {
  const [typed, setTyped] = useState('');
  const [experience, setExperience] = useState<Participant['experience']>('professional');
  const [saving, setSaving] = useState(false);
  const isTaken = (code: string) =>
    study.participants.some((other) => other.code.toLowerCase() === code.toLowerCase());
  let number = study.participants.length + 1;
  while (isTaken(`P${number}`)) number++;
  const code = typed.trim() || `P${number}`;
  const blocked = saving || isTaken(code);

  const begin = (event: FormEvent) => {
    event.preventDefault();
    if (blocked) return;
    const participant = {
      seed: Math.floor(Math.random() * 2 ** 31),
      code,
      experience,
      startedAt: new Date().toISOString(),
    };
    setSaving(true);
    addParticipant(participant)
      .then(() => onEnter(participant), warnOf)
      .finally(() => setSaving(false));
  };
  return (
    <form className="form" onSubmit={begin}>
      <h2 className="caption">New participant</h2>
      <TextField label="Code" value={typed} placeholder={`P${number}`} onChange={setTyped} />
      <Field label="Experience">
        <Segmented
          label="Experience"
          options={EXPERIENCES.map((level) => EXPERIENCE_NAMES[level])}
          value={EXPERIENCES.indexOf(experience)}
          onChange={(index) => setExperience(EXPERIENCES[index] ?? experience)}
        />
      </Field>
      {!saving && isTaken(code) && <Warning>That code is in use.</Warning>}
      <Button look="primary" className="study-action" disabled={blocked} onClick={begin}>
        Begin
      </Button>
    </form>
  );
}

function Progress({ study, participant, onEnter }: Props & { participant: Participant }) {
  const task = nextTask(study, participant);
  const count = study.design.candidates.length;
  return (
    <tr>
      <th scope="row">{participant.code}</th>
      <td>{EXPERIENCE_NAMES[participant.experience]}</td>
      <td className="roomy">{participant.seed}</td>
      <td>
        <Pips done={task ? task.number - 1 : count} count={count} />
      </td>
      <td className="figure-cell">
        {task ? (
          <Button label={`Resume ${participant.code}`} onClick={() => onEnter(participant)}>
            Resume
          </Button>
        ) : (
          <span className="finished">
            <Icon name="check" /> Finished
          </span>
        )}
      </td>
    </tr>
  );
}

export function Participants({ study, place, onEnter }: Props & { place: string }) {
  const { design, participants, damaged } = study;
  const trials = design.candidates.length;
  return (
    <div className="study-columns aside-first">
      <section className="panel study-stack">
        <NewParticipant study={study} onEnter={onEnter} />
        <span className="spacer" />
        <dl className="study-facts">
          <dt>Trials</dt>
          <dd>
            {trials} × {formatDuration(trialSeconds(design))}, on the {design.scale} scale
          </dd>
          <dt>Candidates</dt>
          <dd>{design.candidates.map((label) => label.replaceAll(' ', '\u00a0')).join(', ')}</dd>
          <dt>Saved in</dt>
          <dd className="path">{place}</dd>
        </dl>
      </section>
      <section className="panel study-stack" aria-label="Participants">
        {damaged.map(({ file, cause }) => (
          <Warning key={file}>
            {file} is left out: {cause}.
          </Warning>
        ))}
        {participants.length === 0 ? (
          <div className="study-empty">
            <h2>No participants yet</h2>
            <p className="note">
              Each one rides the fader through {trials === 1 ? 'one trial' : `${trials} trials`} in an order
              of their own. Results appear here after the first.
            </p>
          </div>
        ) : (
          <table className="study-table">
            <thead className="caption">
              <tr>
                <th>Participant</th>
                <th>Experience</th>
                <th className="roomy">Seed</th>
                <th colSpan={2}>Trials</th>
              </tr>
            </thead>
            <tbody>
              {participants.map((participant) => (
                <Progress key={participant.seed} study={study} participant={participant} onEnter={onEnter} />
              ))}
            </tbody>
          </table>
        )}
      </section>
    </div>
  );
}
