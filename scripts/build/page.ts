import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const source = (path: string): string => fileURLToPath(new URL(`../../ui/${path}`, import.meta.url));

export const ENTRIES = { editor: source('index.ts'), app: source('app/index.tsx') };

/** Makes the web view itself refuse anything from a network. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; font-src data:; img-src data:";

/** One ASCII HTML file that holds the entry's scripts, styles and fonts. A `served` one has a socket to its server. */
export function buildPage(entry: string, { served = false } = {}): string {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    inject: [source('mend-locale.ts'), ...(served ? [source('bridge/socket.ts')] : [])],
    outdir: 'page',
    write: false,
    bundle: true,
    minify: true,
    target: ['safari16', 'chrome110'],
    jsx: 'automatic',
    loader: { '.woff2': 'dataurl' },
    define: { 'process.env.NODE_ENV': '"production"' },
  });
  const output = (extension: string) => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '';
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}${served ? "; connect-src 'self'" : ''}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Needlework</title>
<style>${output('.css')}</style>
</head>
<body>
<script>${output('.js')}</script>
</body>
</html>
`;
}

export const buildMonitorPage = (): string => buildPage(source('monitor/index.tsx'), { served: true });
