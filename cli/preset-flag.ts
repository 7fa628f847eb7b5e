import { Option } from 'commander';
import { DEFAULT_PRESET, PRESET_CHOICES } from '../library/options.ts';

export const presetOption = (): Option =>
  new Option(
    '--preset <id>',
    `the limits to meet: ${PRESET_CHOICES.join(', ')}, or the name of a preset saved in the editor`,
  ).default(DEFAULT_PRESET);
