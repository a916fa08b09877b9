import { BitmapData, BlurFilter, MouseEvent, Rectangle, Sprite } from 'clipstage';
import { ParticleEmitter, pause, resume, setTimeScale } from 'clipstage/game';
import { createTestStage, seededRandom } from 'clipstage/testing';
import { describe, expect, test, vi } from 'vitest';
import { box } from '../../src/geom/box.js';
import { Studio } from '../../src/render/compositor/caches/studio.js';
import { SceneLayer } from '../../src/render/compositor/scene-layer.js';
import { COPY } from '../../src/render/pixi/records.js';
import { NODE } from '../../src/render/scene-node.js';

// Pixi needs a browser to load, and the table uses it only to send itself to the GPU.
vi.doMock('pixi.js', () => ({}));
const { batchList } = await import('../../src/render/pixi/batches.js');
const { Table } = await import('../../src/render/pixi/table.js');
vi.doUnmock('pixi.js');

function scene(options = {}, frameRate = 50) {
  const stage = createTestStage({ width: 40, height: 40, frameRate, backgroundColor: 0 });
  const world = stage.addChild(new Sprite());
  const emitter = world.addChild(new ParticleEmitter({ image: new BitmapData(4, 2), speed: 0, ...options }));
  return { stage, world, emitter };
}

function pixels(stage, ...points) {
  const picture = stage.snapshot();
  return points.map(([x, y]) => picture.getPixel(x, y));
}

describe('motion', () => {
  test.each([7, 60, 144])('5 or 5,000 a second give just that at %d frames a second', (frameRate) => {
    for (const rate of [5, 5000]) {
      const { stage, emitter } = scene({ rate, life: 9000 }, frameRate);
      stage.advance(frameRate);
      expect(emitter.count).toBe(rate);
    }
  });

  test.each([2, 60])('gravity and drag give the exact path at %d frames a second', (frameRate) => {
    const places = [0, 2].map((drag) => {
      const { stage, emitter } = scene({ speed: 100, angle: 0, gravity: { y: 200 }, drag, life: 2000 }, frameRate);
      emitter.burst(1, { x: 2, y: 1 });
      stage.advance(frameRate);
      return emitter.getBounds();
    });
    // 50 (1 − e⁻²) = 43.23, and 100 − 43.23.
    expect(places).toMatchObject([
      { x: 100, y: 100 },
      { x: 43.25, y: 56.75 },
    ]);
  });

  test.each([2, 50])('a stream is spread over each frame, at %d frames a second', (frameRate) => {
    const { stage, emitter } = scene({ rate: 10, speed: 100, angle: 0, life: 450 }, frameRate);
    stage.advance(frameRate);
    expect([emitter.count, emitter.getBounds()]).toEqual([5, new Rectangle(-2, -1, 44, 2)]);
  });

  test('leaves a trail behind a source, and stops when that is removed', () => {
    const { stage, world, emitter } = scene({ rate: 200 });
    const ship = stage.addChild(new Sprite());
    world.scaleX = 2;
    emitter.source = ship;
    stage.advance();
    emitter.clear();
    ship.x = 80;
    stage.advance();
    stage.removeChild(ship);
    stage.advance();
    expect([emitter.count, emitter.getBounds()]).toEqual([4, new Rectangle(8, -1, 34, 2)]);
  });

  test('keeps to its ranges and its limit', () => {
    const ranges = {
      area: { width: 20, height: 0 },
      speed: { min: 50, max: 100 },
      angle: 90,
      life: { min: 1001, max: 2000 },
    };
    const { stage, emitter } = scene({ ...ranges, maxParticles: 500, random: seededRandom(3) });
    emitter.burst(1e9);
    stage.advanceTime(1000);
    const { left, top, right, bottom } = emitter.getBounds();
    expect([emitter.count, ...[left, top, right, bottom].map(Math.round)]).toEqual([500, -12, 49, 12, 101]);
    stage.advanceTime(500);
    expect(Math.abs(emitter.count - 250)).toBeLessThan(40);
    stage.advanceTime(500);
    expect(emitter.count).toBe(0);
  });

  test('a strong drag stays exact in an emitter that runs for long', () => {
    const { stage, emitter } = scene({ rate: 1, speed: 5000, angle: 0, drag: 100, life: 2500 }, 10);
    stage.advanceTime(20_400);
    expect([emitter.count, emitter.getBounds()]).toEqual([3, new Rectangle(48, -1, 4, 2)]);
  });

  test('the survivors of a random life keep their paths', () => {
    // The only draw is each one's life: 100, 900, 100, 900 and 100 ms.
    const draws = [0, 1, 0, 1, 0];
    const { stage, emitter } = scene({
      life: { min: 100, max: 900 },
      angle: 0,
      speed: 10,
      random: () => draws.shift(),
    });
    for (const y of [0, 10, 20, 30, 40]) emitter.burst(1, { x: 0, y });
    stage.advanceTime(200);
    expect([emitter.count, emitter.getBounds()]).toEqual([2, new Rectangle(0, 9, 4, 22)]);
  });

  test('pauses and slows with its subtree', () => {
    const { stage, world, emitter } = scene({ rate: 100, life: 9000 });
    pause(world);
    stage.advanceTime(1000);
    resume(world);
    setTimeScale(world, 0.25);
    stage.advanceTime(1000);
    expect(emitter.count).toBe(25);
  });

  test('names what is wrong', () => {
    const make = (options) => () => new ParticleEmitter(options);
    expect(make({ lifespan: 1 })).toThrow('unknown property "lifespan"');
    expect(make({ speed: [1, 2] })).toThrow('{ min, max }');
    expect(make({ life: { min: 9, max: 2 } })).toThrow('life.max must be a finite number, 9 or more');
    expect(make({ alpha: [] })).toThrow('at least one value');
    expect(make({ maxParticles: 1e9 })).toThrow('to 200000');
    expect(make({ image: 'spark.png' })).toThrow('must be a BitmapData');
    expect(make({ sourceRect: new Rectangle(50, 0, 4, 4) })).toThrow('none of its image');
  });
});

describe('drawing', () => {
  test('scale, alpha, colour and spin follow the life', () => {
    const { stage, emitter } = scene({ scale: [1, 3, 1], alpha: [1, 0.2], color: [0xff0000, 0x0000ff], spin: 180 });
    emitter.burst(1, { x: 20, y: 20 });
    expect(pixels(stage, [18, 19], [21, 20], [22, 20], [20, 21])).toEqual([0xff0000, 0xff0000, 0, 0]);
    stage.advanceTime(500);
    const [inside, ...outside] = pixels(stage, [22, 25], [23, 25], [22, 26]);
    // Half of each colour at an alpha of 0.6 is 76.5.
    expect([0x4c004c, 0x4d004d]).toContain(inside);
    expect(outside).toEqual([0, 0]);
    stage.advanceTime(500);
    expect(pixels(stage, [20, 20])).toEqual([0]);
  });

  test('shows a part of a sheet, with a blend, and follows its pixels', () => {
    const image = new BitmapData(4, 2, false, 0xff0000);
    image.fillRect(new Rectangle(2, 0, 2, 2), 0x003000);
    const { stage, emitter } = scene({ image, sourceRect: new Rectangle(2, 0, 2, 2) });
    Object.assign(emitter, { blendMode: 'add', x: 10, y: 10 }).burst(3);
    expect(pixels(stage, [9, 9], [10, 10], [8, 9])).toEqual([0x009000, 0x009000, 0]);
    image.fillRect(image.rect, 1);
    expect(pixels(stage, [9, 9])).toEqual([3]);
    image.dispose();
    expect(pixels(stage, [9, 9])).toEqual([0]);
  });

  test('goes on moving under a filter, and lets the pointer through', () => {
    const { stage, world, emitter } = scene({ image: undefined, speed: 1000, angle: 0 });
    const onClick = vi.fn();
    world.addEventListener(MouseEvent.CLICK, onClick);
    world.filters = [new BlurFilter(2, 2)];
    emitter.burst(1, { x: 10, y: 10 });
    expect(pixels(stage, [10, 10], [30, 10])).toEqual([0xffffff, 0]);
    stage.advance();
    stage.click(30, 10);
    expect([...pixels(stage, [10, 10], [30, 10]), onClick.mock.calls.length]).toEqual([0, 0xffffff, 0]);
  });

  test("WebGL's table gets two entries for each particle, in one batch, and is given back", () => {
    const { stage, emitter } = scene({
      speed: 10,
      angle: 0,
      scale: 2,
      rotation: 90,
      alpha: [1, 0],
      color: [0xffffff, 0x00ff00],
    });
    const table = new Table({ maxTextureSide: 64 } as any);
    const device: any = { table, software: true };
    const region = { texture: {}, x: 30, y: 40, width: 4, height: 2 };
    const backend: any = { direct: { retains: true }, maxImageSize: 64, upload: () => region };
    const options = { clip: { box: box(0, 0, 40, 40), coverage: null }, polled: new Set<any>(), direct: true };
    const layer = new SceneLayer(new Studio(backend), emitter[NODE], options);
    /** What the vertex shader reads for each cell that is drawn. */
    const cellsOf = ({ held }: any) => {
      expect(held.batches).toMatchObject([{ textures: [region.texture], tinted: true, blend: 'add', firstCell: 0 }]);
      const entry = (at) => [...table.data.subarray(4 * at, 4 * at + 4)].map((value) => value + 0);
      expect([entry(held.places.start + 2).slice(0, 2), entry(held.styles.start)]).toEqual([
        [4, 2],
        [30, 40, 34, 42],
      ]);
      return Array.from({ length: held.batches[0].cellCount }, (_, nth) => {
        const [place, tint] = table.data.subarray(4 * held.order.start + 2 * nth);
        return [...entry(place), ...entry(COPY - tint)];
      });
    };
    const drawn = () => {
      layer.update();
      batchList(device, layer.list);
      return layer.list.items as any[];
    };
    emitter.blendMode = 'add';
    emitter.burst(1);
    drawn();
    // More than it had room for.
    for (let y = 1; y < 100; y++) emitter.burst(1, { x: 0, y });
    stage.advanceTime(100);
    drawn();
    stage.advanceTime(400);
    emitter.x = 7;
    const [group, ...others] = drawn();
    expect([group.tx, group.right, others]).toEqual([7, 40, []]);

    // Halfway through their lives: twice the size, turned by a right angle, and five pixels on.
    expect(cellsOf(group.list)).toEqual(Array.from({ length: 100 }, (_, y) => [0, 2, 5, y, 0.5, 1, 0.5, 0.5]));

    stage.advanceTime(500);
    expect(drawn()).toEqual([]);
    layer.list.release();
    table.endFrame();
    expect(table.used).toBe(0);
  });
});
