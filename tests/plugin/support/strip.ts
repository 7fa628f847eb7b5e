// Reads the strip from its pixels, knowing its colours and the card's proportions but nothing of its layout.
import { CARD } from '../../../ui/meters/vu-scale.ts';
import { COLOURS, type ColourName } from '../../../ui/theme/colours.ts';
import { gain } from '../../support/signals.ts';
import type { Area, Picture } from './screen.ts';

type Test = (pixel: number) => boolean;

const red = (pixel: number) => pixel >> 16;
const green = (pixel: number) => (pixel >> 8) & 255;
const blue = (pixel: number) => pixel & 255;
const is = (name: ColourName): Test => {
  const colour = Number.parseInt(COLOURS[name].slice(1), 16);
  return (pixel) => pixel === colour;
};

export const countOf = ({ pixels }: Picture, name: ColourName): number => pixels.filter(is(name)).length;

/** The box around each patch of touching pixels that pass, from the top and then from the left. */
function patches({ width, pixels }: Picture, passes: Test): Area[] {
  const open = Uint8Array.from(pixels, (pixel) => Number(passes(pixel)));
  const found: Area[] = [];
  for (let first = open.indexOf(1); first >= 0; first = open.indexOf(1, first)) {
    let [left, right, bottom] = [width, 0, 0];
    for (const waiting = [first]; waiting.length > 0; ) {
      const at = waiting.pop() as number;
      if (!open[at]) continue;
      open[at] = 0;
      [left, right] = [Math.min(left, at % width), Math.max(right, at % width)];
      bottom = Math.max(bottom, Math.floor(at / width));
      waiting.push(at - 1, at + 1, at - width, at + width);
    }
    const y = Math.floor(first / width);
    found.push({ x: left, y, width: right + 1 - left, height: bottom + 1 - y });
  }
  return found;
}

/** Leaves out specks, such as the inside of a letter. */
function large(areas: Area[], share: number): Area[] {
  const most = Math.max(...areas.map(({ width, height }) => width * height));
  return areas.filter(({ width, height }) => width * height > Math.max(40, share * most));
}

export const cardsIn = (picture: Picture): Area[] =>
  large(
    patches(picture, (pixel) => red(pixel) > 120 && red(pixel) - blue(pixel) > 40),
    0.8,
  );

/** The middles of the buttons that are not lit, from the right. */
export const buttonsIn = (picture: Picture): [number, number][] =>
  large(patches(picture, is('raised')), 0.2)
    .sort((a, b) => b.x - a.x)
    .map(({ x, y, width, height }) => [x + (width >> 1), y + (height >> 1)]);

/** The mean angle about the pivot of the ink that lies between two radii. */
function inkDegrees(
  picture: Picture,
  card: Area,
  radii: [number, number],
  ink: (pixel: number) => number,
): number {
  const unit = card.width / CARD.width;
  let [sum, total] = [0, 0];
  for (let y = 0; y < card.height; y++)
    for (let x = 0; x < card.width; x++) {
      const [across, up] = [(x + 0.5) / unit - CARD.pivotX, CARD.pivotY - (y + 0.5) / unit];
      const [radius, degrees] = [Math.hypot(across, up), (Math.atan2(across, up) * 180) / Math.PI];
      if (radius < radii[0] || radius > radii[1] || Math.abs(degrees) > 51) continue;
      const weight = ink(picture.pixels[(card.y + y) * picture.width + card.x + x] ?? 0);
      [sum, total] = [sum + weight * degrees, total + weight];
    }
  return sum / total;
}

/** Where the needle crosses the bare card, between the letters and the scale. */
const needleDegrees = (picture: Picture, card: Area): number =>
  inkDegrees(picture, card, [112, 138], (pixel) => Math.max(0, 215 - red(pixel)));

/** The middle of the red band, which runs from 0 to +3 VU. Its pixels count by how much of them it covers. */
const redBandDegrees = (picture: Picture, card: Area): number =>
  inkDegrees(picture, card, [CARD.arcRadius - 8, CARD.arcRadius + 6], (pixel) =>
    Math.max(0, red(pixel) - green(pixel) - 45),
  );

/** How much of a bar is lit, from 0 to 1. Its foot has the colour given. */
export function litShare(picture: Picture, foot: ColourName, upright: boolean): number {
  const [segment] = large(patches(picture, is(foot)), 0.8);
  if (!segment) return 0;
  const { width, height, pixels } = picture;
  const [x, y] = [segment.x + (segment.width >> 1), segment.y + (segment.height >> 1)];
  const line = upright
    ? Array.from({ length: height }, (_, up) => pixels[(height - 1 - up) * width + x] ?? 0)
    : [...pixels.subarray(y * width, (y + 1) * width)];
  // Rules and the target's line are thinner than this.
  const runOf = (passes: Test, length: number) => (_: number, at: number, all: number[]) =>
    all.slice(at, at + length).every(passes);
  const fromFoot = line.slice(line.findIndex(runOf(is(foot), 4)));
  const track = fromFoot.slice(0, fromFoot.findIndex(runOf(is('panel'), 5)));
  const isLit = (pixel: number) => green(pixel) > 100;
  return (
    (track.slice(0, -3).findLastIndex((_, at) => track.slice(at, at + 4).every(isLit)) + 4) / track.length
  );
}

/** From a picture of needles at rest, a reader of their deflections, where the card's own 0 VU is 1. */
export function deflectionReader(resting: Picture): (picture: Picture) => number[] {
  const readers = cardsIn(resting).map((card) => {
    const rest = needleDegrees(resting, card);
    const degreesAVolt = (redBandDegrees(resting, card) - rest) / ((1 + gain(3)) / 2);
    return (picture: Picture) => (needleDegrees(picture, card) - rest) / degreesAVolt;
  });
  return (picture) => readers.map((read) => read(picture));
}
