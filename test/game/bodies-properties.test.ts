import { Sprite } from 'clipstage';
import { ArcadeWorld, TileGrid } from 'clipstage/game';
import { createTestStage, seededRandom } from 'clipstage/testing';
import { expect, test } from 'vitest';

const SCENES = Number(process.env.CLIPSTAGE_SCENES ?? 30);
const SLACK = 1e-4;
const SIZE = 12;

/** How deep a box is in a grid's tiles: a straight edge is deepest at one end of the stretch that they share. */
function depthInTiles(grid, { left, top, right, bottom }) {
  const { tileWidth: width, tileHeight: height } = grid;
  let deepest = 0;
  for (let row = Math.floor(top / height); row * height < bottom; row++) {
    for (let column = Math.floor(left / width); column * width < right; column++) {
      let shape = grid.shapeAt(column, row);
      if (!shape || shape === 'oneWay' || shape.oneWay) continue;
      if (shape === 'solid') shape = { left: 1, right: 1 };
      const ends = [Math.max(left, column * width), Math.min(right, (column + 1) * width)];
      const thick =
        height * Math.max(...ends.map((x) => shape.left + (shape.right - shape.left) * (x / width - column)));
      const from = shape.ceiling ? row * height : (row + 1) * height - thick;
      deepest = Math.max(deepest, Math.min(ends[1] - ends[0], thick, bottom - from, from + thick - top));
    }
  }
  return deepest;
}

const depthInBox = (a, b) => Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top);

/** Throws bodies about a walled room full of tiles and platforms. Returns the first fault, and where the bodies end. */
function play(seed) {
  const random = seededRandom(seed);
  const pick = (values) => values[Math.floor(random() * values.length)];
  const wild = () => pick([0, 1, -1]) * pick([60, 240, 960, 10 ** (random() * 6)]);
  const thickness = () => pick([0, 0.5, 1, random()]);
  const slope = () => ({ left: thickness(), right: thickness(), ceiling: random() < 0.4, oneWay: random() < 0.2 });
  const legend = { a: slope(), b: slope(), c: slope(), d: slope() };
  const isWall = (index) => index === 0 || index === SIZE - 1;
  const rows = Array.from({ length: SIZE }, (_, row) =>
    Array.from({ length: SIZE }, (_, column) =>
      isWall(row) || isWall(column) ? '#' : random() < 0.25 ? pick('#-/\\abcd') : ' ',
    ),
  );
  const tiles = new TileGrid(rows, { tileWidth: pick([16, 10.3]), tileHeight: pick([16, 33.3]), legend });
  const [width, height] = [tiles.tileWidth * SIZE, tiles.tileHeight * SIZE];
  const stage = createTestStage({ frameRate: pick([7, 24, 30, 60, 60, 144, 1000]) });
  const world = new ArcadeWorld(stage.addChild(new Sprite()), { tiles, gravity: pick([0, 900, 900, 1e6, -900]) });
  world.collide('crate');
  const add = (options) => {
    const box = { x: 0, y: 0, width: pick([1, 8, 16, 21.7]), height: pick([1, 8, 16, 21.7]) };
    const body = world.add(new Sprite(), { box, ...options });
    const others = world.bodies.filter((other) => other !== body);
    do body.teleport(Math.floor(random() * (width - 30)), Math.floor(random() * (height - 30)));
    while (depthInTiles(tiles, body.bounds) > 0 || others.some((other) => depthInBox(other.bounds, body.bounds) > 0));
    return body;
  };
  const platforms = [0, 1, 2].map(() => add({ type: 'platform', oneWay: random() < 0.3 }));
  const crushed = new Set();
  const bodies = Array.from({ length: 8 }, (_, index) =>
    add({
      group: pick(['crate', '']),
      bounce: pick([0, 0, 0.5, 1]),
      patrols: random() < 0.2,
      mass: pick([1, 5]),
      onCrush: () => crushed.add(index),
    }),
  );
  for (let frame = 0; frame < 40; frame++) {
    for (const { velocity } of bodies) if (random() < 0.2) Object.assign(velocity, { x: wild(), y: wild() });
    for (const { object, velocity } of platforms) {
      if (random() < 0.1) Object.assign(velocity, { x: pick([-90, 0, 90]), y: pick([-90, 0, 90]) });
      if (random() < 0.03) Object.assign(object, { x: random() * width, y: random() * height });
    }
    stage.advance(1);
    for (const [index, body] of bodies.entries()) {
      const box = body.bounds;
      const isIn = (other) => other !== body && depthInBox(box, other.bounds) > SLACK;
      const fault =
        (!(box.left > 0 && box.top > 0 && box.right < width && box.bottom < height) && 'through the wall') ||
        (depthInTiles(tiles, box) > SLACK && 'in a tile') ||
        (body.group && bodies.some((other) => other.group && isIn(other)) && 'in a crate') ||
        (!crushed.has(index) && platforms.some((other) => !other.oneWay && isIn(other)) && 'in a platform');
      if (fault) return { fault: `seed ${seed}, frame ${frame}: body ${index} is ${fault}` };
      if (!platforms.some(isIn)) crushed.delete(index);
    }
  }
  return { ends: bodies.map(({ bounds }) => [bounds.x, bounds.y]) };
}

test('no body ends inside a solid or passes through one, at any speed and frame rate', () => {
  expect(Array.from({ length: SCENES }, (_, seed) => play(seed).fault).filter(Boolean)).toEqual([]);
}, 120_000);

test('a run repeats exactly', () => {
  const { ends } = play(3);
  expect(ends).toHaveLength(8);
  expect(play(3).ends).toEqual(ends);
});

test('frame rates that divide 60 give the same paths', () => {
  const endsAt = (frameRate) => {
    const random = seededRandom(5);
    const stage = createTestStage({ frameRate });
    const tiles = new TileGrid(['', ' --  #', '  /\\ #/', '########'], { tileWidth: 16 });
    const world = new ArcadeWorld(stage.addChild(new Sprite()), {
      tiles,
      gravity: 900,
      bounds: { left: 0, right: 128 },
    });
    world.collide('');
    for (let x = 0; x < 120; x += 12) {
      const velocity = { x: random() * 600 - 300, y: random() * -200 };
      world.add(new Sprite(), { box: { x, y: 0, width: 8, height: 8 }, velocity, bounce: random() });
    }
    stage.advance(frameRate);
    return world.bodies.map(({ object }) => [object.x, object.y]);
  };
  const expected = endsAt(60);
  expect([endsAt(30), endsAt(12)]).toEqual([expected, expected]);
});
