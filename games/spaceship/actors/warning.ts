import { Point, Shape, type Rectangle } from 'clipstage';
import { drawWarning } from '../art/actors.js';
import { ORBIT, type Flight } from './meteor.js';

const INSET = 18;

/**
 * An arrow at the edge of the screen, where a flight will come in. With it, how far the meteor flies
 * to get there. Null if it never does.
 */
export function warningOf(
  { heading, offset = 0, icy = false }: Flight,
  arena: Rectangle,
): { arrow: Shape; distance: number } | null {
  const inner = arena.clone();
  inner.inflate(-INSET, -INSET);
  const middle = Point.polar(offset, heading + Math.PI / 2);
  for (let along = -ORBIT; along < ORBIT; along += 4) {
    const { x, y } = middle.add(Point.polar(along, heading));
    if (!inner.contains(x, y)) continue;
    const arrow = Object.assign(new Shape(), { x, y, rotation: (heading * 180) / Math.PI });
    drawWarning(arrow.graphics, icy);
    return { arrow, distance: along + ORBIT };
  }
  return null;
}
