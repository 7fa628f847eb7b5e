import { useState } from 'react';
import { TIMELINE_HOURS } from '../../dsp/model/rates.ts';
import { SETTINGS } from '../../dsp/model/settings.ts';
import { formatPlace, parsePlace } from '../../dsp/model/timecode.ts';
import { formatStretch } from '../../dsp/model/timeline.ts';
import { Button } from '../controls/Button.tsx';
import { Field } from '../controls/Field.tsx';
import { Sheet } from '../controls/Sheet.tsx';
import { changeSettings, settings, useSetting } from '../state/settings.ts';
import { useStore } from '../state/store.ts';
import { surveyed, timeline, useTimecode } from '../state/timeline.ts';
import { Place } from './Place.tsx';

const TITLE = 'Start and end';
const MAX_LISTED_GAPS = 50;
const ENDS = {
  programmeStartSeconds: { label: 'Start', unset: 'First played' },
  programmeEndSeconds: { label: 'End', unset: 'Last played' },
};
type End = keyof typeof ENDS;

function problemWith(id: End, seconds: number): string | null {
  if (seconds < 0 || seconds > SETTINGS[id].max)
    return `That is outside the first ${TIMELINE_HOURS} hours of the host’s timeline.`;
  const placeOf = (each: End) => (each === id ? seconds : settings.get()[each]);
  const [start, end] = [placeOf('programmeStartSeconds'), placeOf('programmeEndSeconds')];
  return end >= 0 && end <= start ? 'The end must come after the start.' : null;
}

function EndField({ id, onProblem }: { id: End; onProblem(problem: string | null): void }) {
  const { label, unset } = ENDS[id];
  const timecode = useTimecode();
  const seconds = useSetting(id);
  const text = seconds < 0 ? '' : formatPlace(seconds, timecode);
  const [typed, setTyped] = useState<string | null>(null);

  const choose = (place: number | null) => {
    const problem =
      place === null ? `Type a place such as ${formatPlace(3600, timecode)}.` : problemWith(id, place);
    onProblem(problem);
    if (place !== null && !problem) changeSettings({ [id]: place });
  };
  const apply = () => {
    if (typed?.trim() === '') {
      onProblem(null);
      changeSettings({ [id]: SETTINGS[id].initial });
    } else if (typed !== null && typed !== text) choose(parsePlace(typed, timecode));
    setTyped(null);
  };
  return (
    <Field label={label}>
      <input
        aria-label={SETTINGS[id].name}
        placeholder={unset}
        spellCheck={false}
        value={typed ?? text}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={apply}
        onKeyDown={({ key }) => key === 'Enter' && apply()}
      />
      <Button aria-label={`${label} at the playhead`} onClick={() => choose(timeline.get().playheadSeconds)}>
        At playhead
      </Button>
    </Field>
  );
}

function ProgrammeSheet({ onClose }: { onClose(): void }) {
  const { gaps } = useStore(surveyed);
  const timecode = useTimecode();
  const [problem, setProblem] = useState<string | null>(null);
  return (
    <Sheet title={TITLE} onClose={onClose}>
      <div className="form programme-ends">
        <EndField id="programmeStartSeconds" onProblem={setProblem} />
        <EndField id="programmeEndSeconds" onProblem={setProblem} />
        <p className="note" role="status">
          {problem ?? 'The figures and the verdict cover what lies between.'}
        </p>
        {gaps.length > 0 && <h3 className="caption">Not played · {gaps.length}</h3>}
        {gaps.slice(0, MAX_LISTED_GAPS).map((gap) => (
          <Place key={gap.startSeconds} seconds={gap.startSeconds} name="the gap" onShown={onClose}>
            {formatStretch(gap, timecode)}
          </Place>
        ))}
      </div>
    </Sheet>
  );
}

/** Opens the programme's start, end and gaps. */
export function ProgrammeButton({ small = false }: { small?: boolean }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button
        icon="ends"
        {...(small && { look: 'quiet', label: TITLE, className: 'small-ends' })}
        onClick={() => setOpen(true)}
      >
        {!small && TITLE}
      </Button>
      {open && <ProgrammeSheet onClose={() => setOpen(false)} />}
    </>
  );
}
