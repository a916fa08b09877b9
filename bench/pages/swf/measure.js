// What both contenders are put through. `open(movie)` gives `{ canvas, readAt, step, close }`, and a step is a frame.
import { counts } from '../gl-counts.js';
import { readerOf } from '../scenes/frames.js';
import { repeat } from '../timing.js';

const MOST_STEPS = 60;

const fetched = async ({ url, ...movie }) => ({
  ...movie,
  bytes: new Uint8Array(await (await fetch(url)).arrayBuffer()),
});

/** The pixels that are not the background. While Ruffle loads, its canvas is all of one other colour. */
function covered(pixels, background) {
  if (pixels.every((value, i) => value === pixels[i & 3])) return 0;
  let count = 0;
  for (let i = 0; i < pixels.length; i += 4) {
    const differs = (channel) => Math.abs(pixels[i + channel] - ((background >> (16 - 8 * channel)) & 255)) > 8;
    if (differs(0) || differs(1) || differs(2)) count++;
  }
  return count;
}

/** Steps until there is a picture, and has read it back. Looking at frames that are still blank is not counted. */
async function firstPicture(open, movie) {
  const start = performance.now();
  const player = await open(movie);
  const read = readerOf(player.canvas);
  let uncounted = 0;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    player.step();
    const stepped = performance.now();
    const pixels = read(movie.width, movie.height);
    const end = performance.now() - uncounted;
    const area = covered(pixels, movie.backgroundColor);
    if (area > 0) return { player, read, area, whole: end - start, fromReady: end - player.readAt };
    uncounted += performance.now() - stepped;
  }
  throw new Error(`${movie.name} shows nothing`);
}

const TASKS = {
  async firstPictures(open, movies) {
    const results = {};
    for (const movie of movies) {
      const { player, area, whole, fromReady } = await firstPicture(open, movie);
      player.close();
      Object.assign(results, { [`${movie.name} whole`]: whole, [`${movie.name} fromReady`]: fromReady });
      results[`${movie.name} area`] = area;
    }
    return results;
  },

  /** WebGL's drawing is dropped, since software WebGL would take both cores. A 2D canvas draws on the main thread. */
  async crowd(open, [movie]) {
    const { player, read, area } = await firstPicture(open, movie);
    const firstCuts = player.cuts?.();
    const flat = !!player.canvas.getContext('2d');
    counts.drawing = false;
    const frame = () => {
      const start = performance.now();
      player.step();
      if (flat) read(1, 1);
      const time = performance.now() - start;
      if (!flat) read(1, 1);
      return { time, cuts: player.cuts?.() };
    };
    // Only a contender that counts its cuts must go all the way round.
    const loop = () =>
      repeat({ least: player.cuts && !flat ? movie.loop : 5, most: movie.loop, milliseconds: 4000 }, frame);
    const sum = (frames, key) => frames.reduce((total, each) => total + (each[key] ?? 0), 0);
    const first = loop();
    counts.drawCalls = 0;
    const second = loop();
    return {
      area,
      main: sum(second, 'time') / second.length,
      drawCalls: counts.drawCalls / second.length,
      firstCuts: (firstCuts ?? 0) + sum(first, 'cuts'),
      laterCuts: sum(second, 'cuts'),
    };
  },
};

/** The first movie is a square, so that the contender has loaded and run before anything is timed. */
export async function measureWith(open, task, cases) {
  const [square, ...movies] = await Promise.all(cases.map(fetched));
  (await firstPicture(open, square)).player.close();
  return TASKS[task](open, movies);
}
