import { BlurFilter, Event, library, MovieClip, Shape, Sprite, Timeline } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { describe, expect, test } from 'vitest';
import { namesOf, square } from '../kit.js';

library.define('Square', (clip) => square(clip));

/** Binds a class to a symbol of its own, which by default holds a square of 20 pixels named `gun`. */
function bound(type, content = (clip) => (square(clip).name = 'gun')) {
  library.define(type.name, content);
  library.bind(type.name, type);
  return type.name;
}

describe("a class's constructor", () => {
  const ways = {
    'attachMovie with an id': (root, type) => root.attachMovie(bound(type), 'hero', 3, { _x: 40 }),
    'attachMovie with a class': (root, type) => root.attachMovie(type, 'hero', 3, { x: 40 }),
    duplicateMovieClip: (root, type) =>
      Object.assign(root.attachMovie(type, 'first', 1), { x: 40 }).duplicateMovieClip('hero', 3),
    'a layer with an id': (root, type) => place(root, bound(type)),
    'a layer with a class': (root, type) => place(root, type),
  };
  function place(root, symbol) {
    root.timeline = new Timeline({ layers: [{ name: 'hero', symbol, keyframes: [{ frame: 1, x: 40 }] }] });
  }

  test.each(Object.keys(ways))('sees its place, has the last word on it, and then hears of it: %s', (way) => {
    const stage = createTestStage();
    let log;
    class Hero extends MovieClip {
      constructor() {
        super();
        log = [this._name, this._parent === stage.root, this.stage === stage, stage.root.hero === this, this._x];
        this._x += 2;
        for (const type of [Event.ADDED, Event.ADDED_TO_STAGE]) this.addEventListener(type, () => log.push(type));
      }
      onLoad() {
        log.push('onLoad');
      }
    }
    ways[way](stage.root, Hero);
    expect(log).toEqual(['hero', true, true, true, 40, 'added', 'addedToStage', 'onLoad']);
    expect(stage.root.hero.x).toBe(42);
  });

  test('of something that is no clip is placed by a layer too', () => {
    let seen;
    class Dot extends Shape {
      constructor() {
        super();
        seen = [this.name, this.x];
      }
    }
    place(createTestStage().root, Dot);
    expect(seen).toEqual(['hero', 40]);
  });

  test('does not hand its place to another clip that it makes', () => {
    const { root } = createTestStage();
    class Pair extends MovieClip {
      constructor(first = true) {
        const early = library.create('Square');
        super();
        Object.assign(this, { early, twin: first ? new Pair(false) : null });
      }
    }
    const pair = root.attachMovie(Pair, 'pair', 1);
    expect([namesOf(root), pair.parent, pair.early.parent, pair.twin.parent]).toEqual([['pair'], root, null, null]);
  });

  test('that throws, or removes its clip, leaves nothing behind', () => {
    const stage = createTestStage();
    const calls = [];
    class Broken extends MovieClip {
      onEnterFrame = () => calls.push('frame');
      onLoad = () => calls.push('load');
      constructor() {
        super();
        if (this.name === 'broken') throw new Error('no fuel');
        this.removeMovieClip();
      }
    }
    expect(() => stage.root.attachMovie(Broken, 'broken', 1)).toThrow('no fuel');
    stage.root.attachMovie(Broken, 'shy', 1);
    stage.advance();
    expect([namesOf(stage.root), stage.root.broken, calls]).toEqual([[], undefined, []]);
  });

  test.each([Sprite, MovieClip])('of a document class can use at once a child that waits for the stage: %o', (Base) => {
    const log = [];
    const listening = (object, name) => (object.addEventListener(Event.ADDED_TO_STAGE, () => log.push(name)), object);
    class Main extends Base {
      constructor() {
        super();
        listening(this, 'main').addChild(listening(new Sprite(), 'menu'));
        log.push('built');
      }
    }
    createTestStage({ root: Main });
    expect(log).toEqual(['menu', 'built', 'main']);
  });

  test('that attaches its own symbol is stopped by name', () => {
    const { root } = createTestStage();
    library.define('Nest', (clip) => clip.attachMovie('Nest', 'inner', 0));
    expect(() => root.attachMovie('Nest', 'nest', 0)).toThrow(/"Nest" contains itself/);
    expect(root.numChildren).toBe(0);
  });
});

describe('initial values', () => {
  const attach = (type, values) => createTestStage().root.attachMovie(type, 'clip', 1, values);

  test('are there for the constructor to read and to work on', () => {
    class Orc extends MovieClip {
      constructor() {
        super();
        this.title = `${this.rank} orc`;
        this.health *= 2;
        if (this.speed === undefined) this.speed = 1;
      }
    }
    const orc = attach(Orc, { rank: 'chief', health: 4, speed: 9 });
    expect([orc.title, orc.health, orc.speed]).toEqual(['chief orc', 8, 9]);
    expect(Object.getOwnPropertyDescriptor(orc, 'health')).toMatchObject({ value: 8, writable: true });
  });

  test('win over defaults, whether those are fields or assignments', () => {
    class Orc extends MovieClip {
      armour = 1;
      shield;
      buttonMode = false;
      constructor() {
        super();
        this.health = 1;
        this.speed = 1;
        this.stride = this.speed * 10;
        this.armour++;
      }
    }
    const values = { armour: 5, shield: 6, health: 7, speed: 8, buttonMode: true };
    expect({ ...attach(Orc, values) }).toMatchObject({ ...values, stride: 80 });
  });

  test("wait for a class's own setters, and for a size, until there is something to size", () => {
    class Bar extends MovieClip {
      #moves = [];
      constructor() {
        super();
        this.graphics.beginFill(0).drawRect(0, 0, 10, 20);
      }
      set level(value) {
        this.#moves.push(value);
      }
      set x(value) {
        this.#moves.push((super.x = value));
      }
      get moves() {
        return this.#moves;
      }
    }
    const bar = attach(Bar, { level: 3, _x: 7, _width: 30, _rotation: 90 });
    expect([bar.moves, bar.scaleX, bar.scaleY]).toEqual([[3, 7], 3, 1]);
    const { root } = createTestStage();
    root.timeline = new Timeline({ layers: [{ name: 'bar', symbol: Bar, keyframes: [{ frame: 1, x: 5 }] }] });
    expect(root.bar.moves).toEqual([5]);
  });

  test('of a duplicate go over the look that it copies', () => {
    const clip = Object.assign(square(createTestStage().root, 3, 4), { alpha: 0.5, filters: [new BlurFilter(6)] });
    const copy = clip.duplicateMovieClip('copy', 5, { _y: 9, _width: 40 });
    expect([copy.x, copy.y, copy.alpha, copy.filters[0].blurX, copy.scaleX]).toEqual([3, 9, 0.5, 6, 2]);
  });
});

describe('a child declared as a field', () => {
  test('is refused with the cure, however the clip is made', () => {
    class Tank extends MovieClip {
      gun!: MovieClip;
    }
    const { root } = createTestStage();
    const cure = /"gun" of Tank.*`declare gun: MovieClip;`/;
    expect(() => root.attachMovie(bound(Tank), 'tank', 1)).toThrow(cure);
    expect(() => new Tank()).toThrow(cure);
    expect(root.numChildren).toBe(0);
  });

  test('works with `declare`, or when the class fills the field itself', () => {
    class Declared extends MovieClip {
      declare gun: MovieClip;
      size = this.gun.width;
    }
    class Filled extends MovieClip {
      gun: MovieClip;
      constructor() {
        super();
        this.gun = this.getChild('gun', MovieClip);
      }
    }
    expect([library.create(bound(Declared)).size, library.create(bound(Filled)).gun.width]).toEqual([20, 20]);
  });

  test('is filled when the child comes on a later frame', () => {
    class Late extends MovieClip {
      gun?: MovieClip;
    }
    const layers = [{ name: 'gun', symbol: 'Square', keyframes: [{ frame: 2 }] }];
    const clip = library.create(bound(Late, new Timeline({ layers })));
    const seen = [2, 1, 2].map((frame) => (clip.gotoAndStop(frame), clip.gun?.width));
    expect(seen).toEqual([20, undefined, 20]);
  });

  test('is given back when a minifier has hidden the field', () => {
    const field = (object, name) => Object.defineProperty(object, name, { value: undefined, writable: true });
    class Small extends MovieClip {
      constructor() {
        super();
        field(this, 'gun');
      }
    }
    expect(library.create(bound(Small)).gun.width).toBe(20);
    expect(new MovieClip().addChild(new Small()).gun.width).toBe(20);
  });
});
