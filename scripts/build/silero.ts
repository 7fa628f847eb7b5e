/**
 * The weights of Silero VAD 6. A checkout reads them from a development package, which also brings an ONNX
 * runtime of 150 MB. The npm package therefore carries its own copy, as bare numbers.
 */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { onnx } from 'onnx-proto';

/** From the project's folder, where every build runs. */
export const MODEL_FILE = 'node_modules/@ricky0123/vad-web/dist/silero_vad_v6.onnx';
export const PACKED_FILE = 'lib/silero-vad.bin';
/** Its licence asks that this goes wherever the weights go. */
export const NOTICE_FILE = 'scripts/build/silero-notice.txt';

/** The tensors that the 16 kHz network uses, with their sizes, in the order of the packed file. */
const SIZES = {
  'stft.forward_basis_buffer': 258 * 256,
  'encoder.0.reparam_conv.weight': 128 * 129 * 3,
  'encoder.0.reparam_conv.bias': 128,
  'encoder.1.reparam_conv.weight': 64 * 128 * 3,
  'encoder.1.reparam_conv.bias': 64,
  'encoder.2.reparam_conv.weight': 64 * 64 * 3,
  'encoder.2.reparam_conv.bias': 64,
  'encoder.3.reparam_conv.weight': 128 * 64 * 3,
  'encoder.3.reparam_conv.bias': 128,
  'decoder.rnn.weight_ih': 512 * 128,
  'decoder.rnn.weight_hh': 512 * 128,
  'decoder.rnn.bias_ih': 512,
  'decoder.rnn.bias_hh': 512,
  'decoder.decoder.2.weight': 128,
  'decoder.decoder.2.bias': 1,
};
const BYTES = Float32Array.BYTES_PER_ELEMENT;

export type Tensors = Record<keyof typeof SIZES, (index: number) => number>;

/** Every tensor of the model, end to end, as little-endian floats. */
export function packTensors(): Buffer {
  const { ModelProto }: typeof onnx = createRequire(import.meta.url)('onnx-proto').onnx;
  const attributesOf = (graph?: onnx.IGraphProto | null) =>
    (graph?.node ?? []).flatMap(({ output, attribute }) =>
      (attribute ?? []).map((each) => ({ ...each, output: output?.[0] })),
    );
  // The model branches on the sample rate, and holds each tensor as a constant of its branch.
  const wideBand = attributesOf(ModelProto.decode(readFileSync(MODEL_FILE)).graph).find(
    ({ name }) => name === 'then_branch',
  );
  const constants = attributesOf(wideBand?.g);
  return Buffer.concat(
    Object.entries(SIZES).map(([name, size]) => {
      const bytes = constants.find(({ output }) => output?.endsWith(`__${name}`))?.t?.rawData;
      if (bytes?.length !== size * BYTES) throw new Error(`${MODEL_FILE} lacks the tensor ${name}`);
      return bytes;
    }),
  );
}

export function readTensors(): Tensors {
  if (!existsSync(MODEL_FILE) && !existsSync(PACKED_FILE))
    throw new Error("the speech detector's weights are missing; run `npm install`");
  const packed = existsSync(MODEL_FILE) ? packTensors() : readFileSync(PACKED_FILE);
  let end = 0;
  return Object.fromEntries(
    Object.entries(SIZES).map(([name, size]) => {
      const start = end;
      end += size;
      return [name, (index: number) => packed.readFloatLE((start + index) * BYTES)];
    }),
  ) as Tensors;
}
