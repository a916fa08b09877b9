import { BitmapData, GlowFilter, Matrix, Rectangle, Sprite } from 'clipstage';
import { addMapBodies, ArcadeWorld, loadTileMap } from 'clipstage/game';
import { createTestStage, seededRandom } from 'clipstage/testing';
import { describe, expect, onTestFinished, test } from 'vitest';

const [RED, GREEN, BLUE, BLACK] = [0xff0000, 0x00ff00, 0x0000ff, 0];
const FLIP_X = 0x80000000;
const sheet = new BitmapData(24, 8, false);
[RED, GREEN, BLUE].forEach((color, i) => sheet.fillRect(new Rectangle(8 * i, 0, 8, 8), color));
const spike = { id: 1, type: 'spike', objectgroup: { objects: [{ x: 1, y: 4, width: 2, height: 4 }] } };
const tilesets = [{ firstgid: 1, image: 'tiles.png', tilewidth: 8, tileheight: 8, tiles: [spike] }];

const things = (objects, more = {}) => ({
  type: 'objectgroup',
  name: 'things',
  draworder: 'index',
  objects: objects.map((object, i) => ({ id: i + 1, ...object })),
  ...more,
});
const tile = (gid, x, y, more = {}) => ({ gid, x, y, width: 8, height: 8, ...more });
const props = (values) => Object.entries(values).map(([name, value]) => ({ name, value, type: 'int' }));

async function show(layers, more = {}) {
  const text = JSON.stringify({ width: 8, height: 6, tilewidth: 8, tileheight: 8, tilesets, layers, ...more });
  const loaded = await loadTileMap(text, { files: { 'tiles.png': sheet } });
  const stage = createTestStage({ width: 64, height: 48, backgroundColor: BLACK, frameRate: 50 });
  onTestFinished(() => stage.destroy());
  return { stage, map: stage.addChild(loaded.create()) };
}

describe('an infinite map', () => {
  const chunk = (x, y, gid) => ({ x, y, width: 1, height: 1, data: [gid] });
  const ground = (...chunks) => ({ type: 'tilelayer', name: 'ground', chunks });

  test('begins with the first square of 16 cells that holds a tile, and its objects and bodies move with it', async () => {
    const layers = [ground(chunk(-64, -64, 0), chunk(-15, 35, 1)), things([tile(3, -120, 264, { type: 'crate' })])];
    const { stage, map } = await show(layers, { infinite: true });
    expect(map.origin).toEqual({ x: 128, y: -256 });
    expect(map.area).toEqual(new Rectangle(0, 0, 128, 128));
    expect(map.placeOf(map.getObject(1))).toMatchObject({ x: 8, y: 8 });
    expect([2, 26].map((y) => stage.snapshot().getPixel(10, y))).toEqual([BLUE, RED]);

    const world = new ArcadeWorld(map, { gravity: 900, tiles: map.tileLayer('ground') });
    const [crate] = addMapBodies(world, map, { crate: {} });
    stage.advance(30);
    expect(crate.bounds).toEqual(new Rectangle(8, 16, 8, 8));
  });

  test("keeps the editor's parallax origin", async () => {
    // The editor's (-96, -104) is in the middle of the view, so nothing is shifted.
    const layers = [{ ...ground(chunk(-16, -16, 1)), parallaxx: 0.5, parallaxy: 0.5 }];
    const { stage } = await show(layers, { infinite: true, parallaxoriginx: -96, parallaxoriginy: -104 });
    expect([7, 8].map((at) => stage.snapshot().getPixel(at, at))).toEqual([RED, BLACK]);
  });
});

describe('a layer of many tile objects', () => {
  const field = (side) =>
    Array.from({ length: side * side }, (_, i) => tile(1 + (i % 3), 12 * (i % side), 12 * Math.floor(i / side) + 8));

  test('costs what is in view, and keeps its children and its bounds', async () => {
    const drawn = [];
    for (const side of [20, 50]) {
      const { stage, map } = await show([things(field(side))]);
      const layer = map.objectLayer('things');
      map.x = map.y = -100;
      stage.snapshot();
      drawn.push(stage.stats.drawCalls, layer[Object.getOwnPropertySymbols(layer)[0]].children.length);
      expect(layer.numChildren).toBe(side * side);
      expect(layer.getBounds(layer)).toEqual(new Rectangle(0, 0, 12 * side - 4, 12 * side - 4));
    }
    expect(drawn.slice(2)).toEqual(drawn.slice(0, 2));
    expect(drawn[1]).toBeLessThan(100);
  });

  test('looks as it does in small layers, whatever is done to its objects in or out of view', async () => {
    const objects = field(15);
    const whole = await show([things(objects)]);
    const split = await show([things(objects.slice(0, 100)), things(objects.slice(100))]);
    const random = seededRandom('culling');
    const below = (limit) => Math.floor(random() * limit);
    const homes = new Map();
    const changes = [
      (object, { map }, a, b) => Object.assign(object, { x: a / 3 - map.x, y: b / 3 - map.y }),
      (object, _, a, b) => Object.assign(object, { x: a, y: b }),
      (object, _, a) => (object.scaleX = object.scaleY = 1 + (a % 12)),
      (object, _, a) => (object.getChildAt(0).x = a - 90),
      (object) => (object.visible = !object.visible),
      (object) => (object.filters = object.filters.length ? [] : [new GlowFilter(GREEN, 1, 16, 16)]),
      (object, _, a) => object.graphics.beginFill(0xffffff).drawRect(-a, 0, a, 2),
      (object) => {
        if (!object.parent) return homes.get(object).addChildAt(object, 0).parent.removeChild(object);
        homes.set(object, object.parent).get(object).removeChild(object);
      },
      (_, { map }, a, b) => Object.assign(map, { x: -a, y: -b }),
      (_, { map }, a, b) => Object.assign(map, { x: -b / 2, y: -a / 2, scaleX: [0.5, 1, 2][a % 3] }),
      (_, { map }, a) => new BitmapData(16, 16).draw(map, new Matrix(1, 0, 0, 1, -a, -a)),
    ];
    for (let step = 0; step < 150; step++) {
      for (let count = 1 + below(4); count > 0; count--) {
        const [change, index, a, b] = [changes[below(changes.length)], 7 * below(32), below(180), below(180)];
        for (const scene of [whole, split]) change(scene.map.displayOf(scene.map.data.objects[index]), scene, a, b);
      }
      const [found, wanted] = [whole, split].map(({ stage }) => stage.snapshot());
      expect(found.compare(wanted), `step ${step}`).toBe(0);
    }
  });
});

describe('addMapBodies', () => {
  async function bodiesOf(objects, classes, layer = {}) {
    const { stage, map } = await show([things(objects, layer)]);
    return { stage, map, bodies: addMapBodies(new ArcadeWorld(map), map, classes) };
  }

  test("takes boxes from a tile's shapes, as it is flipped, scaled and turned, or from an object's outline", async () => {
    const objects = [
      tile(2, 16, 24),
      tile(FLIP_X + 2, 16, 24),
      tile(2, 16, 24, { width: 16, height: 24 }),
      tile(2, 16, 24, { rotation: 90 }),
      tile(1, 16, 24, { type: 'zone' }),
      { type: 'zone', x: 3, y: 5, width: 7, height: 9 },
      {
        type: 'zone',
        x: 3,
        y: 5,
        polygon: [
          { x: 0, y: 0 },
          { x: -2, y: 4 },
          { x: 6, y: 1 },
        ],
      },
      { type: 'constructor', x: 0, y: 0, width: 4, height: 4 },
    ];
    const { bodies } = await bodiesOf(
      objects,
      { spike: { group: 'hurts' }, zone: { type: 'sensor' } },
      { offsetx: 100 },
    );
    expect(bodies.map(({ group, bounds: { x, y, width, height } }) => [group, x - 100, y, width, height])).toEqual([
      ['hurts', 17, 20, 2, 4],
      ['hurts', 21, 20, 2, 4],
      ['hurts', 18, 12, 4, 12],
      ['hurts', 16, 25, 4, 2],
      ['zone', 16, 16, 8, 8],
      ['zone', 3, 5, 7, 9],
      ['zone', 1, 5, 8, 4],
    ]);
  });

  test('sends an object to and fro along a polyline, and round a polygon', async () => {
    const corners = [
      { x: 0, y: 0 },
      { x: 30, y: 0 },
      { x: 30, y: 40 },
    ];
    const lifts = [3, 4].map((path) => tile(1, 0, 0, { type: 'lift', properties: props({ path, speed: 10 }) }));
    const paths = [
      { x: 5, y: 5, polyline: corners },
      { x: 5, y: 5, polygon: corners },
    ];
    const { stage, bodies } = await bodiesOf([...lifts, ...paths], { lift: { type: 'platform' } });
    const placesAfter = (seconds) => (stage.advance(50 * seconds), bodies.map(({ object }) => [object.x, object.y]));
    expect(placesAfter(0)).toEqual([
      [5, 5],
      [5, 5],
    ]);
    expect(placesAfter(7)).toEqual([
      [35, 45],
      [35, 45],
    ]);
    expect(placesAfter(4)).toEqual([
      [35, 5],
      [11, 13],
    ]);
  });

  test.each([
    [{ type: 'lift', x: 0, y: 0, point: true }, /object 1 \(lift\) of the layer "things": There is nothing to measure/],
    [tile(1, 0, 0, { type: 'lift', properties: props({ path: 9 }) }), /object 1 .* The map has no object 9/],
    [tile(1, 0, 0, { type: 'lift', properties: props({ path: 1 }) }), /polyline or a polygon, but object 1 is a tile/],
  ])('names an object that can have no body (%#)', async (object, message) => {
    await expect(bodiesOf([object], { lift: {} })).rejects.toThrow(message);
  });

  test('uses what was spawned for an object', async () => {
    const { map: plain, stage } = await show([things([{ type: 'door', x: 8, y: 8, width: 4, height: 6 }])]);
    const door = new Sprite();
    const map = stage.addChild(new (plain.constructor as any)(plain.data, { spawn: { door: () => door } }));
    const [body] = addMapBodies(new ArcadeWorld(map), map, { door: { type: 'platform' } });
    expect(body.object).toBe(door);
    expect(body.bounds).toEqual(new Rectangle(8, 8, 4, 6));
  });
});
