// Writes the definition of look() in ../Look.h. Usage: index.ts FILE
import { writeFileSync } from 'node:fs';
import { ROLES } from '../../../dsp/model/channels.ts';
import { PRESETS } from '../../../dsp/model/presets.ts';
import { MOMENTARY_MS } from '../../../dsp/model/rates.ts';
import { SLOT_SOURCES } from '../../../dsp/model/settings.ts';
import { ICON_GRID, ICON_STROKE, ICONS } from '../../../ui/controls/icons.ts';
import { EBU_MOMENTARY } from '../../../ui/logic/ebu-mode.ts';
import { loudnessScale } from '../../../ui/logic/loudness-scale.ts';
import { cardFace, cardLegend, channelName, LAMP, NEEDLE, type Shape } from '../../../ui/meters/vu-card.ts';
import { CARD, degreesAt, PIN } from '../../../ui/meters/vu-scale.ts';
import { PACING } from '../../../ui/motion/playhead.ts';
import { COLOURS } from '../../../ui/theme/colours.ts';
import { barlow, glyphsOf } from './font.ts';

const list = (items: readonly (string | number)[]): string => `{${items.join(', ')}}`;
const float = (value: number): string => `${value.toExponential(6)}f`;
const argb = (colour: string): string => `0x${colour.slice(7) || 'ff'}${colour.slice(1, 7)}`;

/** UTF-8, whatever the compiler takes its sources to be. */
const text = (value: string): string =>
  `"${Buffer.from(value)
    .toString('latin1')
    .replace(/[\x80-\xff]/g, (byte) => `\\${byte.charCodeAt(0).toString(8)}`)}"`;

const stops = (all: readonly (readonly [number, string])[]): string =>
  list(all.map(([offset, colour]) => list([offset, argb(colour)])));

function shape(each: Shape): string {
  const colour = argb(each.colour);
  if (each.kind === 'stroke') return list([colour, text(each.path), float(each.width)]);
  if (each.kind === 'disc') {
    const { x, y, radius } = each;
    const half = (toX: number) => `A${radius} ${radius} 0 0 1 ${toX} ${y}`;
    return list([colour, text(`M${x - radius} ${y}${half(x + radius)}${half(x - radius)}Z`), 0]);
  }
  const blank = { name: 'name', legend: 'reference', numeral: 'none' }[each.part ?? 'numeral'];
  return list([
    ...[colour, 'nullptr', 0, `Shape::Blank::${blank}`, text(each.text)],
    ...[each.x, each.y, each.drop, each.degrees, each.size, each.spacing].map(float),
    ...[each.weight > 500 ? 'Weight::bold' : 'Weight::medium', `Align::${each.align}`],
  ]);
}

const face = (typeB: boolean, small: boolean): string =>
  list(cardFace({ typeB, small, name: '%', legend: cardLegend('%') }).map(shape));

const font = (weight: number): string =>
  list(
    glyphsOf(barlow(weight)).map(
      ({ letter, advance, path }) => `\n${list([letter, float(advance), text(path)])}`,
    ),
  );

const marksLu = (wide: boolean): string =>
  list(loudnessScale({ wide, relative: true, targetLufs: 0, toleranceLu: null }).marks);

const under = <Value>(group: string, values: Record<string, Value>, write: (value: Value) => string) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`${group}.${name}`, write(value)]));

const { panel, well, raised, hover, text: ink, soft, dim, faint, band, warm, alarm, accent, pale } = COLOURS;
const deep = { accentDeep: COLOURS['accent-deep'], paleDeep: COLOURS['pale-deep'] };
const { pause, undo, fold, unfold, warning } = ICONS;
const { width, height, pivotX, pivotY } = CARD;
const { glow, corner } = LAMP;

const MEMBERS = {
  ...under('colours', { panel, well, raised, hover, text: ink, soft, dim, faint, band }, argb),
  ...under('colours', { warm, alarm, accent, pale, ...deep }, argb),
  'fonts[0]': font(500),
  'fonts[1]': font(600),
  unitsPerEm: float(barlow(500).unitsPerEm),
  capHeight: float(barlow(500).capHeight),
  ...under('icons', { pause, undo, fold, unfold, warning }, text),
  ...under('icons', { grid: ICON_GRID, stroke: ICON_STROKE }, float),
  ...under('card', { width, height, pivotX, pivotY, corner }, float),
  ...under('card', { glowX: glow.x, glowY: glow.y, glowRadius: glow.radius }, float),
  ...under(
    'card',
    { glow: glow.stops, shade: LAMP.shade } as Record<string, Parameters<typeof stops>[0]>,
    stops,
  ),
  'card.faces[0][0]': face(false, false),
  'card.faces[0][1]': face(false, true),
  'card.faces[1][0]': face(true, false),
  'card.faces[1][1]': face(true, true),
  'card.names': list(ROLES.map((role) => text(channelName(role, 0).replace(/^1$/, '')))),
  'needle.colour': argb(NEEDLE.colour),
  'needle.corners': list(NEEDLE.corners.map(({ radius, aside }) => list([radius, aside].map(float)))),
  'needle.leastAsidePx': float(NEEDLE.leastAsidePx),
  'needle.restDegrees': float(degreesAt(0)),
  'needle.degreesPerVolt': float(degreesAt(1) - degreesAt(0)),
  'needle.pinDegrees': float(degreesAt(PIN)),
  'scales[0]': marksLu(false),
  'scales[1]': marksLu(true),
  'ebu.targetLufs': PRESETS.r128.targetLufs,
  'ebu.windowMs': MOMENTARY_MS,
  'ebu.source': SLOT_SOURCES.indexOf(EBU_MOMENTARY),
  'ebu.customSource': SLOT_SOURCES.indexOf('Custom FIR'),
  ...under('pacing', PACING, String),
};

const file = process.argv[2];
if (!file) throw new Error('usage: index.ts FILE');
writeFileSync(
  file,
  `#include "strip/Look.h"

namespace needlework::strip {
const Look& look() {
  static const Look made = [] {
    Look look{};
${Object.entries(MEMBERS)
  .map(([member, value]) => `    look.${member} = ${value};`)
  .join('\n')}
    return look;
  }();
  return made;
}
} // namespace needlework::strip
`,
);
