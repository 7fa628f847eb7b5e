import { existsSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import manifest from '../package.json';
import { registerFader } from './fader/flags.ts';
import { registerMeasure } from './measure/flags.ts';
import { registerMonitor } from './monitor/flags.ts';
import { complain, EXIT_BAD_INPUT, endQuietlyOnClosedPipe } from './terminal.ts';

/** `*.wav` may expand to `-6 dB.wav`. No flag has an extension, so a file of that name is what is meant. */
function protectFileNames(args: string[]): string[] {
  const flagsEnd = args.includes('--') ? args.indexOf('--') : args.length;
  return args.map((arg, index) =>
    index < flagsEnd && /^-.*\.[a-z]\w*$/is.test(arg) && existsSync(arg) ? `./${arg}` : arg,
  );
}

const program = new Command('needlework')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride()
  .configureOutput({
    outputError: (text) =>
      complain(
        text
          .replace(/^error: /, '')
          .trim()
          .replace(/\n/g, ' '),
      ),
  });

registerMeasure(program);
registerMonitor(program);
registerFader(program);
program
  .command('install')
  .description('build the plugin and install it for this user')
  .action(async () => (await import('./install.ts')).install());

endQuietlyOnClosedPipe();
try {
  await program.parseAsync(protectFileNames(process.argv.slice(2)), { from: 'user' });
} catch (error) {
  // Commander has already printed its own errors, and throws after --help and --version too.
  if (!(error instanceof CommanderError)) complain(error instanceof Error ? error.message : String(error));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
}
