import { BitmapData, Shape, Sprite, TextField } from 'clipstage';
import { createTestStage, dumpTree } from 'clipstage/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

function box(parent, name, x, y, size = 20, Type: any = Sprite) {
  const object = parent.addChild(Object.assign(new Type(), { name, x, y }));
  object.graphics.beginFill(0).drawRect(0, 0, size, size);
  return object;
}

function button(parent, name, x, y) {
  const object = box(parent, name, x, y);
  object.clicks = [];
  object.addEventListener('click', (event) => object.clicks.push([event.stageX, event.stageY]));
  return object;
}

describe('advancing asynchronously', () => {
  const wait = (stage, ms) => new Promise((resolve) => stage.setTimeout(resolve, ms));

  test('a chain of awaits goes on between frames, even under fake timers', async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const stage = createTestStage({ frameRate: 10 });
    const times = [];
    void (async () => {
      for (;;) {
        await wait(stage, 200);
        for (let i = 0; i < 50; i++) await null;
        times.push(stage.getTimer());
      }
    })();
    await stage.advanceAsync(6);
    expect(times).toEqual([200, 400, 600]);
  });

  test('a load ends before the next frame', async () => {
    const stage = createTestStage();
    let loaded;
    const file = new URL('../docs/__pictures__/orb.png', import.meta.url);
    stage.setTimeout(async () => (loaded = await BitmapData.load(file)), 1);
    await stage.advanceAsync(1);
    expect(loaded.width).toBe(80);
  });

  test('advanceUntil counts frames, and fails with the condition and the tree', async () => {
    const stage = createTestStage();
    const ship = box(stage.root, 'ship', 0, 0);
    ship.onEnterFrame = () => (ship.x += 2);
    expect(await stage.advanceUntil(() => ship.x >= 10)).toBe(5);
    expect(await stage.advanceUntil(async () => ship.x >= 10)).toBe(0);
    await expect(stage.advanceUntil(() => ship.x < 0, { maxFrames: 3 })).rejects.toThrow(
      /After 3 frames.*ship\.x < 0[^]*Sprite "ship" x=16/,
    );
    stage.paused = true;
    await expect(stage.advanceUntil(() => false, { maxFrames: 2 })).rejects.toThrow('is paused');
  });

  test("a handler's error and a bad argument reject", async () => {
    const stage = createTestStage();
    await expect(stage.advanceAsync(1.5)).rejects.toThrow('whole number');
    await expect(stage.advanceUntil(true as any)).rejects.toThrow('takes a function');
    stage.root.onEnterFrame = () => JSON.parse('{');
    await expect(stage.advanceAsync(3)).rejects.toThrow(SyntaxError);
  });
});

test('objects are found by name, class and text', () => {
  class Coin extends Sprite {}
  const stage = createTestStage();
  const level = box(stage.root, 'level', 0, 0);
  const coins = [box(level, 'coin1', 0, 0, 5, Coin), box(stage.root, 'coin2', 0, 0, 5, Coin)];
  const score = stage.root.addChild(Object.assign(new TextField(), { text: 'Score: 10 ' }));
  coins[1].visible = false;

  expect(stage.find('level')).toBe(level);
  expect(stage.findAll(Coin).map(({ name }) => name)).toEqual(['coin1', 'coin2']);
  expect(stage.findAll({ name: /^coin/g })).toHaveLength(2);
  expect(stage.find({ type: Coin, within: level })).toBe(coins[0]);
  expect(stage.find({ type: Coin, visible: false })).toBe(coins[1]);
  expect(stage.find({ text: 'Score: 10' })).toBe(score);
  expect(stage.findAll({ text: 'Score' })).toEqual([]);
  expect(() => stage.find(Coin)).toThrow(/2 objects fit { type: Coin }[^]*Coin "coin1" in root\.level/);
  expect(() => stage.find('hero')).toThrow(/No object fits { name: "hero" }[^]*Sprite "level"/);
  expect(() => stage.find({ nmae: 'level' } as any)).toThrow('"nmae"');
});

describe('clicking an object', () => {
  test('goes to its middle, or to the part that shows', () => {
    const stage = createTestStage({ width: 100, height: 100 });
    const [play, edge, peeping] = [
      button(stage.root, 'play', 10, 10),
      button(stage.root, 'edge', 90, 0),
      button(stage.root, 'peeping', 50, 50),
    ];
    box(stage.root, 'panel', 45, 45);
    stage.click('play');
    stage.click(edge);
    stage.tap('peeping');
    expect([play.clicks, edge.clicks]).toEqual([[[20, 20]], [[95, 10]]]);
    expect(Math.max(...peeping.clicks[0])).toBeGreaterThanOrEqual(65);
  });

  test('finds a ring, a hit area, and a button by its label', () => {
    const stage = createTestStage();
    const [ring, area, labelled] = [0, 100, 200].map((x) => button(stage.root, '', x, 50));
    ring.graphics.clear().lineStyle(4, 0).drawCircle(30, 30, 25);
    area.graphics.clear();
    area.hitArea = new Sprite();
    area.hitArea.graphics.beginFill(0).drawRect(30, 0, 20, 20);
    labelled.addChild(Object.assign(new TextField(), { text: 'Play' }));
    labelled.mouseChildren = false;
    stage.root.addChild(Object.assign(new TextField(), { text: 'Play', visible: false }));
    for (const target of [ring, area, { text: 'Play' }]) stage.click(target);
    expect([ring.clicks.length, area.clicks, labelled.clicks.length]).toEqual([1, [[140, 60]], 1]);
  });

  test('passes through what a real click passes through', () => {
    const stage = createTestStage();
    const [modern, classic] = [button(stage.root, 'modern', 0, 0), box(stage.root, 'classic', 100, 0)];
    classic.onRelease = vi.fn();
    box(stage.root, 'glass', 0, 0, 30).mouseEnabled = false;
    box(stage.root, 'decoration', 100, 0, 30);
    stage.click(modern);
    stage.click(classic);
    expect([modern.clicks.length, classic.onRelease.mock.calls.length]).toEqual([1, 1]);
  });

  test.each<[string, (play: any, root: any) => unknown]>([
    ['it is covered by Sprite "dialog" in root', (_, root) => box(root, 'dialog', 0, 0, 90)],
    ['it is off the stage, from (600, 10) to (620, 30)', (play) => (play.x = 600)],
    ['it is hidden', (play) => (play.visible = false)],
    ['it is inside MovieClip "root", which is hidden', (_, root) => (root.visible = false)],
    ['it is not on this stage', (play, root) => root.removeChild(play)],
    ['it has nothing drawn', (play) => play.graphics.clear()],
    ['a mask or a scrollRect hides it', (play, root) => (play.mask = box(root, '', 200, 0, 5, Shape))],
    ['the pointer passes through it', (play) => (play.mouseEnabled = false)],
    [
      'the pointer passes through it',
      (play, root) => (box(root, 'menu', 0, 0).addChild(play).parent.mouseChildren = false),
    ],
  ])('fails when %s', (reason, spoil) => {
    const stage = createTestStage();
    const play = button(stage.root, 'play', 10, 10);
    spoil(play, stage.root);
    expect(() => stage.click(play)).toThrow(reason);
    expect(play.clicks).toEqual([]);
  });

  test('a position that is no number is still refused', () => {
    expect(() => createTestStage().click('5' as any, 5)).toThrow('must be two numbers');
  });
});

test('dumpTree shows depths, and bounds on the stage', () => {
  const { root } = createTestStage();
  const ship = Object.assign(root.createEmptyMovieClip('ship', 7), { x: 100, scaleX: 2 });
  ship.createEmptyMovieClip('gun', 3).graphics.beginFill(0).drawRect(5, 5, 10, 10);
  ship.createEmptyMovieClip('empty', 9);
  expect(dumpTree(ship, { bounds: true, depths: true }).split('\n')).toEqual([
    'MovieClip "ship" depth=7 x=100 scaleX=2 bounds=(110, 5, 20, 10)',
    '  MovieClip "gun" depth=3 bounds=(110, 5, 20, 10)',
    '  MovieClip "empty" depth=9 bounds=none',
  ]);
});
