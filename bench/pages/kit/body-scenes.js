// Worlds of 12-pixel boxes. A world's area grows with their number, so that each has as many neighbours in any size.
import { seeded, times } from '../everyday/scenes.js';
import { median } from '../timing.js';

export const BOX = 12;
export const TILE = 16;
/** The side of the square about each body that `queries` searches. */
export const REACH = 64;
const SPACING = 40;
const WARM_UP = { frames: 180, milliseconds: 1500 };
const TIMED_FRAMES = 180;

function scattered(count) {
  const random = seeded(7);
  const across = Math.ceil(Math.sqrt(count));
  const place = (cell) => SPACING * cell + random() * (SPACING - BOX);
  const speed = () => 240 * random() - 120;
  return {
    width: SPACING * across,
    height: SPACING * across,
    bounce: 1,
    bodies: times(count, (i) => ({ x: place(i % across), y: place(Math.floor(i / across)), vx: speed(), vy: speed() })),
  };
}

/** Storeys of rooms with a step in each, and five bodies to a room. */
function building(count) {
  const random = seeded(8);
  const across = Math.ceil(Math.sqrt(count / 5));
  const room = ['#...........', '#...........', '#...........', '#.......#...', '############'];
  const rows = times(5 * across, (row) => `${room[row % 5].repeat(across)}#`);
  const bodies = times(count, (i) => ({
    x: TILE * (12 * (Math.floor(i / 5) % across) + 1 + 10 * random()),
    y: TILE * (5 * Math.floor(i / 5 / across) + 2 * random()),
    vx: (random() < 0.5 ? -1 : 1) * (40 + 60 * random()),
    vy: 0,
  }));
  return {
    width: TILE * rows[0].length,
    height: TILE * rows.length,
    gravity: 900,
    bounce: { x: 1, y: 0 },
    rows,
    bodies,
  };
}

/** They fall into heaps about ten deep. */
function heaps(count) {
  const random = seeded(9);
  const across = count / 10;
  const bodies = times(count, (i) => ({
    x: 16 * (i % across) + 3 * random(),
    y: 20 * Math.floor(i / across),
    vx: 0,
    vy: 0,
  }));
  return { width: 16 * across, height: 220, gravity: 900, bounce: 0, bodies };
}

export const bodyScenes = {
  /** One half is watched for overlaps with the other, as bullets and enemies are. */
  overlaps: (count) => ({ ...scattered(count), watched: true }),
  /** On each frame, each asks what is near it. */
  queries: (count) => ({ ...scattered(count), asks: true }),
  /** All bounce off each other. */
  collisions: (count) => ({ ...scattered(count), solid: true }),
  /** They walk on tiles, and turn back at walls. */
  tiles: building,
  /** They lie on each other. */
  heaps: (count) => ({ ...heaps(count), solid: true }),
};

/**
 * Times `step`, with no drawing. `build(scene)` gives that, `places()` for the bodies' corners, and `found()` for how
 * many overlaps or neighbours it has reported. The bodies are checked to have done what the scene asks.
 */
export async function measureWorld(name, count, build) {
  const scene = bodyScenes[name](count);
  const { step, places, found } = await build(scene);
  const warm = performance.now() + WARM_UP.milliseconds;
  for (let frame = 0; frame < WARM_UP.frames || performance.now() < warm; frame++) step();
  const frames = times(TIMED_FRAMES, () => {
    const start = performance.now();
    step();
    return performance.now() - start;
  });

  const ends = places();
  const share = (test) => ends.filter(test).length / count;
  const fail = (what) => {
    throw new Error(`In "${name}", ${what}`);
  };
  if (share(({ x, y }) => x > -BOX && x < scene.width && y > -BOX && y < scene.height) < 0.99) fail('bodies escaped');
  if (share(({ x, y }, i) => x !== scene.bodies[i].x || y !== scene.bodies[i].y) < 0.99) fail('bodies stood still');
  if ((scene.watched || scene.asks) && found() < count) fail('too little was found');
  const sunk = share((a) =>
    ends.some((b) => a !== b && Math.abs(a.x - b.x) < BOX - 1 && Math.abs(a.y - b.y) < BOX - 1),
  );
  return { time: frames.reduce((sum, time) => sum + time) / TIMED_FRAMES, median: median(frames), sunk };
}
