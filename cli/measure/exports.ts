import { basename } from 'node:path';
import { csvLine, historyCsv, roundedCell } from '../../dsp/model/csv.ts';
import type { Frame } from '../../dsp/model/readings.ts';
import { describeDamage } from '../../library/decode/findings.ts';
import { STANDARD_INPUT } from '../../library/decode/input.ts';
import {
  DAMAGE_FAILURE,
  type FileMeasurement,
  type FileOptions,
  measureWithTaps,
  type Programme,
  type Tap,
} from '../../library/measure-file.ts';
import manifest from '../../package.json';
import { renderReport } from '../../ui/report/index.ts';
import { OutputFile } from '../output-file.ts';

const CHANNEL_METERS = ['vu', 'quasiPeak', 'ladderPeak', 'ladderRms'] as const;

/** The columns are those of the first layout, should a later one add channels. */
function traceTap(output: OutputFile): Tap {
  let channelCount = 0;
  const row = (frame: Frame): string => {
    const channels = CHANNEL_METERS.flatMap((meter) => frame[meter].slice(0, channelCount));
    const levels = [frame.shortTerm, ...frame.ballistics, ...channels];
    return csvLine([frame.time, ...levels.map((level) => roundedCell(level, 3))]);
  };
  return {
    start(bank) {
      channelCount = bank.format.channels.length;
      bank.each((session) => session.trace(true));
      const { quasiPeak, ladder } = bank.settings;
      const isOn = { vu: true, quasiPeak, ladderPeak: ladder, ladderRms: ladder };
      const meters = CHANNEL_METERS.filter((meter) => isOn[meter]);
      const columns = meters.flatMap((meter) =>
        bank.format.channels.map((_, index) => `${meter}${index + 1}`),
      );
      output.write(csvLine(['time', 'shortTerm', ...bank.labels, ...columns]));
    },
    advance: (bank) => output.write(bank.takeTrace().map(row).join('')),
  };
}

const TAPS = {
  trace: traceTap,
  log: (output) => ({ finish: (bank) => output.write(historyCsv(bank.history())) }),
  report: (output) => ({
    finish: (bank, { file, files = [file], notes, damage = [] }) =>
      output.write(
        renderReport({
          title: file === STANDARD_INPUT ? 'Standard input' : files.map((name) => basename(name)).join(', '),
          version: manifest.version,
          createdAt: Date.now() / 1000,
          format: bank.format,
          settings: bank.settings,
          figures: bank.finalFigures(),
          history: bank.history(),
          alarms: bank.alarms(),
          notes: [...damage.map((lost) => `Damage ${describeDamage(lost)}.`), ...notes],
          flaws: damage.length > 0 ? [DAMAGE_FAILURE] : [],
        }),
      ),
  }),
} satisfies Record<string, (output: OutputFile) => Tap>;

export type ExportKind = keyof typeof TAPS;

/** Nothing is written unless the whole file is measured. */
export async function measureAndExport(
  programme: Programme,
  options: FileOptions,
  wanted: readonly (readonly [ExportKind, string])[],
): Promise<FileMeasurement> {
  const outputs: OutputFile[] = [];
  try {
    const taps = wanted.map(([kind, path]): Tap => {
      const output = new OutputFile(path, [programme].flat());
      const taken = outputs.some(({ target }) => target !== null && target === output.target);
      outputs.push(output);
      if (taken) throw new Error(`cannot write ${path}: two outputs have this name`);
      return TAPS[kind](output);
    });
    const measurement = await measureWithTaps(programme, options, taps);
    for (const output of outputs) await output.commit();
    return measurement;
  } finally {
    for (const output of outputs) output.release();
  }
}
