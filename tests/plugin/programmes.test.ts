import { expect, test } from 'vitest';
import { expectNear, openSession } from '../support/engine.ts';
import { until } from './support/desktop.ts';
import { Editor, hostWithScript } from './support/editor.ts';
import { forThisTest, stereoTone, useDesktop } from './support/fixtures.ts';

const desktop = useDesktop();

async function savedProgrammes(plugin) {
  const session = openSession();
  session.loadProject(await plugin.save());
  return session.day().programmes;
}

test('the transport and the editor each file a programme, which the project keeps', async () => {
  const host = forThisTest(hostWithScript(desktop()));
  const plugin = await host.create();
  await plugin.type('Reset on start', 'On');
  await plugin.transport(false);
  await plugin.process(stereoTone(11, -20));
  await plugin.transport(true);
  expect((await plugin.process(stereoTone(2, -26))).allocations).toBe(0);

  const reopened = await host.create();
  await reopened.load(await plugin.save());
  const editor = await Editor.open(reopened, desktop());
  await editor.click('On air');
  await editor.click('Next programme');
  await until('a second programme', async () => (await savedProgrammes(reopened)).length === 2);
  const [first, second] = await savedProgrammes(reopened);
  expectNear(first.figures.integrated, -20, 0.1);
  expectNear(second.figures.integrated, -26, 0.1);
  expect([first, second].map(({ figures }) => figures.seconds)).toEqual([11, 2]);
});
