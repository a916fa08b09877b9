import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { BitmapData, library, Matrix, preloadLibrary, Rectangle, Sprite } from 'clipstage';
import { transition } from 'clipstage/director';
import { ArcadeWorld, loadTileMap, TileMap } from 'clipstage/game';
import { createTestStage } from 'clipstage/testing';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { SAVED_AS } from '../support/encodings.js';

const [RED, GREEN, BLUE, WHITE, BLACK] = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff, 0];
const [H, V, D] = [0x80000000, 0x40000000, 0x20000000];

function picture(width, height, colorAt) {
  const bitmap = new BitmapData(width, height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) bitmap.setPixel(x, y, colorAt(x, y));
  return bitmap;
}

// Tiles of 8 pixels: 1 is red, 2 is green, and 3 has red, green, blue and white quarters.
const quarters = (x, y) => [RED, GREEN, BLUE, WHITE][(x >> 2) + 2 * (y >> 2)];
const files = {
  'tiles.png': picture(24, 8, (x, y) => (x < 8 ? RED : x < 16 ? GREEN : quarters(x - 16, y))),
  'tall.png': picture(8, 600, () => BLUE),
};
const tileset = { firstgid: 1, name: 'tiles', image: 'tiles.png', tilewidth: 8, tileheight: 8 };
const tiles = (width, data, more = {}) => ({ type: 'tilelayer', name: 'ground', width, height: 1, data, ...more });
const objects = (list, more = {}) => ({ type: 'objectgroup', name: 'things', objects: list, ...more });
const props = (values) =>
  Object.entries(values).map(([name, value]) => ({ name, value, type: value === !!value ? 'bool' : 'float' }));

function json(layers, more = {}) {
  const { width = 4, height = 4 } = layers[0] ?? {};
  return JSON.stringify({ width, height, tilewidth: 8, tileheight: 8, tilesets: [tileset], layers, ...more });
}
const load = (layers, more = {}) => loadTileMap(json(layers, more), { files });
const packed = (gids, pack = deflateSync) => pack(Buffer.from(Uint32Array.from(gids).buffer)).toString('base64');

function show(loaded, settings = {}, width = 64, height = 48) {
  const stage = createTestStage({ width, height, backgroundColor: BLACK, frameRate: 50 });
  onTestFinished(() => stage.destroy());
  const map = stage.addChild(loaded.create(settings));
  const at = (...points) => {
    const shot = stage.snapshot();
    return points.map(([x, y]) => shot.getPixel(x, y));
  };
  return { stage, map, at };
}
const colorsOf = (shot) => new Set([...shot.getVector(shot.rect)].map((pixel) => pixel & 0xffffff));

afterEach(() => {
  library.clear();
  vi.restoreAllMocks();
});

describe('reading', () => {
  const gids = [1, 0, 2, H + 3];
  const tmx = (data, set = '<tileset firstgid="1" source="sets\\a.tsx"/>') => `<?xml version="1.0"?>
<map orientation="orthogonal" width="4" height="1" tilewidth="8" tileheight="8">${set}
<layer name="Café" width="4" height="1">${data}</layer></map>`;
  const tsx = '<tileset name="a" tilewidth="8" tileheight="8"><image source="..\\tiles.png" trans="00ff00"/></tileset>';
  const csv = `<data encoding="csv">\n${gids}\n</data>`;
  const withTsx = { files: { ...files, 'sets/a.tsx': tsx } };

  test.each([
    ['CSV', csv],
    ['XML', `<data>${gids.map((gid) => `<tile gid="${gid}"/>`).join('')}</data>`],
    ['base64', `<data encoding="base64">\n ${packed(gids, (bytes) => bytes)}\n</data>`],
    ['zlib', `<data encoding="base64" compression="zlib">${packed(gids)}</data>`],
    ['gzip', `<data encoding="base64" compression="gzip">${packed(gids, gzipSync)}</data>`],
  ])('a layer in %s, with an external tileset that has a transparent colour', async (_, data) => {
    const { at } = show(await loadTileMap(tmx(data), withTsx));
    expect(at([1, 1], [9, 1], [17, 1], [25, 7], [31, 1])).toEqual([RED, BLACK, BLACK, WHITE, RED]);
  });

  test.each(SAVED_AS)('a map saved as %s', async (name, save) => {
    const text = tmx(csv).replace('?>', name === 'Latin-1' ? ' encoding="ISO-8859-1"?>' : '?>');
    const map = (await loadTileMap(save(text), withTsx)).create();
    expect(map.tileLayer('Café').getTile(3, 0)).toMatchObject({ tile: { id: 2 }, flipX: true, flipY: false });
  });

  test('preloadLibrary loads JSON, and maps with the files beside them', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'clipstage-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    mkdirSync(join(folder, 'sets'));
    const png = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==';
    writeFileSync(join(folder, 'tiles.png'), Buffer.from(png, 'base64'));
    writeFileSync(join(folder, 'sets/a.tsx'), tsx.replaceAll('"8"', '"1"'));
    writeFileSync(join(folder, 'a.tmx'), tmx('<data encoding="csv">1,1,0,1</data>'));
    writeFileSync(join(folder, 'a.json'), '\uFEFF[1, {"a": 2}]');
    await preloadLibrary({ maps: { Level: join(folder, 'a.tmx') }, json: { Rules: join(folder, 'a.json') } });
    expect(library.getData('Rules')).toEqual([1, { a: 2 }]);
    expect(TileMap.fromLibrary('Level').width).toBe(32);
    await expect(preloadLibrary({ json: { Bad: join(folder, 'a.tmx') } })).rejects.toThrow(/a\.tmx.*not valid JSON/);
    library.remove('Level');
    expect(() => TileMap.fromLibrary('Level')).toThrow('no map "Level"');
  });

  test('objects have typed properties, and inherit from templates and tiles', async () => {
    const template = `<template><tileset firstgid="5" source="../sets/a.tsx"/><object name="t" type="coin" gid="6">
      <properties><property name="n" type="int" value="1"/><property name="s">a\r\nb</property></properties></object></template>`;
    const text = tmx(csv).replace(
      '</map>',
      `<objectgroup><object id="7" template="t/c.tx" x="3" y="4"><properties><property name="n" type="int" value="2"/>
      <property name="c" type="color" value="#80112233"/><property name="k" type="class"><properties>
      <property name="on" type="bool" value="true"/></properties></property></properties></object>
      <object id="8"><polygon points="0,0 2,-1.5"/></object></objectgroup></map>`,
    );
    const map = (await loadTileMap(text, { files: { ...withTsx.files, 't/c.tx': template } })).create();
    expect(map.getObject('t')).toMatchObject({ id: 7, type: 'coin', x: 3, width: 8, tile: { tile: { gid: 2 } } });
    expect(map.getObjects('coin')[0].properties).toEqual({ n: 2, s: 'a\nb', c: 0x80112233, k: { on: true } });
    expect(map.getObject(8).points[1]).toEqual({ x: 2, y: -1.5 });
  });

  const zlib = (data, compression = 'zlib') => json([tiles(4, data, { encoding: 'base64', compression })]);
  const wrongSum = (bytes) => deflateSync(bytes).map((byte, i, all) => (i === all.length - 1 ? byte ^ 1 : byte));
  test.each([
    [zlib('AAAA', 'zstd'), 'format', /layer "ground".*zstd.*Tile Layer Format/],
    [json([tiles(2, [1, 9])]), 'format', /layer "ground": tile 9 at column 1, row 0.*Add the tileset/],
    [json([objects([{ id: 3, gid: 9 }])]), 'format', /layer "things": object 3: tile 9/],
    [json([tiles(4, [1, 1])]), 'format', /layer "ground".*2 tiles.*4.*cut short/],
    [zlib(packed(gids).slice(0, 12)), 'format', /layer "ground".*cut short/],
    [zlib(packed(gids, wrongSum)), 'format', /checksum/],
    [zlib(packed(new Uint32Array(1e5))), 'tooLarge', /layer "ground".*inflates past/],
    [json([tiles(1e5, '', { height: 1e5 })]), 'tooLarge', /limit of 33554432 cells/],
    [json([], { orientation: 'hexagonal' }), 'format', /"hexagonal"/],
    [json([tiles(1, [1])]).slice(0, -9), 'format', /cut short/],
    [tmx(csv).slice(0, -20), 'format', /cut short/],
    [tmx(csv), 'missing', /tileset "sets\/a.tsx".*files option/],
    [json([{ type: 'imagelayer', name: 'sky', image: 'no.png' }]), 'missing', /"no.png" of layer "sky"/],
    [tsx, 'format', /not a Tiled map, but a "tileset"/],
  ])('bad map %# is refused with its cause', async (text, reason, message) => {
    const error = await loadTileMap(new File([text], 'one.tmx'), { files }).catch((error) => error);
    expect(error).toMatchObject({ name: 'LoadError', file: '"one.tmx"', reason });
    expect(error.message).toMatch(message);
  });
});

describe('drawing', () => {
  test('all eight flips', async () => {
    const flags = [0, H, V, H + V, D, D + H, D + V, D + H + V];
    const { at } = show(
      await load([
        tiles(
          8,
          flags.map((flag) => flag + 3),
        ),
      ]),
    );
    expect(at(...flags.map((_, i) => [8 * i, 0]))).toEqual([RED, GREEN, BLUE, WHITE, RED, BLUE, GREEN, WHITE]);
    expect(at(...flags.map((_, i) => [8 * i + 7, 0]))).toEqual([GREEN, RED, WHITE, BLUE, BLUE, RED, WHITE, GREEN]);
  });

  test('margins, spacing, offsets, and the tint and opacity of groups', async () => {
    const set = { ...tileset, tilewidth: 4, tileheight: 4, margin: 4, spacing: 4, tileoffset: { x: 1, y: 2 } };
    const layers = [tiles(1, [3], { offsetx: 10, tintcolor: '#00ffff' })];
    const group = { type: 'group', name: 'g', offsety: 20, opacity: 0.2, layers };
    const { at, map } = show(await load([group], { tilesets: [set] }));
    expect(at([11, 26], [14, 29], [10, 26], [11, 25], [15, 30])).toEqual([0x003333, 0x003333, BLACK, BLACK, BLACK]);
    expect(map.tileLayer('g/ground')).toMatchObject({ originX: 10, originY: 20 });
  });

  test('a tall tile of a collection stays while its cell is far out of view', async () => {
    const collection = { firstgid: 4, tiles: [{ id: 7, image: 'tall.png' }] };
    const layer = tiles(1, [11], { offsety: 1000, parallaxy: 0.5 });
    const { at, map } = show(await load([layer], { tilesets: [tileset, collection] }));
    // Its top is at 408, and the parallax adds (776 + 24) / 2.
    map.y = -776;
    expect(at([1, 31], [1, 32])).toEqual([BLACK, BLUE]);
  });

  test('isometric cells are drawn from back to front', async () => {
    const layer = tiles(2, [1, 0, 0, 2], { height: 2 });
    const { at, map } = show(await load([layer], { orientation: 'isometric', tileheight: 4 }));
    expect(at([4, 0], [11, 7], [3, 3], [12, 3])).toEqual([GREEN, GREEN, BLACK, BLACK]);
    map.y = 4;
    expect(at([4, 0])).toEqual([RED]);
    expect([map.width, map.height]).toEqual([16, 8]);
    expect(map.tileLayer('ground').cellAt(12, 4)).toEqual({ column: 1, row: 0 });
    expect(map.project({ x: 4, y: 0 })).toMatchObject({ x: 12, y: 2 });
  });

  test('an infinite map has its corner at (0, 0), however far apart its chunks are', async () => {
    const chunks = [-16, 1e6].map((x) => ({ x, y: x, width: 1, height: 1, data: [2] }));
    const { at, map } = show(await load([tiles(1, undefined, { chunks })], { infinite: true }));
    for (const place of [0, -8e6 - 128]) {
      map.x = map.y = place;
      expect(at([0, 0], [8, 8])).toEqual([GREEN, BLACK]);
    }
    expect(map.area).toMatchObject({ x: 0, y: 0, right: 128 + 8e6 + 128 });
  });

  test('a large map has its whole bounds, no gaps at any zoom, and the cost of a small one', async () => {
    const costs = [];
    for (const side of [100, 1000]) {
      const data = packed(new Uint32Array(side * side).map((_, i) => 1 + (i % 2) + (i % 7) * D));
      const loaded = await load([tiles(side, data, { height: side, encoding: 'base64', compression: 'zlib' })]);
      const { stage, map } = show(loaded);
      expect(map.getBounds(stage)).toEqual(new Rectangle(0, 0, 8 * side, 8 * side));
      let uploads = 0;
      for (; map.x > -700; map.x -= 50) uploads += (stage.snapshot(), stage.stats.bitmapUploads);
      costs.push(uploads);
      for (const zoom of side > 100 ? [0.06, 0.37, 0.5, 0.77, 1, 1.0007, 1.5, 3.3] : []) {
        for (const rotation of [0, 3]) {
          Object.assign(map, { scaleX: zoom, scaleY: zoom, rotation, x: 32.5 - 2048 * zoom, y: 24.5 - 2048 * zoom });
          expect([...colorsOf(stage.snapshot())].filter((color) => color !== RED && color !== GREEN)).toEqual([]);
        }
      }
    }
    expect(costs).toEqual([3, 3]);
  });

  test.each([1, 0.5])('a long scroll at a zoom of %d shows each place its own flipped tiles and gaps', async (zoom) => {
    const width = 2400;
    const gidAt = (i) => ((i * i) % 7 < 2 ? 0 : 3 + ((i * 5) % 8) * D);
    const { stage, map } = show(
      await load([
        tiles(width, packed([...Array(width).keys()].map(gidAt)), { encoding: 'base64', compression: 'zlib' }),
      ]),
      {},
      64,
      4,
    );
    map.scaleX = map.scaleY = zoom;
    map.y = -2 * zoom;
    const expected = (x, y) => {
      const gid = gidAt(x >> 3);
      const [u, v] = [gid & H ? 7 - (x & 7) : x & 7, gid & V ? 7 - y : y];
      return gid && y < 8 ? (gid & D ? quarters(v, u) : quarters(u, v)) : BLACK;
    };
    for (let left = 0; left < 8 * width - 128; left += 392) {
      map.x = -left * zoom;
      const shot = stage.snapshot();
      const colors = (colorAt) => Array.from({ length: 64 * 4 }, (_, i) => colorAt(i % 64, i >> 6));
      expect(colors((x, y) => shot.getPixel(x, y))).toEqual(colors((x, y) => expected(left + x / zoom, 2 + y / zoom)));
    }
  });

  test('parallax is measured from the middle of the view, on wide and narrow stages', async () => {
    const group = { type: 'group', parallaxx: 0.5, layers: [tiles(1, [1], { offsetx: 100, parallaxx: 0.5 })] };
    const loaded = await load([group, objects([{ gid: 2, x: 100, y: 24 }], { parallaxx: 0.5 })], {
      parallaxoriginx: 100,
    });
    for (const width of [64, 200]) {
      const { stage, at, map } = show(loaded, {}, width);
      const x = width / 2;
      map.x = x - 140;
      stage.advance(1);
      expect(map.objectLayer('things').x).toBe(20);
      expect(at([x - 11, 0], [x - 10, 0], [x - 21, 16], [x - 20, 16])).toEqual([BLACK, RED, BLACK, GREEN]);
    }
  });

  test('a repeating image covers the view everywhere', async () => {
    const sky = { type: 'imagelayer', image: 'tiles.png', repeatx: true, repeaty: true, parallaxx: 0.5 };
    const { stage, at, map } = show(await load([sky]));
    for (const x of [32, 32 + 48e4, 32 - 48e4]) {
      map.x = map.y = x;
      expect(at([31, 0], [32, 0], [40, 0])).toEqual([GREEN, RED, GREEN]);
      expect(colorsOf(stage.snapshot())).not.toContain(BLACK);
    }
  });

  test('a scrollRect scrolls it, and a cached parent follows its changes', async () => {
    const { stage, at, map } = show(await load([tiles(200, Array(200).fill(1))]));
    stage.addChild(Object.assign(new Sprite(), { cacheAsBitmap: true })).addChild(map);
    map.scrollRect = new Rectangle(1200, 0, 20, 20);
    expect(at([1, 1], [21, 1])).toEqual([RED, BLACK]);
    map.tileLayer('ground').setTile(150, 0, 3, { flipY: true });
    map.tileLayer('ground').setTile(151, 0, 0);
    expect(at([1, 1], [9, 1], [17, 1])).toEqual([BLUE, BLACK, RED]);
    expect([map.hitTestPoint(1, 1, true), map.hitTestPoint(9, 1, true)]).toEqual([true, false]);
    expect(() => map.tileLayer('ground').setTile(200, 0, 1)).toThrow('no cell at column 200');
  });

  test('BitmapData.draw shows any part, on a stage or off, and leaves the stage as it was', async () => {
    const loaded = await load([tiles(200, [...Array(199).fill(1), 2])]);
    const { at, map } = show(loaded);
    for (const drawn of [map, loaded.create(), map.tileLayer('ground')]) {
      const bitmap = new BitmapData(16, 8, false, BLACK);
      bitmap.draw(drawn, new Matrix(1, 0, 0, 1, -1584, 0));
      expect([bitmap.getPixel(7, 0), bitmap.getPixel(8, 0), ...at([8, 0])]).toEqual([RED, GREEN, RED]);
    }
  });

  test('a transition shows a map that has never been drawn', async () => {
    const { stage, at, map } = show(await load([tiles(8, Array(8).fill(1))]));
    transition(null, map, 'wipeRight', { duration: 400 });
    stage.advance(10);
    expect(at([1, 1], [62, 1])).toEqual([RED, BLACK]);
  });

  test('tiles and tile objects animate on the clock of the stage', async () => {
    const animation = [1, 0].map((tileid) => ({ tileid, duration: 100 }));
    const tilesets = [{ ...tileset, tiles: [{ id: 2, animation }] }];
    const { stage, at } = show(await load([tiles(1, [3]), objects([{ gid: 3, x: 16, y: 8 }])], { tilesets }));
    const seen = [0, 4, 1, 5].map((frames) => (stage.advance(frames), at([7, 7], [23, 7])));
    expect(seen).toEqual([GREEN, GREEN, RED, GREEN].map((color) => [color, color]));
  });

  test('tile objects turn about their bottom left, and classes spawn symbols', async () => {
    library.define('Coin', (clip) => clip.graphics.beginFill(WHITE).drawRect(0, 0, 2, 2));
    const list = [
      { gid: H + 3, x: 20, y: 20, width: 16, height: 16, rotation: 90 },
      { name: 'first', type: 'Coin', gid: 1, x: 50, y: 10 },
    ];
    const loaded = await load([objects(list)]);
    for (const spawn of [true, { Coin: 'Coin' }]) {
      const { at, map } = show(loaded, { spawn });
      expect(at([21, 21], [34, 21], [21, 34], [50, 10], [50, 9])).toEqual([WHITE, GREEN, BLUE, WHITE, BLACK]);
      expect(map.displayOf(map.getObject('first')).name).toBe('first');
    }
  });
});

describe('collision', () => {
  const polygon = (...pairs) => ({ objects: [{ polygon: pairs.map(([x, y]) => ({ x, y })) }] });
  async function shapes(details, gids) {
    const layer = (await load([tiles(gids.length, gids)], { tilesets: [{ ...tileset, tiles: details }] })).create();
    return gids.map((_, column) => layer.tileLayer('ground').shapeAt(column, 0));
  }

  test('a body lands on a layer that has an offset', async () => {
    const { stage, map } = show(await load([tiles(1, [1], { offsety: 30 })]));
    const crate = map.addChild(new Sprite());
    crate.graphics.beginFill(WHITE).drawRect(0, 0, 4, 4);
    new ArcadeWorld(map, { gravity: 900, tiles: map.tileLayer('ground') }).add(crate);
    stage.advance(30);
    expect(crate.y).toBe(26);
  });

  test('a ramp turns with the eight flips', async () => {
    const ramp = [{ id: 0, objectgroup: polygon([0, 8], [8, 0], [8, 8]) }];
    const [up, down] = [0, 1].map((left) => ({ left, right: 1 - left }));
    const [overUp, overDown] = [up, down].map((slope) => ({ ...slope, ceiling: true }));
    const gids = [0, H, V, H + V, D, D + H, D + V, D + H + V].map((flag) => flag + 1);
    expect(await shapes(ramp, gids)).toEqual([up, down, overUp, overDown, up, down, overUp, overDown]);
  });

  test('properties make slopes and ledges, and plain tiles are solid unless others are marked so', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const ledge = { id: 1, properties: props({ oneWay: true }), objectgroup: { objects: [{ width: 8, height: 2 }] } };
    const gentle = [{ id: 0, properties: props({ slopeLeft: 0, slopeRight: 0.5 }) }, ledge];
    expect(await shapes(gentle, [H + 1, 2, 3, 0, D + 1])).toEqual([
      { left: 0.5, right: 0 },
      'oneWay',
      'solid',
      null,
      'solid',
    ]);
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(/tile 0 of the tileset "tiles"/));
    expect(await shapes([{ id: 0, properties: props({ solid: true }) }], [1, 2])).toEqual(['solid', null]);
  });
});
