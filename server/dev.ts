import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Session } from '../dsp/node/session.ts';
import { buildPage, ENTRIES } from '../scripts/build/page.ts';
import { play, programmeOf } from './player.ts';
import { serve } from './server.ts';

const FOLDER = resolve('build/dev');
const HOUSEKEEPING_MS = 100;

async function main(): Promise<never> {
  const { values, positionals } = parseArgs({
    options: { port: { type: 'string' } },
    allowPositionals: true,
  });
  const port = Number(values.port ?? 0);
  if (positionals.length > 1 || !Number.isInteger(port) || port < 0 || port > 65_535)
    throw new Error('usage: npm run dev -- [FILE] [--port NUMBER]');
  // npm runs scripts in the package's folder, and says here where the user was.
  const path = positionals[0] && resolve(process.env.INIT_CWD ?? '', positionals[0]);
  const open = programmeOf(path);
  let programme = await open();

  mkdirSync(FOLDER, { recursive: true });
  const session = new Session(programme.sampleRate, programme.channels);
  setInterval(() => session.housekeep(), HOUSEKEEPING_MS);
  const { url } = await serve(
    () => buildPage(ENTRIES.editor, { served: true }),
    (send) => session.connect({ kind: 'dev', send, folder: FOLDER }),
    { port },
  );
  console.log(`The editor is at ${url}, metering ${path ?? 'the demo'} in a loop.`);
  console.log(`Reload to see changes in ui/. Exports and logs go to ${FOLDER}. Ctrl-C stops.`);
  for (;;) {
    await play(session, programme);
    programme = await open();
  }
}

main().catch((error: Error) => {
  console.error(`needlework: ${error.message}`);
  process.exit(2);
});
