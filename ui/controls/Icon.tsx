import { ICON_GRID, ICON_STROKE, ICONS } from './icons.ts';

export type IconName = keyof typeof ICONS;

export const Icon = ({ name }: { name: IconName }) => (
  <svg className="icon" viewBox={`0 0 ${ICON_GRID} ${ICON_GRID}`} aria-hidden="true">
    <path d={ICONS[name]} strokeWidth={ICON_STROKE} />
  </svg>
);
