import { ICON_STROKE, ICONS } from './icons.ts';

export type IconName = keyof typeof ICONS;

export const Icon = ({ name }: { name: IconName }) => (
  <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
    <path d={ICONS[name]} strokeWidth={ICON_STROKE} />
  </svg>
);
