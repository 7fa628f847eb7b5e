import { expect, test } from 'vitest';
import { ask } from '../server/support.ts';
import { expectNear } from '../support/engine.ts';
import { join } from '../support/signals.ts';
import { atLoudness, RATE, spoken, trimmed } from '../support/speech.ts';
import { startServing, until } from './support.ts';

test('a preset that is judged on dialogue puts that figure in the lines and the metrics', async () => {
  const monitor = await startServing('--preset', 'netflix');
  await monitor.play(1, -200);
  const mono = join(atLoudness(-27, trimmed(spoken(RATE))), new Float32Array(5 * RATE));
  await monitor.write(
    Buffer.from(new Float32Array(2 * mono.length).map((_, index) => mono[index >> 1]).buffer),
  );
  const line = await until(() => monitor.lines().find(({ time }) => time > mono.length / RATE));
  expectNear(line.dialogue.loudness, -27, 0.25);
  const { body } = await ask(`${monitor.url}metrics`);
  expectNear(Number(/^needlework_dialogue_lufs (\S+)/m.exec(body)[1]), -27, 0.25);
  expect(body).toMatch(/^needlework_speech_ratio 0\.[5-9]/m);
});
