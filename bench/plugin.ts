import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { BUILD, BUNDLE } from '../tests/plugin/support/host.ts';

interface Times {
  meanNs: number;
  p999Ns: number;
}

/** Printed by native/PluginBench.cpp. */
interface Results {
  pluginBytes: number;
  peerBytes: number;
  blocks: { frames: number; plugin: Times; peer: Times }[];
}

const PROGRAM = 'needlework-plugin-bench';

const versus = (ownNs: number, peerNs: number): string =>
  `${(ownNs / 1000).toFixed(2)} µs, ${(peerNs / ownNs).toFixed(1)}× as fast`;

/** The built VST3's whole process call and its memory, beside libebur128's in the same run. */
export function benchPlugin(): void {
  execFileSync('cmake', ['--build', BUILD, '--target', PROGRAM], { stdio: ['ignore', 'ignore', 'inherit'] });
  const output = execFileSync(join(BUILD, 'host', PROGRAM), [BUNDLE], { encoding: 'utf8' });
  const { pluginBytes, peerBytes, blocks }: Results = JSON.parse(output);

  console.log('\nThe VST3 process call against libebur128, stereo at 48 kHz');
  for (const { frames, plugin, peer } of blocks)
    console.log(
      `  ${String(frames).padStart(4)} frames: mean ${versus(plugin.meanNs, peer.meanNs)}; ` +
        `99.9th percentile ${versus(plugin.p999Ns, peer.p999Ns)}`,
    );
  console.log(
    `  Memory of an instance, editor closed: ${(pluginBytes / 1e6).toFixed(2)} MB, ` +
      `${(pluginBytes / peerBytes).toFixed(2)}× libebur128's`,
  );
}
