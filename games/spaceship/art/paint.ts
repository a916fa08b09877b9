import { Matrix, Shape, type Graphics } from 'clipstage';

/** A colour, its alpha, and its place along the gradient from 0 to 1. */
export type Stop = [color: number, alpha: number, place: number];
export type Box = [x: number, y: number, width: number, height: number];

type Gradient = [type: 'linear' | 'radial', box: Box, stops: Stop[], degrees?: number];

/** A new shape with a drawing in it. */
export function shapeOf<Args extends unknown[]>(draw: (pen: Graphics, ...args: Args) => void, ...args: Args): Shape {
  const shape = new Shape();
  draw(shape.graphics, ...args);
  return shape;
}

/** Flash's arguments for a gradient that spans `box`. A linear one runs left to right, turned by `degrees`. */
export function gradientOf(...[type, box, stops, degrees = 0]: Gradient): Parameters<Graphics['beginGradientFill']> {
  const [x, y, width, height] = box;
  const matrix = new Matrix();
  matrix.createGradientBox(width, height, (degrees * Math.PI) / 180, x, y);
  const column = (i: number, scale = 1): number[] => stops.map((stop) => stop[i] * scale);
  return [type, column(0), column(1), column(2, 255), matrix];
}

export function gradient(pen: Graphics, ...description: Gradient): Graphics {
  return pen.beginGradientFill(...gradientOf(...description));
}

/** A round patch of light, centred on the origin. */
export function halo(pen: Graphics, radius: number, stops: Stop[]): Graphics {
  return gradient(pen, 'radial', [-radius, -radius, 2 * radius, 2 * radius], stops)
    .drawCircle(0, 0, radius)
    .endFill();
}

/** Joins the points x, y, x, y… */
export function trace(pen: Graphics, points: number[]): Graphics {
  pen.moveTo(points[0], points[1]);
  for (let i = 2; i < points.length; i += 2) pen.lineTo(points[i], points[i + 1]);
  return pen;
}

export function polygon(pen: Graphics, color: number, points: number[], alpha = 1): Graphics {
  return trace(pen.beginFill(color, alpha), points).endFill();
}
