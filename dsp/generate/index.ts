// Writes the engine's generated headers. Usage: index.ts FOLDER
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '../compiler/compile.ts';
import { compileRacks } from '../compiler/compile-racks.ts';
import { AUDIO_GRAPHS, RACKED_GRAPHS } from '../graphs/index.ts';
import { RACKS } from '../graphs/racks.ts';
import { SETTING_IDS } from '../model/settings.ts';
import { dayHeader } from './day-header.ts';
import { jsonHeader } from './json-header.ts';
import { messagesHeader } from './messages-header.ts';
import { modelHeader } from './model-header.ts';
import { presetsHeader } from './presets-header.ts';
import { OUTLETS, readingsHeader } from './readings-header.ts';
import { speakersHeader } from './speakers-header.ts';
import { speechWeightsHeader } from './speech-weights.ts';

/** dsp/engine/CMakeLists.txt lists these too. */
const HEADERS = {
  'Model.h': modelHeader(),
  'AudioGraphs.h': compile(AUDIO_GRAPHS, SETTING_IDS),
  'Graphs.h': compile(RACKED_GRAPHS, SETTING_IDS),
  'Racks.h': compileRacks(RACKS, OUTLETS),
  'Readings.h': readingsHeader(),
  'ReadingsJson.h': jsonHeader(),
  'DayModel.h': dayHeader(),
  'Speakers.h': speakersHeader(),
  'SpeechWeights.h': speechWeightsHeader(),
  'Presets.h': presetsHeader(),
  'Messages.h': messagesHeader(),
};

const folder = process.argv[2];
if (!folder) throw new Error('usage: index.ts FOLDER');
mkdirSync(folder, { recursive: true });
for (const [name, text] of Object.entries(HEADERS)) {
  const path = join(folder, name);
  // An unchanged header keeps its date, so that nothing is rebuilt for it.
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
}
