import type { ReactNode } from 'react';
import { formatPlace } from '../../dsp/model/timecode.ts';
import type { Maximum } from '../../dsp/model/timeline.ts';
import { useSelected } from '../state/store.ts';
import { showPlace, surveyed, useOnTimeline, useTimecode } from '../state/timeline.ts';
import './timeline.css';

interface Props {
  seconds: number;
  /** What is there, for screen readers. */
  name: string;
  /** The place itself unless given. */
  children?: ReactNode;
  onShown?(): void;
}

/** A place on the timeline, which a click shows in the chart. */
export function Place({ seconds, name, children, onShown }: Props) {
  const text = formatPlace(seconds, useTimecode());
  const show = () => {
    showPlace(seconds);
    onShown?.();
  };
  return (
    <button
      type="button"
      className="place"
      title={`Show ${text} in the chart`}
      aria-label={`Show ${name} at ${text}`}
      onClick={show}
    >
      {children ?? text}
    </button>
  );
}

/** A maximum's label, with its place under it while there is a timeline. */
export function PlacedLabel({ maximum, name }: { maximum: Maximum; name: string }) {
  const seconds = useSelected(surveyed, ({ places }) => places[maximum]);
  if (!useOnTimeline() || seconds === null) return name;
  return (
    <span className="placed">
      {name}
      <Place seconds={seconds} name={name} />
    </span>
  );
}
