import type { Box } from '../../geom/box.js';
import type { ArtGeometry } from '../../graphics/art-geometry.js';
import { createBuffer } from '../../pixels/buffer.js';
import { PixelSource } from '../../pixels/source.js';
import type { BitmapArt } from '../../render/art.js';

/** Art that draws nothing, and gives an object bounds and a shape that do not depend on what is in view. */
export class Footprint implements BitmapArt, ArtGeometry {
  readonly kind = 'bitmap';
  readonly source = new PixelSource(createBuffer(0, 0));
  readonly frame = null;
  readonly smoothing = false;
  readonly snapping = 'never';

  constructor(
    private readonly area: Readonly<Box>,
    readonly contains: (x: number, y: number) => boolean,
  ) {
    this.source.buffer = null;
  }

  localBounds(): Box {
    return { ...this.area };
  }
}
