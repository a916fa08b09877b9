import { Event, library, MovieClip, Timeline } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { namesOf } from '../kit.js';

let log, stage, root;
beforeEach(() => {
  log = [];
  stage = createTestStage();
  root = stage.root;
});

const note = (clip) => log.push(`${clip.name}${clip.currentFrame}`);
const from = (frame, name, symbol = 'Talker') => ({ name, symbol, keyframes: [{ frame }] });
library.define('Talker', new Timeline({ totalFrames: 9, scripts: { 1: note, 2: note, 3: note } }));
library.define('Nest', new Timeline({ layers: [from(1, 'egg')], scripts: { 1: note } }));
library.define('Blank', () => {});

describe('the order of a frame', () => {
  const ways = { playing: () => stage.advance(), jumping: () => root.gotoAndStop(2) };

  test.each(Object.keys(ways))('is every child, then the parent, then each child and what it holds: %s', (way) => {
    const scripts = { 2: () => log.push(namesOf(root).join()) };
    root.timeline = new Timeline({ layers: [from(2, 'a', 'Nest'), from(2, 'b')], scripts });
    ways[way]();
    expect(log).toEqual(['a,b', 'a1', 'egg1', 'b1']);
  });

  test('follows the display list, not the order in which clips began to play', () => {
    const front = root.attachMovie('Talker', 'front', 9);
    const inner = root.attachMovie('Talker', 'inner', 1);
    root.attachMovie('Talker', 'back', 2).addChild(inner);
    root.timeline = new Timeline({ scripts: { 2: note, 3: note } });
    log = [];
    stage.advance();
    front.swapDepths(0);
    stage.advance();
    expect(log).toEqual(['root2', 'back2', 'inner2', 'front2', 'root3', 'front3', 'back3', 'inner3']);
  });

  test('puts new children among the old when a script jumps', () => {
    const scripts = { 2: (clip) => (clip.gotoAndStop(3), log.push('jumped')), 3: note };
    root.timeline = new Timeline({ layers: [from(3, 'a'), from(1, 'b'), from(3, 'c')], scripts });
    log = [];
    stage.advance();
    expect(log).toEqual(['jumped', 'root3', 'a1', 'b2', 'c1']);
  });

  test('removes before it places, and calls onLoad once all are there', () => {
    class Part extends MovieClip {
      onLoad = () => log.push(`${this.name} finds ${namesOf(root)}`);
      onUnload = () => log.push(`${this.name} leaves ${namesOf(root)}`);
    }
    const old = { name: 'old', symbol: Part, keyframes: [{ frame: 1 }, { frame: 2, symbol: null }] };
    root.timeline = new Timeline({ layers: [from(2, 'a', Part), from(2, 'b', Part), old] });
    log = [];
    stage.advance();
    expect(log).toEqual(['old leaves old', 'a finds a,b', 'b finds a,b']);
  });

  test('gives a new child its first script before its first enterFrame', () => {
    class Busy extends MovieClip {
      constructor() {
        super();
        this.addFrameScript(0, () => log.push('script'));
        for (const type of [Event.ENTER_FRAME, Event.EXIT_FRAME]) this.addEventListener(type, () => log.push(type));
      }
      onEnterFrame = () => log.push('handler');
    }
    root.timeline = new Timeline({ layers: [from(2, 'busy', Busy)], loop: false });
    stage.advance(2);
    expect(log).toEqual(['script', 'exitFrame', 'enterFrame', 'handler', 'exitFrame']);
  });

  test("skips the script of a child that its parent's script removes, or sends on", () => {
    const scripts = { 2: () => (root.removeChild(root.a), root.b.gotoAndStop(3)) };
    root.timeline = new Timeline({ layers: [from(2, 'a'), from(2, 'b')], scripts });
    stage.advance();
    expect(log).toEqual(['b3']);
  });

  test('starts a clip that a script attaches when that script has ended, or has made it jump', () => {
    const attach = () => {
      root.attachMovie('Talker', 'a', 1);
      root.attachMovie('Talker', 'b', 2).gotoAndStop(3);
      log.push('done');
    };
    root.timeline = new Timeline({ scripts: { 2: attach } });
    stage.advance();
    expect(log).toEqual(['b1', 'b3', 'done', 'a1']);
  });

  test('runs the scripts of frames too short to be seen, the children included', () => {
    const flash = { name: 'a', symbol: 'Talker', keyframes: [{ frame: 2 }, { frame: 3, symbol: null }] };
    root.timeline = new Timeline({ durations: [5, 5, 100], layers: [flash], scripts: { 2: note, 3: note } });
    stage.advance();
    expect(log).toEqual(['root2', 'a1', 'root3']);
  });

  test('runs, once, a script that is added to the frame where a clip stands', () => {
    root.addFrameScript(0, note);
    stage.advance(3);
    root.addFrameScript(0, note);
    stage.advance();
    expect(log).toEqual(['root1']);
  });

  test('stops a parent and a child that send each other round in a circle', () => {
    library.define('Rebel', new Timeline({ scripts: { 1: (clip) => clip.parent.gotoAndPlay(1) } }));
    root.timeline = new Timeline({ layers: [from(2, 'rebel', 'Rebel')] });
    root.addFrameScript(0, () => root.gotoAndPlay(2));
    expect(() => stage.advance()).toThrow(/jumped 1000 times/);
  });

  test("lets a child's constructor send the parent to a frame without that child", () => {
    class Skipper extends MovieClip {
      constructor() {
        super();
        this.parent.gotoAndStop(3);
      }
    }
    const skipper = { name: 'skipper', symbol: Skipper, keyframes: [{ frame: 2 }, { frame: 3, symbol: null }] };
    root.timeline = new Timeline({ layers: [skipper, from(2, 'b')], scripts: { 2: note, 3: note } });
    stage.advance();
    expect([namesOf(root), log]).toEqual([['b'], ['root3', 'b1']]);
  });
});

describe('a child persists', () => {
  test('exactly while every frame between the two holds its symbol', () => {
    const strips = fc.array(fc.constantFrom('Blank', 'Nest', null), { minLength: 2, maxLength: 7 });
    const check = (strip, moves) => {
      const keyframes = strip.map((symbol, i) => ({ frame: i + 1, symbol }));
      const clip = stage.addChild(new MovieClip());
      clip.timeline = new Timeline({ layers: [{ name: 'child', keyframes }] });
      for (const move of moves) {
        const [start, before] = [clip.currentFrame, clip.child];
        if (move === 0) stage.advance();
        else clip.gotoAndPlay(move);
        const end = clip.currentFrame;
        const between = strip.slice(Math.min(start, end) - 1, Math.max(start, end));
        expect(clip.numChildren).toBe(strip[end - 1] ? 1 : 0);
        if (before) expect(clip.child === before).toBe(new Set(between).size === 1);
      }
      stage.removeChild(clip);
    };
    fc.assert(fc.property(strips, fc.array(fc.nat(7)), check), { seed: 1, numRuns: 200 });
  });

  test('past a loop with its own frame and variables', () => {
    root.timeline = new Timeline({ totalFrames: 2, layers: [from(1, 'a')] });
    root.a.lives = 3;
    stage.advance(4);
    expect([root.a.lives, root.a.currentFrame]).toEqual([3, 5]);
  });

  test('but one that a script removed is made afresh when the playhead goes back', () => {
    root.timeline = new Timeline({ totalFrames: 3, layers: [from(1, 'a')] });
    const first = root.removeChild(root.a);
    const counts = [1, 2, 3].map(() => (stage.advance(), root.numChildren));
    expect([counts, root.a === first]).toEqual([[0, 0, 1], false]);
  });
});

test('nextFrame on the last frame and prevFrame on the first do nothing', () => {
  root.timeline = new Timeline({ totalFrames: 2 });
  root.prevFrame();
  stage.advance();
  root.nextFrame();
  expect([root.currentFrame, root.isPlaying]).toEqual([2, true]);
  root.prevFrame();
  expect([root.currentFrame, root.isPlaying]).toEqual([1, false]);
});
