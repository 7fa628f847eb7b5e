import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../dsp/model/settings.ts';
import { Session } from '../../dsp/node/session.ts';
import { renderReport } from '../../ui/report/index.ts';
import { historyOf } from '../model/histories.ts';

const FORMAT = { sampleRate: 48_000, channels: ['L', 'R'] };
const unmeasured = new Session(FORMAT.sampleRate, FORMAT.channels).figures();

const report = (parts) =>
  renderReport({
    title: 'News',
    version: '1.2.3',
    createdAt: 0,
    format: FORMAT,
    settings: DEFAULT_SETTINGS,
    figures: { ...unmeasured, integrated: -23, truePeak: -5, truePeaks: [-5, -8] },
    history: historyOf([60, -23]),
    alarms: [],
    ...parts,
  });

test("in a browser it loads nothing, keeps users' text as text, and draws levels where the scale says", async () => {
  const title = '<img src="missing.png"><script>document.body.remove()</script> & "quotes"';
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium || command -v chromium-browser'])
    .toString()
    .trim();
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage();
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.setContent(report({ title, notes: [title], history: historyOf([60, -29]) }));
    expect(await page.textContent('h1')).toBe(title);
    expect(await page.locator('img, script').count()).toBe(0);
    expect(requests).toEqual([]);
    expect(await page.textContent('.verdict')).toMatch(/Pass.*R 128 live/s);

    const middleOf = async (locator) => {
      const { y, height } = await locator.boundingBox();
      return y + height / 2;
    };
    const mark = await middleOf(page.locator('text', { hasText: '−29' }));
    expect(Math.abs((await middleOf(page.locator('polyline.short-term'))) - mark)).toBeLessThan(2);
  } finally {
    await browser.close();
  }
});

test('whatever makes the figures less than plain is said', () => {
  const figures = { ...unmeasured, invalidSamples: 3, droppedFrames: 480 };
  const page = report({ figures, settings: { ...DEFAULT_SETTINGS, trimDb: -0.25 } });
  for (const words of ['trim of −0.25 dB', 'measured as silence: 3', 'could not be measured: 480'])
    expect(page).toContain(words);
  expect(report({})).not.toContain('class="caution"');
});

test('nothing measured gives no verdict, and no broken number', () => {
  for (const history of [historyOf(), historyOf([20, null])]) {
    const page = report({ figures: unmeasured, history });
    expect(page).toContain('No verdict');
    expect(page).not.toMatch(/NaN|Infinity|undefined|null/);
  }
});

test('a day full of alarms stays small, and says how many are left out', () => {
  const stretches = Array.from({ length: 2880 }, () => [
    [29.9, -23],
    [0.1, -20, 0],
  ]).flat();
  const alarms = Array.from({ length: 2880 }, (_, index) => ({
    kind: 'truePeak',
    startSeconds: 30 * index + 29.9,
    endSeconds: 30 * index + 30,
    clock: 1000,
    timeline: 3600,
    highest: 0,
  }));
  const page = report({ history: historyOf(...stretches), alarms });
  expect(page).toContain('Alarms (2880)');
  expect(page).toContain('2380 more are not listed');
  expect(page.length).toBeLessThan(200_000);
});

test("it gives each channel's true peak and the correlation, and says when they cover less than the whole", () => {
  const figures = {
    ...unmeasured,
    truePeak: -5,
    truePeaks: [-5, -8],
    correlation: { mean: 0.5, lowest: -0.25 },
  };
  const words = (page) => page.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ');
  expect(words(report({ figures }))).toMatch(
    /Mean correlation \+0\.50 Lowest correlation −0\.25.* R – VU −8\.0 dBTP/,
  );
  expect(report({ figures, format: { ...FORMAT, channels: ['X', 'X'] } })).not.toContain('correlation');
  expect(report({ figures: { ...figures, truePeak: -1 } })).toContain('only the later part');
  expect(report({ figures: { ...figures, truePeaks: [null, null] } })).toContain('is left out');
});
