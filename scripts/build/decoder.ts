import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

buildSync({
  entryPoints: [fileURLToPath(new URL('../../app/decoder/main.ts', import.meta.url))],
  outfile: process.argv[2],
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node18',
});
