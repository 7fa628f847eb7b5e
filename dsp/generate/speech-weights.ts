/** Silero's tensors as the layers that dsp/engine/speech/Layers.h declares. */
import { readTensors } from '../../scripts/build/silero.ts';

/** As in Layers.h. */
const GROUP_SIZE = 32;
const WINDOW = 256;
const BINS = WINDOW / 2 + 1;

const count = (length: number): number[] => Array.from({ length }, (_, index) => index);
const literals = (values: number[]): string => values.map((value) => `${value.toExponential(8)}F`).join(',');

function layer(
  name: string,
  [inputs, outputs]: [number, number],
  weight: (output: number, input: number) => number,
  bias: (output: number) => number = () => 0,
): string {
  const groups = count(Math.ceil(outputs / GROUP_SIZE));
  const group = (index: number, value: (output: number) => number): number[] =>
    count(GROUP_SIZE).map((lane) =>
      index * GROUP_SIZE + lane < outputs ? value(index * GROUP_SIZE + lane) : 0,
    );
  const weights = groups.flatMap((index) =>
    count(inputs).map((input) => literals(group(index, (output) => weight(output, input)))),
  );
  const biases = literals(groups.flatMap((index) => group(index, bias)));
  return `const Layer<${inputs}, ${outputs}> ${name}{{\n${weights.join(',\n')}},\n{${biases}}};`;
}

export function speechWeightsHeader(): string {
  const tensors = readTensors();

  // The window is symmetric and begins with 0, so half of the basis serves for both halves of the samples.
  const basis = (name: string, firstRow: number, rows: number): string =>
    layer(name, [WINDOW / 2, rows], (bin, input) =>
      tensors['stft.forward_basis_buffer']((firstRow + bin) * WINDOW + input + 1),
    );

  /** Its input is the channels of one spectrum after another. Taps that only ever meet padding are left out. */
  const convolution = (index: 0 | 1 | 2 | 3, channels: number, outputs: number, taps: number[]): string =>
    layer(
      `convolution${index + 1}`,
      [taps.length * channels, outputs],
      (output, input) =>
        tensors[`encoder.${index}.reparam_conv.weight`](
          (output * channels + (input % channels)) * 3 + (taps[Math.floor(input / channels)] as number),
        ),
      tensors[`encoder.${index}.reparam_conv.bias`],
    );

  const rowsOf128 = (tensor: (index: number) => number) => (output: number, input: number) =>
    tensor(output * 128 + input);
  const gateBias = (gate: number): number =>
    tensors['decoder.rnn.bias_ih'](gate) + tensors['decoder.rnn.bias_hh'](gate);

  return [
    '#pragma once',
    '#include "speech/Layers.h"',
    'namespace needlework::speech {',
    basis('cosines', 0, BINS),
    basis('sines', BINS, BINS - 1),
    convolution(0, BINS, 128, [0, 1, 2]),
    convolution(1, 128, 64, [0, 1, 2]),
    convolution(2, 64, 64, [1, 2]),
    convolution(3, 64, 128, [1]),
    layer('inputGates', [128, 512], rowsOf128(tensors['decoder.rnn.weight_ih']), gateBias),
    layer('recurrentGates', [128, 512], rowsOf128(tensors['decoder.rnn.weight_hh'])),
    layer(
      'readout',
      [128, 1],
      rowsOf128(tensors['decoder.decoder.2.weight']),
      tensors['decoder.decoder.2.bias'],
    ),
    '} // namespace needlework::speech',
    '',
  ].join('\n');
}
