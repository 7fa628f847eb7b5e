import { useRef, useState } from 'react';
import { history } from '../state/history.ts';
import { useLayout } from '../state/layout.ts';
import { ChartPanel } from './ChartPanel.tsx';
import { useChart } from './use-chart.ts';

/** The history in the order that it was heard. */
export function HistoryPanel() {
  const plot = useRef<HTMLDivElement>(null);
  const [{ historySeconds: span }] = useLayout();
  const [endSeconds, setEndSeconds] = useState<number | null>(null);
  const { area, picture } = useChart(plot, span, endSeconds);

  const pan = (share: number) =>
    setEndSeconds((before) => {
      const { seconds } = history.get();
      const end = span === null ? seconds : Math.max(span, (before ?? seconds) + share * span);
      return end < seconds ? end : null;
    });
  return (
    <ChartPanel
      plot={plot}
      area={area}
      picture={picture}
      followLabel={endSeconds === null ? null : 'Follow the present'}
      onPan={pan}
      onFollow={() => setEndSeconds(null)}
    />
  );
}
