import { memo } from 'react';
import { ALARM_NAMES, type Alarm, describeAlarm } from '../../../dsp/model/alarms.ts';
import { formatClock, formatDuration } from '../../../dsp/model/format.ts';
import { SettingNumber } from '../../controls/setting-controls.tsx';
import { alarms } from '../../state/alarms.ts';
import { useStore } from '../../state/store.ts';
import { useOnTimeline } from '../../state/timeline.ts';
import { Place } from '../../timeline/Place.tsx';

const MAX_LISTED = 100;

const AlarmRow = memo(({ alarm, onTimeline }: { alarm: Alarm; onTimeline: boolean }) => {
  const { kind, startSeconds, clock, timeline } = alarm;
  return (
    <li>
      <span>{ALARM_NAMES[kind]}</span>
      <span className="alarm-detail">{describeAlarm(alarm)}</span>
      <small>
        At{' '}
        {onTimeline ? (
          <Place seconds={startSeconds} name={ALARM_NAMES[kind]} />
        ) : (
          formatDuration(startSeconds)
        )}
        {!onTimeline && timeline !== null && ` · timeline ${formatDuration(timeline)}`}
      </small>
      <small>{clock !== null && formatClock(clock)}</small>
    </li>
  );
});

export function AlarmsPanel() {
  const { list } = useStore(alarms);
  const onTimeline = useOnTimeline();
  const latest = list.slice(-MAX_LISTED).reverse();
  return (
    <section className="panel alarms" aria-label="Alarms">
      <div className="panel-head">
        <h2 className="caption">Alarms{list.length > 0 && ` · ${list.length}`}</h2>
        <span className="spacer" />
        <SettingNumber id="silenceSeconds" label="Silence after" step={1} />
      </div>
      {list.length === 0 ? (
        <p className="note no-alarms">No overs and no silence</p>
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <ol tabIndex={0} aria-label="Alarms, latest first">
          {latest.map((alarm) => (
            <AlarmRow key={alarm.number} alarm={alarm} onTimeline={onTimeline} />
          ))}
          {list.length > MAX_LISTED && (
            <li className="note">{list.length - MAX_LISTED} earlier ones are in the report.</li>
          )}
        </ol>
      )}
    </section>
  );
}
