import type { Box } from '../geom/box.js';

/** What bounds and hit tests ask of a drawing or a text field, in its own coordinates. */
export interface ArtGeometry {
  /** A new box; `noBox()` if there is nothing. */
  localBounds(withStrokes: boolean): Box;
  /** Top and right edges are inside; left and bottom ones are not. */
  contains(x: number, y: number, fillsOnly: boolean): boolean;
}
