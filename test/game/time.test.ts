import { Event, MovieClip, None, Sprite, Timeline, TimelineEvent, Tween } from 'clipstage';
import {
  after,
  animationEnd,
  every,
  followFrames,
  isPaused,
  pause,
  resume,
  setTimeScale,
  timeScaleOf,
  tween,
} from 'clipstage/game';
import { createTestStage } from 'clipstage/testing';
import { describe, expect, test } from 'vitest';
import { CLOCK } from '../../src/time/clock.js';

/** At 50 frames a second, a frame is 20 ms. */
function scene(frameRate = 50) {
  const stage = createTestStage({ width: 40, height: 40, frameRate });
  return { stage, world: stage.addChild(new Sprite()), menu: stage.addChild(new Sprite()) };
}

/** One of each thing that keeps time, all of which count in frames of 20 ms. */
function clockwork(parent) {
  const add = () => parent.addChild(new MovieClip());
  const [clip, timed, flash, seconds, kit] = [add(), add(), add(), add(), add()];
  const counts = { handler: 0, listener: 0, exits: 0, timer: 0, followed: 0, scripts: 0 };
  clip.timeline = new Timeline({ totalFrames: 500 });
  for (let frame = 1; frame < 100; frame++) clip.addFrameScript(frame, () => counts.scripts++);
  timed.timeline = new Timeline({ totalFrames: 500, durations: 20 });
  clip.onEnterFrame = () => counts.handler++;
  clip.addEventListener(Event.ENTER_FRAME, () => counts.listener++);
  clip.addEventListener(Event.EXIT_FRAME, () => counts.exits++);
  new Tween(flash, 'scaleX', None.easeNone, 0, 100, 100);
  new Tween(seconds, 'scaleX', None.easeNone, 0, 100, 2, true);
  tween(kit, { scaleX: 101 }, { duration: 2000 });
  every(clip, 20, () => counts.timer++);
  followFrames(clip, 'bodies', (milliseconds) => (counts.followed += milliseconds / 20));
  const read = () => [
    ...Object.values(counts),
    clip.currentFrame - 1,
    timed.currentFrame - 1,
    flash.scaleX,
    seconds.scaleX,
    kit.scaleX - 1,
  ];
  return () => read().map((frames) => +frames.toFixed(6));
}
const all = (frames) => Array(11).fill(frames);

describe('followFrames', () => {
  test('runs its phases in order, round the scripts', () => {
    const { stage, world } = scene();
    const log: string[] = [];
    for (const phase of ['drawing', 'camera', 'bodies', 'tweens', 'input'] as const) {
      followFrames(world, phase, (milliseconds) => log.push(`${phase} ${milliseconds}`));
    }
    world.onEnterFrame = () => log.push('script');
    stage.advance();
    expect(log).toEqual(['input 20', 'tweens 20', 'script', 'bodies 20', 'camera 20', 'drawing 20']);
  });

  test('runs only while its owner is on the stage, until it is stopped', () => {
    const { stage, world } = scene();
    const owner = new Sprite();
    let steps = 0;
    const stop = followFrames(owner, 'input', () => steps++);
    const seen = [
      () => 0,
      () => world.addChild(owner),
      () => stage.removeChild(world),
      () => stage.addChild(world),
      stop,
    ].map((act) => {
      act();
      stage.advance();
      return steps;
    });
    expect(seen).toEqual([0, 1, 1, 2, 2]);
  });
});

describe('pausing and slow motion', () => {
  test('a paused subtree stands still while a menu goes on, and resumes with no jump', () => {
    const { stage, world, menu } = scene();
    const [inWorld, inMenu] = [clockwork(world), clockwork(menu)];
    stage.advance(4);
    pause(world);
    stage.advance(10);
    expect([inWorld(), inMenu()]).toEqual([all(4), all(14)]);
    resume(world);
    stage.advance();
    expect([inWorld(), inMenu()]).toEqual([all(5), all(15)]);
  });

  test.each([0, 0.1, 0.25, 1.5, 3])('at a time scale of %d, everything keeps the same time', (scale) => {
    const { stage, world, menu } = scene();
    const [inWorld, inMenu] = [clockwork(world), clockwork(menu)];
    setTimeScale(world, scale);
    stage.advance(20);
    expect([inWorld(), inMenu()]).toEqual([all(20 * scale), all(20)]);
  });

  test('scales multiply, survive a pause, and follow an object that is moved', () => {
    const { stage, world, menu } = scene();
    const inner = world.addChild(new Sprite());
    const read = clockwork(inner);
    setTimeScale(world, 0.5);
    setTimeScale(inner, 0.5);
    pause(world);
    expect([isPaused(inner), timeScaleOf(inner), isPaused(menu)]).toEqual([true, 0, false]);
    resume(world);
    stage.advance(8);
    expect(read()).toEqual(all(2));
    pause(world);
    menu.addChild(inner);
    stage.advance(8);
    expect(read()).toEqual(all(6));
  });

  test('a pause takes effect within its frame, and before its object joins the stage', () => {
    const { stage, world, menu } = scene();
    const late = new Sprite();
    let calls = 0;
    pause(late);
    menu.onEnterFrame = () => pause(world);
    world.addChild(new Sprite()).onEnterFrame = late.onEnterFrame = () => calls++;
    stage.addChild(late);
    stage.advance(2);
    expect(calls).toBe(0);
  });

  test('once nothing is paused or slowed, frames ask nothing about pace', () => {
    const { world, menu } = scene();
    pause(world);
    setTimeScale(menu, 2);
    resume(world);
    expect(world[CLOCK]!.pacing).not.toBeNull();
    setTimeScale(menu, 1);
    expect(world[CLOCK]!.pacing).toBeNull();
  });

  test('refuses what is no object or no scale', () => {
    const { world } = scene();
    expect(() => pause({} as any)).toThrow('must be a display object');
    for (const scale of [-1, NaN, 101, '2']) expect(() => setTimeScale(world, scale as any)).toThrow('from 0 to 100');
  });
});

describe("an object's timers", () => {
  test.each([7, 60, 144])('fire as often at %d frames a second', (rate) => {
    const { stage, world } = scene(rate);
    let [ticks, once] = [0, 0];
    every(world, 10, () => ticks++);
    after(world, 1000, () => once++);
    stage.advance(rate - 1);
    expect(once).toBe(0);
    stage.advance();
    expect([ticks, once]).toEqual([100, 1]);
  });

  test('wait for the stage, outlast a change of parent, and end with their owner or its stage', async () => {
    const { stage, world, menu } = scene();
    const owner = new Sprite();
    let ticks = 0;
    const [timer, other] = [every(owner, 20, () => ticks++), after(menu, 9000)];
    for (const act of [
      () => 0,
      () => world.addChild(owner),
      () => menu.addChild(owner),
      () => menu.removeChild(owner),
      () => menu.addChild(owner),
    ]) {
      act();
      stage.advance(2);
    }
    stage.destroy();
    expect([ticks, await timer, await other]).toEqual([4, false, false]);
  });

  test('stop at once when the action removes the owner', () => {
    const { stage, world } = scene();
    let ticks = 0;
    every(world, 1, () => (ticks++, stage.removeChild(world)));
    stage.advance(2);
    expect(ticks).toBe(1);
    expect(() => every(world, 0, () => {})).toThrow('1 or more');
  });
});

describe('the end of an animation', () => {
  function hero(options = {}) {
    const { stage, world } = scene();
    const clip = world.addChild(new MovieClip());
    clip.timeline = new Timeline({
      totalFrames: 7,
      labels: { idle: 1, hit: 3, die: 6 },
      jumps: { 2: 'idle', 5: 'hit', 7: null },
      ...options,
    });
    const ends: string[] = [];
    clip.addEventListener(TimelineEvent.ANIMATION_END, ({ label, frame }) => ends.push(`${label} ${frame}`));
    return { stage, world, clip, ends };
  }

  test.each([undefined, 20])(
    'comes after each round of a looping label, and once at a stop (durations %s)',
    (durations) => {
      const { stage, clip, ends } = hero({ durations });
      stage.advance(5);
      clip.gotoAndPlay('die');
      stage.advance(5);
      expect(ends).toEqual(['idle 2', 'idle 2', 'die 7']);
    },
  );

  test('comes when a frame script stops or redirects a playing clip', () => {
    const scripts = { 1: (clip) => clip.stop(), 5: (clip) => clip.gotoAndPlay('die'), 7: (clip) => clip.stop() };
    const { stage, clip, ends } = hero({ jumps: {}, scripts });
    clip.gotoAndPlay('hit');
    stage.advance(9);
    expect(ends).toEqual(['hit 5', 'die 7']);
  });

  test('a listener can hold the last frame, or choose the next animation', async () => {
    const { stage, clip } = hero();
    clip.addEventListener(TimelineEvent.ANIMATION_END, ({ label }) =>
      label === 'idle' ? clip.gotoAndPlay('hit') : clip.stop(),
    );
    const ending = animationEnd(clip);
    stage.advance(2);
    expect([clip.currentFrame, await ending]).toEqual([3, true]);
    stage.advance(9);
    expect(clip.currentFrame).toBe(5);
  });

  test.each([
    ['sent elsewhere', ({ clip }) => clip.gotoAndPlay(7)],
    ['stopped', ({ clip }) => clip.stop()],
    ['removed', ({ clip, world }) => world.removeChild(clip)],
  ])('whoever waits is told if the clip is %s', async (_, interrupt) => {
    const made = hero();
    const ending = animationEnd(made.clip);
    interrupt(made);
    made.stage.advance();
    expect([await ending, await animationEnd(new MovieClip())]).toEqual([false, false]);
  });
});
