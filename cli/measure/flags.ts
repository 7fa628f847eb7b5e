import { type Command, InvalidArgumentError, Option } from 'commander';
import { VU_NEEDLES } from '../../library/options.ts';
import { layoutOption, streamsOption } from '../channel-flags.ts';
import { presetOption } from '../preset-flag.ts';
import { type MeasureFlags, measure } from './measure.ts';

/** Also as the table prints it, with a true minus sign, or with a decimal comma. */
function number(text: string): number {
  const plain = text.replace('−', '-').replace(',', '.');
  if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(plain)) throw new InvalidArgumentError('It is not a number.');
  return Number(plain);
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const AFTER_HELP = `
Examples:
  needlework measure programme.wav
  needlework measure --check --preset atsc-a85 deliveries/
  needlework measure --streams 1,2 --report report.html master.mxf
  needlework measure --join mix.*.wav
  needlework measure --json --ballistics "400 FIR/200 IIR" - < mix.flac

Exit status: 0 measured; 1 a verdict failed, with --check; 2 bad input or usage.`;

export function registerMeasure(program: Command): void {
  program
    .command('measure')
    .description('measure loudness, true peak and VU, and judge them against a delivery preset')
    .argument('<file...>', 'audio or video files, folders of them, or - for standard input')
    .optionsGroup('Output:')
    .option('--json', 'print one line of JSON for each file')
    .option('--alarms', 'list true-peak overs, short-term overs and silences')
    .option('--report <out.html>', 'write a printable report')
    .option('--log <out.csv>', 'write the loudness history, as the editor exports it')
    .option('--trace <out.csv>', 'write every moving meter, every 10 ms')
    .optionsGroup('Delivery:')
    .addOption(presetOption())
    .option('--check', 'exit with status 1 if a file fails them')
    .option('--target <lufs>', "replace the preset's target", number)
    .option('--tolerance <lu>', 'replace its tolerance', number)
    .option('--max-true-peak <dbtp>', 'replace its true peak limit', number)
    .option('--max-short-term <lufs>', 'replace its short-term limit', number)
    .option('--silence <seconds>', 'the silence that raises an alarm (default: 10)', number)
    .optionsGroup('Input:')
    .addOption(layoutOption())
    .addOption(streamsOption())
    .option('--join', 'the files are the channels of one programme, named as mix.L.wav and mix.R.wav')
    .option('--allow-damage', 'measure what is left of a damaged file, which then never passes')
    .option('--dual-mono', 'count a mono file as two channels (+3.01 LU)')
    .option('--trim <db>', 'gain in front of every meter, from -20 to 20', number)
    .optionsGroup('Meters:')
    .option(
      '--ballistics <label>',
      'add a momentary meter, such as "300 FIR", "50/400 IIR" or "400 FIR/200 IIR"; repeatable',
      collect,
    )
    .option('--vu-reference <dbfs>', 'the sine that reads 0 VU (default: -18)', number)
    .addOption(new Option('--vu-needle <kind>', 'the movement').choices(VU_NEEDLES).default('standard'))
    .option('--vu-law <law>', 'the rectifier law, 1 or 1.2 (default: 1)', number)
    .option('--vu-window <seconds>', 'show the VU reading methods, over the last 5 to 120 seconds', number)
    .option('--dialogue', 'find the speech, and add its loudness, share and range')
    .option(
      '--dialogue-channels <which>',
      'listen for speech on auto (the centre, or else left and right), left-right, front, all, or a channel number',
      (text) => (/^\d+$/.test(text) ? Number(text) : text),
    )
    .option('--quasi-peak', 'add the Nordic quasi-peak meter')
    .option('--ladder', 'add the peak and RMS of the LED ladder')
    .addHelpText('after', AFTER_HELP)
    .action(async (paths: string[], flags: MeasureFlags) => {
      process.exitCode = await measure(paths, flags);
    });
}
