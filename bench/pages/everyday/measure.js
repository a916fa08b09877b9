import { counts, countUploads } from '../gl-counts.js';
import { readerOf } from '../scenes/frames.js';
import { median } from '../timing.js';
import { container, H, scenes, W, yardstick } from './scenes.js';

const WARM_UP = { frames: 130, milliseconds: 2500 };
const TIMED = { frames: 300, milliseconds: 2500 };
/** Longer than any art waits before it is sharpened. */
const REST_FRAMES = 120;

const sceneOf = (name) =>
  typeof name === 'number' ? container(name) : name === 'yardstick' ? yardstick : scenes[name];
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The picture's mean colour in each cell of a coarse grid, so that contenders can be checked against each other. */
function thumbnailOf(canvas) {
  const context = Object.assign(document.createElement('canvas'), { width: 2 * W, height: 2 * H }).getContext('2d');
  context.drawImage(canvas, 0, 0, 2 * W, 2 * H);
  const { data } = context.getImageData(0, 0, 2 * W, 2 * H);
  const sums = Array(16 * 9).fill(0);
  for (let i = 0; i < data.length; i += 4) {
    const cell = Math.floor(i / 4 / (2 * W) / 160) * 16 + Math.floor(((i / 4) % (2 * W)) / 160);
    sums[cell] += (data[i] + data[i + 1] + data[i + 2]) / (3 * 160 * 160);
  }
  return sums;
}

/**
 * Plays a scene. With `whole`, a frame ends when a pixel has been read back. Otherwise the draw calls are dropped, and
 * a frame is the main thread's share of it.
 */
export function measureSteps(kit, step, { whole = false, rest = false, timedFrames = TIMED.frames } = {}) {
  countUploads();
  let t = 0;
  for (; t < 20; t++) step(t);
  kit.render();
  const thumbnail = thumbnailOf(kit.canvas);
  const read = readerOf(kit.canvas);
  const frame = (moving) => {
    counts.drawCalls = counts.uploaded = counts.texturesMade = 0;
    const start = performance.now();
    if (moving) step(t++);
    kit.render();
    if (whole) read(1, 1);
    const time = performance.now() - start;
    // As between real frames, the queue of commands empties.
    if (!whole) read(1, 1);
    return { time, ...counts };
  };
  const play = ({ frames, milliseconds }) => {
    const end = performance.now() + milliseconds / (whole ? 3 : 1);
    const results = [];
    while (results.length < 3 || (results.length < frames && performance.now() < end)) results.push(frame(true));
    return results;
  };
  counts.drawing = whole;
  play(WARM_UP);
  const frames = play({ ...TIMED, frames: timedFrames });
  const atRest = rest ? Array.from({ length: REST_FRAMES }, () => frame(false).time) : [0];
  const meanOf = (key) => mean(frames.map((each) => each[key]));
  return {
    time: meanOf('time'),
    median: median(frames.map(({ time }) => time)),
    drawCalls: Math.max(...frames.map((each) => each.drawCalls)),
    uploaded: meanOf('uploaded'),
    texturesMade: meanOf('texturesMade'),
    hitch: Math.max(...atRest),
    thumbnail,
  };
}

export const measureScene = (kit, name, options) => measureSteps(kit, sceneOf(name)(kit), options);
