/** Turns little-endian bytes into `samples`, working up to three samples past `count`. */
type Converter = (bytes: ArrayBuffer, samples: Float32Array, count: number) => void;

const scaled =
  (
    View: typeof Uint8Array | typeof Int8Array | typeof Int16Array | typeof Int32Array,
    zero: number,
    fullScale: number,
  ): Converter =>
  (bytes, samples, count) => {
    const values = new View(bytes, 0, count);
    const scale = 1 / fullScale;
    for (let index = 0; index < count; index++) samples[index] = ((values[index] as number) - zero) * scale;
  };

/** Three words hold four samples. Each is moved to the top of a word, which gives it its sign. */
const packed24: Converter = (bytes, samples, count) => {
  const words = new Int32Array(bytes);
  const scale = 2 ** -31;
  for (let index = 0, word = 0; index < count; index += 4, word += 3) {
    const first = words[word] as number;
    const second = words[word + 1] as number;
    const third = words[word + 2] as number;
    samples[index] = (first << 8) * scale;
    samples[index + 1] = (((first >>> 24) << 8) | (second << 16)) * scale;
    samples[index + 2] = (((second >>> 16) << 8) | (third << 24)) * scale;
    samples[index + 3] = (third & ~0xff) * scale;
  }
};

/** ALSA's S24_LE. Its header cannot be told from those of other ways to fill the four bytes, but its samples can. */
const low24: Converter = (bytes, samples, count) => {
  const words = new Int32Array(bytes, 0, count);
  for (let index = 0; index < count; index++) {
    const word = words[index] as number;
    const value = (word << 8) >> 8;
    if (word !== value && word >>> 24 !== 0)
      throw new Error('declares 24-bit samples in 32 bits, but fills all 32, so they cannot be read');
    samples[index] = value * 2 ** -23;
  }
};

function reverseEach(bytes: Uint8Array, sampleBytes: number, count: number): void {
  const all = Buffer.from(bytes.buffer, 0, sampleBytes * count);
  if (sampleBytes === 2) all.swap16();
  if (sampleBytes === 4) all.swap32();
  if (sampleBytes === 8) all.swap64();
  if (sampleBytes !== 3) return;
  for (let at = 0; at < all.length; at += 3) {
    const first = bytes[at] as number;
    bytes[at] = bytes[at + 2] as number;
    bytes[at + 2] = first;
  }
}

const CONVERTERS = {
  uint8: scaled(Uint8Array, 128, 2 ** 7),
  int8: scaled(Int8Array, 0, 2 ** 7),
  int16: scaled(Int16Array, 0, 2 ** 15),
  int24: packed24,
  int24in32: low24,
  int32: scaled(Int32Array, 0, 2 ** 31),
  float32: (bytes, samples, count) => samples.set(new Float32Array(bytes, 0, count)),
  float64: (bytes, samples, count) => samples.set(new Float64Array(bytes, 0, count)),
} satisfies Record<string, Converter>;

export type Encoding = keyof typeof CONVERTERS;

export const encodingNamed = (name: string): Encoding | null =>
  Object.hasOwn(CONVERTERS, name) ? (name as Encoding) : null;

/** Room for so many samples as bytes, and the way to see them as floats. Nothing is allocated after this. */
export class PcmBuffer {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly #samples: Float32Array;
  readonly #convert: Converter;
  readonly #bytesToReverse: number;

  constructor(encoding: Encoding, sampleBytes: number, isBigEndian: boolean, capacity: number) {
    const padded = Math.ceil(capacity / 4) * 4;
    this.bytes = new Uint8Array(new ArrayBuffer(padded * sampleBytes), 0, capacity * sampleBytes);
    this.#samples = new Float32Array(padded);
    this.#convert = CONVERTERS[encoding];
    this.#bytesToReverse = isBigEndian ? sampleBytes : 1;
  }

  samples(count: number): Float32Array {
    reverseEach(this.bytes, this.#bytesToReverse, count);
    this.#convert(this.bytes.buffer, this.#samples, count);
    return this.#samples.subarray(0, count);
  }
}
