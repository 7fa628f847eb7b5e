// Overwrite on replay under Ardour's own transport.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { Session } from '../../dsp/node/session.ts';
import { expectNear, openSession } from '../support/engine.ts';
import { timelineOf } from '../support/timeline.ts';
import { useArdour } from './support/ardour.ts';

const URI = 'https://needlework.invalid/meter';
/** JUCE's own base 64: the length, a dot, and six bits a digit from the lowest up. */
const DIGITS = '.ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+';

function toJuceText(bytes) {
  const digits = Array.from({ length: Math.ceil((bytes.length * 8) / 6) }, (_, index) => {
    const [byte, shift] = [(index * 6) >> 3, (index * 6) & 7];
    return DIGITS[((bytes[byte] | (bytes[byte + 1] << 8)) >> shift) & 63];
  });
  return `${bytes.length}.${digits.join('')}`;
}

function fromJuceText(text) {
  const bytes = new Uint8Array(Number.parseInt(text, 10));
  for (const [index, digit] of [...text.slice(text.indexOf('.') + 1)].entries()) {
    const bits = DIGITS.indexOf(digit) << ((index * 6) & 7);
    bytes[(index * 6) >> 3] |= bits;
    bytes[((index * 6) >> 3) + 1] |= bits >> 8;
  }
  return bytes;
}

const { home, reading } = useArdour('timeline.lua');

const preset = new Session(48_000, LAYOUTS.stereo, { overwrite: 1 });
const bundle = join(home, '.lv2/Overwrite.lv2');
mkdirSync(bundle, { recursive: true });
writeFileSync(
  join(bundle, 'manifest.ttl'),
  `<${URI}/overwrite> a <http://lv2plug.in/ns/ext/presets#Preset> ;
    <http://lv2plug.in/ns/lv2core#appliesTo> <${URI}> ;
    <http://www.w3.org/2000/01/rdf-schema#label> "Overwrite" ;
    <http://lv2plug.in/ns/ext/state#state> [ <${URI}:StateString> "${toJuceText(preset.saveProject())}" ] .`,
);
preset.close();

const SAVED_STATE = {
  VST3: (xml) => Buffer.from(/<chunk[^>]*>([^<]*)/.exec(xml)[1], 'base64'),
  LV2(xml) {
    const [, id, folder] = /<Processor id="(\d+)"[^>]*type="lv2".*?state-dir="(\w+)"/s.exec(xml);
    const text = readFileSync(join(home, 'session/plugins', id, folder, 'state.ttl'), 'utf8');
    return fromJuceText(/StateString> "([^"]*)"/.exec(text)[1]);
  },
};

/** What one of the plugins had measured when Ardour saved this snapshot. */
function measured(format, snapshot) {
  const state = Buffer.from(
    SAVED_STATE[format](readFileSync(join(home, `session/${snapshot}.ardour`), 'utf8')),
  );
  const session = openSession();
  expect(session.loadProject(state.subarray(state.indexOf('NWPS')))).toBe(true);
  const { points, status } = timelineOf(session);
  const loud = points.time.filter((_, index) => points.truePeak[index] > -15).map((time) => time - 3600);
  return { ...session.figures(), ...status.programme, loud };
}

test.each(['VST3', 'LV2'])(
  'the %s follows a locate, a loop, a replay and a bounce, and not reverse play',
  (format) => {
    const spoiled = measured(format, 'spoiled');
    expect(spoiled).toMatchObject({ onTimeline: true, gapSeconds: 0, startSeconds: 3600 });
    // The loop's first slot follows a jump, and keeps the pass before.
    expect(spoiled.loud).toEqual(
      [12, 13, 14, 15, 16, 17, 18, 19, 20].map((slot) => expect.closeTo(slot / 10)),
    );

    const reversed = measured(format, 'reversed');
    expectNear(reversed.integrated, -23, 0.05);
    expectNear(reversed.truePeak, -23, 0.1);

    const bounced = measured(format, 'session');
    expect(bounced).toMatchObject({ gapSeconds: 0, startSeconds: 3599 });
    expectNear(bounced.integrated, -20, 0.05);
  },
);

test.each([
  ['mended', -23],
  ['reopened', -23],
  ['bounced', -20],
])('Ardour reads the latest pass from the VST3 when it is %s', (stage, level) => {
  expectNear(reading(stage, 'Integrated'), level, 0.05);
  expectNear(reading(stage, 'True peak'), level, 0.1);
});
