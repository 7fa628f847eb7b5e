import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Layout } from '../../library/layout.ts';
import type { MeterOptions } from '../../library/options.ts';

export interface Address {
  host?: string;
  port: number;
}

export interface MonitorFlags extends MeterOptions {
  json?: boolean;
  name?: string;
  logFolder?: string;
  stall: number;
  layout?: Layout;
  serve?: Address;
  token?: string;
  allowHost?: string[];
}

/** The flags of `measure` that mean the same here. */
const SHARED_FLAGS =
  /^--(preset|target|tolerance|max-true-peak|max-short-term|silence|layout|dual-mono|trim|vu-reference)$/;
const MAX_NAME_LENGTH = 100;
const DEFAULT_STALL_SECONDS = 3;

function address(text: string): Address {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]:|([^:]+):)?(\d+)$/.exec(text) ?? [];
  if (!(Number(port) <= 65_535))
    throw new InvalidArgumentError('Give a port up to 65535, as in 9701, 0.0.0.0:9701 or [::]:9701.');
  return { host: bracketed ?? plain, port: Number(port) };
}

function name(text: string): string {
  if (text.length > MAX_NAME_LENGTH)
    throw new InvalidArgumentError(`The limit is ${MAX_NAME_LENGTH} characters.`);
  return text;
}

function stallSeconds(text: string): number {
  const seconds = Number(text);
  if (!(seconds >= 1 && seconds <= 120)) throw new InvalidArgumentError('It runs from 1 to 120 seconds.');
  return seconds;
}

const AFTER_HELP = `
Examples:
  ffmpeg -v error -i URL -f wav - | needlework monitor -
  ffmpeg -v error -f alsa -i default -f wav - | needlework monitor - --log-folder logs --serve 9701

Exit status: 0 the input ended; 2 bad input or usage.`;

export function registerMonitor(program: Command): void {
  const measure = program.commands.find((each) => each.name() === 'measure');
  const command = program
    .command('monitor')
    .description('meter an endless stream, with alarms, a log, and the editor in a browser')
    .argument('<->', 'standard input, which must be a WAV stream')
    .optionsGroup('Output:')
    .option('--json', 'print one line of JSON for each second of audio')
    .option('--name <text>', 'what the stream is called on screen and in Prometheus', name)
    .option('--log-folder <dir>', 'write the on-air log here, and go on from it after a restart');
  for (const option of measure?.options ?? [])
    if (SHARED_FLAGS.test(option.long ?? '')) command.addOption(option);
  command
    .optionsGroup('Input:')
    .option(
      '--stall <seconds>',
      'the wait for audio that raises an alarm',
      stallSeconds,
      DEFAULT_STALL_SECONDS,
    )
    .optionsGroup('Server:')
    .option(
      '--serve <[host:]port>',
      'serve the editor and /metrics; on loopback unless a host is given',
      address,
    )
    .addOption(new Option('--token <text>', 'what a viewer needs to change anything').env('NEEDLEWORK_TOKEN'))
    .option(
      '--allow-host <name>',
      'another name that viewers may call this machine; repeatable',
      (name, earlier: string[] = []) => [...earlier, name],
    )
    .addHelpText('after', AFTER_HELP)
    .action(async (input: string, flags: MonitorFlags) =>
      (await import('./run.ts')).runMonitor(input, flags),
    );
}
