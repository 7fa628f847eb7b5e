import { type ElemNode, el } from '@elemaudio/core';
import type { Form, Graph } from '../compiler/graph.ts';
import { SETTINGS, type SettingId } from '../model/settings.ts';

/** A setting's present value. */
export const setting = (id: SettingId): ElemNode => el.const({ key: id, value: SETTINGS[id].initial });

/** The option that a choice's index picks. */
export const pick = (index: ElemNode, options: readonly ElemNode[]): ElemNode =>
  el.add(...options.map((option, position) => el.mul(el.eq(index, position), option)));

export interface Inputs {
  one(name: string): ElemNode;
  many(name: string, width: number): ElemNode[];
}

/** A graph from a function of its inputs, which racks.ts wires by name. */
export function defineGraph(
  name: string,
  form: Form,
  build: (inputs: Inputs) => Partial<Pick<Graph, 'outputs' | 'readings'>>,
): Graph {
  const inputs: Record<string, number> = {};
  let channels = 0;
  const ports = build({
    one(port) {
      inputs[port] = 0;
      return el.in({ channel: channels++ });
    },
    many(port, width) {
      inputs[port] = width;
      return Array.from({ length: width }, () => el.in({ channel: channels++ }));
    },
  });
  return { name, form, inputs, outputs: {}, ...ports };
}
