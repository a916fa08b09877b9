import {
  BitmapData,
  getDefinitionByName,
  getQualifiedClassName,
  getQualifiedSuperclassName,
  GlowFilter,
  library,
  MovieClip,
  Point,
  registerClassAlias,
  Sprite,
} from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { afterEach, expect, test } from 'vitest';
import { wavFile } from '../sound/files.js';

afterEach(() => library.clear());

test('values have the names that Flash gives them', () => {
  const values = [null, undefined, 3, 0.5, 2 ** 28, 'a', true, [], {}, () => {}, new Point(), Sprite, new GlowFilter()];
  expect(values.map(getQualifiedClassName).join(' ')).toBe(
    'null void int Number Number String Boolean Array Object Function flash.geom::Point flash.display::Sprite flash.filters::GlowFilter',
  );
  expect(getDefinitionByName('flash.display.Sprite')).toBe(Sprite);
  expect(getDefinitionByName('flash.display::MovieClip')).toBe(MovieClip);
  expect([new Sprite(), Point, Object].map(getQualifiedSuperclassName)).toEqual([
    'flash.display::DisplayObjectContainer',
    'Object',
    null,
  ]);
});

test('a name leads back to its class, even when two classes are called the same', () => {
  const types = [class t {}, class t {}, class Sprite {}];
  const names = types.map((Type) => getQualifiedClassName(new Type()));
  expect(names).toEqual(['t', 't$2', 'Sprite']);
  names.forEach((name, i) => expect(getDefinitionByName(name)).toBe(types[i]));
});

test('an alias names a class, with its package', () => {
  class Cave {}
  registerClassAlias('levels.Cave', Cave);
  expect(getDefinitionByName('levels::Cave')).toBe(Cave);
  expect(getQualifiedClassName(new Cave())).toBe('levels::Cave');
  expect(() => registerClassAlias('Cave', null)).toThrow('takes a name and a class');
});

test('a symbol has its bound class, or one made for it', () => {
  class Ship extends MovieClip {}
  library.define('art.Hero', Ship);
  library.define('Rock', (clip) => clip.graphics.beginFill(0).drawRect(0, 0, 12, 3));
  expect(getDefinitionByName('art::Hero')).toBe(Ship);
  expect(getQualifiedClassName(new Ship())).toBe('art::Hero');
  const Rock = getDefinitionByName('Rock');
  expect(new Rock().width).toBe(12);
  expect(library.create('Rock')).toBeInstanceOf(Rock);
  expect(getQualifiedClassName(new Rock())).toBe('Rock');
  expect(getQualifiedSuperclassName(Rock)).toBe('flash.display::MovieClip');
});

test('bitmaps and sounds have classes too', async () => {
  const stage = createTestStage();
  library.defineBitmap('Sky', new BitmapData(3, 2, true, 0x80ff0000));
  library.defineSound('Horn', wavFile(100));
  const sky = new (getDefinitionByName('Sky'))(0, 0);
  expect([sky.width, sky.height, sky.getPixel32(2, 1)]).toEqual([3, 2, 0x80ff0000]);
  expect(getQualifiedClassName(sky)).toBe('Sky');
  (await new (getDefinitionByName('Horn'))().ready).play();
  expect(stage.sounds).toMatchObject([{ id: 'Horn' }]);
});

test('an unknown name is a ReferenceError that gives the cure', () => {
  for (const name of ['Level9', 'constructor', '__proto__']) {
    expect(() => getDefinitionByName(name)).toThrow(ReferenceError);
  }
  expect(() => getDefinitionByName('Level9')).toThrow(/"Level9".*registerClassAlias/);
});
