import type { BitmapData } from '../../../bitmap/bitmap-data.js';
import { Bitmap } from '../../../display/bitmap.js';
import { MovieClip } from '../../../display/movie-clip.js';
import { labelAliases } from '../../../display/timeline/performance.js';
import { Timeline } from '../../../display/timeline/timeline.js';
import { untrimmedFrames } from '../../../display/tree/bounds.js';
import { inverse } from '../../../geom/affine.js';
import { box, moveBox, transformBox, type Box } from '../../../geom/box.js';
import { Matrix } from '../../../geom/matrix.js';
import { Rectangle } from '../../../geom/rectangle.js';
import { ArgumentError, describeValue, listNames } from '../../../platform/errors.js';
import { NODE, REPAINTED } from '../../../render/scene-node.js';
import type { Atlas, AtlasFrame } from './atlas.js';
import type { Sequence } from './sequence.js';
import type { SpriteSheet } from './sheet-types.js';

export interface SheetLook {
  /** In fractions of the untrimmed frame. */
  readonly origin: { readonly x: number; readonly y: number } | null;
  readonly frameRate: number | undefined;
  readonly smoothing: boolean;
}

const DEFAULT_FRAME_RATE = 24;

/** Undoes the turn that a frame was packed with. */
function upright({ turns, width, height }: AtlasFrame): Matrix {
  if (turns === 1) return new Matrix(0, -1, 1, 0, 0, width);
  if (turns === 2) return new Matrix(-1, 0, 0, -1, width, height);
  return turns === 3 ? new Matrix(0, 1, -1, 0, height, 0) : new Matrix();
}

/** The frame before it was trimmed, in the coordinates of its picture. */
function untrimmed(frame: AtlasFrame): Box {
  const toPicture = inverse(upright(frame))!;
  return transformBox(moveBox(box(0, 0, frame.fullWidth, frame.fullHeight), -frame.left, -frame.top), toPicture);
}

function placementOf(frame: AtlasFrame, origin: SheetLook['origin'], scale: number): Matrix {
  const { fullWidth, fullHeight, flipX, flipY } = frame;
  const pivot = origin ? { x: origin.x * fullWidth, y: origin.y * fullHeight } : frame.pivot;
  const matrix = upright(frame);
  matrix.translate(frame.left, frame.top);
  if (flipX) matrix.concat(new Matrix(-1, 0, 0, 1, fullWidth, 0));
  if (flipY) matrix.concat(new Matrix(1, 0, 0, -1, 0, fullHeight));
  if (pivot) matrix.translate(-pivot.x, -pivot.y);
  matrix.scale(1 / scale, 1 / scale);
  return matrix;
}

/** `name` is what errors call the sheet. There is a picture for each page. */
export function buildSheet(
  name: string,
  atlas: Atlas,
  { order, labels, jumps, speeds, aliases }: Sequence,
  pictures: readonly BitmapData[],
  { origin, frameRate, smoothing }: SheetLook,
): SpriteSheet {
  const looks = atlas.frames.map((frame) => ({
    bitmapData: pictures[frame.page],
    sourceRect: new Rectangle(frame.x, frame.y, frame.width, frame.height),
    matrix: placementOf(frame, origin, atlas.pages[frame.page].scale),
    untrimmed: untrimmed(frame),
  }));
  const frames = order.map((index) => atlas.frames[index]);
  const usual = 1000 / (frameRate ?? atlas.frameRate ?? DEFAULT_FRAME_RATE);
  const timeline = new Timeline({
    labels,
    jumps,
    durations: frames.map(({ duration }, i) =>
      Math.max(1, (frameRate ? usual : (duration ?? usual)) / (speeds.get(i) ?? 1)),
    ),
    layers: [{ name: 'picture', symbol: () => new Bitmap(null, 'auto', smoothing) }],
    draw(clip, frame): void {
      const picture = clip.getChildByName('picture');
      if (!(picture instanceof Bitmap)) return;
      const look = looks[order[frame - 1]];
      ({ bitmapData: picture.bitmapData, sourceRect: picture.sourceRect } = look);
      picture.transform.matrix = look.matrix;
      untrimmedFrames.set(picture[NODE], look.untrimmed);
      // Two frames may be the same pixels with different margins.
      clip[NODE].slicer?.notice(REPAINTED);
    },
  });
  labelAliases.set(timeline, aliases);
  const frameNames = frames.map((frame) => frame.name);

  function create(wanted?: string): MovieClip {
    const clip = Object.assign(new MovieClip(), { timeline });
    if (wanted === undefined) return clip;
    const start = labels[wanted] ?? aliases.get(wanted);
    if (start) clip.gotoAndPlay(start);
    else if (frameNames.includes(wanted)) clip.gotoAndStop(frameNames.indexOf(wanted) + 1);
    else {
      const known = listNames([...Object.keys(labels), ...frameNames]);
      throw new ArgumentError(`${name} has no label or frame ${describeValue(wanted)}; ${known}`);
    }
    return clip;
  }
  return { timeline, frameNames, create };
}
