import { byStart } from '../../../dsp/model/alarms.ts';
import { historyCsv } from '../../../dsp/model/csv.ts';
import type { History } from '../../../dsp/model/readings.ts';
import { pointsWithin } from '../../../dsp/model/timeline.ts';
import { bridge } from '../../bridge/bridge.ts';
import { Button } from '../../controls/Button.tsx';
import { Icon } from '../../controls/Icon.tsx';
import { SettingSwitch } from '../../controls/setting-controls.tsx';
import { renderReport } from '../../report/index.ts';
import { alarms } from '../../state/alarms.ts';
import { day } from '../../state/day.ts';
import { exportText, reportOrigin } from '../../state/export.ts';
import { history } from '../../state/history.ts';
import { marks } from '../../state/marks.ts';
import { figures, format, log, useIsMonitor } from '../../state/readings.ts';
import { settings, useSetting } from '../../state/settings.ts';
import { useSelected, useStore } from '../../state/store.ts';
import { measured, timeline } from '../../state/timeline.ts';
import { ProgrammeButton } from '../../timeline/Programme.tsx';

function programmeHistory(): History {
  const { points, programme } = measured.get();
  return figures.get().onTimeline ? pointsWithin(points, programme) : history.get().points;
}

const report = (): string =>
  renderReport({
    ...reportOrigin(),
    title: day.get().name || 'Live measurement',
    format: format.get(),
    settings: settings.get(),
    figures: figures.get(),
    history: programmeHistory(),
    ...(figures.get().onTimeline && { timeline: timeline.get() }),
    alarms: byStart(alarms.get().list),
    marks: marks.get(),
  });

const LogButtons = ({ isOn }: { isOn: boolean }) => (
  <div className="row">
    {isOn ? (
      <Button icon="cross" onClick={() => bridge.post({ type: 'stopLog' })}>
        Stop logging
      </Button>
    ) : (
      <Button icon="folder" onClick={() => bridge.post({ type: 'chooseLogFolder' })}>
        Choose folder…
      </Button>
    )}
    <Button onClick={() => bridge.post({ type: 'resumeFromLog' })}>Resume…</Button>
  </div>
);

function OnAirLog() {
  const { folder, file, problem } = useStore(log);
  const isMonitor = useIsMonitor();
  const writing = file !== null && problem === null;
  return (
    <section className="panel" aria-label="On-air log">
      <h2 className="caption">On-air log</h2>
      {!isMonitor && <LogButtons isOn={folder !== null} />}
      <p className={`log-state row ${writing ? 'writing' : ''}`} title={file ?? folder ?? undefined}>
        {folder !== null && <Icon name={writing ? 'record' : 'warning'} />}
        {folder === null ? (
          <span>{isMonitor ? 'Nothing is being logged.' : 'Off. A log outlives a crash of the host.'}</span>
        ) : (
          <span>{writing ? `Writing ${file.split(/[/\\]/).at(-1)}` : `Not writing to ${folder}`}</span>
        )}
      </p>
    </section>
  );
}

function Transport() {
  const overwrites = useSetting('overwrite') === 1;
  return (
    <section className="panel" aria-label="Transport">
      <h2 className="caption">Transport</h2>
      <SettingSwitch id="overwrite" />
      <SettingSwitch id="followTransport" label="Measure only while it rolls" />
      {overwrites ? <ProgrammeButton /> : <SettingSwitch id="resetOnStart" label="Reset when it starts" />}
    </section>
  );
}

/** What is measured, and how it is kept and proved. */
export function RecordPanel() {
  const empty = useSelected(figures, ({ seconds }) => seconds === 0);
  const isMonitor = useIsMonitor();
  return (
    <div className="record">
      {!isMonitor && <Transport />}
      <OnAirLog />
      <section className="panel" aria-label="Export">
        <h2 className="caption">Export</h2>
        <div className="row">
          <Button icon="export" disabled={empty} onClick={() => exportText('report', 'html', report())}>
            HTML report
          </Button>
          <Button
            icon="export"
            disabled={empty}
            onClick={() => exportText('log', 'csv', historyCsv(programmeHistory()))}
          >
            CSV log
          </Button>
        </div>
        <p className="log-state row">This programme so far.</p>
      </section>
    </div>
  );
}
