import { affine, compose, IDENTITY } from '../../geom/affine.js';
import { noBox, type Box } from '../../geom/box.js';
import type { OwnGlyph } from '../../render/art.js';
import { newGlyphId } from '../../text/glyph-fonts/glyph-font.js';
import { includeLayer } from '../../vector/layer-bounds.js';
import type { Layer } from '../../vector/layer.js';
import { paintLayer, setTransform } from '../../vector/paint-layer.js';
import type { PaintOptions } from '../../vector/paint-options.js';
import type { Path } from '../../vector/path.js';

const QUARTERS = [4, 4] as const;

/** The contours of a glyph may overlap, and then make no hole. */
export const letterLayer = (path: Path, color: number, alpha: number): Layer => ({
  path,
  paint: { kind: 'solid', color, alpha },
  stroke: null,
  nonZero: true,
});

/** A glyph of a file's font, in the font's units. */
export class OutlineGlyph implements OwnGlyph {
  readonly id = newGlyphId();
  readonly crisp = false;
  readonly ink: Readonly<Box>;

  constructor(readonly path: Path) {
    this.ink = includeLayer(noBox(), letterLayer(path, 0, 1), IDENTITY, 1);
  }

  placesAt(): readonly [number, number] {
    return QUARTERS;
  }

  paint(
    context: CanvasRenderingContext2D,
    options: PaintOptions,
    scale: number,
    x: number,
    y: number,
    color: number,
  ): void {
    const matrix = compose(options.matrix, affine(scale, 0, 0, scale, x, y));
    paintLayer(context, letterLayer(this.path, color, 1), { ...options, matrix });
    setTransform(context, options.matrix);
  }
}
