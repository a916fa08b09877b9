import { BitmapData, library, Sprite } from 'clipstage';
import { transition } from 'clipstage/director';
import { Menu, pin, preloadFolder, TileMap } from 'clipstage/game';
import { createTestStage } from 'clipstage/testing';
import { PNG } from 'pngjs';
import { afterEach, describe, expect, test } from 'vitest';

describe('Menu', () => {
  function start(options = {}) {
    const stage = createTestStage();
    const heard: string[] = [];
    const face = (_, lit) => {
      const plate = new Sprite();
      plate.graphics.beginFill(lit ? 0xff0000 : 0x0000ff).drawRect(0, 0, 100, 20);
      return plate;
    };
    let loud = true;
    const choices = [
      ...['play', 'quit'].map((label) => ({ label, action: () => heard.push(label) })),
      { label: () => (loud ? 'loud' : 'quiet'), action: () => (loud = !loud) },
    ];
    const menu = new Menu(choices, {
      face,
      onMove: () => heard.push('move'),
      onBack: () => heard.push('back'),
      ...options,
    });
    const frames = (...inputs) =>
      inputs.forEach((input) => (stage[/^Pad/.test(input) ? 'pressPad' : 'pressKey'](input), stage.advance()));
    stage.addChild(menu);
    stage.advance();
    return { stage, menu, heard, frames };
  }

  test('keys and a gamepad move round it and press, once each', () => {
    const { stage, heard, frames } = start();
    frames('Enter', 'ArrowDown', 'Space', 'PadA', 'PadUp', 'PadUp', 'Escape', 'PadB');
    expect(heard).toEqual(['play', 'move', 'quit', 'quit', 'move', 'move', 'back', 'back']);
    expect([10, 35, 60].map((y) => stage.snapshot().getPixel(5, y))).toEqual([0x0000ff, 0x0000ff, 0xff0000]);
  });

  test('the mouse and fingers press, a switch is drawn anew, and a click beside it keeps the keys working', () => {
    const { stage, heard, frames } = start();
    stage.tap('loud');
    expect(stage.find('quiet')).toBe(stage.focus);
    stage.click('quit');
    stage.click(300, 300);
    frames('Enter');
    expect(heard.filter((word) => word !== 'move')).toEqual(['quit', 'quit']);
  });

  test('it is deaf while hidden or in a transition, and takes the focus when it is back', () => {
    const { stage, menu, heard, frames } = start({ bindings: { press: ['PadX'] } });
    menu.visible = false;
    frames('PadX', 'PadDown');
    menu.visible = true;
    void transition(null, menu, 'wipeRight', { duration: 100 });
    frames('PadX');
    stage.advance(10);
    frames('PadA');
    expect(heard).toEqual([]);
    frames('Enter', 'PadX');
    expect(heard).toEqual(['play', 'play']);
  });

  test('mistakes are named', () => {
    expect(() => start({ face: undefined })).toThrow("A menu's face must be a function");
    expect(() => start({ bindings: { confirm: [] } })).toThrow('confirm');
    expect(() => new Menu([], { face: () => new Sprite() })).toThrow('needs a list of choices');
  });
});

test('pin follows the size of the stage, until it is replaced or let go', () => {
  const stage = createTestStage({ width: 101, height: 100 });
  const score = stage.addChild(pin(new Sprite(), { x: 0.5, y: 1 }, { x: 0, y: -8 }));
  const placeAt = (width, height) => (stage.resize(width, height), [score.x, score.y]);
  expect([score.x, score.y]).toEqual([51, 92]);
  expect(placeAt(300, 200)).toEqual([150, 192]);
  pin(score, { x: 1, y: 0 });
  expect(placeAt(400, 300)).toEqual([400, 0]);
  stage.removeChild(score);
  expect(placeAt(500, 300)).toEqual([400, 0]);
  pin(stage.addChild(score), null);
  expect(placeAt(600, 300)).toEqual([500, 0]);
});

describe('preloadFolder', () => {
  afterEach(() => library.clear());
  const bytes = (value) => new TextEncoder().encode(JSON.stringify(value));
  const picture = PNG.sync.write(new PNG({ width: 16, height: 8 }));

  test('sorts files by their endings, and lets them find each other', async () => {
    await preloadFolder({
      './art/hero.PNG': picture,
      './art/hero.json': bytes({ frames: [{ frame: { x: 0, y: 0, w: 5, h: 8 } }], meta: { image: 'hero.PNG' } }),
      './rules.v2.json': bytes({ lives: 3 }),
      './maps/one.tmj': bytes({
        width: 2,
        height: 1,
        tilewidth: 8,
        tileheight: 8,
        layers: [],
        tilesets: [{ firstgid: 1, source: 'set.tsj' }],
      }),
      './maps/set.tsj': bytes({ tilewidth: 8, tileheight: 8, image: '../art/hero.PNG' }),
      './README': bytes('passed over'),
    });
    expect(library.create('hero').width).toBe(5);
    expect(library.getBitmap('hero')).toBeInstanceOf(BitmapData);
    expect(library.getData('rules.v2')).toEqual({ lives: 3 });
    expect(TileMap.fromLibrary('one').data.tiles.size).toBe(2);
  });

  test.each([
    [{}, 'check the pattern of the glob'],
    [{ './a.png': () => {} }, "./a.png is not a URL: give the glob { eager: true, query: '?url'"],
    [{ './a.png': { default: 'a.png' } }, './a.png is not a URL'],
    [{ 'day/sky.png': picture, 'night/sky.jpg': picture }, 'day/sky.png and night/sky.jpg would both be "sky"'],
    [{ 'sky.png': bytes('text') }, 'The library lacks "sky"'],
  ])('says what is wrong (%#)', async (files, message) => {
    await expect(preloadFolder(files as any)).rejects.toThrow(message);
  });
});
