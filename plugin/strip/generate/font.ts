import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';

const { resolve } = createRequire(import.meta.url);

export const barlow = (weight: number): Font =>
  create(readFileSync(resolve(`@fontsource/barlow/files/barlow-latin-${weight}-normal.woff`))) as Font;

/** Outlines, so that the strip needs neither a font engine nor the time that one takes to start. */
export function glyphsOf(font: Font): { letter: number; advance: number; path: string }[] {
  const letters = font.characterSet.filter((letter) => letter >= 32 && font.hasGlyphForCodePoint(letter));
  return letters
    .sort((a, b) => a - b)
    .flatMap((letter) =>
      font
        .layout(String.fromCodePoint(letter), ['tnum'])
        .glyphs.slice(0, 1)
        .map(({ advanceWidth, path }) => ({
          letter,
          advance: advanceWidth,
          path: path.scale(1, -1).toSVG(),
        })),
    );
}
