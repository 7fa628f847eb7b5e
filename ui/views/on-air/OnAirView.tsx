import { Panes } from '../../shell/Panes.tsx';
import { AlarmsPanel } from './AlarmsPanel.tsx';
import { DeliveryPanel } from './DeliveryPanel.tsx';
import { LandingPanel } from './LandingPanel.tsx';
import { ProgrammesPanel } from './ProgrammesPanel.tsx';
import { RecordPanel } from './RecordPanel.tsx';
import './on-air.css';

export const OnAirView = () => (
  <Panes
    className="on-air-view"
    panes={{
      Verdict: <DeliveryPanel />,
      Landing: <LandingPanel />,
      Alarms: <AlarmsPanel />,
      Programmes: <ProgrammesPanel />,
      'Log and export': <RecordPanel />,
    }}
  />
);
