/** Turns little-endian bytes into `samples`, working up to three samples past `count`. */
type Converter = (bytes: ArrayBuffer, samples: Float32Array, count: number) => void;

const scaled =
  (
    View: typeof Uint8Array | typeof Int16Array | typeof Int32Array,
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

const CONVERTERS = {
  int8: scaled(Uint8Array, 128, 2 ** 7),
  int16: scaled(Int16Array, 0, 2 ** 15),
  int24: packed24,
  int32: scaled(Int32Array, 0, 2 ** 31),
  float32: (bytes, samples, count) => samples.set(new Float32Array(bytes, 0, count)),
  float64: (bytes, samples, count) => samples.set(new Float64Array(bytes, 0, count)),
} satisfies Record<string, Converter>;

export type Encoding = keyof typeof CONVERTERS;

export const isEncoding = (name: string): name is Encoding => Object.hasOwn(CONVERTERS, name);

/** Room for so many samples as bytes, and the way to see them as floats. Nothing is allocated after this. */
export class PcmBuffer {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly #samples: Float32Array;
  readonly #convert: Converter;

  constructor(encoding: Encoding, sampleBytes: number, capacity: number) {
    const padded = Math.ceil(capacity / 4) * 4;
    this.bytes = new Uint8Array(new ArrayBuffer(padded * sampleBytes), 0, capacity * sampleBytes);
    this.#samples = new Float32Array(padded);
    this.#convert = CONVERTERS[encoding];
  }

  samples(count: number): Float32Array {
    this.#convert(this.bytes.buffer, this.#samples, count);
    return this.#samples.subarray(0, count);
  }
}
