// EaselJS's sheet data, as Zoë, TexturePacker and Adobe Animate write it.
import { MAX_FRAMES } from '../../../display/timeline/playhead.js';
import { describeValue } from '../../../platform/errors.js';
import {
  checkFrameCount,
  checkPageCount,
  MAX_NAME_LENGTH,
  numberAt,
  pageOf,
  readFrames,
  wholeFrame,
  type Animation,
  type Atlas,
  type AtlasFrame,
  type Size,
  type Slips,
} from './atlas.js';
import { fieldsOf, textOf, type Fields } from './json-fields.js';

/** A file holds one, but for Animate's script, which has one for each symbol. */
export interface EaselSheet {
  readonly data: Fields;
  readonly symbol?: string;
}

/** TexturePacker's hash may have a frame that is called `width`. */
function isGrid(frames: unknown): boolean {
  const { width } = fieldsOf(frames);
  return width !== undefined && !('frame' in fieldsOf(width));
}

export const isEaselData = ({ frames }: Fields): boolean =>
  isGrid(frames) || (Array.isArray(frames) && Array.isArray(frames[0]));

const FRAME_PARTS = ['x', 'y', 'width', 'height', 'the image', 'regX', 'regY'];

/** `pages` gives the page of each of the sheet's images, and `first` the number of its first frame. */
function listedFrames(list: unknown, pages: readonly number[], first: number, slips: Slips): AtlasFrame[] {
  const rows: unknown[] = Array.isArray(list) ? list : [];
  checkFrameCount(first + rows.length);
  const read = ({ name, row }: { name: string; row: Fields }): AtlasFrame => {
    const [x, y, width, height, image, regX, regY] = FRAME_PARTS.map((part, i) =>
      numberAt(`${part} of the frame "${name}"`, row[i], i < 4 ? undefined : 0, slips),
    );
    if (pages[image] === undefined) {
      throw new SyntaxError(`the frame "${name}" is on image ${image}, but "images" ends at ${pages.length - 1}`);
    }
    return { ...wholeFrame(name, pages[image], x, y, width, height), pivot: { x: regX, y: regY } };
  };
  return readFrames(
    rows.map((row, i) => ({ name: String(first + i), row: fieldsOf(row) })),
    read,
    slips,
  );
}

/** Unlike the `grid` option's, this grid must leave its margin on all four sides, and runs on through the images. */
function gridFrames(
  grid: Fields,
  pages: readonly number[],
  first: number,
  pictures: readonly Size[],
  slips: Slips,
): AtlasFrame[] {
  const at = (key: string, least: number, fallback?: number): number => {
    const value = numberAt(`frames.${key}`, grid[key], fallback, slips);
    if (value < least) throw new SyntaxError(`frames.${key} must be at least ${least}; it is ${value}`);
    return value;
  };
  const [width, height] = [at('width', 1), at('height', 1)];
  const [margin, spacing, count] = [at('margin', 0, 0), at('spacing', 0, 0), at('count', 0, 0)];
  const pivot = { x: at('regX', -Infinity, 0), y: at('regY', -Infinity, 0) };
  const frames: AtlasFrame[] = [];
  const fitting = (room: number, side: number): number =>
    Math.max(0, Math.floor((room - 2 * margin + spacing) / (side + spacing) + 1e-9));
  for (const page of pages) {
    const columns = fitting(pictures[page].width, width);
    const cells = columns * fitting(pictures[page].height, height);
    for (let i = 0; i < cells && frames.length < (count || Infinity); i++) {
      const x = margin + (i % columns) * (width + spacing);
      const y = margin + Math.floor(i / columns) * (height + spacing);
      const frame = { ...wholeFrame(String(first + frames.length), page, x, y, width, height), pivot };
      checkFrameCount(first + frames.push(frame));
    }
  }
  if (frames.length === 0) {
    const picture = pictures[pages[0]];
    throw new SyntaxError(`its image is ${picture.width}×${picture.height}, and holds no frame of ${width}×${height}`);
  }
  if (frames.length < count) slips.add(`frames.count is ${count}, but there is room for only ${frames.length}`);
  return frames;
}

/** Every spelling, as `{ frames, next, speed }`. A range is cut off just past the last frame. */
function spelledOut(name: string, given: unknown, frameCount: number): Fields {
  if (typeof given !== 'object') return { frames: given };
  if (!Array.isArray(given)) return fieldsOf(given);
  if (given.length < 2) return { frames: given };
  const [from, to] = ['first', 'last'].map((end, i) => numberAt(`the ${end} frame of "${name}"`, given[i]));
  const start = Math.max(-1, from);
  const length = Math.min(to, Math.max(start, frameCount)) - start + 1;
  return { frames: Array.from({ length }, (_, i) => start + i), next: given[2], speed: given[3] };
}

function readAnimation(name: string, given: unknown, frameCount: number, slips: Slips): Animation {
  if (name.length > MAX_NAME_LENGTH)
    throw new RangeError(`an animation's name is longer than ${MAX_NAME_LENGTH} characters`);
  const { frames: listed = [], next = true, speed: stated, frequency } = spelledOut(name, given, frameCount);
  const frames = [listed].flat().flatMap((frame) => {
    const index = numberAt(`a frame of "${name}"`, frame);
    if (Number.isInteger(index) && index >= 0 && index < frameCount) return index;
    slips.add(`the animation "${name}" goes without the missing frame ${index}`);
    return [];
  });
  if (frames.length === 0) slips.add(`the animation "${name}" has no frames, and is left out`);
  // Before version 0.7, an animation gave the ticks for each frame instead.
  const ticks = numberAt(`the frequency of "${name}"`, frequency, 1, slips) || 1;
  let speed = numberAt(`the speed of "${name}"`, stated, 0, slips) || 1 / ticks;
  if (speed < 0) {
    slips.add(`the speed of "${name}" is ${describeValue(speed)}, and 1 is used`);
    speed = 1;
  }
  const repeats = next === true || next === name;
  const follower = typeof next === 'number' ? next : textOf(next);
  return { name, frames, speed, loops: repeats && frames.length > 1, next: next && !repeats ? follower : undefined };
}

export function easelAtlas(sheets: readonly EaselSheet[], slips: Slips): Atlas {
  const images: string[] = [];
  const pagesOf = sheets.map(({ data }) => {
    const listed = [data.images ?? []].flat();
    checkPageCount(listed.length);
    const earlier = images.slice();
    return (listed.length > 0 ? listed : ['']).map((image) => {
      // Animate adds a query to defeat caches.
      const path = typeof image === 'string' ? image.replace(/\?.*/s, '') : '';
      if (!earlier.includes(path)) checkPageCount(images.push(path));
      return earlier.includes(path) ? earlier.indexOf(path) : images.length - 1;
    });
  });
  const frameRate = numberAt('framerate', sheets[0].data.framerate, 0, slips);
  const whole = {
    pages: images.map((image) => pageOf(image)),
    frameRate: frameRate > 0 ? frameRate : undefined,
    namesFromPage: true,
  };

  function cut(pictures: readonly Size[]): Atlas {
    const frames: AtlasFrame[] = [];
    const animations: Animation[] = [];
    let total = 0;
    sheets.forEach(({ data, symbol }, i) => {
      const first = frames.length;
      const own = isGrid(data.frames)
        ? gridFrames(fieldsOf(data.frames), pagesOf[i], first, pictures, slips)
        : listedFrames(data.frames, pagesOf[i], first, slips);
      frames.push(...own);
      const prefix = sheets.length > 1 && symbol ? `${symbol}.` : '';
      const listed = Object.entries(fieldsOf(data.animations));
      for (const [name, given] of listed) {
        const { frames: run, next, ...rest } = readAnimation(name, given, own.length, slips);
        if ((total += run.length) > MAX_FRAMES)
          throw new RangeError(`its animations have more than ${MAX_FRAMES} frames in all`);
        if (run.length === 0) continue;
        animations.push({
          ...rest,
          name: prefix + name,
          alias: name,
          frames: run.map((index) => first + index),
          next: typeof next === 'number' ? first + next : next && prefix + next,
        });
      }
      if (symbol && (prefix || listed.length === 0)) {
        animations.push({ name: symbol, frames: own.map((_, index) => first + index), loops: true });
      }
    });
    return { ...whole, frames, animations };
  }
  return sheets.some(({ data }) => isGrid(data.frames)) ? { ...whole, frames: [], cut } : cut([]);
}
