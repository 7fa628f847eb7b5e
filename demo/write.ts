import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DEFAULT_ELEMENT_IDS, defaultElementPath } from '../study/default-elements.ts';
import { defaultElement, demoProgramme } from './programmes.ts';
import type { Track } from './track.ts';
import { wavBytes } from './wav.ts';

function write(file: string, track: Track): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, wavBytes(track));
}

const folder = process.argv[2];
if (!folder) {
  console.error("Usage: write.ts OUT_FOLDER\nWrites demo.wav and the study's default elements.");
  process.exit(2);
}
for (const id of DEFAULT_ELEMENT_IDS) write(join(folder, defaultElementPath(id)), defaultElement(id));
// Last, so that a build which finds it has the rest too.
write(join(folder, 'demo.wav'), demoProgramme());
