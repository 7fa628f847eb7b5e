import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Limits } from '../dsp/model/presets.ts';
import { MAX_PRESET_FILE_BYTES, PRESET_FILE, parseUserPresets } from '../dsp/model/user-presets.ts';
import { settingsFolder } from '../dsp/node/settings-folder.ts';

/** The presets that this user has saved in the editor. Throws if their file cannot be used. */
export function readUserPresets(): Limits[] {
  const path = join(settingsFolder(), PRESET_FILE);
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    if (status && !status.isFile()) throw new Error('it is not a file');
    if (status && status.size > MAX_PRESET_FILE_BYTES)
      throw new Error(`it is over the limit of ${MAX_PRESET_FILE_BYTES / 1024} KB`);
    return status ? parseUserPresets(readFileSync(path, 'utf8')) : [];
  } catch (cause) {
    throw new Error(`${path}: ${(cause as Error).message}`, { cause });
  }
}
