import { useState } from 'react';
import { nameOf } from '../../../dsp/model/day.ts';
import { formatClock, formatLevel } from '../../../dsp/model/format.ts';
import { bridge } from '../../bridge/bridge.ts';
import { Button } from '../../controls/Button.tsx';
import { day } from '../../state/day.ts';
import { useStore } from '../../state/store.ts';
import { DaySheet, Outcome } from './DaySheet.tsx';
import { NameEntry } from './NameEntry.tsx';
import './programmes.css';

const MAX_LISTED = 20;

export function ProgrammesPanel() {
  const { name, programmes } = useStore(day);
  const [showsDay, setShowsDay] = useState(false);
  return (
    <section className="panel programmes" aria-label="Programmes">
      <div className="panel-head">
        <h2 className="caption">Programmes{programmes.length > 0 && ` · ${programmes.length}`}</h2>
        <span className="spacer" />
        <Button onClick={() => setShowsDay(true)}>The day</Button>
      </div>
      <div className="row">
        <NameEntry id={0} name={name} label="Name of this programme" />
        <Button onClick={() => bridge.post({ type: 'nextProgramme', name: '' })}>Next programme</Button>
      </div>
      {programmes.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <ol tabIndex={0} aria-label="Programmes, latest first">
          {programmes
            .slice(-MAX_LISTED)
            .reverse()
            .map((programme) => (
              <li key={programme.id}>
                <small>{formatClock(programme.start)}</small>
                <span>{nameOf(programme)}</span>
                <span>{formatLevel(programme.figures.integrated, 'LUFS')}</span>
                <Outcome programme={programme} />
              </li>
            ))}
        </ol>
      )}
      {showsDay && <DaySheet onClose={() => setShowsDay(false)} />}
    </section>
  );
}
