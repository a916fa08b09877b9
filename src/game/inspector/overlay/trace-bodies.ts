import type { DisplayNode } from '../../../display/tree/display-node.js';
import { globalMatrix } from '../../../display/tree/placement.js';
import { box, boxesOverlap, intersectBoxes, padBox, type Box } from '../../../geom/box.js';
import type { Attachment } from '../../bodies/attachment.js';
import type { CollisionGrid } from '../../bodies/collision-grid.js';
import { worldsAt } from '../../bodies/worlds.js';
import type { Pen } from './pen.js';
import { COLORS } from '../styles.js';

const BODY_COLORS = { platform: COLORS.violet, sensor: COLORS.pink, dynamic: COLORS.mint };
/** A velocity is drawn as the way that it would go in this many seconds. */
const LOOK_AHEAD = 0.2;
/** With more cells than this in view, they are too small to read. */
const MOST_CELLS = 40_000;

/** The faces that a body can meet. One between two solid tiles is left out. */
function traceTiles(pen: Pen, grid: CollisionGrid, view: Readonly<Box>): void {
  const { tileWidth, tileHeight, originX, originY } = grid;
  const firstColumn = Math.floor((view.left - originX) / tileWidth);
  const firstRow = Math.floor((view.top - originY) / tileHeight);
  const columns = Math.ceil((view.right - view.left) / tileWidth) + 1;
  const rows = Math.ceil((view.bottom - view.top) / tileHeight) + 1;
  if (!(columns > 0 && columns * rows <= MOST_CELLS)) return;
  for (let i = 0; i < columns * rows; i++) {
    const column = firstColumn + (i % columns);
    const row = firstRow + Math.floor(i / columns);
    const shape = grid.shapeAt(column, row);
    if (!shape) continue;
    const [left, top] = [originX + column * tileWidth, originY + row * tileHeight];
    const [right, bottom] = [left + tileWidth, top + tileHeight];
    const bare = (across: number, down: number): boolean => grid.shapeAt(column + across, row + down) !== 'solid';
    if (typeof shape === 'object') {
      const [base, rise] = shape.ceiling ? [top, tileHeight] : [bottom, -tileHeight];
      const face = [left, base + shape.left * rise, right, base + shape.right * rise];
      pen.line(...(shape.oneWay ? face : [left, base, ...face, right, base]));
      continue;
    }
    if (shape === 'oneWay' || bare(0, -1)) pen.line(left, top, right, top);
    if (shape === 'oneWay') continue;
    if (bare(0, 1)) pen.line(left, bottom, right, bottom);
    if (bare(-1, 0)) pen.line(left, top, left, bottom);
    if (bare(1, 0)) pen.line(right, top, right, bottom);
  }
}

/** From its object's place, since the body learns of an edit only in the next frame. */
function boxOf({ node, offsetX, offsetY, width, height }: Attachment<unknown>, container: DisplayNode): Box {
  const { tx, ty } = globalMatrix(node, false, container);
  return box(tx + offsetX, ty + offsetY, tx + offsetX + width, ty + offsetY + height);
}

/** Draws the tiles, the bounds and the bodies of the worlds in a container. */
export function traceBodies(pen: Pen, container: DisplayNode): void {
  pen.within(globalMatrix(container));
  const { view } = pen;
  for (const { space, roll } of worldsAt.get(container) ?? []) {
    for (const grid of space.grids) traceTiles(pen, grid, view);
    // An open edge is put out of sight.
    pen.box(intersectBoxes(space.bounds, padBox(view, view.right - view.left)));
    pen.stroke(COLORS.text, 2);
    for (const [type, color] of Object.entries(BODY_COLORS)) {
      for (const member of roll.members) {
        const area = member.type === type && member.inContainer && boxOf(member, container);
        if (!area || !boxesOverlap(area, view)) continue;
        const [x, y] = [(area.left + area.right) / 2, (area.top + area.bottom) / 2];
        pen.box(area);
        pen.line(x, y, x + LOOK_AHEAD * member.velocity.x, y + LOOK_AHEAD * member.velocity.y);
      }
      pen.stroke(color, 1.5, 0.15);
    }
  }
}
