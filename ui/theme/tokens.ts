import { COLOURS, type ColourName } from './colours.ts';

export const colour = (name: ColourName): string => COLOURS[name];

export function defineColourVariables(): void {
  for (const [name, value] of Object.entries(COLOURS))
    document.documentElement.style.setProperty(`--${name}`, value);
}

export const remPx = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
