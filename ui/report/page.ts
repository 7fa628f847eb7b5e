import { formatDateTime, formatSigned } from '../../dsp/model/format.ts';
import type { Figures } from '../../dsp/model/readings.ts';
import { html, type Markup } from './html.ts';
import { STYLE } from './style.ts';

export interface Origin {
  /** Of Needlework. */
  version: string;
  /** Unix time in seconds. */
  createdAt: number;
}

export const OUTCOMES = { pass: '✓ Pass', fail: '✗ Fail', unmeasured: 'No verdict' } as const;

export const figureCautions = (
  { invalidSamples, droppedFrames }: Figures,
  trimDb: number,
): (string | false)[] => [
  trimDb !== 0 && `Every reading includes a trim of ${formatSigned(trimDb, 'dB', 2)}.`,
  invalidSamples > 0 && `Invalid samples, measured as silence: ${invalidSamples}.`,
  droppedFrames > 0 && `Samples that could not be measured: ${droppedFrames}.`,
];

/** A whole HTML page that runs no script and loads nothing. */
export const reportPage = (
  title: string,
  { version, createdAt }: Origin,
  header: Markup,
  main: Markup,
): string =>
  html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Loudness report: ${title}</title><style>${STYLE}</style></head>
<body><header><p class="kicker">Loudness report</p><h1>${title}</h1>${header}</header><main>
${main}
</main><footer>Measured to ITU-R BS.1770-5 and EBU Tech 3341 and 3342 by Needlework ${version}.
Written ${formatDateTime(createdAt)}.</footer></body></html>
`.text;
