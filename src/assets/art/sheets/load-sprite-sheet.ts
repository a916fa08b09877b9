import { Bitmap } from '../../../display/bitmap.js';
import { BitmapData } from '../../../display/bitmap/bitmap-data.js';
import { listNames } from '../../../display/arguments.js';
import { MovieClip } from '../../../display/movie-clip.js';
import { Timeline } from '../../../display/timeline/timeline.js';
import { Matrix } from '../../../geom/matrix.js';
import { Rectangle } from '../../../geom/rectangle.js';
import type { ByteSource, LoadOptions } from '../../../pixels/codecs/load-bytes.js';
import { LoadError } from '../../../pixels/codecs/load-error.js';
import { ArgumentError, describeValue } from '../../../platform/errors.js';
import { blaming, loadText } from '../load-text.js';
import { readOrigin, type ArtOrigin } from '../origin.js';
import type { Atlas, AtlasFrame } from './atlas.js';
import { findImage } from './find-image.js';
import { readJsonAtlas } from './read-json.js';
import { readStarlingAtlas } from './read-starling.js';
import { sequenceOf } from './sequence.js';

export interface SpriteSheetOptions extends LoadOptions {
  /** The picture, or pictures, in place of those that the file names. Needed when a bundler renames them. */
  image?: ByteSource | BitmapData | readonly (ByteSource | BitmapData)[];
  /** Default: the file's pivots, or else the top left of the untrimmed frame. */
  origin?: ArtOrigin;
  /** In place of the file's timing. Default 24, where the file has none. */
  frameRate?: number;
  /** Default: true, except for Aseprite's files. */
  smoothing?: boolean;
}

/** A sheet's frames as one timeline, with a label for each animation. */
export interface SpriteSheet {
  /** Pass it to `library.define`, or set it on a clip. */
  readonly timeline: Timeline;
  /** The file's name for each frame of the timeline. */
  readonly frameNames: readonly string[];
  /** A clip that plays the label, or that stands still on the frame of that name. */
  create(labelOrFrameName?: string): MovieClip;
}

const DEFAULT_FRAME_RATE = 24;

function checkFit({ frames }: Atlas, images: readonly BitmapData[], name: string): void {
  for (const { name: frame, image, x, y, width, height } of frames) {
    const picture = images.at(image);
    if (picture && Math.min(x, y, width, height) >= 0 && x + width <= picture.width && y + height <= picture.height)
      continue;
    const size = picture ? `is ${picture.width}×${picture.height}` : 'was not given';
    const cause = `the frame "${frame}" (${width}×${height} at ${x}, ${y}) lies outside its image, which ${size}`;
    throw new LoadError(name, 'format', cause);
  }
}

function placementOf(frame: AtlasFrame, origin: AtlasFrame['pivot'], scale: number): Matrix {
  const pivot = origin ? { x: origin.x * frame.fullWidth, y: origin.y * frame.fullHeight } : frame.pivot;
  const matrix = frame.rotated ? new Matrix(0, -1, 1, 0, 0, frame.width) : new Matrix();
  matrix.translate(frame.left - (pivot?.x ?? 0), frame.top - (pivot?.y ?? 0));
  matrix.scale(1 / scale, 1 / scale);
  return matrix;
}

/**
 * Reads the JSON or XML of TexturePacker, Aseprite or Adobe Animate, and the picture that it names.
 * @example
 * const hero = stage.addChild((await loadSpriteSheet('hero.json')).create());
 * hero.gotoAndPlay('walk');
 */
export async function loadSpriteSheet(source: ByteSource, options: SpriteSheetOptions = {}): Promise<SpriteSheet> {
  const { frameRate, signal, onProgress } = options;
  const origin = readOrigin(options.origin);
  if (frameRate !== undefined && !(frameRate > 0 && frameRate <= 1000)) {
    throw new RangeError(`frameRate must be above 0 and at most 1000; got ${describeValue(frameRate)}`);
  }
  const { text, name } = await loadText(source, { signal });
  const atlas = blaming(name, () => (/^\s*</.test(text) ? readStarlingAtlas(text) : readJsonAtlas(text)));
  const { order, labels, jumps } = blaming(name, () => sequenceOf(atlas));
  const load = async (image: ByteSource | BitmapData): Promise<BitmapData> =>
    image instanceof BitmapData ? image : BitmapData.load(image, { signal, onProgress });
  const images = await Promise.all(
    options.image
      ? [options.image].flat().map(load)
      : atlas.images.map((_, i) => findImage(source, atlas, i, name, load)),
  );
  checkFit(atlas, images, name);

  const frames = order.map((index) => atlas.frames[index]);
  const looks = frames.map((frame) => ({
    bitmapData: images[frame.image],
    sourceRect: new Rectangle(frame.x, frame.y, frame.width, frame.height),
    matrix: placementOf(frame, origin, atlas.scale),
  }));
  const usual = Math.max(1, 1000 / (frameRate ?? atlas.frameRate ?? DEFAULT_FRAME_RATE));
  const smoothing = options.smoothing ?? !atlas.pixelArt;
  const timeline = new Timeline({
    labels,
    jumps,
    durations: frames.map(({ duration }) => (frameRate ? usual : (duration ?? usual))),
    layers: [{ name: 'picture', symbol: () => new Bitmap(null, 'auto', smoothing) }],
    draw(clip, frame): void {
      const picture = clip.getChildByName('picture');
      if (!(picture instanceof Bitmap)) return;
      ({ bitmapData: picture.bitmapData, sourceRect: picture.sourceRect } = looks[frame - 1]);
      picture.transform.matrix = looks[frame - 1].matrix;
    },
  });
  const frameNames = frames.map((frame) => frame.name);

  function create(wanted?: string): MovieClip {
    const clip = Object.assign(new MovieClip(), { timeline });
    if (wanted === undefined) return clip;
    if (wanted in labels) clip.gotoAndPlay(wanted);
    else if (frameNames.includes(wanted)) clip.gotoAndStop(frameNames.indexOf(wanted) + 1);
    else
      throw new ArgumentError(
        `${name} has no label or frame ${describeValue(wanted)}; ${listNames([...Object.keys(labels), ...frameNames])}`,
      );
    return clip;
  }
  return { timeline, frameNames, create };
}
