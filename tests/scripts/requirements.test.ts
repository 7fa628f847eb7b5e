import { existsSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { extraVariables } from '../../scripts/build/all.ts';
import { aptInstall, aptUnpack, usesApt } from '../../scripts/build/apt.ts';
import { pluginFolders } from '../../scripts/build/plugin.ts';
import { provideTools, requireTools } from '../../scripts/build/requirements.ts';
import { xsimdFolder } from '../../scripts/build/tools.ts';
import { leftOut } from '../../scripts/left-out.ts';
import { scratchFolder } from './support.ts';

const scratch = scratchFolder();
let bin = '';

/** Puts a stand-in on PATH, which holds nothing else, that logs its call. */
function fake(name, script = '') {
  writeFileSync(join(bin, name), `#!/bin/sh\necho "${name} $*" >> "${bin}/log"\n${script}\n`, {
    mode: 0o755,
  });
}

const calls = (name) =>
  (existsSync(join(bin, 'log')) ? readFileSync(join(bin, 'log'), 'utf8') : '')
    .split('\n')
    .filter((line) => line.startsWith(name));

const pretendSystem = (platform) => vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
const pretendUser = (uid) => vi.spyOn(process, 'getuid').mockReturnValue(uid);

beforeEach(() => {
  bin = mkdtempSync(join(scratch, 'bin'));
  symlinkSync('/usr/bin/env', join(bin, 'env'));
  vi.stubEnv('PATH', bin);
  vi.stubEnv('CXX', '');
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe.runIf(usesApt())('on Debian and Ubuntu', () => {
  beforeEach(() => {
    pretendUser(1000);
    fake('sudo', 'exec "$@"');
    fake('apt-cache', '[ "$2" = gone ] && echo "  Candidate: (none)" || echo "  Candidate: 1.0"');
    fake('apt-get', `case "$*" in *install*ffmpeg) /bin/cp "${bin}/sudo" "${bin}/ffmpeg";; esac`);
  });

  test('what is missing is announced and installed through sudo, once', () => {
    provideTools('decode');
    provideTools('decode');
    expect(process.stderr.write).toHaveBeenCalledWith(expect.stringMatching(/through sudo: ffmpeg/));
    expect(calls('sudo')).toEqual([
      expect.stringMatching(/ update /),
      expect.stringMatching(/install .* ffmpeg$/),
    ]);
  });

  test('root needs no sudo', () => {
    pretendUser(0);
    provideTools('decode');
    expect(calls('apt-get')).toHaveLength(2);
    expect(calls('sudo')).toEqual([]);
  });

  test('a package is installed under the name that this release has', () => {
    aptInstall([['gone', 'renamed']]);
    expect(calls('apt-get').at(-1)).toMatch(/ renamed$/);
  });

  test('a failed update does not stop the install, and a failed install gives the command to run', () => {
    fake('apt-get', 'exit 100');
    expect(() => provideTools('decode')).toThrow('try again: sudo apt-get install ffmpeg');
    expect(calls('apt-get')).toHaveLength(2);
  });

  test('a server is unpacked and not installed', () => {
    fake('apt-get', '[ "$1" != download ] || : > "$2.deb"');
    fake('dpkg-deb');
    aptUnpack(['server', 'gone'], join(bin, 'unpacked'));
    expect(calls('apt-get')).toEqual([expect.stringMatching(/ update /), 'apt-get download server']);
    expect(calls('dpkg-deb')).toEqual([expect.stringMatching(/--extract .*server\.deb .*unpacked$/)]);
  });

  test('requiring a tool installs nothing', () => {
    expect(() => requireTools('decode')).toThrow(/^ffmpeg is needed .* sudo apt-get install ffmpeg$/);
    expect(calls('apt-get')).toEqual([]);
  });
});

describe('on other systems', () => {
  test.each([
    [
      'darwin',
      /ffmpeg, a C\+\+ compiler, cmake, xsimd and JUCE.*xcode-select --install.*brew install cmake.*brew install xsimd/,
    ],
    [
      'win32',
      /ffmpeg, a C\+\+ compiler, cmake, xsimd and JUCE.*Visual Studio.*winget install Kitware.CMake.*XSIMD_ROOT/,
    ],
  ])("%s is told what to install, and nothing of Linux's", (platform, advice) => {
    pretendSystem(platform);
    expect(() => provideTools('decode', 'engine', 'plugin')).toThrow(advice);
    expect(() => provideTools('decode', 'engine', 'plugin')).not.toThrow(/apt|webkit|alsa/);
  });

  test('xsimd is found where vcpkg puts it', () => {
    pretendSystem('win32');
    const include = join(bin, `installed/${process.arch}-windows/include`);
    mkdirSync(join(include, 'xsimd/config'), { recursive: true });
    writeFileSync(join(include, 'xsimd/config/xsimd_arch.hpp'), '');
    expect(xsimdFolder()).toBeUndefined();
    vi.stubEnv('VCPKG_ROOT', bin);
    expect(xsimdFolder()).toBe(include);
  });

  test.each(['darwin', 'win32'])(
    'the tests on %s need nothing of Linux, and say what they leave out',
    (platform) => {
      expect(leftOut()).toEqual([]);
      pretendSystem(platform);
      expect(() => requireTools('bench', 'test', 'package')).not.toThrow();
      expect(extraVariables({ tests: true, benchmarks: true })).toEqual({
        engine: { NEEDLEWORK_TESTS: 'ON', NEEDLEWORK_BENCH: 'OFF' },
        plugin: { NEEDLEWORK_TEST_HOST: 'OFF' },
      });
      const named = () =>
        leftOut()
          .map(({ what }) => what)
          .join();
      expect(named()).toMatch(/built plugin.*browser/);
      if (platform === 'win32') return;
      fake('chromium');
      expect(named()).not.toMatch(/browser/);
    },
  );

  test('a plain build turns off what the tests turned on', () => {
    const { engine, plugin } = extraVariables({});
    expect(Object.values({ ...engine, ...plugin })).toEqual(['OFF', 'OFF', 'OFF']);
  });

  test('an installed JUCE is found through CMAKE_PREFIX_PATH', () => {
    pretendSystem('darwin');
    expect(() => requireTools('plugin')).toThrow('JUCE');
    mkdirSync(join(bin, 'lib/cmake/JUCE-8.0.6'), { recursive: true });
    vi.stubEnv('CMAKE_PREFIX_PATH', bin);
    expect(() => requireTools('plugin')).not.toThrow();
  });

  test.each([
    ['linux', ['/me/.vst3', '/me/.lv2']],
    ['darwin', ['/me/Library/Audio/Plug-Ins/VST3', '/me/Library/Audio/Plug-Ins/Components']],
    ['win32', ['/local/Programs/Common/VST3']],
  ])("plugins go to the user's own folders on %s", (platform, folders) => {
    pretendSystem(platform);
    vi.stubEnv('HOME', '/me');
    vi.stubEnv('LOCALAPPDATA', '/local');
    expect(Object.values(pluginFolders())).toEqual(folders);
  });
});
