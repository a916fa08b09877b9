import { Sprite } from 'clipstage';
import { followPath, tween } from 'clipstage/game';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';

const PATH = [
  { x: 10, y: 0 },
  { x: 40, y: 40 },
  { x: 40, y: 40 },
  { x: 40, y: 140 },
];

test.each([2, 60, 144])('it keeps its speed round corners and back, at %d frames a second', async (frameRate) => {
  const stage = createTestStage({ frameRate });
  const lift = stage.addChild(new Sprite());
  const motion = followPath(lift, PATH, { speed: 50, rest: 500, yoyo: true });
  const places = [0, 1, 2, 2, 3].map(
    (seconds) => (stage.advance(seconds * frameRate), [lift.x, lift.y].map(Math.round)),
  );
  expect(places).toEqual([
    [10, 0],
    [25, 20],
    [40, 90],
    [40, 115],
    [10, 0],
  ]);
  expect(await motion).toBe(true);
});

test('it ends when a tween takes over, or its object leaves', async () => {
  const stage = createTestStage();
  const lifts = [0, 1].map(() => stage.addChild(new Sprite()));
  const motions = lifts.map((lift) => followPath(lift, PATH, { repeat: Infinity }));
  tween(lifts[0], { x: 0, y: 0 });
  stage.removeChild(lifts[1]);
  stage.advance();
  expect(await Promise.all(motions)).toEqual([false, false]);
});

test('a path that leads nowhere is refused', () => {
  expect(() => followPath(new Sprite(), PATH.slice(1, 3))).toThrow('two different points');
  expect(() => followPath(new Sprite(), PATH, { speed: 0 })).toThrow("A path's speed");
});
