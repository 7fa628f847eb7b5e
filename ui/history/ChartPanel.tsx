import { type ReactNode, type RefObject, useState } from 'react';
import { createPortal } from 'react-dom';
import { Button } from '../controls/Button.tsx';
import { Legend } from '../meters/Legend.tsx';
import { useLayout } from '../state/layout.ts';
import { useLoudnessScale, useSetting } from '../state/settings.ts';
import type { Store } from '../state/store.ts';
import { Cursor } from './Cursor.tsx';
import type { Picture } from './chart.ts';
import { firstStretch, MarkingBar, type Stretch, StretchPicker } from './Marking.tsx';
import { SHORTEST_SPAN_SECONDS } from './use-chart.ts';
import './history.css';

/** Null is the whole programme. */
const SPANS = [SHORTEST_SPAN_SECONDS, 60, 120, 300, 600, 1800, 3600, 3 * 3600, null];

const SPEECH = { tone: 'warm', name: 'Speech', bold: true } as const;

function spanText(seconds: number | null): string {
  if (seconds === null) return 'All';
  if (seconds < 60) return `${seconds} s`;
  return seconds < 3600 ? `${seconds / 60} min` : `${seconds / 3600} h`;
}

interface Props {
  /** Where the chart goes, and its plotting area once it is there. */
  plot: RefObject<HTMLDivElement | null>;
  area: HTMLElement | undefined;
  picture: Store<Picture>;
  /** Names the way back, while the chart has been moved. */
  followLabel: string | null;
  onPan(share: number): void;
  onFollow(): void;
  actions?: ReactNode;
  /** Laid over the plotting area. */
  children?: ReactNode;
}

/** All that surrounds a history's chart: the legend, the zoom and the cursor. */
export function ChartPanel({ plot, area, picture, followLabel, onPan, onFollow, actions, children }: Props) {
  const [{ historySeconds: span }, changeLayout] = useLayout();
  const hasSpeech = useSetting('dialogue') === 1;
  const [chosen, setStretch] = useState<Stretch | null>(null);
  const stretch = hasSpeech ? chosen : null;
  const zoom = (inwards: number) => {
    const next = SPANS[Math.max(0, SPANS.indexOf(span)) - inwards];
    if (next === null) onFollow();
    if (next !== undefined) changeLayout({ historySeconds: next });
  };

  return (
    <section className="panel history" aria-label="History">
      <div className="panel-head">
        <span className="history-unit">{useLoudnessScale().unit}</span>
        <Legend
          entries={[
            { tone: 'area', name: 'Momentary', short: 'M' },
            { tone: 'pale', name: 'Short-term', short: 'S' },
            { tone: 'accent', name: 'Integrated', short: 'I', bold: true },
            { tone: 'over', name: 'Over', short: 'TP' },
            ...(hasSpeech ? [SPEECH] : []),
          ]}
        />
        <span className="spacer" />
        {followLabel && <Button look="primary" icon="play" label={followLabel} onClick={onFollow} />}
        {actions}
        {hasSpeech && (
          <Button
            look="quiet"
            icon="mark"
            label="Mark speech"
            aria-pressed={stretch !== null}
            onClick={() => setStretch(stretch ? null : firstStretch(picture.get()))}
          />
        )}
        <div className="history-zoom">
          <Button
            look="quiet"
            icon="minus"
            label="Zoom out"
            aria-disabled={span === null}
            onClick={() => zoom(-1)}
          />
          <span>{spanText(span)}</span>
          <Button
            look="quiet"
            icon="plus"
            label="Zoom in"
            aria-disabled={span === SHORTEST_SPAN_SECONDS}
            onClick={() => zoom(1)}
          />
        </div>
      </div>
      {stretch && (
        <MarkingBar
          picture={picture}
          stretch={stretch}
          onChange={setStretch}
          onDone={() => setStretch(null)}
        />
      )}
      <div ref={plot} className="plot" />
      {area &&
        createPortal(
          <>
            {children}
            <Cursor picture={picture} onPan={onPan} onZoom={zoom} onFollow={onFollow} />
            {stretch && <StretchPicker picture={picture} stretch={stretch} onChange={setStretch} />}
          </>,
          area,
        )}
    </section>
  );
}
