import { counts } from '../gl-counts.js';
import { median, repeat } from '../timing.js';
import { BACKGROUND, HEIGHT, SCENES, shapesOf, WIDTH } from './layout.js';

/** Reads a canvas's pixels, which waits for all drawing on it to finish. */
export function readerOf(canvas) {
  const gl = canvas.getContext('webgl2') ?? canvas.getContext('webgl');
  return function waitAndRead(width, height) {
    if (!gl) return canvas.getContext('2d').getImageData(0, 0, width, height).data;
    const bytes = new Uint8Array(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    return bytes;
  };
}

function countDiffering(bytes, other) {
  let count = 0;
  for (let i = 0; i < bytes.length; i += 4) {
    if ([0, 1, 2].some((channel) => Math.abs(bytes[i + channel] - other(i, channel)) > 8)) count++;
  }
  return count;
}

/** Throws unless the shapes are there, the effect shows, and the picture moves when it should. */
async function checkPicture(scene, build, { canvas, draw }, frame) {
  const pictureOf = (target, paint, at) => (paint(at), readerOf(target)(WIDTH, HEIGHT));
  const picture = pictureOf(canvas, draw, frame);
  const differing = (other) => countDiffering(picture, (i, channel) => other[i + channel]);
  const covered = countDiffering(picture, (_, channel) => (BACKGROUND >> (16 - 8 * channel)) & 255);
  const expected =
    WIDTH * HEIGHT * 0.7 * (1 - Math.exp((-2 * scene.count * scene.radius ** 2) / (WIDTH * HEIGHT * 0.7)));
  if (covered < 0.7 * expected || covered > 0.9 * WIDTH * HEIGHT) {
    throw new Error(`The shapes cover ${covered} pixels, not about ${Math.round(expected)}`);
  }
  if (scene.motion !== 'none' && differing(pictureOf(canvas, draw, frame + 9)) === 0) throw new Error('Nothing moves');
  if (!scene.effect) return;
  const bare = await build({ ...scene, effect: null }, shapesOf(scene));
  if (differing(pictureOf(bare.canvas, bare.draw, frame)) < 20 * scene.count) throw new Error('The effect is missing');
}

/** Reading the heap's size takes a little of it, so subtract the same for a function that does nothing. */
function bytesTakenBy(work) {
  const before = performance.memory.usedJSHeapSize;
  work();
  return performance.memory.usedJSHeapSize - before;
}

/**
 * A frame's own cost in time and heap, with the draw calls dropped: software WebGL would otherwise take both cores and
 * their caches. That also allows enough frames for the engine to optimise what runs once in each.
 */
function measureAlone(draw, read, withSpans) {
  const BATCH = 100;
  // Long enough to hold the rarest of a frame's chores, the search for new buttons.
  const SPAN = 1100;
  const idle = () => {};
  const timeBatch = () => {
    read(1, 1);
    const start = performance.now();
    for (let i = 0; i < BATCH; i++) draw();
    return (performance.now() - start) / BATCH;
  };
  counts.drawing = false;
  const times = repeat({ least: 3, most: Infinity, milliseconds: 8000 }, timeBatch);
  const bytes = Array.from({ length: 101 }, () => bytesTakenBy(draw) - bytesTakenBy(idle));
  const drawSpan = () => {
    for (let i = 0; i < SPAN; i++) draw();
  };
  const spans = Array.from({ length: withSpans ? 10 : 0 }, () => {
    read(1, 1);
    return bytesTakenBy(drawSpan) - bytesTakenBy(idle);
  });
  counts.drawing = true;
  // The engine's compiled code lands on the same heap, so take the quietest span. A negative one met a collection.
  const spanBytes = Math.min(...spans.filter((each) => each >= 0));
  return { own: median(times.slice(times.length / 2)), bytes: median(bytes), spanBytes };
}

/** `build(scene, shapes)` gives `{ canvas, draw(frame) }`. Returns the medians of a frame. */
export async function measureFrames(name, build, alone = false) {
  const scene = SCENES[name];
  const contender = await build(scene, shapesOf(scene));
  let frame = 0;
  contender.draw(frame++);
  const read = readerOf(contender.canvas);
  const draw = () => contender.draw(frame++);
  const drawOne = () => {
    counts.drawCalls = 0;
    const start = performance.now();
    draw();
    const issued = performance.now();
    read(1, 1);
    return { frame: performance.now() - start, main: issued - start, drawCalls: counts.drawCalls };
  };
  repeat({ least: 3, most: 150, milliseconds: 2500 }, drawOne);
  const frames = repeat({ least: 5, most: 201, milliseconds: 3000 }, drawOne);
  await checkPicture(scene, build, contender, frame);
  const medians = Object.keys(frames[0]).map((key) => [key, median(frames.map((each) => each[key]))]);
  return { ...Object.fromEntries(medians), ...(alone && measureAlone(draw, read, name === 'plain')) };
}
