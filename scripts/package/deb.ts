// Makes a Debian package from a finished dist/.
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import manifest from '../../package.json';
import { OLDEST_NODE } from '../build/bundle.ts';
import { filesBelow } from '../build/folders.ts';
import { capture } from '../build/run.ts';
import { copyrightText } from './copyright.ts';

/** What dpkg-shlibdeps cannot see: programs that are run, and the X libraries that JUCE opens by name. */
const UNLINKED_DEPENDENCIES = [
  'ffmpeg',
  `nodejs (>= ${OLDEST_NODE})`,
  'libx11-6',
  'libxcursor1',
  'libxext6',
  'libxinerama1',
  'libxrandr2',
];

const DESCRIPTION = `VU and loudness meter: plugin, app and command
 Needlework measures VU, loudness (ITU-R BS.1770, EBU R 128) and true peak,
 and compares momentary ballistics side by side. This package holds the VST3
 and LV2 plugins, the standalone app, and a command that measures files.`;

function write(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function layOut(dist: string, usr: string): void {
  const places: [from: string, to: string][] = [
    ...['bin', 'lib', 'libexec', 'share'].map((name): [string, string] => [join(dist, name), name]),
    [join(dist, 'Needlework.vst3'), 'lib/vst3/Needlework.vst3'],
    [join(dist, 'Needlework.lv2'), 'lib/lv2/Needlework.lv2'],
    ['scripts/package/needlework.desktop', 'share/applications/needlework.desktop'],
    ['scripts/package/needlework.svg', 'share/icons/hicolor/scalable/apps/needlework.svg'],
    ['docs', 'share/doc/needlework/manual'],
  ];
  for (const [from, to] of places) cpSync(from, join(usr, to), { recursive: true });
  write(join(usr, 'share/doc/needlework/copyright'), copyrightText());

  // The package depends on the system's Node, which need not be the first on a user's PATH.
  const command = join(usr, 'bin/needlework');
  write(command, readFileSync(command, 'utf8').replace('/usr/bin/env node', '/usr/bin/node'));
}

const isElf = (file: string): boolean => readFileSync(file).toString('latin1', 0, 4) === '\x7fELF';

function linkedDependencies(scratch: string, binaries: readonly string[]): string[] {
  // dpkg-shlibdeps refuses to run without this file.
  write(join(scratch, 'debian/control'), 'Source: needlework\n');
  const variables = capture('dpkg-shlibdeps', ['-O', ...binaries], { cwd: scratch });
  return variables.replace('shlibs:Depends=', '').trim().split(', ');
}

function controlText(architecture: string, files: readonly string[], linked: readonly string[]): string {
  const { DEBFULLNAME = 'The Needlework authors', DEBEMAIL = 'packages@needlework.invalid' } = process.env;
  const isLinked = (name: string) => linked.some((entry) => entry.split(' ')[0] === name);
  const fields = {
    Package: manifest.name,
    Version: manifest.version.replace('-', '~'),
    Architecture: architecture,
    Maintainer: `${DEBFULLNAME} <${DEBEMAIL}>`,
    'Installed-Size': files.reduce((kibibytes, file) => kibibytes + Math.ceil(statSync(file).size / 1024), 0),
    Depends: [...linked, ...UNLINKED_DEPENDENCIES.filter((name) => !isLinked(name))].join(', '),
    Section: 'sound',
    Priority: 'optional',
    Description: DESCRIPTION,
  };
  return Object.entries(fields)
    .map(([name, value]) => `${name}: ${value}\n`)
    .join('');
}

const md5 = (file: string): string => createHash('md5').update(readFileSync(file)).digest('hex');

/** Stages the package in `scratch`, which it empties first, and returns the path of the .deb in `output`. */
export function makeDeb(dist: string, scratch: string, output: string): string {
  const root = join(scratch, 'debian/needlework');
  rmSync(scratch, { recursive: true, force: true });
  layOut(dist, join(root, 'usr'));

  const files = filesBelow(root);
  const binaries = files.filter(isElf);
  capture('strip', ['--strip-unneeded', '--remove-section=.comment', ...binaries]);
  for (const library of binaries.filter((file) => /\.(so|node)$/.test(file))) chmodSync(library, 0o644);

  const architecture = capture('dpkg', ['--print-architecture']).trim();
  write(
    join(root, 'DEBIAN/md5sums'),
    files.map((file) => `${md5(file)}  ${relative(root, file)}\n`).join(''),
  );
  write(
    join(root, 'DEBIAN/control'),
    controlText(architecture, files, linkedDependencies(scratch, binaries)),
  );
  capture('chmod', ['-R', 'u=rwX,go=rX', root]);

  const deb = join(output, `${manifest.name}_${manifest.version}_${architecture}.deb`);
  // Most of the package is audio, on which the default xz spends a minute for little gain.
  capture('dpkg-deb', ['--root-owner-group', '-Zgzip', '--build', root, deb]);
  return deb;
}
