import { MovieClip, Sprite, Timeline } from 'clipstage';
import { ArcadeWorld, Controls, pause, resume, Runner, TileGrid, TouchPad, usualBindings } from 'clipstage/game';
import { createTestStage } from 'clipstage/testing';
import { expect, test, vi } from 'vitest';

/** A hero stands at x = 10 on a ledge that ends at x = 100. The floor is 100 pixels below. */
function start(options = {}, frameRate = 50, ledge = '#') {
  const stage = createTestStage({ frameRate });
  const level = stage.addChild(new Sprite());
  const tiles = new TileGrid(['', ledge, '########'], { tileWidth: 100 });
  const hero = Object.assign(new MovieClip(), { x: 10, y: 100 });
  hero.timeline = new Timeline({ labels: { idle: 1, run: 2, jump: 3 }, jumps: { 1: 1, 2: 2, 3: 3 } });
  const world = new ArcadeWorld(level, { gravity: 1000, tiles });
  const body = world.add(hero, { box: { x: 0, y: -10, width: 10, height: 10 } });
  const runner = new Runner(body, new Controls(level, usualBindings), { speed: 100, jumpSpeed: 300, ...options });
  stage.advance(2);
  const heightReached = () => {
    let top = hero.y;
    for (let frame = 0; frame < frameRate; frame++) top = Math.min(top, (stage.advance(), hero.y));
    return 100 - top;
  };
  return { stage, level, hero, body, runner, heightReached };
}

test('it gets up to speed in its time, faces its way, plays the labels that it has, and stops', () => {
  const { stage, hero, body } = start({ runUp: 200 });
  stage.keyDown('ArrowLeft');
  stage.advance(5);
  expect([body.velocity.x, hero.scaleX, hero.currentLabel]).toEqual([-50, -1, 'run']);
  stage.keyUp('ArrowLeft');
  stage.advance(5);
  expect([body.velocity.x, hero.scaleX, hero.currentLabel]).toEqual([0, -1, 'idle']);
  stage.padStick('left', 0.6, 0);
  stage.advance(20);
  expect(body.velocity.x).toBeCloseTo(50);
});

test.each([30, 60, 144])('a held jump rises v²/2g at %d frames a second, once, and a tap far less', (frameRate) => {
  const [onJump, onLand] = [vi.fn(), vi.fn()];
  const { stage, heightReached } = start({ onJump, onLand }, frameRate);
  stage.keyDown('Space');
  expect(heightReached()).toBeCloseTo(45, 0);
  expect(onJump).toHaveBeenCalledOnce();
  expect(onLand.mock.lastCall[0]).toBeGreaterThan(260);
  stage.keyUp('Space');
  stage.pressKey('Space');
  expect(heightReached()).toBeLessThan(18);
});

test.each([
  [80, 'jump'],
  [140, 'fall'],
])('a press %d ms after a ledge is a %s', (wait, state) => {
  const { stage, body, runner } = start();
  stage.keyDown('ArrowRight');
  while (body.onGround) stage.advance();
  stage.advanceTime(wait - 20);
  stage.keyDown('Space');
  stage.advance();
  expect(runner.state).toBe(state);
});

test.each([
  [100, 'jump'],
  [200, 'idle'],
])('a press %d ms before landing ends in %s', (early, state) => {
  const { stage, body, runner } = start();
  // A fall of 80 pixels takes 400 ms.
  body.teleport(10, 20);
  stage.advanceTime(400 - early);
  stage.keyDown('Space');
  stage.advanceTime(early + 60);
  expect(runner.state).toBe(state);
});

test('a launch is not cut short, and leaves no second jump', () => {
  const { stage, runner, heightReached } = start();
  runner.launch(400);
  stage.pressKey('Space');
  expect(heightReached()).toBeCloseTo(80, 0);
});

test('it drops through a ledge, and takes no input while it is disabled or paused', () => {
  const { stage, level, hero, runner, heightReached } = start({ actions: { drop: 'down' } }, 50, '-');
  runner.enabled = false;
  stage.pressKey('Space');
  stage.advance();
  runner.enabled = true;
  pause(level);
  stage.pressKey('Space');
  stage.advance();
  resume(level);
  expect(heightReached()).toBe(0);
  stage.pressKey('ArrowDown');
  stage.advance(50);
  expect(hero.y).toBe(200);
});

test('mistakes are named at once', () => {
  expect(() => start({ sped: 1 })).toThrow('sped');
  expect(() => start({ shortHop: 2 })).toThrow('shortHop must be a finite number from 0 to 1');
  expect(() => start({ actions: { jump: 'hop' } })).toThrow('There is no action "hop"');
});

test("a new scene's pad is on show for a player who has just used a finger, and not after a key", () => {
  const stage = createTestStage();
  const addPad = () => stage.addChild(new TouchPad(new Controls(stage, usualBindings), { pause: 'pause' }));
  stage.touchBegin(5, 5, 1);
  stage.touchEnd(5, 5, 1);
  expect(stage.removeChild(addPad()).visible).toBe(true);
  stage.pressKey('Space');
  expect(addPad().visible).toBe(false);
});
