/** The colours of the editor and the strip. Style sheets know each as `var(--name)`. */
export const COLOURS = {
  ground: '#0e1114',
  panel: '#161a1e',
  well: '#0a0c0e',
  raised: '#242a30',
  hover: '#2e353c',
  line: '#272d33',
  mark: '#4b555e',
  text: '#e9edf0',
  soft: '#bcc5cc',
  dim: '#929da7',
  accent: '#5fcfc6',
  'accent-deep': '#2f8f8b',
  'accent-wash': '#5fcfc622',
  muted: '#5b7488',
  warm: '#ecc079',
  alarm: '#ff8272',
  pale: '#c3ccd3',
  'pale-deep': '#77848f',
  band: '#e9edf024',
  faint: '#6a757f',
} as const;

export type ColourName = keyof typeof COLOURS;
