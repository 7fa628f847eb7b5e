// Everything outside npm that the project needs, and where each system gets it.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { isInstalled, usesApt } from './apt.ts';
import { buildFolder } from './folders.ts';
import { capture, onPath, succeeds } from './run.ts';

export interface Tool {
  name: string;
  isPresent(): boolean;
  /** Its package on Debian and Ubuntu, then any other name that it has in some release. */
  apt: readonly [string, ...string[]];
  /** How to get it on macOS and on Windows. A system that is left out does without it. */
  darwin?: string;
  win32?: string;
  /** Installed with the rest where that is automatic, but never demanded. */
  optional?: boolean;
  /** Installing it would leave a server running, so all of `apt` is only unpacked. */
  isService?: boolean;
}

export const unpackedFolder = (): string => buildFolder('unpacked');
export const unpackedPrograms = (): string => join(unpackedFolder(), 'usr', 'bin');

type Elsewhere = Pick<Tool, 'darwin' | 'win32' | 'optional'>;

const program = (name: string, apt: string, elsewhere: Elsewhere = {}): Tool => ({
  name,
  isPresent: () => onPath(name),
  apt: [apt],
  ...elsewhere,
});

/** A Linux library, by its pkg-config name. */
const library = (name: string, ...apt: [string, ...string[]]): Tool => ({
  name: `${name} (development files)`,
  isPresent: () => succeeds('pkg-config', ['--exists', name]),
  apt,
});

/** Something with no program or pkg-config file to look for; only apt can tell that it is missing. */
const aptOnly = (name: string): Tool => ({
  name,
  isPresent: () => !usesApt() || isInstalled(name),
  apt: [name],
});

function hasCompiler(): boolean {
  if (process.env.CXX) return true;
  // macOS has a c++ that only offers to install the real one.
  if (process.platform === 'darwin') return succeeds('xcode-select', ['--print-path']);
  if (process.platform !== 'win32') return onPath('c++', 'g++', 'clang++');
  const vswhere = `${process.env['ProgramFiles(x86)']}\\Microsoft Visual Studio\\Installer\\vswhere.exe`;
  const query = [
    '-products',
    '*',
    '-requires',
    'Microsoft.VisualStudio.Component.VC.Tools.*',
    '-requiresAny',
  ];
  return (
    onPath('cl') || (existsSync(vswhere) && capture(vswhere, [...query, '-property', 'instanceId']) !== '')
  );
}

function hasJuce(): boolean {
  const { NEEDLEWORK_JUCE_SOURCE, CMAKE_PREFIX_PATH = '', ProgramFiles = '' } = process.env;
  if (NEEDLEWORK_JUCE_SOURCE || (usesApt() && isInstalled('juce-modules-source'))) return true;
  const prefixes = [...CMAKE_PREFIX_PATH.split(delimiter), '/usr', '/usr/local', join(ProgramFiles, 'JUCE')];
  return prefixes
    .flatMap((prefix) => ['lib', 'lib64'].map((lib) => join(prefix, lib, 'cmake')))
    .some((folder) => existsSync(folder) && readdirSync(folder).some((name) => name.startsWith('JUCE')));
}

/** The folder that holds xsimd/, from version 8 on. */
export function xsimdFolder(): string | undefined {
  const { XSIMD_ROOT, VCPKG_ROOT, CONDA_PREFIX, CMAKE_PREFIX_PATH } = process.env;
  const vcpkg = VCPKG_ROOT && join(VCPKG_ROOT, 'installed', `${process.arch}-windows`);
  const system = { linux: ['/usr/local', '/usr'], darwin: ['/opt/homebrew', '/usr/local', '/opt/local'] };
  return [XSIMD_ROOT, vcpkg, CONDA_PREFIX, ...(CMAKE_PREFIX_PATH?.split(delimiter) ?? [])]
    .concat(system[process.platform as keyof typeof system] ?? [])
    .flatMap((prefix) => (prefix ? join(prefix, 'include') : []))
    .find((folder) => existsSync(join(folder, 'xsimd', 'config', 'xsimd_arch.hpp')));
}

const JUCE_8 = 'download JUCE 8 from juce.com and set NEEDLEWORK_JUCE_SOURCE to its folder';
const LLVM: Elsewhere = {
  darwin: 'brew install llvm, and add it to PATH',
  win32: 'winget install LLVM.LLVM',
};

export const TOOLS = {
  decode: [
    program('ffmpeg', 'ffmpeg', { darwin: 'brew install ffmpeg', win32: 'winget install Gyan.FFmpeg' }),
  ],
  engine: [
    {
      name: 'a C++ compiler',
      isPresent: hasCompiler,
      apt: ['g++'],
      darwin: 'xcode-select --install',
      win32: 'install Visual Studio 2022 or its Build Tools, with "Desktop development with C++"',
    },
    program('cmake', 'cmake', { darwin: 'brew install cmake', win32: 'winget install Kitware.CMake' }),
    { name: 'Ninja or Make', isPresent: () => onPath('ninja', 'make'), apt: ['ninja-build'] },
    {
      name: 'xsimd',
      isPresent: () => xsimdFolder() !== undefined,
      apt: ['libxsimd-dev'],
      darwin: 'brew install xsimd',
      win32:
        'vcpkg install xsimd; or download it from github.com/xtensor-stack/xsimd and set XSIMD_ROOT to its folder',
      // The released command builds itself on Linux without it, and must go on doing so.
      get optional() {
        return process.platform === 'linux';
      },
    },
  ],
  plugin: [
    { name: 'JUCE 7 or 8', isPresent: hasJuce, apt: ['juce-modules-source'], darwin: JUCE_8, win32: JUCE_8 },
    { name: 'pkg-config', isPresent: () => onPath('pkg-config'), apt: ['pkgconf', 'pkg-config'] },
    library('webkit2gtk-4.1', 'libwebkit2gtk-4.1-dev'),
    library('alsa', 'libasound2-dev'),
    library('freetype2', 'libfreetype-dev'),
    library('fontconfig', 'libfontconfig-dev', 'libfontconfig1-dev'),
    library('lv2', 'lv2-dev'),
    library('xcomposite', 'libxcomposite-dev'),
    library('xcursor', 'libxcursor-dev'),
    library('xinerama', 'libxinerama-dev'),
    library('xrandr', 'libxrandr-dev'),
  ],
  lint: [program('clang-format', 'clang-format', LLVM), program('clang-tidy', 'clang-tidy')],
  bench: [
    library('libebur128', 'libebur128-dev'),
    program('x42-meter', 'x42-plugins'),
    program('jackd', 'jackd2'),
    program('sndfile-jackplay', 'sndfile-tools'),
  ],
  test: [
    {
      name: 'Chromium',
      isPresent: () => onPath('chromium', 'chromium-browser'),
      apt: ['chromium', 'chromium-browser'],
    },
    program('ardour', 'ardour'),
    program('Xvfb', 'xvfb'),
    program('openbox', 'openbox'),
    program('xdotool', 'xdotool'),
    program('espeak-ng', 'espeak-ng'),
    program('xwininfo', 'x11-utils'),
    program('jack_metro', 'jackd2'),
    program('oscsend', 'liblo-tools'),
    program('git', 'git'),
    {
      name: 'Prometheus',
      isPresent: () =>
        ['prometheus', 'promtool'].every(
          (name) => onPath(name) || existsSync(join(unpackedPrograms(), name)),
        ),
      apt: ['prometheus', 'promtool'],
      isService: true,
    },
  ],
  windows: [
    program('x86_64-w64-mingw32-g++-posix', 'g++-mingw-w64-x86-64-posix'),
    program('llvm-ar', 'llvm'),
    program('ld.lld', 'lld'),
    program('wine', 'wine'),
    ...['wine64', 'libz-mingw-w64-dev', 'libpng-dev', 'libjpeg-dev'].map(aptOnly),
  ],
  package: [program('dpkg-shlibdeps', 'dpkg-dev')],
} satisfies Record<string, Tool[]>;

export type Purpose = keyof typeof TOOLS;
