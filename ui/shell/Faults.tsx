import { TIMELINE_PROBLEMS } from '../../dsp/model/timeline.ts';
import { Icon } from '../controls/Icon.tsx';
import { isTrimmed, trimText } from '../logic/calibration.ts';
import { figures, log } from '../state/readings.ts';
import { useSetting } from '../state/settings.ts';
import { useSelected } from '../state/store.ts';
import { timeline } from '../state/timeline.ts';

const counted = (count: number, noun: string) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** What makes the readings or the log less than whole. It shows in every view, for as long as it is true. */
export function Faults({ withTrim }: { withTrim: boolean }) {
  const invalid = useSelected(figures, ({ invalidSamples }) => invalidSamples);
  const dropped = useSelected(figures, ({ droppedFrames }) => droppedFrames);
  const problem = useSelected(log, (status) => status.problem);
  const timelineProblem = useSelected(timeline, (status) => status.problem);
  const overwrites = useSetting('overwrite') === 1;
  const trimDb = useSetting('trimDb');
  const faults = Object.entries({
    trim: withTrim && isTrimmed(trimDb) && `Trim ${trimText(trimDb)}`,
    invalid: invalid > 0 && `${counted(invalid, 'invalid sample')} measured as silence`,
    dropped: dropped > 0 && `${counted(dropped, 'sample')} not measured: the machine stalled`,
    timeline: overwrites && timelineProblem && TIMELINE_PROBLEMS[timelineProblem],
    log: problem && `On-air log: ${problem}`,
  }).filter(([, text]) => text);
  return (
    faults.length > 0 && (
      <aside className="faults" aria-label="Warnings">
        {faults.map(([kind, text]) => (
          <p key={kind} className="row" role={kind === 'log' ? 'alert' : undefined}>
            <Icon name="warning" />
            {text}
          </p>
        ))}
      </aside>
    )
  );
}
