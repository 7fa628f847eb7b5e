import { decodeFile } from '../../library/decode/index.ts';
import { STANDARD_INPUT } from '../../library/decode/input.ts';
import { checkOptions } from '../../library/options.ts';
import { endQuietlyOnSignals } from '../terminal.ts';
import type { MonitorFlags } from './flags.ts';
import { Monitor, TICKS_PER_SECOND } from './monitor.ts';
import { Printer, statusJson } from './printer.ts';

function checkUsage(input: string, flags: MonitorFlags): void {
  if (input !== STANDARD_INPUT)
    throw new Error('monitor reads standard input only: ffmpeg -i SOURCE -f wav - | needlework monitor -');
  // The message must not repeat it, as that of a bad flag would.
  if (flags.token !== undefined && !/^[!-~]+$/.test(flags.token))
    throw new Error('a token is one or more letters, digits and ASCII signs, with no spaces');
  checkOptions(flags);
}

async function meterInput(monitor: Monitor, printer: Printer, { layout }: MonitorFlags): Promise<void> {
  const onFormat = monitor.prepare.bind(monitor);
  // A live stream may break off anywhere, whatever length its header gave.
  const audio = await decodeFile(STANDARD_INPUT, { layout, live: true, allowDamage: true, onFormat });
  monitor.prepare(audio);
  for await (const samples of audio.samples) {
    for (const note of audio.notes.splice(0)) printer.tell(note);
    monitor.push(samples);
    await printer.keepPace();
  }
  for (const { cause } of audio.damage) printer.tell(`The input is ${cause}`);
}

export async function runMonitor(input: string, flags: MonitorFlags): Promise<void> {
  checkUsage(input, flags);
  const printer = new Printer(flags.json);
  const monitor: Monitor = new Monitor(flags, {
    tell: (text) => printer.tell(text),
    filed: (programme) => printer.summarise(`${programme.name || 'The programme'} ended`, programme),
    second() {
      if (flags.json)
        process.stdout.write(statusJson({ ...monitor.status(), alarms: monitor.alarms.takeHeard() }));
    },
  });
  const server =
    flags.serve && (await (await import('./remote.ts')).serveMonitor(monitor, flags.serve, flags));
  if (server) printer.tell(`Serving ${server.url}${flags.token ? '' : ' with no token, so view only'}`);

  const ticker = setInterval(() => {
    monitor.tick();
    printer.screen?.draw(monitor.status());
  }, 1000 / TICKS_PER_SECOND);
  const stop = (): void => {
    clearInterval(ticker);
    monitor.tick();
    monitor.log?.finish();
    printer.screen?.clear();
  };
  endQuietlyOnSignals(stop);
  try {
    await meterInput(monitor, printer, flags);
  } finally {
    stop();
    await server?.close();
  }
  printer.summarise('The input ended', monitor.status());
}
