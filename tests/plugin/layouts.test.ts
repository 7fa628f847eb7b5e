import { expect, test } from 'vitest';
import { silence, tone } from '../support/signals.ts';
import { expectLoudness, forThisTest } from './support/fixtures.ts';
import { Host } from './support/host.ts';

/** The bits of the SDK's vstspeaker.h. */
const BITS = {
  ...Object.fromEntries(
    'L R C Lfe Ls Rs Lc Rc Cs Sl Sr Tc Tfl Tfc Tfr Trl Trc Trr Lfe2'
      .split(' ')
      .map((name, bit) => [name, bit]),
  ),
  ...{ Tsl: 24, Tsr: 25, Lcs: 26, Rcs: 27, Bfc: 29, Bsl: 33, Bsr: 34, Lw: 59, Rw: 60 },
};

const arrangementOf = (speakers) => speakers.reduce((bits, name) => bits | (1n << BigInt(BITS[name])), 0n);

// BS.1770 weighs 1.41 a speaker that stands 60° to 120° round, and under 30° up or down.
test.each([
  ['9.1.6 with wides', 'L R C Lfe Ls Rs Sl Sr Tfl Tfr Trl Trr Tsl Tsr Lw Rw', 'Sl Sr Lw Rw'],
  ['5.0 with sides', 'L R C Sl Sr', 'Sl Sr'],
  ['surrounds with a pair behind them', 'L R Ls Rs Lcs Rcs', 'Ls Rs'],
  ['centres above and below', 'Lc Rc Cs Tc Tfc Trc Lfe2 Bfc Bsl Bsr', ''],
])('the plugin weighs each speaker of %s', async (_, names, boosted) => {
  const host = forThisTest(new Host());
  const speakers = names.split(' ');
  for (const sounding of speakers) {
    const plugin = await host.create({ layout: arrangementOf(speakers) });
    await plugin.process(
      speakers.map((name) => (name === sounding ? tone(48000, 0.5, -20) : silence(48000, 0.5))),
    );
    const lufs = boosted.split(' ').includes(sounding) ? -21.52 : -23.01;
    expectLoudness((await plugin.readings()).integrated, sounding.startsWith('Lfe') ? -70 : lufs);
  }
});

test('17 speakers are refused', async () => {
  const plugin = await forThisTest(new Host()).create();
  expect(await plugin.prepare({ layout: 2n ** 17n - 1n })).toBe(false);
});
