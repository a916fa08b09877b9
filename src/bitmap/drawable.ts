import { IDENTITY, sameLinear, type Affine } from '../geom/affine.js';
import { noBox, type Box } from '../geom/box.js';
import type { Tint } from '../geom/tint.js';
import { BLEND_MODES, type BlendModeName } from '../pixels/blend-mode.js';
import type { PixelBuffer } from '../pixels/buffer.js';
import { readPicture } from '../pixels/codecs/read-picture.js';
import type { Blitter } from '../pixels/ops/blitter.js';
import { PIXELS, PixelSource, type HasPixels } from '../pixels/source.js';
import { ArgumentError, describeValue, oneOf } from '../platform/errors.js';
import { drawNode } from '../render/cpu/draw-node.js';
import { NODE, SceneNode } from '../render/scene-node.js';
import { settleChildLists } from '../render/stale-children.js';
import { bufferOf, need } from './arguments.js';

/** What `BitmapData.draw` takes: a display object, a `BitmapData`, or a video, canvas or image of the page. */
export type Drawable = { readonly [NODE]: SceneNode } | HasPixels | CanvasImageSource;

/** The current picture of a video, canvas or image; null while it has none. */
function readElement(element: CanvasImageSource): PixelBuffer | null {
  const sizes = Object(element) as Partial<Record<string, unknown>>;
  const width = sizes.videoWidth ?? sizes.naturalWidth ?? sizes.displayWidth ?? sizes.width;
  const height = sizes.videoHeight ?? sizes.naturalHeight ?? sizes.displayHeight ?? sizes.height;
  if (typeof width !== 'number' || typeof height !== 'number') {
    throw new TypeError(
      `draw takes a display object, BitmapData, video, canvas or image; got ${describeValue(element)}`,
    );
  }
  try {
    return width && height ? readPicture(element, width, height) : null;
  } catch (cause) {
    if ((cause as Error).name !== 'SecurityError') throw cause;
    throw new ArgumentError('Cannot draw a picture from another origin unless it is loaded with CORS', { cause });
  }
}

function nodeFor(source: Drawable, smoothing: boolean): SceneNode {
  if (NODE in Object(source)) return (source as { [NODE]: SceneNode })[NODE];
  const buffer = PIXELS in Object(source) ? bufferOf(source as HasPixels) : readElement(source as CanvasImageSource);
  const node = new SceneNode();
  if (buffer) node.art = { kind: 'bitmap', source: new PixelSource(buffer), frame: null, smoothing, snapping: 'never' };
  return node;
}

/** Returns the pixels that it may have changed. */
export function drawInto(
  target: PixelBuffer,
  source: Drawable,
  matrix: Readonly<Affine> | null,
  tint: Readonly<Tint> | null,
  mode: BlendModeName | null,
  clip: Box | null,
  smoothing: boolean,
  blitter: Blitter,
): Box {
  const blendMode = oneOf('The blend mode of draw', mode ?? 'normal', BLEND_MODES);
  const node = nodeFor(source, smoothing);
  // In Flash these two modes work only for display objects.
  if (PIXELS in source && (blendMode === 'alpha' || blendMode === 'erase')) return noBox();
  const placement = need(matrix ?? IDENTITY, 'tx', 'a Matrix');
  settleChildLists();
  // The object's own scale does not count here, and so neither does its grid, unless the matrix brings that scale back.
  node.slicer?.settle(sameLinear(placement, node));
  return drawNode(target, node, {
    matrix: placement,
    tint: tint && need(tint, 'redMultiplier', 'a ColorTransform'),
    blendMode,
    clip,
    smoothing,
    blitter,
  });
}
