import { formatDuration } from '../../dsp/model/format.ts';
import { formatStretch } from '../../dsp/model/timeline.ts';
import { figures } from '../state/readings.ts';
import { useSelected, useStore } from '../state/store.ts';
import { surveyed, useTimecode } from '../state/timeline.ts';
import { Place } from './Place.tsx';

/** Names the programme's first gap: by its start, or with `whole` by both its ends. */
export function GapNote({ whole = false }: { whole?: boolean }) {
  const { gaps } = useStore(surveyed);
  const timecode = useTimecode();
  const length = useSelected(figures, ({ gapSeconds }) => formatDuration(gapSeconds, 1));
  const [first] = gaps;
  if (!first) return `${length} not played`;
  return (
    <span>
      {whole ? 'Not played: ' : gaps.length > 1 ? `${gaps.length} gaps, from ` : 'Gap at '}
      <Place seconds={first.startSeconds} name="the gap">
        {whole ? formatStretch(first, timecode) : undefined}
      </Place>
      {whole && gaps.length > 1 && ` and ${gaps.length - 1} more`}
    </span>
  );
}
