import { type ReactNode, useMemo } from 'react';
import { aimOf } from '../../dsp/model/dialogue-rules.ts';
import { formatDuration, NO_READING } from '../../dsp/model/format.ts';
import { toLand, toLandDialogue } from '../../dsp/model/landing.ts';
import { blocks, figures } from '../state/readings.ts';
import { useLimits, useLoudnessScale, useSetting } from '../state/settings.ts';
import { useSelected, useStore } from '../state/store.ts';
import { Figure, Reading } from './Figure.tsx';

/** The steady loudness that the rest of the planned programme needs. */
export function ToLand() {
  const scale = useLoudnessScale();
  const plannedSeconds = Math.round(useSetting('plannedMinutes') * 60);
  const distribution = useStore(blocks);
  const leftSeconds = useSelected(figures, ({ seconds }) =>
    Math.max(0, Math.round(plannedSeconds - seconds)),
  );
  const limits = useLimits();
  const onDialogue = useSelected(figures, (now) => aimOf(now, limits).on === 'dialogue');
  const targetLufs = useSelected(figures, (now) => aimOf(now, limits).targetLufs);
  const loudness = useSelected(figures, ({ dialogue }) =>
    onDialogue && dialogue ? dialogue.loudness : null,
  );
  const seconds = useSelected(figures, ({ dialogue }) => (onDialogue && dialogue ? dialogue.seconds : 0));
  const landing = useMemo(
    () =>
      onDialogue
        ? toLandDialogue({ loudness, seconds }, targetLufs, leftSeconds)
        : toLand(distribution, targetLufs, leftSeconds),
    [onDialogue, loudness, seconds, distribution, targetLufs, leftSeconds],
  );

  let remark: ReactNode = plannedSeconds ? 'time is up' : 'no length planned';
  if (landing)
    remark = landing.reachable ? (
      <>
        {onDialogue && <span className="roomy">dialogue </span>}for{' '}
        <Reading name="time-left" value={formatDuration(leftSeconds)} />
      </>
    ) : (
      'out of reach'
    );
  return (
    <Figure
      name="to-land"
      label={
        <span className="remarked">
          <span>To land</span>{' '}
          <small
            data-figure="to-land-remark"
            title={
              landing?.reachable === false
                ? `At best it ends at ${scale.text(landing.finalLufs)} ${scale.unit}`
                : undefined
            }
          >
            {remark}
          </small>
        </span>
      }
      value={landing?.reachable ? scale.text(landing.steadyLufs) : NO_READING}
      unit={scale.unit}
      look={landing?.reachable === false ? 'alarm' : undefined}
    />
  );
}
