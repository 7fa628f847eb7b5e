// Cross-builds the engine's checks and the VST3 for Windows, and tests them under Wine beside the Linux build.
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildCommand } from './build/all.ts';
import { usesApt } from './build/apt.ts';
import { compile, configure } from './build/cmake.ts';
import { buildFolder } from './build/folders.ts';
import { buildPlugin } from './build/plugin.ts';
import { provideTools } from './build/requirements.ts';
import { announce, capture } from './build/run.ts';
import { buildAndTest, conclude } from './vitest.ts';

const IMAGE_LOADERS = ['PNG', 'JPEG'].map(
  (format) => `/usr/share/juce/modules/juce_graphics/image_formats/juce_${format}Loader.cpp`,
);

/** MinGW must not see all of /usr/include, so the portable headers that it needs get a folder of their own. */
function linkHeaders(folder: string): void {
  const multiarch = capture('c++', ['-print-multiarch']).trim();
  const headers = ['xsimd', 'png.h', 'pngconf.h', 'pnglibconf.h', 'jpeglib.h', 'jmorecfg.h', 'jerror.h'];
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const name of headers) symlinkSync(join('/usr/include', name), join(folder, name));
  symlinkSync(join('/usr/include', multiarch, 'jconfig.h'), join(folder, 'jconfig.h'));
}

/** Debian has no libpng or libjpeg for Windows. The plugin decodes no image, so a call to either is a fault. */
function compileImageTraps(folder: string): string {
  const calls = IMAGE_LOADERS.flatMap(
    (file) => readFileSync(file, 'utf8').match(/\b(png|jpeg)_\w+(?= ?\()|jpeg_resync_to_restart/g) ?? [],
  );
  const behindMacros = ['jpeg_CreateCompress', 'jpeg_CreateDecompress', 'png_set_longjmp_fn'];
  const names = new Set([...calls, ...behindMacros]);
  const [source, object] = [join(folder, 'image-traps.c'), join(folder, 'image-traps.o')];
  writeFileSync(source, [...names].map((name) => `void ${name}(void) { __builtin_trap(); }\n`).join(''));
  capture('x86_64-w64-mingw32-gcc-posix', ['-c', source, '-o', object]);
  return object;
}

/** GNU's ld takes many minutes over JUCE, and Debian's MinGW ignores -fuse-ld. So lld stands in for its driver. */
function flagsForLld(folder: string): string {
  const tools = join(folder, 'linker');
  mkdirSync(tools, { recursive: true });
  writeFileSync(join(tools, 'collect2'), '#!/bin/sh\nexec ld.lld "$@"\n', { mode: 0o755 });
  return `-B${tools}/ -fno-use-linker-plugin`;
}

export function crossBuild(): void {
  announce('Building for Windows');
  const folder = buildFolder('windows');
  const include = join(folder, 'include');
  linkHeaders(include);
  configure(folder, {
    CMAKE_TOOLCHAIN_FILE: resolve('scripts/build/cmake/Mingw.cmake'),
    CMAKE_CXX_FLAGS: `-Wa,-mbig-obj -isystem ${include} -DJUCE_INCLUDE_PNGLIB_CODE=0 -DJUCE_INCLUDE_JPEGLIB_CODE=0`,
    CMAKE_MODULE_LINKER_FLAGS: `-static ${flagsForLld(folder)} ${compileImageTraps(folder)} -lz`,
    JUCE_DIR:
      capture('dpkg-query', ['--listfiles', 'juce-modules-source']).match(
        /^.*(?=\/JUCEConfig\.cmake$)/m,
      )?.[0] ?? '',
    XSIMD_INCLUDE_DIR: include,
    NEEDLEWORK_JUCE_OPTIMISATION: '-O0',
    NEEDLEWORK_DIST: join(folder, 'dist'),
    NEEDLEWORK_VIEW: 'none',
    NEEDLEWORK_PLUGIN: 'ON',
    NEEDLEWORK_TEST_HOST: 'ON',
    NEEDLEWORK_TESTS: 'ON',
  });
  compile(folder);
}

export function testWindows(args: readonly string[]): void {
  if (!usesApt()) throw new Error('this cross-builds on Debian or Ubuntu; on Windows itself, run `npm test`');
  provideTools('decode', 'engine', 'plugin', 'test', 'windows');
  const build = (): void => {
    buildCommand();
    buildPlugin({ NEEDLEWORK_TEST_HOST: 'ON' });
    crossBuild();
  };
  conclude(buildAndTest(build, ['--config', 'tests/windows/vitest.config.ts', ...args]));
}
