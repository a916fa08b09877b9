import type { EventDispatcher } from '../../events/event-dispatcher.js';
import { box, hasArea, sameBox } from '../../geom/box.js';
import { toRectangle } from '../../geom/rectangle-boxes.js';
import type { Rectangle } from '../../geom/rectangle.js';
import { ArgumentError, describeValue } from '../../platform/errors.js';
import { NODE } from '../../render/scene-node.js';
import { WithUnderscores } from '../as2/underscore-properties.js';
import type { DisplayNode } from '../tree/display-node.js';
import { frameOfGrid, liesIn, setGrid } from './slicer.js';

export interface Scale9Members {
  /**
   * The middle of a frame whose corners keep their size as the object is scaled, in the object's own coordinates. It
   * reshapes the object's drawing and its `Shape` and `Bitmap` children, and must lie within those. A copy.
   * @example
   * panel.scale9Grid = new Rectangle(8, 8, 16, 16);
   * panel.width = 300;
   */
  scale9Grid: Rectangle | null;
}

abstract class Scale9 extends WithUnderscores {
  abstract readonly [NODE]: DisplayNode;

  get scale9Grid(): Rectangle | null {
    const { slicer } = this[NODE];
    return slicer && toRectangle(slicer.grid);
  }
  set scale9Grid(value: Rectangle | null) {
    const node = this[NODE];
    if (value != null && typeof value.width !== 'number') {
      throw new TypeError(`scale9Grid must be a Rectangle or null; got ${describeValue(value)}`);
    }
    const grid = value ? box(value.x, value.y, value.x + value.width, value.y + value.height) : null;
    if (sameBox(grid, node.slicer?.grid ?? null)) return;
    const frame = frameOfGrid(node);
    if (grid && !(hasArea(grid) && liesIn(grid, frame))) {
      const art = hasArea(frame) ? toRectangle(frame) : 'of which it has none yet';
      throw new ArgumentError(
        `scale9Grid must have an area, and lie within the object's drawing, shapes and bitmaps, ${art}; got ${toRectangle(grid)}`,
      );
    }
    setGrid(node, grid);
  }
}

/** The accessor, without its type. That comes from an interface, so that a subclass may declare a field of the name. */
export const WithScale9Grid = Scale9 as unknown as abstract new () => EventDispatcher;
