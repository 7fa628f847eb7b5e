import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { NOTICE_FILE } from '../build/silero.ts';

/** These only run during the build; nothing of theirs is shipped. */
const BUILD_TOOLS = ['esbuild', 'tsx'];

/** Debian packages of headers and sources that are compiled in. */
const COMPILED_IN = ['libxsimd-dev', 'lv2-dev', 'juce-modules-source'];

interface Manifest {
  license?: string;
  dependencies?: Record<string, string>;
}

const manifestOf = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

function shippedNpmPackages(): string[] {
  const direct = Object.keys(manifestOf('.').dependencies ?? {});
  const names = new Set(direct.filter((name) => !BUILD_TOOLS.includes(name)));
  for (const name of names)
    for (const indirect of Object.keys(manifestOf(join('node_modules', name)).dependencies ?? {}))
      names.add(indirect);
  return [...names].sort();
}

function npmNotice(name: string): string {
  const folder = join('node_modules', name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return file ? readFileSync(join(folder, file), 'utf8') : `Licence: ${manifestOf(folder).license}`;
}

const section = (title: string, text: string): string => `${'='.repeat(78)}\n${title}\n\n${text.trim()}\n`;

/** The package's copyright file, gathered from the notices of what went into it. */
export function copyrightText(): string {
  const nativeNotices = COMPILED_IN.map((name) => ({ name, file: `/usr/share/doc/${name}/copyright` }));
  const juce = process.env.NEEDLEWORK_JUCE_SOURCE;
  if (juce) nativeNotices.push({ name: 'JUCE', file: join(juce, 'LICENSE.md') });
  return [
    readFileSync(join('scripts', 'package', 'copyright.txt'), 'utf8'),
    section('Needlework', readFileSync('LICENSE', 'utf8')),
    section('Silero VAD', readFileSync(NOTICE_FILE, 'utf8')),
    ...shippedNpmPackages().map((name) => section(name, npmNotice(name))),
    ...nativeNotices
      .filter(({ file }) => existsSync(file))
      .map(({ name, file }) => section(name, readFileSync(file, 'utf8'))),
  ].join('\n');
}
