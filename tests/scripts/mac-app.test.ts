import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from './support.ts';

const scratch = scratchFolder();
const juceaide = `/usr/lib/${process.arch === 'x64' ? 'x86_64' : 'aarch64'}-linux-gnu/juce/juceaide`;

test.runIf(existsSync(juceaide))(
  "the app's bundle for macOS is whole, and bin/needlework-app still starts it",
  () => {
    const [dist, program] = [join(scratch, 'my dist'), join(scratch, 'needlework-app')];
    mkdirSync(join(dist, 'share/needlework'), { recursive: true });
    writeFileSync(join(dist, 'share/needlework/demo.wav'), 'demo');
    writeFileSync(program, '#!/bin/sh\necho "$#: $*"\n', { mode: 0o755 });
    const variables = Object.entries({ program, dist, juceaide, version: '1.2.3' });
    const script = ['-P', 'scripts/build/cmake/MacApp.cmake'];
    execFileSync('cmake', [...variables.map(([name, value]) => `-D${name}=${value}`), ...script]);

    const read = (path) => readFileSync(join(dist, 'Needlework.app/Contents', path), 'latin1');
    const plist = Object.fromEntries(
      [...read('Info.plist').matchAll(/<key>(\w+)<\/key><string>(.*)</g)].map((match) => match.slice(1)),
    );
    expect(plist).toMatchObject({
      CFBundleVersion: '1.2.3',
      NSMicrophoneUsageDescription: expect.stringMatching(/meters/),
    });
    expect(read(`MacOS/${plist.CFBundleExecutable}`)).toMatch(/^#!/);
    expect(read(`Resources/${plist.CFBundleIconFile}`)).toMatch(/^icns/);
    expect(read('Resources/demo.wav')).toBe('demo');
    expect(String(execFileSync(join(dist, 'bin/needlework-app'), ['a file.wav']))).toBe('1: a file.wav\n');
  },
);
