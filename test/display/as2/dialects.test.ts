import { Event, EventDispatcher, KeyboardEvent, library, MouseEvent, MovieClip, Sprite, TextField } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { transformSync } from 'esbuild';
import { beforeEach, describe, expect, test } from 'vitest';
import { square } from '../kit.js';

let calls, stage;
beforeEach(() => {
  calls = [];
  stage = createTestStage();
});

const BUILDS = {
  'defined fields': { tsconfigRaw: { compilerOptions: { useDefineForClassFields: true } } },
  'assigned fields': { tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } } },
  'lowered fields': { tsconfigRaw: { compilerOptions: { useDefineForClassFields: true } }, target: 'es2020' },
  minified: { tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } }, minify: true },
};

describe.each(Object.keys(BUILDS))('an ActionScript 3 class with %s', (build) => {
  /** An instance of a sprite with these TypeScript members, compiled as a user's tools would. */
  function make(members) {
    const source = `done(class extends Sprite { ${members} });`;
    const { code } = transformSync(source, { loader: 'ts', ...BUILDS[build] });
    let Made;
    const scope = { Sprite, Event, MouseEvent, KeyboardEvent, TextField, calls, done: (type) => (Made = type) };
    new Function(...Object.keys(scope), code)(...Object.values(scope));
    return new Made();
  }

  const listeners = {
    'an arrow field': ['onEnterFrame = (e) => calls.push(e.type);', 'this.onEnterFrame'],
    'an arrow field that takes nothing': ['onEnterFrame = () => calls.push("enterFrame");', 'this.onEnterFrame'],
    'a bare method': ['onEnterFrame(e) { calls.push(e.type) }', 'this.onEnterFrame'],
    'a bound method': ['onEnterFrame(e = null) { calls.push(e.type) }', 'this.onEnterFrame.bind(this)'],
    'a rebound method': [
      'onEnterFrame() { calls.push("enterFrame") }',
      '(this.onEnterFrame = this.onEnterFrame.bind(this))',
    ],
    'a wrapped method': ['onEnterFrame(e) { calls.push(e.type) }', '(e) => this.onEnterFrame(e)'],
    'a wrapped method that takes nothing': ['onEnterFrame() { calls.push("enterFrame") }', '() => this.onEnterFrame()'],
  };
  test.each(Object.keys(listeners))('runs onEnterFrame only while it is a listener: %s', (way) => {
    const [member, listener] = listeners[way];
    const bare = listener === 'this.onEnterFrame';
    const game = make(`${member}
      start() { this.addEventListener(Event.ENTER_FRAME, ${bare ? '' : 'this.listener = '}${listener}) }
      pause() { this.removeEventListener(Event.ENTER_FRAME, ${bare ? listener : 'this.listener'}) }`);
    stage.addChild(game);
    stage.advance();
    game.start();
    stage.advance(2);
    game.pause();
    stage.advance();
    expect(calls).toEqual(['enterFrame', 'enterFrame']);
  });

  test('gets each input event once, and does not become a button', () => {
    const panel = make(`
      constructor() { super(); this.addEventListener(Event.ADDED_TO_STAGE, this.onLoad) }
      onLoad(e) {
        calls.push(e.type);
        this.addEventListener(MouseEvent.ROLL_OVER, this.onRollOver);
        this.addEventListener(MouseEvent.MOUSE_DOWN, (e) => this.onPress(e));
        this.stage.addEventListener(MouseEvent.MOUSE_UP, this.onMouseUp.bind(this));
        this.stage.addEventListener(KeyboardEvent.KEY_DOWN, () => this.onKeyDown());
      }
      onRollOver(e) { calls.push(e.type) }
      onPress(e) { calls.push(e.type) }
      onMouseUp() { calls.push('mouseUp') }
      onKeyDown() { calls.push('keyDown') }`);
    square(panel);
    stage.addChild(panel);
    stage.click(5, 5);
    stage.keyDown(9);
    expect(stage.focus).toBe(null);
    stage.focus = panel;
    stage.keyDown(65);
    expect(calls).toEqual(['addedToStage', 'rollOver', 'mouseDown', 'mouseUp', 'keyDown', 'keyDown']);
  });

  test('keeps the state behind its own accessors', () => {
    const box = make(`
      protected _width = 10; protected _x; private _visible = false; private _alpha = 1;
      get width() { return this._width }
      set width(value) { this._width = value; calls.push('resized') }
      get x() { return super.x }
      set x(value) { super.x = Math.round(this._x = value) }
      get visible() { return this._visible }
      get alpha() { return this._alpha }`);
    square(box);
    Object.assign(box, { width: 80, x: 2.7 });
    expect([box.width, box.scaleX, box.x, box._x, box.visible, box.alpha]).toEqual([80, 1, 3, 2.7, false, 1]);
    expect(calls).toEqual(['resized']);
    stage.addChild(box);
    expect(stage.snapshot().getPixel(10, 10)).toBe(0);
  });

  test('keeps fields that cannot mean what ActionScript 2 meant', () => {
    const box = make(
      `private _height = 30; private _name = new TextField(); private _parent = 'a'; private _root = 7;`,
    );
    square(stage.addChild(box));
    box._height = 60;
    expect([box._height, box._name instanceof TextField, box._parent, box._root]).toEqual([60, true, 'a', 7]);
    expect([box.height, box.name, box.parent, box.root]).toEqual([20, '', stage, stage.root]);
  });
});

test.each(['defined fields', 'lowered fields'])('a field that would wipe a child is refused with %s', (build) => {
  const { code } = transformSync('done(class extends MovieClip { gun!: MovieClip; aim() {} })', {
    loader: 'ts',
    ...BUILDS[build],
  });
  library.define('Tank', (clip) => clip.createEmptyMovieClip('gun', 1));
  new Function('MovieClip', 'done', code)(MovieClip, (type) => library.bind('Tank', type));
  expect(() => library.create('Tank')).toThrow('declare gun');
});

test('a method that another class adds as a listener runs once', () => {
  class Engine extends Sprite {
    onEnterFrame() {
      calls.push('frame');
    }
    onMouseDown(event) {
      calls.push(event.type);
    }
  }
  const engine = stage.addChild(new Engine());
  // Nothing yet says that it is a listener.
  stage.advance();
  expect(calls.splice(0)).toEqual(['frame']);
  engine.addEventListener(Event.ENTER_FRAME, () => engine.onEnterFrame());
  stage.addEventListener(MouseEvent.MOUSE_DOWN, (event) => engine.onMouseDown(event));
  stage.advance();
  stage.click(1, 1);
  expect(calls).toEqual(['frame', 'mouseDown']);
});

describe('ActionScript 2 keeps', () => {
  test('a handler beside listeners, and one that a listener of another event calls', () => {
    class Button extends MovieClip {
      constructor() {
        super();
        this.addEventListener(Event.ENTER_FRAME, () => calls.push('listener'));
        this.addEventListener(KeyboardEvent.KEY_DOWN, () => this.onRelease());
      }
      onEnterFrame(step = 'handler') {
        calls.push(step);
      }
      onRelease() {
        calls.push('release');
      }
    }
    square(stage.addChild(new Button()));
    stage.advance();
    stage.click(5, 5);
    expect(calls).toEqual(['listener', 'handler', 'release']);
  });

  test('a function that has parameters, or that listens elsewhere', () => {
    const tick = (event) => calls.push(event?.type ?? 'handler');
    class Idle extends MovieClip {
      onLoad(quietly) {
        calls.push(`load ${quietly}`);
      }
    }
    stage.addChild(new Idle()).onEnterFrame = tick;
    stage.root.addEventListener(Event.ENTER_FRAME, tick);
    stage.advance();
    expect(calls).toEqual(['load undefined', 'enterFrame', 'handler']);
  });

  test('a handler assigned over a listener of the same name', () => {
    class Game extends Sprite {
      onEnterFrame(event) {
        event.target.addEventListener(Event.ENTER_FRAME, this.onEnterFrame);
      }
    }
    const game = stage.addChild(new Game());
    stage.advance();
    game.onEnterFrame = () => calls.push('handler');
    stage.advance();
    expect(calls).toEqual(['handler']);
  });

  test("its names, which go through a subclass's accessors", () => {
    class Snapping extends MovieClip {
      constructor() {
        super();
        square(this);
        this._width = 40;
        this._name = 'snap';
      }
      get x() {
        return super.x;
      }
      set x(value) {
        super.x = Math.round(value);
        calls.push(this._x);
      }
    }
    const clip = Object.assign(new Snapping(), { _x: 2.7 });
    expect([calls, clip.scaleX, clip.name]).toEqual([[3], 2, 'snap']);
  });
});

test('a dispatcher that stands in for another object names that as the target', () => {
  const model = { dispatchEvent: (event) => dispatcher.dispatchEvent(event) };
  const dispatcher = new EventDispatcher(model);
  dispatcher.addEventListener('change', (event) => calls.push(event.target === model, event.currentTarget === model));
  model.dispatchEvent(new Event('change'));
  expect(calls).toEqual([true, true]);
});
