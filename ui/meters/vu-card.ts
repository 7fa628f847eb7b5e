// The VU card as plain data, in the units of CARD. The editor and the strip both paint from it.
import type { Role } from '../../dsp/model/channels.ts';
import { COLOURS } from '../theme/colours.ts';
import { CARD, degreesAt, FULL_SCALE, pointAt, voltage } from './vu-scale.ts';

/** Paths are SVG's, and colours are `#rrggbb` or `#rrggbbaa`. */
export type Shape = Stroke | Disc | Lettering;

export interface Stroke {
  kind: 'stroke';
  path: string;
  width: number;
  colour: string;
}

export interface Disc {
  kind: 'disc';
  x: number;
  y: number;
  radius: number;
  colour: string;
}

/** Turned by `degrees` about `x, y`, with its baseline `drop` below that point. */
export interface Lettering {
  kind: 'text';
  part?: 'numeral' | 'name' | 'legend';
  text: string;
  x: number;
  y: number;
  drop: number;
  degrees: number;
  size: number;
  weight: 500 | 600;
  /** Added after each letter. */
  spacing: number;
  align: 'start' | 'middle' | 'end';
  colour: string;
}

/** The light behind the print. Its places are shares of the card's width and height. */
export const LAMP = {
  corner: 5,
  glow: {
    x: 0.5,
    y: 0.8,
    radius: 0.85,
    stops: [
      [0, '#fae6b4'],
      [0.55, '#f1d596'],
      [1, '#d8b06a'],
    ],
  },
  /** The shadow of the bezel, from the top down. */
  shade: [
    [0, '#3a240866'],
    [0.035, '#3a24081f'],
    [0.12, '#3a240800'],
  ],
} as const;

const RADIUS = CARD.arcRadius;

export const NEEDLE = {
  colour: '#15100a',
  corners: [
    { radius: CARD.hubRadius, aside: -1.4 },
    { radius: RADIUS + 14, aside: -0.6 },
    { radius: RADIUS + 14, aside: 0.6 },
    { radius: CARD.hubRadius, aside: 1.4 },
  ],
  /** So that it never tapers to less than a pixel. */
  leastAsidePx: 0.55,
} as const;

const BLACK = '#241b10';
const RED = '#bd2a1a';
const faded = (colour: string) => `${colour}cc`;

interface Mark {
  volts: number;
  /** A mark without text is a minor one. */
  text?: string;
  /** Still numbered on a small card. */
  key?: boolean;
}

const VU_MARKS: Mark[] = [
  ...[-20, -10, -7, -5, -3, -2, -1, 0, 1, 2, 3].map((vu) => ({
    volts: voltage(vu),
    text: String(Math.abs(vu)),
    key: [-20, -10, -5, 0, 3].includes(vu),
  })),
  ...[-6, -4, -0.5, 0.5].map((vu) => ({ volts: voltage(vu) })),
];

const PERCENT_MARKS: Mark[] = Array.from({ length: 11 }, (_, tenths) => ({
  volts: tenths / 10,
  text: tenths % 2 ? undefined : String(tenths * 10),
  key: [2, 6, 10].includes(tenths),
}));

const at = (volts: number, radius: number) => Object.values(pointAt(volts, radius)).join(' ');

const ARC_STEPS = 60;

/** In short lines, because JUCE ends a stroked arc askew. */
const arc = (from: number, to: number, radius: number) =>
  `M${Array.from({ length: ARC_STEPS + 1 }, (_, step) => at(from + ((to - from) * step) / ARC_STEPS, radius)).join('L')}`;

const stroke = (path: string, width: number, colour: string): Stroke => ({
  kind: 'stroke',
  path,
  width,
  colour,
});

const lettering = (
  text: string,
  x: number,
  y: number,
  size: number,
  more: Partial<Lettering> = {},
): Lettering => ({
  kind: 'text',
  ...{ text, x, y, size, drop: 0, degrees: 0, weight: 500, spacing: 0, align: 'middle', colour: BLACK },
  ...more,
});

interface ScaleStyle {
  /** How far the marks reach from the arc, outwards. */
  reach: number;
  weight: number;
  numberRadius: number;
  fontSize: number;
  /** Numbers stand upright instead of along the needle. */
  upright?: boolean;
}

function scale(marks: Mark[], { reach, weight, numberRadius, fontSize, upright }: ScaleStyle): Shape[] {
  const isInner = reach < 0;
  return marks.flatMap(({ volts, text }) => {
    const ink = volts > 1 ? RED : BLACK;
    const colour = isInner ? faded(ink) : ink;
    const share = text ? 1 : 0.6;
    const path = `M${at(volts, RADIUS - Math.sign(reach) * 0.8)}L${at(volts, RADIUS + reach * share)}`;
    const mark = stroke(path, weight * share, colour);
    if (!text) return [mark];
    const { x, y } = pointAt(volts, numberRadius);
    const degrees = upright ? 0 : degreesAt(volts);
    const part = isInner ? undefined : 'numeral';
    return [mark, lettering(text, x, y, fontSize, { part, colour, degrees, drop: fontSize * 0.35 })];
  });
}

const hub = (radius: number, colour: string): Disc => ({
  kind: 'disc',
  x: CARD.pivotX,
  y: CARD.pivotY,
  radius,
  colour,
});

export interface FaceChoice {
  /** Type B stresses the percentage, type A the VU marks. */
  typeB: boolean;
  /** Fewer and larger marks, for a card too small to read otherwise. */
  small: boolean;
  name: string;
  /** Printed in the corner. */
  legend: string;
}

/** The print on the card, which never moves, from the bottom layer up. */
export function cardFace({ typeB, small, name, legend }: FaceChoice): Shape[] {
  const [outer, inner] = typeB ? [PERCENT_MARKS, VU_MARKS] : [VU_MARKS, PERCENT_MARKS];
  const band = small ? 10 : 6;
  const foot = CARD.height - 13;
  const scales = small
    ? scale(
        outer.filter(({ text }) => text).map((mark) => (mark.key ? mark : { volts: mark.volts })),
        { reach: 14, weight: 3.4, numberRadius: RADIUS + 31, fontSize: 28, upright: true },
      )
    : [
        ...scale(outer, { reach: 13, weight: 1.6, numberRadius: RADIUS + 25, fontSize: 17 }),
        ...scale(inner, { reach: -5.5, weight: 1, numberRadius: RADIUS - 14, fontSize: 10.5 }),
        lettering('−', 22, 36, 22),
        lettering('+', CARD.width - 22, 36, 22, { colour: RED }),
        lettering('VU', CARD.pivotX + 1.5, 138, 25, { weight: 600, spacing: 3 }),
        lettering(legend, CARD.width - 13, foot, 10.5, {
          part: 'legend',
          align: 'end',
          colour: faded(BLACK),
        }),
      ];
  return [
    stroke(arc(1, FULL_SCALE, RADIUS + band / 2 - 0.8), band, RED),
    stroke(arc(0, 1, RADIUS), small ? 3 : 1.6, BLACK),
    ...scales,
    lettering(name, 14, foot, small ? 40 : 19, { part: 'name', weight: 600, align: 'start' }),
    hub(CARD.hubRadius, COLOURS.panel),
    hub(CARD.hubRadius - 5.5, COLOURS.hover),
    hub(CARD.hubRadius - 6.5, COLOURS.panel),
  ];
}

export const cardLegend = (referenceDbfs: string): string => `0 VU = ${referenceDbfs} dBFS`;

/** A channel's name. Channels with no role are told apart by number. */
export function channelName(role: Role, index: number): string {
  if (role === 'X') return String(index + 1);
  return role === 'M' ? 'Mono' : role;
}
