import { IDENTITY } from '../../geom/affine.js';
import { noBox, type Box } from '../../geom/box.js';
import { BaseGlyph, QUARTERS } from '../../text/glyph-fonts/base-glyph.js';
import { includeLayer } from '../../vector/layer-bounds.js';
import type { Layer } from '../../vector/layer.js';
import { paintLayer } from '../../vector/paint-layer.js';
import type { PaintOptions } from '../../vector/paint-options.js';
import type { Path } from '../../vector/path.js';

/** The contours of a glyph may overlap, and then make no hole. */
export const letterLayer = (path: Path, color: number, alpha: number): Layer => ({
  path,
  paint: { kind: 'solid', color, alpha },
  stroke: null,
  nonZero: true,
});

/** A glyph of a file's font, in the font's units. */
export class OutlineGlyph extends BaseGlyph {
  readonly crisp = false;
  readonly ink: Readonly<Box>;

  constructor(readonly path: Path) {
    super();
    this.ink = includeLayer(noBox(), letterLayer(path, 0, 1), IDENTITY, 1);
  }

  protected placesAt(): number {
    return QUARTERS;
  }

  protected draw(context: CanvasRenderingContext2D, options: PaintOptions, color: number): void {
    paintLayer(context, letterLayer(this.path, color, 1), options);
  }
}
