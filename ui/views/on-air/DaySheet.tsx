import { useState } from 'react';
import { dayCsv, MAX_PROGRAMMES, nameOf, type Programme } from '../../../dsp/model/day.ts';
import { formatFigure, HEADLINE } from '../../../dsp/model/figure-list.ts';
import { formatClock, formatDateTime, formatDuration } from '../../../dsp/model/format.ts';
import { READINGS } from '../../../dsp/model/reading-table.ts';
import { failures } from '../../../dsp/model/verdict.ts';
import { bridge } from '../../bridge/bridge.ts';
import { Button } from '../../controls/Button.tsx';
import { Sheet } from '../../controls/Sheet.tsx';
import { renderDayReport } from '../../report/day.ts';
import { day } from '../../state/day.ts';
import { exportText, reportOrigin } from '../../state/export.ts';
import { useIsMonitor } from '../../state/readings.ts';
import { useStore } from '../../state/store.ts';
import { NameEntry } from './NameEntry.tsx';

const WORDS = { pass: 'Pass', fail: 'Fail', unmeasured: 'None' } as const;

export const Outcome = ({ programme: { verdict, limits } }: { programme: Programme }) => (
  <span
    className={`programme-outcome ${verdict.outcome}`}
    title={[limits.name, ...failures(verdict)].join('. ')}
  >
    {WORDS[verdict.outcome]}
  </span>
);

function Row({ programme }: { programme: Programme }) {
  const { id, name, start, end, figures, alarmCount } = programme;
  const [confirming, setConfirming] = useState(false);
  const startClock = formatClock(start);
  return (
    <tr>
      <td>
        <NameEntry id={id} name={name} label={`Name of the programme from ${startClock}`} />
      </td>
      <td title={formatDateTime(start)}>{startClock}</td>
      <td className="roomy">{formatClock(end)}</td>
      <td className="roomy">{formatDuration(figures.seconds)}</td>
      {HEADLINE.map((figure, index) => (
        <td key={figure} className={index > 1 ? 'roomy' : undefined}>
          {formatFigure(figures[figure], READINGS[figure].figure.unit)}
        </td>
      ))}
      <td>{alarmCount}</td>
      <td>
        <Outcome programme={programme} />
      </td>
      <td>
        <Button
          look="quiet"
          className={confirming ? 'confirming' : ''}
          aria-label={`${confirming ? 'Really remove' : 'Remove'} ${nameOf(programme)}`}
          onClick={() => (confirming ? bridge.post({ type: 'removeProgramme', id }) : setConfirming(true))}
          onBlur={() => setConfirming(false)}
        >
          {confirming ? 'Really?' : 'Remove'}
        </Button>
      </td>
    </tr>
  );
}

const Table = ({ programmes }: { programmes: readonly Programme[] }) => (
  <table className="table" aria-label="The day, latest first">
    <thead>
      <tr>
        <th>Name</th>
        <th>Start</th>
        <th className="roomy">End</th>
        <th className="roomy">Length</th>
        {HEADLINE.map((figure, index) => (
          <th key={figure} className={index > 1 ? 'roomy' : undefined}>
            {READINGS[figure].figure.name} <small>{READINGS[figure].figure.unit}</small>
          </th>
        ))}
        <th>Alarms</th>
        <th>Verdict</th>
        <td />
      </tr>
    </thead>
    <tbody>
      {[...programmes].reverse().map((programme) => (
        <Row key={programme.id} programme={programme} />
      ))}
    </tbody>
  </table>
);

export function DaySheet({ onClose }: { onClose(): void }) {
  const { programmes } = useStore(day);
  const isMonitor = useIsMonitor();
  const empty = programmes.length === 0;
  const actions = (
    <>
      <Button
        icon="export"
        disabled={empty}
        onClick={() => exportText('day', 'html', renderDayReport(programmes, reportOrigin()))}
      >
        Day report
      </Button>
      <Button icon="export" disabled={empty} onClick={() => exportText('day', 'csv', dayCsv(programmes))}>
        Day CSV
      </Button>
      {!isMonitor && (
        <Button icon="folder" onClick={() => bridge.post({ type: 'rebuildProgrammes' })}>
          Rebuild from logs…
        </Button>
      )}
    </>
  );
  return (
    <Sheet title="The day" actions={actions} onClose={onClose}>
      <div className="day">
        {!empty && <Table programmes={programmes} />}
        <p className="note">
          Next programme files what has been measured, and so does Reset after ten seconds. The latest{' '}
          {MAX_PROGRAMMES} are {isMonitor ? 'listed' : 'saved with the project'}.
        </p>
      </div>
    </Sheet>
  );
}
