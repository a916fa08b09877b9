import { Rectangle, Sprite } from 'clipstage';
import { ArcadeWorld, bodyOf, pause, resume, setTimeScale, TileGrid, tween } from 'clipstage/game';
import { createTestStage, seededRandom } from 'clipstage/testing';
import { describe, expect, test, vi } from 'vitest';

/** Tiles are 16 pixels, and a body is 10 by 10 with its corner at the object's place. */
function setUp(rows = [], { frameRate = 60, legend = {}, ...options } = {}) {
  const stage = createTestStage({ frameRate });
  const level = stage.addChild(new Sprite());
  const tiles = new TileGrid(rows, { tileWidth: 16, legend });
  const world = new ArcadeWorld(level, { gravity: 900, tiles, ...options });
  const add = (x, y, { width = 10, height = 10, ...rest } = {}) =>
    world.add(Object.assign(new Sprite(), { x, y }), { box: { x: 0, y: 0, width, height }, ...rest });
  const run = (seconds, each = () => {}) => {
    for (let frame = 0; frame < Math.round(seconds * frameRate); frame++) {
      stage.advance(1);
      each();
    }
  };
  return { stage, level, tiles, world, add, run };
}
const place = ({ object }) => [object.x, object.y];
const FLOOR = ['', '', '', '', '#'.repeat(20)];

describe.each([10, 24, 60, 144])('at %i frames a second', (frameRate) => {
  test('flight, drag and the limit on speed follow the formulas', () => {
    const { add, run } = setUp([], { frameRate });
    const thrown = add(0, 0, { velocity: { x: -0.5, y: -300 } });
    const dragged = add(0, 0, { velocity: { x: 100 }, drag: { x: 250 }, maxSpeed: { y: 300 } });
    run(1);
    expect(place(thrown)).toEqual([-0.5, -300 + 450]);
    expect(place(dragged)).toEqual([100 ** 2 / 500, 50 + 200]);
    expect(dragged.velocity).toEqual({ x: 0, y: 300 });
  });

  test('a ball bounces on time, and comes to rest', () => {
    const { add, run } = setUp([], { frameRate, bounds: { bottom: 82 } });
    const onHit = vi.fn();
    const ball = add(0, 0, { bounce: 0.5, onHit });
    // It lands after 0.4 s at 360, and rises at 180 for 0.1 s.
    run(0.5);
    expect(ball.bounds.y).toBeCloseTo(72 - 18 + 4.5, 3);
    expect(onHit.mock.calls).toEqual([[{ side: 'down', speed: expect.closeTo(360), other: null, tile: null }]]);
    run(1);
    expect([ball.object.y, ball.velocity.y, ball.onGround]).toEqual([72, 0, true]);
  });

  test.each([50, 400])('a walker at %i keeps to a hill, at an even speed', (speed) => {
    const legend = { a: { left: 1, right: 0.5 }, b: { left: 0.5, right: 0 } };
    const { add, run } = setUp(['', '', '    /#\\', '   /###ab', '#'.repeat(90)], { frameRate, legend });
    const hero = add(0, 54, { velocity: { x: speed } });
    const hill = (x) => Math.max(0, Math.min(x - 48, 32, Math.max(128 - x, (144 - x) / 2)));
    run(200 / speed, () => {
      const { left, right, bottom } = hero.bounds;
      expect(hero.onGround).toBe(true);
      expect(bottom).toBeCloseTo(64 - Math.max(hill(left), hill(right)), 3);
    });
    expect(hero.object.x).toBe(200);
  });

  test.each(['velocity', 'tween', 'script'])('a platform moved by %s carries a rider, who can jump', (way) => {
    const { stage, add, run } = setUp([], { frameRate });
    const lift = add(0, 100, { type: 'platform', width: 40, oneWay: true });
    const hero = add(5, 90);
    run(0.5);
    if (way === 'velocity') Object.assign(lift.velocity, { x: 120, y: 720 });
    if (way === 'tween') tween(lift.object, { x: 120, y: 820 }, { duration: 1000 });
    if (way === 'script') {
      stage.addEventListener('enterFrame', () => {
        lift.object.x += 120 / frameRate;
        lift.object.y += 720 / frameRate;
      });
    }
    run(0.5, () => {
      expect(hero.ground).toBe(lift);
      expect(hero.object.x - lift.object.x).toBeCloseTo(5);
      expect(hero.object.y - lift.object.y).toBeCloseTo(-10);
    });
    expect(lift.object.y).toBeGreaterThan(200);
    const { y } = hero.object;
    expect(hero.jump(300)).toBe(true);
    run(0.5);
    expect(hero.object.y).toBeCloseTo(y - 150 + 112.5, 1);
  });
});

describe('tiles', () => {
  test('a jump along a wall meets no seam', () => {
    const { add, run } = setUp([...Array(8).fill(' #'), '##']);
    const hero = add(6, 118, { velocity: { y: -300 }, acceleration: { x: 5000 } });
    run(1 / 3, () => expect([hero.blocked.up, hero.blocked.right]).toEqual([false, true]));
    expect(place(hero)).toEqual([6, 68]);
  });

  test('no gravity pulls a body through the floor, and the hit names the tile', () => {
    const { add, run, tiles } = setUp(FLOOR, { gravity: 1e9 });
    const onHit = vi.fn();
    const hero = add(35, -5000, { onHit });
    run(0.1);
    expect(hero.object.y).toBe(54);
    expect(onHit.mock.calls.map(([hit]) => hit.tile)).toEqual([{ grid: tiles, column: 2, row: 4 }]);
    tiles.setShape(2, 4, null);
    run(0.1);
    expect(hero.object.y).toBeGreaterThan(100);
  });

  test('a one-way ledge lets a body up, holds it, and lets it drop', () => {
    const { add, run } = setUp(['', '', '--', '', '##']);
    const hero = add(10, 54, { velocity: { y: -300 } });
    run(1);
    expect(hero.object.y).toBe(22);
    expect(hero.dropThrough()).toBe(true);
    run(1);
    expect([hero.object.y, hero.dropThrough()]).toEqual([54, false]);
  });

  test('a one-way ramp is climbed from its foot and passed from behind', () => {
    const legend = { r: { left: 0, right: 1, oneWay: true } };
    const { add, run } = setUp(['', '   r', '  r', ' r', '######'], { legend });
    const climber = add(0, 54, { velocity: { x: 50 } });
    const passer = add(60, 54, { velocity: { x: -55 } });
    // Its corner is under the ramp, while its feet are above the top of the lowest tile.
    const faller = add(31, 36);
    run(1);
    expect([climber, passer, faller].map(place)).toEqual([
      [50, 10],
      [5, 54],
      [31, 54],
    ]);
  });

  test('a sloping ceiling wedges a walker', () => {
    const { add, run } = setUp(['', '', '', '  v', '####'], { legend: { v: { left: 0, right: 1, ceiling: true } } });
    const hero = add(0, 54, { acceleration: { x: 500 } });
    run(1);
    expect([...place(hero), hero.blocked.right, hero.onGround, hero.velocity.x]).toEqual([28, 54, true, true, 0]);
  });

  test('without gravity a slope is a wall to slide along', () => {
    const { add, run } = setUp(['  /', ' /#', '/##'], { gravity: 0 });
    const puck = add(0, 8, { velocity: { x: 40 } });
    // It meets the slope after half a second, and keeps the part of its velocity that lies along it.
    run(1);
    expect([...place(puck), puck.onGround]).toEqual([30, -2, false]);
  });

  test('a patrol crosses a hill, and turns at a wall and at a ledge', () => {
    const { add, run } = setUp(['', '', '', '# /\\', '######']);
    const slime = add(18, 54, { velocity: { x: 60 }, patrols: true });
    const places = [];
    run(5, () => places.push(slime.object.x));
    expect(Math.min(...places)).toBeCloseTo(16, -0.5);
    expect(Math.max(...places)).toBeCloseTo(86, -0.5);
    expect([Math.abs(slime.velocity.x), slime.onGround]).toEqual([60, true]);
  });

  test('a jump has a grace after a ledge, once', () => {
    const { add, run } = setUp(['', '#']);
    const hero = add(10, 6, { velocity: { x: 120 } });
    run(0.1);
    expect([hero.jump(99), hero.jump(99, 10), hero.jump(99, 100), hero.jump(99, 100)]).toEqual([
      false,
      false,
      true,
      false,
    ]);
  });
});

describe('bodies against bodies', () => {
  test('only groups that collide do, and they keep their momentum', () => {
    const { world, add, run } = setUp([], { gravity: 0 });
    world.collide('ball');
    const light = add(0, 0, { group: 'ball', velocity: { x: 9000 }, bounce: 1 });
    const heavy = add(100, 0, { group: 'ball', mass: 3 });
    const ghost = add(50, 0);
    run(0.1);
    expect([light, heavy, ghost].map(({ velocity }) => velocity.x)).toEqual([-4500, 4500, 0]);
  });

  test.each([1, -1])('a stack rides a lift (%i)', (way) => {
    const { world, add, run } = setUp();
    world.collide('crate');
    const crates = [70, 90, 80].map((y) => add(0, y, { group: 'crate' }));
    const lift = add(0, 100, { type: 'platform' });
    run(0.1);
    Object.assign(lift.velocity, { x: 30, y: 60 * way });
    run(1, () => expect(crates.map((crate) => crate.onGround)).toEqual([true, true, true]));
    expect(crates.map(place)).toEqual([70, 90, 80].map((y) => [30, y + 60 * way]));
  });

  test('a hero pushes a crate up to a wall', () => {
    const { world, add, run } = setUp(['', '', '', '    #', '#####']);
    world.collide('hero', 'crate');
    const hero = add(0, 54, { group: 'hero' });
    const crate = add(20, 54, { group: 'crate', drag: { x: 400 } });
    run(1.5, () => (hero.velocity.x = 60));
    expect([hero, crate].map(place)).toEqual([
      [44, 54],
      [54, 54],
    ]);
  });

  test('a body does not stick under a sinking platform, which then crushes it', () => {
    const { add, run } = setUp(FLOOR);
    const press = add(0, 20, { type: 'platform', velocity: { y: 20 } });
    const onCrush = vi.fn();
    const hero = add(0, 54, { velocity: { y: -400 }, onCrush });
    run(0.5);
    expect([hero.object.y, onCrush.mock.calls.length]).toEqual([54, 0]);
    run(1);
    expect([hero.object.y, onCrush.mock.calls]).toEqual([54, [[press]]]);
  });

  test('a fast platform pushes what it meets, unless it teleports', () => {
    const { add, run } = setUp([], { gravity: 0 });
    const ram = add(0, 0, { type: 'platform' });
    const hero = add(50, 0);
    // Before its first step it is only being put in its place.
    ram.object.x = 60;
    run(0.1);
    expect(hero.object.x).toBe(50);
    ram.teleport(0, 0);
    run(0.1);
    ram.object.x = 500;
    run(0.1);
    expect(hero.object.x).toBe(510);
    ram.teleport(900, 0);
    run(0.1);
    expect(hero.object.x).toBe(510);
  });
});

describe('overlaps', () => {
  test('are told once with their side, however fast, and a taken coin is not taken again', () => {
    const { world, level, add, run } = setUp([], { gravity: 0 });
    const first = add(0, 0, { group: 'hero', velocity: { y: 60_000 } });
    add(0, 0, { group: 'hero', velocity: { y: 60_000 } });
    const coin = add(0, 500, { type: 'sensor', group: 'coin' });
    const take = vi.fn((_, taken) => level.removeChild(taken.object));
    const together = vi.fn();
    world.onOverlap('hero', 'coin', take);
    world.onOverlap('hero', 'hero', together);
    run(0.1);
    expect(take.mock.calls.map(([a, b, side]) => [a === first, b === coin, side])).toEqual([[true, true, 'down']]);
    expect(together.mock.calls.map((call) => call[2])).toEqual([null]);
  });

  test('of one body are told again when it comes back from a pool, until the watch is stopped', () => {
    const { world, level, add, run } = setUp([], { gravity: 0 });
    add(50, 0, { group: 'enemy' });
    const bullet = add(0, 0, { type: 'sensor', velocity: { x: 600 } });
    const sides = [];
    const stop = world.onOverlap('enemy', bullet, (_, spent, side) => {
      sides.push(side);
      level.removeChild(spent.object);
    });
    const fire = (x) => {
      level.addChild(bullet.object).x = x;
      run(0.2);
    };
    fire(0);
    fire(45);
    stop();
    fire(0);
    expect(sides).toEqual(['left', null]);
  });

  test('among 2,000 bodies are those that trying every pair finds', () => {
    const { world, add, run } = setUp([], { gravity: 0 });
    const random = seededRandom(1);
    const bodies = Array.from({ length: 2000 }, (_, i) =>
      add(random() * 1600 - 800, random() * 1200 - 600, {
        width: i ? 10 : 900,
        height: i ? 10 : 900,
        velocity: random() * 200 - 100,
      }),
    );
    run(0.05);
    world.query({ x: 0, y: 0 });
    bodies[7].object.x += 300;
    const found = bodies.map((body) => body.overlapping().map((other) => bodies.indexOf(other)));
    const boxes = bodies.map(({ bounds: { x, y, right, bottom } }) => ({ x, y, right, bottom }));
    const expected = boxes.map(() => []);
    boxes.forEach((a, i) =>
      boxes.forEach(
        (b, j) => i !== j && a.x < b.right && b.x < a.right && a.y < b.bottom && b.y < a.bottom && expected[i].push(j),
      ),
    );
    expect(found).toEqual(expected);
    expect(world.query(new Rectangle(-1e9, -1e9, 2e9, 2e9)).length).toBe(2000);
  });
});

describe('the display list', () => {
  test('a script may teleport a body, even into the floor', () => {
    const { world, add, run } = setUp(FLOOR);
    const hero = add(0, 54);
    run(0.1);
    Object.assign(hero.object, { x: 200, y: 60 });
    expect(world.query({ x: 200, y: 60 })[0]).toBe(hero);
    run(0.1);
    expect(place(hero)).toEqual([200, 54]);
  });

  test('a removed object drops out, lets its rider fall, and can come back', () => {
    const { world, level, add, run } = setUp();
    const lift = add(0, 10, { type: 'platform', velocity: { x: 10 } });
    const hero = add(0, 0);
    run(0.1);
    level.removeChild(lift.object);
    expect([world.bodies.length, world.query({ x: 5, y: 15 }).length]).toEqual([1, 0]);
    run(0.2);
    expect([lift.object.x, hero.object.y]).toEqual([1, 18]);
    level.addChild(lift.object);
    run(0.1);
    expect(lift.object.x).toBe(2);
    lift.remove();
    run(0.1);
    expect([lift.object.x, bodyOf(lift.object)]).toEqual([2, null]);
  });

  test('a body takes its box from the art, in a layer with an offset', () => {
    const { world, level, run } = setUp(FLOOR);
    const layer = Object.assign(level.addChild(new Sprite()), { x: 20, y: 30 });
    const clip = layer.addChild(new Sprite());
    clip.graphics.beginFill(0);
    clip.graphics.drawRect(-4, -8, 8, 8);
    const hero = world.add(clip);
    run(1);
    expect([clip.y, hero.bounds.x]).toEqual([34, 16]);
  });

  test('pausing and slow motion hold the world, or one body', () => {
    const { level, add, run } = setUp([], { gravity: 0 });
    const bodies = [add(0, 0, { velocity: 60 }), add(0, 0, { velocity: 60 })];
    pause(level);
    run(0.5);
    resume(level);
    setTimeScale(level, 0.5);
    pause(bodies[1].object);
    run(0.5);
    expect(bodies.map(place)).toEqual([
      [15, 15],
      [0, 0],
    ]);
  });

  test('bad input is named', () => {
    const { stage, world, add, run } = setUp();
    expect(() => add(0, 0, { gravty: 1 })).toThrow(/gravty/);
    expect(() => add(0, 0, { velocity: { x: NaN } })).toThrow(/velocity\.x/);
    expect(() => add(0, 0, { mass: 0 })).toThrow(/mass/);
    expect(() => world.add(new Sprite())).toThrow(/give its body a box/);
    expect(() => world.add(stage.addChild(new Sprite()))).toThrow(/must be inside/);
    expect(() => (world.bounds = { x: 0, width: 5 })).toThrow(/"x"/);
    expect(() => new TileGrid(['', '.?'], { tileWidth: 8 })).toThrow(/"\?" at column 1, row 1/);
    expect(new TileGrid([[0, 7]], { tileWidth: 8 }).shapeAt(1, 0)).toBe('solid');
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const hero = add(3, 0, { gravityScale: 0 });
    hero.velocity.x = NaN;
    run(0.1);
    expect([hero.object.x, warn.mock.calls.length]).toEqual([3, 1]);
    warn.mockRestore();
  });
});
