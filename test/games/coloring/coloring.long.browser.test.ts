import { BitmapData } from 'clipstage';
import { expect, test } from 'vitest';
import { DESKTOP, openPage, PHONE } from '../../support/browser.js';

const [WHITE, RED, BLUE] = [0xffffff, 0xe8262d, 0x2a83f0];
const SKY = [700, 30];
const TRUNK = [700, 1130];

test.each([
  ['a desktop', DESKTOP],
  ['a phone', PHONE],
])('on %s: pick, fill, drag, undo, save and reload', async (_, device) => {
  const { page, errors, close } = await openPage('/games/coloring/', device);
  /** From a point of the page, the selector or the title bar to the window. */
  const locate = (part, [x, y]) =>
    page.evaluate(
      ([part, x, y]) => {
        const point = (window.app.easel[part] ?? window.app.palette[part]).localToGlobal({ x, y });
        const { left, top } = document.querySelector('#desk canvas').getBoundingClientRect();
        return [left + point.x, top + point.y];
      },
      [part, x, y],
    );
  const press = async (part, place) => {
    const at = await locate(part, place);
    await (device.hasTouch ? page.touchscreen.tap(...at) : page.mouse.click(...at));
  };
  const colours = () =>
    expect.poll(async () => {
      const screen = await BitmapData.load(await page.screenshot({ scale: 'css' }));
      return [screen.getPixel(...(await locate('page', SKY))), screen.getPixel(...(await locate('page', TRUNK)))];
    });
  try {
    await page.waitForFunction('window.app');
    await press('page', TRUNK);
    await press('selector', device.hasTouch ? [5.5, 2.5] : [2.5, 5.5]);
    await press('page', SKY);
    await colours().toEqual([BLUE, RED]);

    const [x, y] = await locate('titleBar', [100, 20]);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x - 5, y - 15, { steps: 3 });
    await page.mouse.up();
    expect(await locate('titleBar', [100, 20])).toEqual([x - 5, y - 15]);

    await page.getByRole('button', { name: 'Undo' }).click();
    await colours().toEqual([WHITE, RED]);
    await page.reload();
    await page.waitForFunction('window.app');
    await colours().toEqual([WHITE, RED]);
    await page.keyboard.press('Control+y');
    await colours().toEqual([BLUE, RED]);

    const download = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Save' }).click();
    const saved = await BitmapData.load(await (await download).path());
    expect([saved.width, saved.getPixel(...SKY), saved.getPixel(...TRUNK)]).toEqual([1400, BLUE, RED]);
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
});

test("two tabs add to each other's work", async () => {
  const { page, errors, close } = await openPage('/games/coloring/?renderer=cpu');
  const shows = (tab) =>
    expect.poll(() =>
      tab.evaluate((places) => places.map((at) => window.app.coloring.picture.getPixel(...at)), [SKY, TRUNK]),
    );
  const fill = (tab, place) => tab.evaluate((at) => window.app.easel.onTap(...at), place);
  try {
    await page.waitForFunction('window.app');
    const [other] = await Promise.all([page.waitForEvent('popup'), page.evaluate('void open(location.href)')]);
    await other.waitForFunction('window.app');
    await fill(page, SKY);
    await shows(other).toEqual([RED, WHITE]);
    await fill(other, TRUNK);
    await shows(page).toEqual([RED, RED]);

    const ring = '<svg width="90" height="90"><circle cx="45" cy="45" r="30" fill="none" stroke="#000"/></svg>';
    await other.setInputFiles('#file', { name: 'ring.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(ring) });
    await page.getByRole('button', { name: 'ring', exact: true }).waitFor();
    await page.getByRole('button', { name: 'Undo' }).click();
    await other.close();
    await page.reload();
    await page.waitForFunction('window.app');
    await shows(page).toEqual([RED, WHITE]);
    expect(await page.evaluate('app.album.pages.at(-1).title')).toBe('ring');
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
});

test('a picture comes by dialog, drop or paste, and a bad one leaves the page as it was', async () => {
  const { page, errors, close } = await openPage('/games/coloring/');
  const ring = (radius) =>
    `<svg width="90" height="90"><circle cx="45" cy="45" r="${radius}" fill="none" stroke="#000"/></svg>`;
  const title = () => expect.poll(() => page.evaluate('window.app?.page.title'));
  try {
    await title().toBe('Apple tree');
    await page.setInputFiles('#file', {
      name: 'cut.svg',
      mimeType: 'image/svg+xml',
      buffer: Buffer.from(ring(9).slice(0, -9)),
    });
    await expect.poll(() => page.textContent('#notice')).toMatch(/"cut\.svg".*truncated/);
    await title().toBe('Apple tree');
    await page.setInputFiles('#file', { name: 'chosen.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(ring(20)) });
    await title().toBe('chosen');
    for (const [type, radius] of [
      ['drop', 30],
      ['paste', 40],
    ]) {
      await page.evaluate(
        ([type, text]) => {
          const data = new DataTransfer();
          data.items.add(new File([text], `<i>${type}.svg`));
          dispatchEvent(
            type === 'drop'
              ? new DragEvent(type, { dataTransfer: data })
              : new ClipboardEvent(type, { clipboardData: data }),
          );
        },
        [type, ring(radius)],
      );
      await title().toBe(`<i>${type}`);
    }
    expect(await page.locator('#shelf button').count()).toBe(11);
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
});
