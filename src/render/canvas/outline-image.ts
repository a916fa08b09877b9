import { compose, IDENTITY, type Affine } from '../../geom/affine.js';
import type { PixelBuffer } from '../../pixels/buffer.js';
import { Contours, FLATNESS, meanOf, turnAround } from '../../vector/contours.js';
import type { PlacedLayer } from '../../vector/layer.js';
import type { VectorArt } from '../art.js';

const contours = /* @__PURE__ */ new Contours();

export interface Outline {
  readonly path: Path2D;
  readonly rule: CanvasFillRule;
}

/** The fills of some art as one path to clip by; null if their union cannot be written as one. */
export function outlineOf(pieces: readonly (Affine & { art: VectorArt })[]): Outline | null {
  const fills: [PlacedLayer, Affine][] = [];
  for (const piece of pieces) {
    if (!piece.art.layers) return null;
    for (const layer of piece.art.layers)
      if (!layer.stroke) fills.push([layer, compose(piece, layer.matrix ?? IDENTITY)]);
  }
  const path = new Path2D();
  if (fills.length === 1) {
    const [[layer, matrix]] = fills;
    layer.path.play(path, matrix);
    return { path, rule: layer.nonZero ? 'nonzero' : 'evenodd' };
  }
  // Simple outlines that all turn the same way add up under the non-zero rule.
  for (const [layer, matrix] of fills) {
    const { points, ends, count } = contours.trace(layer.path, matrix, FLATNESS);
    if (count === 0) continue;
    const [end] = ends;
    const turn = count === 1 && turnAround(points, 0, end, meanOf(points, 0, end, 0), meanOf(points, 0, end, 1));
    if (!turn) return null;
    for (let i = 0; i < end; i += 2) {
      const at = turn > 0 ? i : end - 2 - i;
      path[i ? 'lineTo' : 'moveTo'](points[at], points[at + 1]);
    }
  }
  return { path, rule: 'nonzero' };
}

/** A coverage that a canvas can clip by. It is made into pixels only if something must read those. */
export class OutlineImage implements PixelBuffer {
  #pixels: PixelBuffer | null = null;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly outline: Outline,
    private readonly paint: () => PixelBuffer,
  ) {}

  get data(): Uint32Array {
    return (this.#pixels ??= this.paint()).data;
  }
}
