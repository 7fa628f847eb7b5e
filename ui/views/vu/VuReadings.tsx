import { formatSigned } from '../../../dsp/model/format.ts';
import type { VuFigures } from '../../../dsp/model/readings.ts';
import { channelName } from '../../meters/vu-card.ts';
import { useCompact } from '../../shell/Panes.tsx';
import { format, tableFigures } from '../../state/readings.ts';
import { useSetting } from '../../state/settings.ts';
import { useDerived, useStore } from '../../state/store.ts';

const METHODS: readonly { key: keyof VuFigures; name: string; meaning: string }[] = [
  { key: 'highest', name: 'Highest', meaning: 'The highest deflection' },
  { key: 'asa', name: 'ASA', meaning: 'The highest after dropping one or two unusual deflections' },
  { key: 'meanOfThree', name: 'Mean of 3', meaning: 'The mean of the three highest deflections' },
  { key: 'level90', name: '90 %', meaning: 'The level that the needle is under for 90 % of the time' },
  { key: 'level85', name: '85 %', meaning: 'The level that the needle is under for 85 % of the time' },
  { key: 'level80', name: '80 %', meaning: 'The level that the needle is under for 80 % of the time' },
  { key: 'vuMinusRms', name: 'VU − RMS', meaning: 'The highest deflection minus the RMS level, in dB' },
  { key: 'max', name: 'Since reset', meaning: 'The highest deflection of the whole measurement' },
];

/** Each way of reading each needle. With many channels or little width, the channels run across the table. */
export function VuReadings() {
  const channels = useStore(format).channels.map((role, index) => ({
    name: channelName(role, index),
    meaning: undefined,
  }));
  const texts = useDerived(tableFigures, ({ vu }) =>
    METHODS.map(({ key }) => vu.map((channel) => formatSigned(channel[key]))),
  );
  const turned = useCompact() || channels.length > 2;
  const [rows, columns] = turned ? [METHODS, channels] : [channels, METHODS];
  const cell = (row: number, column: number) => (turned ? texts[row]?.[column] : texts[column]?.[row]);
  return (
    <section className={`panel vu-readings ${turned ? 'turned' : ''}`} aria-label="Readings">
      <table className="table">
        <thead>
          <tr>
            <th scope="col">VU, last {Math.round(useSetting('vuWindowSeconds'))} s</th>
            {columns.map(({ name, meaning }) => (
              <th key={name} scope="col" title={meaning}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, meaning }, row) => (
            <tr key={name}>
              <th scope="row" title={meaning}>
                {name}
              </th>
              {columns.map((column, index) => (
                <td key={column.name}>{cell(row, index)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
