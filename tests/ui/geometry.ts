/** Reads the drawn meters as a person does: against the numbers printed beside them. */
import { CARD } from '../../ui/meters/vu-scale.ts';

const number = (text) => Number(text.replace('−', '-').replace('TEST', '0'));

/** The share of a bar up to its highest pixel that is this bright. The well and the rules are under 40. */
export const litShare = (bar, brightness = 40) =>
  bar.evaluate((track, least) => {
    const canvas = track.closest('.bar-canvas').querySelector('canvas');
    const [outer, { left, top, width, height }] = [canvas, track].map((each) => each.getBoundingClientRect());
    const [x, y, rows] = [left + width / 2 - outer.left, top - outer.top, height].map(Math.round);
    const { data } = canvas.getContext('2d').getImageData(x, y, 1, rows);
    const first = data.findIndex((value, index) => index % 4 < 3 && value >= least);
    return first < 0 ? 0 : 1 - Math.floor(first / 4) / rows;
  }, brightness);

/** The level at a height in the window, by the first and last numbers of the scale beside `element`. */
export async function levelAt(element, y) {
  const marks = await element.evaluate((each) =>
    [...each.closest('section').querySelectorAll('.bar-marks span')].map((mark) => ({
      text: mark.textContent,
      y: mark.getBoundingClientRect().top,
    })),
  );
  const [low, high] = [marks[0], marks.at(-1)];
  return number(low.text) + ((y - low.y) / (high.y - low.y)) * (number(high.text) - number(low.text));
}

/** A bar's level, from the edge of its lit part. */
export const barReading = (page, name) => async () => {
  const bar = page.getByRole('img', { name, exact: true });
  const [lit, { y, height }] = [await litShare(bar), await bar.boundingBox()];
  return levelAt(bar, y + (1 - lit) * height);
};

/** Runs in the page before its own script. Each card then lists the `lettering` that is drawn on it. */
function recordLettering() {
  const { fillText, roundRect } = CanvasRenderingContext2D.prototype;
  Object.assign(CanvasRenderingContext2D.prototype, {
    roundRect(...corners) {
      this.canvas.lettering = [];
      roundRect.apply(this, corners);
    },
    fillText(text, x, y) {
      const middle = new DOMPoint(x + this.measureText(text).width / 2, 0).matrixTransform(
        this.getTransform(),
      );
      this.canvas.lettering?.push({ text, x: middle.x, y: middle.y });
      fillText.call(this, text, x, y);
    },
  });
}

/** An `open` whose VU cards can be read. */
export const withLettering =
  (open) =>
  (options = {}) =>
    open({
      ...options,
      async before(editor) {
        await editor.page.addInitScript(recordLettering);
        await options.before?.(editor);
      },
    });

/** What is printed on each VU card. */
export const cardTexts = (page) =>
  page
    .locator('.vu-face')
    .evaluateAll((faces) => faces.map(({ lettering }) => lettering.map(({ text }) => text)));

/** The angle of the needle's pixels, and of each numeral of the outer scale, in degrees about the pivot. */
export const cardAngles = (page, channel) =>
  page.getByRole('img', { name: `VU meter ${channel}`, exact: true }).evaluate((card, units) => {
    const face = card.querySelector('.vu-face');
    const pixelsAUnit = face.width / units.width;
    const pivot = { x: units.pivotX * pixelsAUnit, y: units.pivotY * pixelsAUnit };
    const degrees = (x, y) => (Math.atan2(x - pivot.x, pivot.y - y) * 180) / Math.PI;

    const canvas = card.querySelector('.vu-needle');
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const ink = { x: 0, y: 0, total: 0 };
    for (let pixel = 0; pixel < data.length / 4; pixel++) {
      const alpha = data[4 * pixel + 3];
      ink.x += alpha * ((pixel % canvas.width) + 0.5);
      ink.y += alpha * (Math.floor(pixel / canvas.width) + 0.5);
      ink.total += alpha;
    }
    const isOuter = ({ x, y }) => Math.hypot(x - pivot.x, y - pivot.y) > units.arcRadius * pixelsAUnit;
    const numerals = face.lettering
      .filter((lettering) => /^\d+$/.test(lettering.text) && isOuter(lettering))
      .map(({ text, x, y }) => ({ text, degrees: degrees(x, y) }));
    return { needle: degrees(ink.x / ink.total, ink.y / ink.total), numerals };
  }, CARD);

/** The numeral that a needle points at to within a fifth of a degree; red ones get a plus sign. */
export const numeralUnderNeedle = (page, channel) => async () => {
  const { needle, numerals } = await cardAngles(page, channel);
  const index = numerals.findIndex(({ degrees }) => Math.abs(degrees - needle) < 0.2);
  const zero = numerals.findIndex(({ text }) => text === '0');
  return index < 0 ? `${needle}°` : `${index > zero && zero > 0 ? '+' : ''}${numerals[index].text}`;
};

/** Drags from the middle of an element, upwards for a positive distance. */
export async function drag(page, locator, upPx, rightPx = 0) {
  const { x, y, width, height } = await locator.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + rightPx, y + height / 2 - upPx, { steps: 5 });
  await page.mouse.up();
}

/** A matcher for a number within `tolerance` of `value`. */
export const near = (value, tolerance = 0.1) => ({
  asymmetricMatch: (actual) =>
    Math.abs((typeof actual === 'string' ? number(actual) : actual) - value) <= tolerance + 1e-9,
  toString: () => 'near',
  toAsymmetricMatcher: () => `${value} ±${tolerance}`,
  $$typeof: Symbol.for('jest.asymmetricMatcher'),
});
