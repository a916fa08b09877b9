import { Shape, Sprite } from 'clipstage';
import { ArcadeWorld } from 'clipstage/game';
import { createTestStage, seededRandom } from 'clipstage/testing';
import { expect, test } from 'vitest';

function setUp(options = {}) {
  const stage = createTestStage();
  const level = stage.addChild(new Sprite());
  const world = new ArcadeWorld(level, options);
  const add = (x, y, width, height, rest = {}) =>
    world.add(Object.assign(new Shape(), { x, y }), { box: { x: 0, y: 0, width, height }, ...rest });
  return { stage, level, world, add };
}

test.each([1, 2, 3])('queries stay true as bodies of every size come, go and fly (seed %i)', (seed) => {
  const { stage, level, world, add } = setUp();
  const random = seededRandom(seed);
  const size = () => Math.ceil(4 * 2000 ** (random() ** 5));
  const place = () => Math.round(1000 * random() - 500);
  let found = 0;
  for (let round = 0; round < 12; round++) {
    for (let i = 0; i < 25; i++) add(place(), place(), size(), size(), { velocity: { x: place() * size() } });
    for (const body of world.bodies) {
      const fate = random();
      if (fate < 0.04) body.remove();
      else if (fate < 0.08) level.removeChild(body.object);
      else if (fate < 0.2) body.object.y = place();
    }
    if (round % 2) stage.advance();
    for (let i = 0; i < 10; i++) {
      const area = { x: place(), y: place(), width: size(), height: size() };
      const { bodies } = world;
      const answer = world.query(area).map((body) => bodies.indexOf(body));
      const meets = ({ bounds: { x, y, right, bottom } }) =>
        x < area.x + area.width && area.x < right && y < area.y + area.height && area.y < bottom;
      expect(answer).toEqual([...bodies.keys()].filter((index) => meets(bodies[index])));
      found += answer.length;
    }
  }
  expect(found).toBeGreaterThan(100);
});

test('a body that lands on two platforms at once stands on the older, wherever that is', () => {
  for (const olderX of [-40, 0]) {
    const { stage, add } = setUp({ gravity: 900 });
    const older = add(olderX, 20, 40, 5, { type: 'platform' });
    add(-40 - olderX, 20, 40, 5, { type: 'platform' });
    const hero = add(-5, 0, 10, 10);
    stage.advance(20);
    expect(hero.ground).toBe(older);
  }
});

test('groups collide from the moment that they are told to, and a body takes its new group along', () => {
  const { stage, world, add } = setUp();
  const [first, second] = [0, 50].map((y) => {
    add(30, y, 10, 10, { group: 'crate', mass: 1e9 });
    return add(0, y, 10, 10, { group: 'ball', velocity: { x: 60 } });
  });
  stage.advance();
  world.collide('ball', 'crate');
  second.group = 'ghost';
  stage.advance(59);
  expect([first.object.x, second.object.x]).toEqual([20, 60]);
});

test("one body's settings are not another's", () => {
  const { add } = setUp();
  const [changed, plain] = [add(0, 0, 5, 5), add(0, 0, 5, 5)];
  for (const name of ['acceleration', 'drag', 'bounce', 'maxSpeed']) changed[name].x = 7;
  expect([changed.drag, plain.drag, plain.acceleration.x, plain.bounce.x, plain.maxSpeed.x]).toEqual([
    { x: 7, y: 0 },
    { x: 0, y: 0 },
    0,
    0,
    Infinity,
  ]);
});
