import { Bitmap, BitmapData, BlurFilter, GlowFilter, library, MovieClip, Sprite, TextField } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { namesOf, square } from '../kit.js';

describe('depths', () => {
  test('children are drawn by depth, and a taken depth is replaced', () => {
    const { root } = createTestStage();
    library.define('Ship', (clip) => square(clip));
    const old = root.attachMovie('Ship', 'old', 5);
    root.createTextField('label', 9);
    root.createEmptyMovieClip('back', -3);
    root.attachBitmap(new BitmapData(1, 1), 7).name = 'picture';
    const ship = root.attachMovie('Ship', 'ship', 5, { _x: 30, lives: 3 });
    expect(namesOf(root)).toEqual(['back', 'ship', 'picture', 'label']);
    expect([old.parent, ship.x, ship.lives, root.getNextHighestDepth()]).toEqual([null, 30, 3, 10]);
    ship.swapDepths(root.label);
    expect([ship.getDepth(), namesOf(root)]).toEqual([9, ['back', 'label', 'picture', 'ship']]);
  });

  test('a duplicate has the look of its original, and a removed clip is gone', () => {
    const stage = createTestStage();
    const original = Object.assign(square(stage.root, 10, 10, 0xff0000), { filters: [new BlurFilter()] });
    const copy = original.duplicateMovieClip('copy', 3, { _y: 50 });
    original.removeMovieClip();
    expect([copy.filters.length, stage.snapshot().getPixel(20, 60), stage.snapshot().getPixel(20, 20)]).toEqual([
      1, 0xff0000, 0xffffff,
    ]);
  });
});

test.each([8, 1500])('any edits by index of %s children give what they give an array', (count) => {
  const edit = fc.tuple(fc.constantFrom('add', 'move', 'remove', 'swap', 'depth'), fc.nat(), fc.nat());
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 30 }), (edits) => {
      const parent = new MovieClip();
      const model = Array.from({ length: count }, () => parent.addChild(new Sprite()));
      for (const [kind, a, b] of edits) {
        const [i, j] = [a % model.length, b % model.length];
        if (kind === 'add') model.splice(i, 0, parent.addChildAt(new Sprite(), i));
        if (kind === 'depth') model.push(parent.createEmptyMovieClip('', parent.getNextHighestDepth()));
        if (kind === 'remove' && model.length > 1) parent.removeChild(model.splice(i, 1)[0]);
        if (kind === 'move') {
          parent.setChildIndex(model[i], j);
          model.splice(j, 0, ...model.splice(i, 1));
        }
        if (kind === 'swap') {
          parent.swapChildrenAt(i, j);
          [model[i], model[j]] = [model[j], model[i]];
        }
      }
      expect(parent.numChildren).toBe(model.length);
      expect(model.findIndex((child, i) => parent.getChildAt(i) !== child || parent.getChildIndex(child) !== i)).toBe(
        -1,
      );
    }),
    { seed: 2, numRuns: count > 100 ? 20 : 200 },
  );
});

describe('names', () => {
  test('a named child is a property of its parent while it is there', () => {
    const parent = new MovieClip();
    const child = parent.createEmptyMovieClip('ship', 1);
    expect(parent.ship).toBe(child);
    child.name = 'wreck';
    expect([parent.ship, parent.wreck]).toEqual([undefined, child]);
    child.removeMovieClip();
    expect('wreck' in parent).toBe(false);
  });

  test.each(['x', 'play', 'onEnterFrame', 'onPress', 'constructor', '__proto__'])(
    'the name %s shadows nothing',
    (name) => {
      const stage = createTestStage();
      const before = stage.root[name];
      const child = stage.root.createEmptyMovieClip(name, 1);
      stage.advance();
      expect(stage.root[name]).toBe(before);
      expect(stage.root.getChild(name)).toBe(child);
    },
  );

  test('the typed lookup follows a path, and says what is wrong', () => {
    const root = new MovieClip();
    const score = root.createEmptyMovieClip('hud', 1).createTextField('score', 1);
    expect(root.getChild('hud.score', TextField)).toBe(score);
    expect(() => root.getChild('hud.lives')).toThrow(/"lives".*score/);
    expect(() => root.getChild('hud', TextField)).toThrow(/is not a TextField/);
  });
});

describe('filters and blends', () => {
  test('filters are copied both ways, and force caching only while they are there', () => {
    const glow = new GlowFilter(0xff0000);
    const clip = Object.assign(new Sprite(), { filters: [glow] });
    glow.color = 1;
    clip.filters[0].color = 2;
    expect([clip.filters[0].color, clip.cacheAsBitmap]).toEqual([0xff0000, true]);
    clip.filters = [];
    expect(clip.cacheAsBitmap).toBe(false);
  });

  test('a wrong value is an ArgumentError that names it, and changes nothing', () => {
    const clip = Object.assign(new Sprite(), { filters: [new GlowFilter()], blendMode: 'add' });
    const refused = (text) =>
      expect.objectContaining({ name: 'ArgumentError', message: expect.stringContaining(text) });
    expect(() => (clip.filters = [new BlurFilter(), 'glow'])).toThrow(refused('"glow"'));
    expect(() => (clip.blendMode = 'dodge')).toThrow(refused('"dodge"'));
    expect([clip.filters[0].constructor, clip.blendMode]).toEqual([GlowFilter, 'add']);
  });
});

describe('faults', () => {
  test.each([NaN, Infinity, -Infinity, 1e30, undefined])(
    '%s in any property leaves the rest of the stage drawn',
    (value) => {
      const stage = createTestStage({ width: 60, height: 60 });
      const victims = ['x', 'y', 'scaleX', 'scaleY', 'rotation', 'alpha', 'width', 'height'].flatMap((name) =>
        [[], [new GlowFilter()]].map((filters) => [Object.assign(square(stage), { filters }), name]),
      );
      square(stage, 40, 40, 0xff0000);
      stage.render();
      for (const [clip, name] of victims) clip[name] = value;
      stage.render();
      stage.click(5, 5);
      expect(stage.snapshot().getPixel(50, 50)).toBe(0xff0000);
    },
  );

  test('a child cannot hold itself, its ancestor or what it masks', () => {
    const outer = new Sprite();
    const inner = outer.addChild(new Sprite());
    expect(() => outer.addChild(outer)).toThrow(/child of itself/);
    expect(() => inner.addChild(outer)).toThrow(/already part/);
    expect(() => (inner.mask = outer)).toThrow(/already part/);
    expect([inner.parent, inner.numChildren, inner.mask]).toEqual([outer, 0, null]);
  });

  test('nesting is refused past 256 levels, and drawn up to there', () => {
    const stage = createTestStage({ width: 20, height: 20 });
    let deepest = stage;
    for (let level = 0; level < 256; level++)
      deepest = Object.assign(square(deepest, 0, 0, level), { cacheAsBitmap: true });
    expect(() => square(deepest)).toThrow(/at most 256 deep/);
    expect(stage.snapshot().getPixel(5, 5)).toBe(255);
  });

  test('a handler may remove itself, a sibling or its parent', () => {
    const stage = createTestStage();
    const parent = square(stage);
    const [first, second, third] = [0, 1, 2].map(() => square(parent));
    const calls = [];
    first.onEnterFrame = () => [first, second].forEach((clip) => clip.removeMovieClip());
    second.onEnterFrame = () => calls.push('second');
    third.onEnterFrame = () => calls.push('third');
    third.onPress = () => stage.removeChild(parent);
    stage.advance(2);
    stage.click(5, 5);
    stage.advance();
    expect([calls, stage.snapshot().getPixel(5, 5)]).toEqual([['third', 'third'], 0xffffff]);
  });

  test('a disposed bitmap draws nothing, and the rest goes on', () => {
    const stage = createTestStage();
    const pixels = new BitmapData(20, 20, false, 0);
    square(stage, 0, 0, 0xff0000).addChild(new Bitmap(pixels)).filters = [new GlowFilter()];
    stage.render();
    pixels.dispose();
    expect(stage.snapshot().getPixel(5, 5)).toBe(0xff0000);
    expect(() => pixels.getPixel(0, 0)).toThrow(/disposed/);
  });
});
