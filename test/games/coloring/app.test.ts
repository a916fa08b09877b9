import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { BitmapData, DropShadowFilter, Key, PNGEncoderOptions, Point, Rectangle, SharedObject } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { beforeEach, expect, test } from 'vitest';
import { ColoringApp } from '../../../games/coloring/app.js';
import { PAGES } from '../../../games/coloring/pages.js';
import { LONG } from '../../support/length.js';

const [WHITE, RED, SKY_BLUE, BLACK] = [0xffffff, 0xe8262d, 0x72c8ff, 0];
// Places on the apple tree, in its own pixels.
const SKY = [700, 30];
const TRUNK = [700, 1130];

let storage;
beforeEach(() => void (storage = SharedObject.useStorage()));

async function start(size = { width: 900, height: 600 }) {
  const stage = createTestStage(size);
  const app = new ColoringApp(stage);
  await app.start();
  const onStage = ([x, y]) => app.easel.page.localToGlobal(new Point(x, y));
  const clickAt = ({ x, y }) => stage.click(x, y);
  return {
    stage,
    app,
    onStage,
    paint: (place) => clickAt(onStage(place)),
    pick: (column, row) => clickAt(app.palette.selector.localToGlobal(new Point(column + 0.5, row + 0.5))),
    shown: (place) => stage.snapshot().getPixel(onStage(place).x, onStage(place).y),
  };
}

const reload = () => (SharedObject.useStorage(storage), start());

function store(fixture) {
  const saved = JSON.parse(readFileSync(new URL(`fixtures/${fixture}`, import.meta.url), 'utf8'));
  for (const [key, text] of Object.entries(saved)) storage.setItem(key, text);
}

const digest = ({ picture }) => createHash('sha1').update(picture.getPixels(picture.rect)).digest('hex');

function drawing(gap = 0) {
  const picture = new BitmapData(800, 800, false, WHITE);
  picture.fillRect(new Rectangle(200, 200, 400, 400), 0);
  picture.fillRect(new Rectangle(206, 206, 388, 388), 0xffffffff);
  picture.fillRect(new Rectangle(400, 200, gap, 6), 0xffffffff);
  return new File([picture.encode(picture.rect, new PNGEncoderOptions())], 'ring.png');
}

test('a click fills one area with the colour picked from the selector', async () => {
  const { paint, pick, shown, app } = await start();
  pick(1, 5);
  paint(SKY);
  expect([shown([1380, 600]), shown(TRUNK)]).toEqual([SKY_BLUE, WHITE]);
  expect(app.album.settings.recent).toEqual([SKY_BLUE]);
});

test('outlines never take paint, and an area painted black can be painted again', async () => {
  const { paint, pick, shown, app } = await start();
  const { picture, outlines } = app.coloring;
  const onLine = [700, outlines.getVector(new Rectangle(700, 0, 1, 400)).indexOf(0xff000000) + 3];
  paint(onLine);
  expect(app.coloring.canUndo).toBe(false);
  pick(3, 9);
  paint(SKY);
  expect(shown(SKY)).toBe(BLACK);
  pick(2, 0);
  paint(SKY);
  expect([shown(SKY), picture.getPixel(...onLine), shown(TRUNK)]).toEqual([RED, BLACK, WHITE]);
});

test('the palette has a shadow, and drags by its title bar only, within the stage', async () => {
  const { stage, app } = await start();
  const { x, y, filters } = app.palette;
  expect(filters[0]).toBeInstanceOf(DropShadowFilter);
  stage.drag(x + 30, y + 100, 300, 300);
  expect(app.palette.x).toBe(x);
  stage.drag(x + 30, y + 10, 130, -500);
  expect([app.palette.x, app.palette.y, app.coloring.canUndo]).toEqual([100, 0, false]);
});

test('undo, redo and clear step through the history, and a new fill ends what could be redone', LONG, async () => {
  const { paint, pick, shown, app } = await start();
  const both = () => [shown(SKY), shown(TRUNK)];
  paint(SKY);
  paint(TRUNK);
  pick(3, 9);
  pick(0, 9);
  paint(SKY);
  app.clear();
  const seen = [1, 2, 3, 4].map(() => (app.undo(), both()));
  expect(seen).toEqual([
    [WHITE, RED],
    [RED, RED],
    [RED, WHITE],
    [WHITE, WHITE],
  ]);
  app.redo();
  expect(both()).toEqual([RED, WHITE]);
  paint(SKY);
  expect(app.coloring.canRedo).toBe(false);
});

test('a recent colour can be picked again', LONG, async () => {
  const { paint, pick, stage, app } = await start();
  paint(SKY);
  pick(1, 5);
  paint(TRUNK);
  const { x, y } = app.palette.recentRow.getChildAt(1).localToGlobal(new Point());
  stage.click(x, y);
  expect(app.album.settings).toMatchObject({ color: RED, recent: [SKY_BLUE, RED] });
});

test('the wheel zooms about the pointer, a drag pans without painting, and a tap still lands', LONG, async () => {
  const { stage, app, onStage, paint, shown } = await start();
  const { x, y } = onStage(TRUNK);
  stage.mouseWheel(x, y, 12);
  expect(app.easel.zoom).toBeCloseTo(1.08 ** 12);
  expect(Point.distance(onStage(TRUNK), new Point(x, y))).toBeLessThan(1);
  stage.drag(300, 300, 380, 260);
  expect(Point.distance(onStage(TRUNK), new Point(x + 80, y - 40))).toBeLessThan(1);
  expect(app.coloring.canUndo).toBe(false);
  paint(TRUNK);
  expect(shown(TRUNK)).toBe(RED);
});

test('on a phone the palette lies clear of the page, two fingers pinch and one paints', LONG, async () => {
  const { stage, app } = await start({ width: 390, height: 640 });
  expect(app.easel.page.getBounds(stage).bottom).toBeLessThan(app.palette.y);
  stage.touchBegin(170, 200, 0);
  stage.touchBegin(220, 200, 1);
  stage.touchMove(270, 200, 1);
  stage.touchEnd(270, 200, 1);
  stage.touchEnd(170, 200, 0);
  expect([app.easel.zoom, app.coloring.canUndo]).toEqual([2, false]);
  stage.touchBegin(190, 190);
  stage.touchEnd(193, 192);
  expect(app.coloring.canUndo).toBe(true);
});

test('the keyboard alone picks a colour and paints', LONG, async () => {
  const { stage, app } = await start();
  for (let i = 0; i < 3; i++) stage.pressKey(Key.TAB);
  stage.pressKey(Key.DOWN);
  expect(stage.focus.accessibleName).toMatch(/^Paints: Orange/);
  stage.focus = app.easel;
  for (let i = 0; i < 27; i++) stage.pressKey(Key.UP);
  stage.pressKey(Key.ENTER);
  expect(app.coloring.picture.getPixel(...SKY)).toBe(0xff7d14);
});

test("work, its history and one's own pictures are there after a reload", LONG, async () => {
  const before = await start();
  before.paint(SKY);
  before.paint(TRUNK);
  before.app.undo();
  await before.app.open(drawing());
  before.paint([400, 400]);

  const { app, shown } = await reload();
  expect([app.page.title, shown([400, 400]), shown([50, 50])]).toEqual(['ring', RED, WHITE]);
  await app.open(PAGES[0]);
  expect([shown(SKY), shown(TRUNK)]).toEqual([RED, WHITE]);
  app.redo();
  expect(shown(TRUNK)).toBe(RED);
  await app.remove(app.album.pages.at(-1));
  expect((await reload()).app.album.pages).toEqual(PAGES);
});

test('work stored in version 1 opens whole', async () => {
  store('version-1.json');
  const { app, shown } = await reload();
  expect([app.page.title, app.album.settings.color, shown([400, 400])]).toEqual(['ring', SKY_BLUE, SKY_BLUE]);
  await app.open(PAGES[0]);
  expect([shown(SKY), shown(TRUNK), app.coloring.canRedo]).toEqual([RED, WHITE, true]);
});

test('work of version 1 replays to the pixels that it had, leaks and blotches included, under new work', async () => {
  // The digests are of what version 1 showed.
  store('version-1-leaky.json');
  const { app } = await reload();
  expect(digest(app.coloring)).toBe('a4b67a2c8082f9e947070f9632d1ec158bf059e0');
  await app.open(app.album.pages.at(-1));
  expect(digest(app.coloring)).toBe('61eba2af47d178ce1733ae5c87b050451ffd48b0');

  const outside = app.coloring.picture.getPixel(5, 5);
  expect(app.coloring.picture.getPixel(400, 400)).toBe(outside);
  app.coloring.fill(400, 400, RED);
  expect([app.coloring.picture.getPixel(400, 400), app.coloring.picture.getPixel(5, 5)]).toEqual([RED, outside]);
  app.album.save(app.page);
  const later = (await reload()).app;
  expect(digest(later.coloring)).toBe(digest(app.coloring));
  later.undo();
  expect(digest(later.coloring)).toBe('61eba2af47d178ce1733ae5c87b050451ffd48b0');
});

test('paint stays inside a line that has a small gap', async () => {
  const { app, paint, shown } = await start();
  await app.open(drawing(3));
  paint([400, 400]);
  expect([shown([400, 400]), shown([50, 50])]).toEqual([RED, WHITE]);
});

test.each([
  ['QuotaExceededError', /storage is full/],
  ['SecurityError', /blocking storage/],
])('after a %s the app says so, goes on, and saves when it can', LONG, async (name, notice) => {
  const { setItem } = storage;
  const { app, paint, shown } = await start();
  storage.setItem = () => {
    throw new DOMException('refused', name);
  };
  paint(SKY);
  expect([shown(SKY), app.notices.storage]).toEqual([RED, expect.stringMatching(notice)]);
  storage.setItem = setItem;
  await app.open(PAGES[1]);
  expect(app.notices.storage).toBe('');
  const later = await reload();
  await later.app.open(PAGES[0]);
  expect(later.shown(SKY)).toBe(RED);
});

test('a bad file leaves the page untouched', async () => {
  const { app, paint, shown } = await start();
  const blank = new BitmapData(50, 50);
  paint(SKY);
  await app.open(new File(['a shopping list'], 'notes.png'));
  expect(app.notices.picture).toMatch(/"notes\.png".*not a PNG/);
  await app.open(new File([blank.encode(blank.rect, new PNGEncoderOptions())], 'blank.png'));
  expect(app.notices.picture).toMatch(/no lines/);
  expect([app.page, shown(SKY), app.album.pages]).toEqual([PAGES[0], RED, PAGES]);
});

test.each(PAGES)('$title has many closed areas', LONG, async (page) => {
  const { app } = await start();
  await app.open(page);
  const { coloring } = app;
  for (let i = 0; i < 70 * 70; i++) {
    const [x, y] = [10 + 20 * (i % 70), 10 + 20 * Math.floor(i / 70)];
    if (coloring.picture.getPixel(x, y) === WHITE) coloring.fill(x, y, RED);
  }
  expect(coloring.history.steps.length).toBeGreaterThan(35);
});
