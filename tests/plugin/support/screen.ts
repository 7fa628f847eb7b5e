import { closeSync, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Each pixel is 0xRRGGBB, row after row. */
export interface Picture {
  width: number;
  height: number;
  pixels: Uint32Array;
}

/** The pixels of an Xvfb, read from the XWD file that it draws into, at no cost to the server. */
export class Screen {
  readonly #folder = mkdtempSync(join(tmpdir(), 'needlework-screen-'));
  readonly serverOptions = ['-fbdir', this.#folder, '-nocursor'];

  picture({ x, y, width, height }: Area): Picture {
    const file = openSync(join(this.#folder, 'Xvfb_screen0'), 'r');
    const header = Buffer.alloc(80);
    readSync(file, header, 0, header.length, 0);
    const [headerBytes, rowBytes, colours] = [
      header.readUInt32BE(0),
      header.readUInt32BE(48),
      header.readUInt32BE(76),
    ];
    const first = headerBytes + 12 * colours + y * rowBytes + 4 * x;
    const pixels = new Uint32Array(width * height);
    for (let row = 0; row < height; row++)
      readSync(file, pixels, 4 * row * width, 4 * width, first + row * rowBytes);
    closeSync(file);
    return { width, height, pixels: pixels.map((pixel) => pixel & 0xffffff) };
  }

  remove(): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
