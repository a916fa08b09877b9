import * as clipstage from 'clipstage';
import { createTestStage, dumpTree } from 'clipstage/testing';
import { expect, test } from 'vitest';

const { Bitmap, BitmapData, ColorTransform, MovieClip, Rectangle, Shape, Sprite, TextField, Timeline } = clipstage;

test('children are indented, back to front, with only what is not at its default', () => {
  class Ship extends MovieClip {}
  const stage = createTestStage();
  const ship = stage.root.attachMovie(Ship, 'ship', 5, { x: 10.5, y: -3, rotation: 45, _alpha: 50 });
  ship.filters = [new clipstage.BevelFilter(), new clipstage.DropShadowFilter()];
  ship.addChild(new Shape()).scaleX = 1 / 3;
  stage.root.createTextField('score', 1).text = 'Score: 10';
  expect(dumpTree(stage).split('\n')).toEqual([
    'TestStage',
    '  MovieClip "root"',
    '    TextField "score" text="Score: 10"',
    '    Ship "ship" x=10.5 y=-3 rotation=45 alpha=0.5 filters=[Bevel, DropShadow]',
    '      Shape scaleX=0.33',
  ]);
});

test.each([
  [{ visible: false }, 'hidden'],
  [{ cacheAsBitmap: true }, 'cached'],
  [{ blendMode: 'add' }, 'blendMode=add'],
  [{ scrollRect: new Rectangle(1, 2, 3, 4) }, 'scrollRect=(1, 2, 3, 4)'],
  [{ mask: Object.assign(new Shape(), { name: 'hole' }) }, 'mask=(Shape "hole")'],
  [{ scaleY: -1, rotation: -0.001 }, 'scaleY=-1'],
])('%o shows as %s', (properties, expected) => {
  expect(dumpTree(Object.assign(new Sprite(), properties))).toBe(`Sprite ${expected}`);
});

test('a colour transform shows, unless it only fades', () => {
  const sprite = new Sprite();
  sprite.transform.colorTransform = new ColorTransform(1, 1, 1, 0.25);
  expect(dumpTree(sprite)).toBe('Sprite alpha=0.25');
  sprite.transform.colorTransform = new ColorTransform(1, 1, 1, 1, 40);
  expect(dumpTree(sprite)).toBe('Sprite tinted');
});

test('a clip shows where its playhead is', () => {
  const clip = new MovieClip();
  clip.timeline = new Timeline({ totalFrames: 9, labels: { run: 4 } });
  expect(dumpTree(clip)).toBe('MovieClip frame=1/9 playing');
  clip.gotoAndStop(5);
  expect(dumpTree(clip)).toBe('MovieClip frame=5/9 label="run"');
});

test('a bitmap shows its size, or that it is disposed', () => {
  const bitmap = new Bitmap(new BitmapData(4, 3));
  expect(dumpTree(bitmap)).toBe('Bitmap bitmap=4×3');
  bitmap.bitmapData!.dispose();
  expect(dumpTree(bitmap)).toBe('Bitmap bitmap=disposed');
});

test('names and text stay on their line, and a class with no name goes by its base', () => {
  const field = Object.assign(new (class extends TextField {})(), { name: 'a\n"b"', text: 'one\ttwo' });
  expect(dumpTree(field)).toBe(String.raw`TextField "a\n\"b\"" text="one\ttwo"`);
});

test('`levels` counts what it leaves out', () => {
  const top = new Sprite();
  const middle = top.addChild(new Sprite());
  middle.addChild(new Shape());
  middle.addChild(new Shape());
  expect(dumpTree(top, { levels: 0 })).toBe('Sprite children=1');
  expect(dumpTree(top, { levels: 1 })).toBe('Sprite\n  Sprite children=2');
});

test('bad input is named', () => {
  expect(() => dumpTree(undefined as any)).toThrow('dumpTree takes a stage or a display object; got undefined');
  expect(() => dumpTree(new Sprite(), { levels: -1 })).toThrow('levels must be a whole number');
});
