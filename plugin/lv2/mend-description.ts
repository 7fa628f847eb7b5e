// Mends what JUCE writes wrongly in the LV2's description. Usage: mend-description.ts DSP.TTL
import { readFileSync, writeFileSync } from 'node:fs';
import { SETTINGS } from '../../dsp/model/settings.ts';

const isWritable = (id: string): boolean => ['bypass', 'reset'].includes(id) || id in SETTINGS;

/** JUCE lists every parameter as writable, the readings too. */
const withReadingsReadOnly = (turtle: string): string =>
  turtle.replace(/(?<=patch:writable\s+)plug:[^;]+/, (list) => {
    const writable = list.match(/(?<=plug:)\w+/g)?.filter(isWritable) ?? [];
    return `${writable.map((id) => `plug:${id}`).join(' ,\n\t\t')} `;
  });

/** A choice is set by its index, but JUCE 7 puts the choices' labels at values from 0 to 1. */
const withLabelsAtTheirChoices = (turtle: string): string =>
  turtle.replace(/lv2:scalePoint \[.*?\] \./gs, (points) => {
    let index = 0;
    return points.replace(/rdf:value \S+/g, () => `rdf:value ${index++}`);
  });

const file = process.argv[2];
if (!file) throw new Error('usage: mend-description.ts DSP.TTL');
writeFileSync(file, withLabelsAtTheirChoices(withReadingsReadOnly(readFileSync(file, 'utf8'))));
