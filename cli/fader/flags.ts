import { type Command, InvalidArgumentError } from 'commander';
import { layoutOption, streamsOption } from '../channel-flags.ts';

function seconds(text: string): number {
  if (!/^\s*(\d+\.?\d*|\.\d+)\s*$/.test(text))
    throw new InvalidArgumentError(`"${text}" is not a time in seconds.`);
  return Number(text);
}

function startTimes(text: string): number[] {
  const starts = text.split(',').map(seconds);
  if (starts.some((start, index) => start <= (starts[index - 1] ?? -1)))
    throw new InvalidArgumentError('Each start must be later than the one before.');
  return starts;
}

export function registerFader(program: Command): void {
  program
    .command('fader')
    .description("compute the fader study's parameters from fader automation")
    .argument('<FADER.csv>', 'columns time (s) and level (dB); - for standard input')
    .requiredOption('--elements <0,30,60>', 'the start of each element, in seconds', startTimes)
    .option('--end <SECONDS>', 'the end of the last element, if not at the last row', seconds)
    .option('--audio <FILE>', 'the programme before the fader, for the output levels')
    .addOption(layoutOption())
    .addOption(streamsOption())
    .option('--json', 'print one line of JSON')
    .action(async (file, options) => (await import('./run.ts')).runFader(file, options));
}
