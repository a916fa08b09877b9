import { boundsUnder, geometryOf, reportBounds } from '../../../display/tree/bounds.js';
import { childrenOf, type DisplayNode } from '../../../display/tree/display-node.js';
import { globalMatrix } from '../../../display/tree/placement.js';
import { compose, IDENTITY, type Affine } from '../../../geom/affine.js';
import { box, boxesOverlap } from '../../../geom/box.js';
import { figure, titleOf } from '../captions.js';
import type { Pen } from './pen.js';
import { COLORS, MONOSPACE } from '../styles.js';

/** More boxes than this would hide the picture, and cost more than it. */
export const MOST_BOXES = 3000;
const CROSS = 5;
const LABEL = { height: 18, padding: 6, gap: 3 };

/** Outlines the art of every object that is in view. Returns false if there were too many. */
export function traceAllBounds(pen: Pen, stage: DisplayNode): boolean {
  const screen = box(0, 0, pen.width, pen.height);
  let left = MOST_BOXES;
  const visit = (node: DisplayNode, outer: Readonly<Affine>): void => {
    if (!node.shown || left < 0) return;
    const matrix = compose(outer, node);
    const window = node.scrollRect;
    if (window) compose(matrix, { ...IDENTITY, tx: -window.left, ty: -window.top }, matrix);
    const area = window ?? geometryOf(node)?.localBounds(true);
    if (area && area.left <= area.right) {
      pen.within(matrix);
      if (boxesOverlap(pen.place(area), screen) && --left >= 0) pen.box(area);
    }
    for (const child of childrenOf(node)) visit(child, matrix);
  };
  visit(stage, IDENTITY);
  pen.stroke(COLORS.cyan);
  return left >= 0;
}

/** A caption that stays in view, above `top` if there is room. */
export function drawLabel(
  { context, width, height }: Pen,
  text: string,
  color: string,
  left: number,
  top: number,
): void {
  context.font = `600 11px ${MONOSPACE}`;
  const length = context.measureText(text).width + 2 * LABEL.padding;
  const x = Math.max(0, Math.min(left, width - length));
  const y = Math.max(0, Math.min(top - LABEL.gap, height) - LABEL.height);
  context.fillStyle = color;
  context.fillRect(x, y, length, LABEL.height);
  context.fillStyle = COLORS.night;
  context.textBaseline = 'middle';
  context.fillText(text, x + LABEL.padding, y + LABEL.height / 2 + 0.5);
}

/** Marks one object: its box as it is turned, its origin, and its name and size. */
export function traceObject(pen: Pen, node: DisplayNode, color: string, fill: number): void {
  const { context } = pen;
  const area = boundsUnder(node, IDENTITY);
  const empty = area.left > area.right;
  pen.within(globalMatrix(node, false));
  if (!empty) pen.box(area);
  pen.stroke(color, 1.5, fill);
  const origin = pen.point(0, 0);
  context.moveTo(origin.x - CROSS, origin.y);
  context.lineTo(origin.x + CROSS, origin.y);
  context.moveTo(origin.x, origin.y - CROSS);
  context.lineTo(origin.x, origin.y + CROSS);
  pen.stroke(color, 1.5);
  const { width, height } = reportBounds(area);
  const { left, top } = empty ? { left: origin.x, top: origin.y - CROSS } : pen.place(area);
  const size = [width * node.scaleX, height * node.scaleY].map((side) => figure(Math.round(Math.abs(side))));
  drawLabel(pen, empty ? titleOf(node) : `${titleOf(node)}  ${size.join('×')}`, color, left, top);
}
