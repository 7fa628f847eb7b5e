import { InvalidArgumentError, Option } from 'commander';
import { checkStreamNumbers } from '../library/decode/streams.ts';
import { describeError } from '../library/errors.ts';
import { LAYOUT_NAMES, parseLayout } from '../library/layout.ts';

function streamNumbers(text: string): number[] {
  const numbers = text.split(',').map(Number);
  try {
    checkStreamNumbers(numbers);
  } catch (error) {
    throw new InvalidArgumentError(`(${describeError(error)})`);
  }
  return numbers;
}

export const layoutOption = (): Option =>
  new Option(
    '--layout <name>',
    `${LAYOUT_NAMES.join(', ')}, or roles in order, such as L,C,R,Ls,Rs,LFE`,
  ).argParser(parseLayout);

export const streamsOption = (): Option =>
  new Option('--streams <1,2>', 'the audio streams to join as channels').argParser(streamNumbers);
