import { Rectangle, Sprite } from 'clipstage';
import { Camera, followFrames, pause, tween } from 'clipstage/game';
import { createTestStage } from 'clipstage/testing';
import { expect, test, vi } from 'vitest';

function scene(options = {}, stageOptions = {}) {
  const stage = createTestStage({ width: 200, height: 100, frameRate: 50, ...stageOptions });
  const world = stage.addChild(new Sprite());
  return { stage, world, hero: world.addChild(new Sprite()), camera: new Camera(world, options) };
}

test('a new camera moves nothing, and one made before the stage takes effect on arrival', () => {
  const { stage, world, camera } = scene();
  expect([world.x, world.y, camera.x, camera.y]).toEqual([0, 0, 100, 50]);
  const later = new Sprite();
  new Camera(later).follow({ x: 500, y: 0 });
  stage.addChild(later);
  expect([later.x, later.y]).toEqual([-400, 50]);
});

test.each([1, 1.37])('a locked target is still at zoom %d, whatever moves it', (zoom) => {
  const { stage, world, hero, camera } = scene({ zoom });
  camera.follow(hero);
  tween(hero, { x: 333 });
  hero.onEnterFrame = () => (hero.y += 0.35);
  followFrames(hero, 'bodies', () => (hero.y += 1.1));
  for (let frame = 0; frame < 25; frame++) {
    stage.advance();
    expect(world.x + hero.x * zoom).toBeCloseTo(100, 9);
    expect(world.y + hero.y * zoom).toBeCloseTo(50, 9);
  }
});

test('rounding to pixels adds no shake, in a view of odd size', () => {
  const { stage, world, hero, camera } = scene({ roundPixels: true }, { width: 201 });
  camera.follow(hero);
  const places = new Set();
  for (let frame = 0; frame < 40; frame++) {
    hero.x = frame * 0.25 - 5;
    stage.advance();
    expect(Number.isInteger(world.x)).toBe(true);
    places.add(Math.round(world.x + hero.x));
  }
  expect([...places]).toEqual([101]);
});

test.each([2, 60, 120])('smoothing halves the way in the same time at %d frames a second, and arrives', (frameRate) => {
  for (const side of [1, -1]) {
    const { stage, hero, camera } = scene({}, { frameRate });
    camera.follow(hero, { smoothing: 250 });
    hero.x = 160 * side;
    stage.advanceTime(1000);
    expect(camera.x).toBeCloseTo(150 * side, 6);
    stage.advanceTime(4000);
    expect(camera.x).toBe(160 * side);
  }
});

test('the dead zone is in pixels of the view, and a nested target counts by its place in the world', () => {
  const { stage, world, hero, camera } = scene({ zoom: 2 });
  const cart = Object.assign(world.addChild(new Sprite()), { scaleX: 2 });
  cart.addChild(hero);
  camera.follow(hero, { deadZone: { width: 80, height: 0 }, offset: { x: 0, y: -5 } });
  const seen = [9, 15, 0, -10].map((x) => ((hero.x = x), stage.advance(), camera.x));
  expect([seen, camera.y]).toEqual([[0, 10, 10, 0], -5]);
  stage.addChild(hero).x = 900;
  stage.advance();
  expect(camera.x).toBe(0);
});

test('bounds hold at any zoom, and a small world is centred', () => {
  const { camera } = scene({ bounds: new Rectangle(-100, 0, 1000, 60) });
  camera.x = -900;
  expect(camera.visibleArea).toEqual(new Rectangle(-100, -20, 200, 100));
  Object.assign(camera, { zoom: 2, x: 9000, y: 9000 });
  expect(camera.visibleArea).toEqual(new Rectangle(800, 10, 100, 50));
});

test('gives the pointer in the world, within a view of its own', () => {
  const { stage, camera } = scene({ zoom: 2, view: new Rectangle(100, 0, 100, 100) });
  camera.follow({ x: 500, y: 300 });
  stage.mouseMove(160, 30);
  expect(camera.pointer).toMatchObject({ x: 505, y: 290 });
  expect(camera.toStage(camera.toWorld({ x: 7, y: 9 }))).toMatchObject({ x: 7, y: 9 });
});

test.each([200, 600])('parallax lines up from the centre of a view %d wide', (width) => {
  const { world, camera } = scene({ zoom: 2 }, { width });
  const hills = Object.assign(world.addChild(new Sprite()), { x: 10 });
  camera.addParallax(hills, { x: 0.25, y: 1 }, { x: 40, y: 0 });
  // How far right of the centre the layer is on screen: its own place, less a quarter of the camera's travel.
  const seen = [40, 440, -360].map((x) => ((camera.x = x), hills.localToGlobal({ x: 0, y: 0 }).x - width / 2));
  expect([seen, hills.y]).toEqual([[-60, -260, 140], 0]);
  camera.removeParallax(hills);
  expect(hills.x).toBe(10);
});

test('a shake stays within its strength, is alike at any rate, and leaves no trace', () => {
  const [slow, fast] = [20, 100].map((frameRate) => {
    const { stage, world, camera } = scene({}, { frameRate });
    camera.shake(10, 400);
    camera.shake(1, 10);
    const offsets = Array.from({ length: 9 }, () => (stage.advanceTime(50), world.x));
    expect([camera.x, world.x, world.y]).toEqual([100, 0, 0]);
    return offsets;
  });
  expect(slow).toEqual(fast);
  expect(Math.max(...slow.map(Math.abs))).toBeGreaterThan(2);
  expect(Math.max(...slow.map(Math.abs))).toBeLessThanOrEqual(10);
});

test('does not shake for a player who asked for reduced motion', () => {
  const { stage, world, camera } = scene();
  vi.spyOn(stage, 'reducedMotion', 'get').mockReturnValue(true);
  camera.shake();
  stage.advance();
  expect(world.x).toBe(0);
});

test('its tweens pause with the world, and a destroyed camera moves nothing', () => {
  const { stage, world, camera } = scene();
  tween(camera, { zoom: 3 }, { duration: 200 });
  stage.advanceTime(100);
  pause(world);
  stage.advanceTime(100);
  camera.destroy();
  camera.zoom = 9;
  expect(world.scaleX).toBe(2);
});

test('names what is wrong', () => {
  const { stage, camera, hero } = scene();
  expect(() => new Camera(stage)).toThrow('give it a container');
  expect(() => (camera.zoom = 0)).toThrow('zoom must be a finite number from 0.001');
  expect(() => camera.follow(undefined as any)).toThrow('target.x');
  expect(() => camera.follow(hero, { lerp: 1 } as any)).toThrow('unknown property "lerp"');
  expect(() => camera.addParallax(new Sprite(), 0.5)).toThrow("a child of the camera's world");
});
