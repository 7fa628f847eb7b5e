import { useRef } from 'react';
import { slotBallistics } from '../../../dsp/model/settings.ts';
import { useSize } from '../../controls/use-size.ts';
import { HistoryPanel } from '../../history/HistoryPanel.tsx';
import { EBU_MOMENTARY } from '../../logic/ebu-mode.ts';
import { activeSlot, shortLabel, slotIndex } from '../../logic/slots.ts';
import { BarGroup, LoudnessBar } from '../../meters/LoudnessBar.tsx';
import { Needles } from '../../meters/Needles.tsx';
import { useLayout } from '../../state/layout.ts';
import { format } from '../../state/readings.ts';
import { settings, useLoudnessScale } from '../../state/settings.ts';
import { useSelected, useStore } from '../../state/store.ts';
import { useOnTimeline } from '../../state/timeline.ts';
import { TimelinePanel } from '../../timeline/TimelinePanel.tsx';
import { FiguresPanel } from './FiguresPanel.tsx';
import { PeaksPanel } from './PeaksPanel.tsx';
import './meter.css';

function BarsPanel() {
  const scale = useLoudnessScale();
  const values = useStore(settings);
  const slot = activeSlot(values);
  const label = shortLabel(slotBallistics(values, slot));
  return (
    <section className="panel meter-bars" aria-label="Bars">
      <BarGroup scale={scale}>
        <LoudnessBar label={`Momentary, ${label}`} source={slotIndex(slot)} scale={scale}>
          M
          {label !== EBU_MOMENTARY && (
            <span className="departs" title={`${label} is not EBU Mode`}>
              *
            </span>
          )}
        </LoudnessBar>
        <LoudnessBar label="Short-term" source="shortTerm" scale={scale}>
          S
        </LoudnessBar>
      </BarGroup>
    </section>
  );
}

function NeedlesAndHistory({ needles, history }: { needles: boolean; history: boolean }) {
  const column = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(column);
  const onTimeline = useOnTimeline();
  const share = useSelected(format, ({ channels }) => (channels.length > 2 ? 0.56 : 0.44));
  return (
    <div ref={column} className="meter-main">
      {needles && <Needles room={{ width, height: history ? height * share : height }} />}
      {history && (onTimeline ? <TimelinePanel /> : <HistoryPanel />)}
    </div>
  );
}

export function MeterView() {
  const [{ shown }] = useLayout();
  return (
    <div className="meter-view">
      {(shown.Needles || shown.History) && (
        <NeedlesAndHistory needles={shown.Needles} history={shown.History} />
      )}
      {shown.Bars && <BarsPanel />}
      {shown.Peaks && <PeaksPanel />}
      {shown.Figures && <FiguresPanel />}
    </div>
  );
}
