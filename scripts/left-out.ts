// The tests that cannot run on macOS or Windows. On Linux all of them run.
import { onPath } from './build/run.ts';

interface Group {
  what: string;
  why: string;
  files: string[];
  /** False where this is left out: everywhere but on Linux, unless it is given. */
  canRun?(): boolean;
}

const GROUPS: Group[] = [
  {
    what: 'the tests of the built plugin and app',
    why: 'they need X11 and Ardour for Linux',
    files: ['tests/{plugin,app}/**'],
  },
  {
    what: 'the tests of installing and packaging',
    why: 'they need a POSIX shell and apt',
    files: ['tests/scripts/{dist,requirements,tarball}.test.ts'],
  },
  {
    what: 'clang-tidy and the build of the benchmarks',
    why: 'they need one compile command for each file, and libebur128',
    files: [],
  },
  {
    what: 'the tests in a browser',
    why: 'there is no chromium on PATH',
    files: ['tests/ui/**', 'tests/cli/report.test.ts', 'tests/monitor/browser.test.ts'],
    canRun: () => onPath('chromium'),
  },
  {
    what: 'the tests of dialogue loudness',
    why: 'there is no espeak-ng on PATH',
    files: ['tests/**/{dialogue,speech-*}.test.ts'],
    canRun: () => onPath('espeak-ng'),
  },
  {
    what: 'the test with a real Prometheus',
    why: 'there is no prometheus on PATH',
    files: ['tests/monitor/prometheus.test.ts'],
    canRun: () => onPath('prometheus'),
  },
  {
    what: "the checks of a day's memory and of a stalled disk, and on Windows the sanitizers",
    why: 'they need /proc and the GNU linker',
    files: [],
  },
  {
    what: "the comparison with Elementary's runtime",
    why: 'there is no c++ on PATH',
    files: ['tests/dsp/elementary.test.ts'],
    canRun: () => onPath('c++'),
  },
];

export const leftOut = (): Group[] =>
  process.platform === 'linux' ? [] : GROUPS.filter(({ canRun }) => !canRun?.());
