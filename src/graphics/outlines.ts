// Flash's compound shapes, as strokes of the pen.
import { ArgumentError } from '../platform/errors.js';
import { coordinate } from './paints.js';
import type { Pen } from './pen.js';

/** A quarter of an ellipse from the pen, round the corner (cx, cy), to (x, y): two quadratic curves, as in Flash. */
function quarter(pen: Pen, cx: number, cy: number, x: number, y: number): void {
  const reach = Math.SQRT2 - 1;
  const x1 = pen.x + (cx - pen.x) * reach;
  const y1 = pen.y + (cy - pen.y) * reach;
  const x2 = x + (cx - x) * reach;
  const y2 = y + (cy - y) * reach;
  pen.curveTo(x1, y1, (x1 + x2) / 2, (y1 + y2) / 2);
  pen.curveTo(x2, y2, x, y);
}

/** `radii` holds an x and a y radius for each corner, clockwise from the bottom right. */
export function roundRect(pen: Pen, x: number, y: number, width: number, height: number, radii: number[]): void {
  const [left, top, w, h] = [x, y, width, height].map(coordinate);
  const right = left + w;
  const bottom = top + h;
  const r = radii.map((radius, i) => {
    const side = i % 2 ? h : w;
    return Math.sign(side) * Math.min(Math.abs(coordinate(radius)), Math.abs(side) / 2);
  });
  const corner = (fromX: number, fromY: number, cx: number, cy: number, toX: number, toY: number): void => {
    if (Math.abs(pen.x - fromX) + Math.abs(pen.y - fromY) > 1e-9) pen.lineTo(fromX, fromY);
    if (fromX !== toX || fromY !== toY) quarter(pen, cx, cy, toX, toY);
  };
  const startY = bottom - r[1];
  pen.moveTo(right, startY);
  corner(right, startY, right, bottom, right - r[0], bottom);
  corner(left + r[2], bottom, left, bottom, left, bottom - r[3]);
  corner(left, top + r[5], left, top, left + r[4], top);
  const endY = Math.abs(top + r[7] - startY) > 1e-9 ? top + r[7] : startY;
  corner(right - r[6], top, right, top, right, endY);
  if (pen.y !== startY) pen.lineTo(right, startY);
}

/** Plays `GraphicsPathCommand`s, until they or the data run out. */
export function playCommands(pen: Pen, commands: ArrayLike<number>, data: ArrayLike<number>): void {
  let at = 0;
  const next = (): number => coordinate(data[at++]);
  for (let i = 0; i < commands.length; i++) {
    const command = commands[i];
    const count = [0, 2, 2, 4, 4, 4, 6][command] ?? 0;
    if (at + count > data.length) return;
    if (command === 4 || command === 5) at += 2;
    if (command === 1 || command === 4) pen.moveTo(next(), next());
    else if (command === 2 || command === 5) pen.lineTo(next(), next());
    else if (command === 3) pen.curveTo(next(), next(), next(), next());
    else if (command === 6) pen.cubicTo(next(), next(), next(), next(), next(), next());
  }
}

/** `cull` is the sign of the triangles to leave out: positive ones run clockwise on screen. */
export function triangles(
  pen: Pen,
  vertices: ArrayLike<number>,
  indices: ArrayLike<number> | null,
  uvt: ArrayLike<number> | null,
  cull: number,
): void {
  const count = vertices.length / 2;
  const stride = uvt ? uvt.length / count : 2;
  const order = Array.from(indices ?? { length: count }, (index: number | undefined, i) => index ?? i);
  if (count % 1 || order.length % 3 || order.some((index) => !(index >= 0 && index < count) || index % 1)) {
    throw new ArgumentError(
      `drawTriangles needs x and y for each vertex, and three of its ${count} vertices for each triangle`,
    );
  }
  if (count && stride !== 2 && stride !== 3)
    throw new ArgumentError('uvtData needs two or three numbers for each vertex');

  const mesh: number[] = [];
  for (let i = 0; i < order.length; i += 3) {
    const [p, q, r] = order.slice(i, i + 3).map((index) => {
      const texture = (part: number): number => coordinate(uvt?.[index * stride + part] ?? 0);
      const [x, y] = [vertices[2 * index], vertices[2 * index + 1]].map(coordinate);
      return [x, y, texture(0), texture(1), stride === 3 ? texture(2) : 1];
    });
    const turn = (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
    // All wound the same way they fill as one shape, with no seam between neighbours.
    if (turn * cull <= 0) mesh.push(...p, ...(turn > 0 ? [...q, ...r] : [...r, ...q]));
  }
  const { fill } = pen;
  pen.setFill(uvt && fill?.kind === 'bitmap' ? { ...fill, mesh } : fill, true);
  for (let i = 0; i < mesh.length; i += 15) {
    pen.moveTo(mesh[i], mesh[i + 1]);
    for (const at of [i + 5, i + 10, i]) pen.lineTo(mesh[at], mesh[at + 1]);
  }
  pen.setFill(fill);
}
