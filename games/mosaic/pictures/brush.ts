import { BlurFilter, Matrix, Shape, Sprite, type Graphics } from 'clipstage';

/** The size of the stage, and of every slide. */
export const WIDTH = 1440;
export const HEIGHT = 960;

/** A position from 0 to 1, a colour, and an alpha that defaults to 1. */
export type Stop = readonly [at: number, color: number, alpha?: number];
export type Random = (low?: number, high?: number) => number;
/** The height of a skyline at x. */
export type Skyline = (x: number) => number;

/** Random numbers that are the same on every visit. */
export function seeded(seed: number): Random {
  let state = seed * 7919;
  return (low = 0, high = 1) => {
    state = (state * 48271) % 2147483647;
    return low + ((high - low) * state) / 2147483647;
  };
}

/** Adds a shape on top of a picture and returns its pen. */
export function layer(picture: Sprite, place: Partial<Pick<Shape, 'x' | 'y' | 'rotation'>> = {}, blur = 0): Graphics {
  const shape = Object.assign(new Shape(), place);
  if (blur > 0) shape.filters = [new BlurFilter(blur, blur, 2)];
  picture.addChild(shape);
  return shape.graphics;
}

function gradient(pen: Graphics, type: 'linear' | 'radial', stops: readonly Stop[], matrix: Matrix): Graphics {
  const colors = stops.map(([, color]) => color);
  const alphas = stops.map(([, , alpha = 1]) => alpha);
  const ratios = stops.map(([at]) => at * 255);
  return pen.beginGradientFill(type, colors, alphas, ratios, matrix);
}

/** Begins a fill that runs down from `top` to `bottom`. */
export function downward(pen: Graphics, top: number, bottom: number, ...stops: Stop[]): Graphics {
  const matrix = new Matrix();
  matrix.createGradientBox(bottom - top, bottom - top, Math.PI / 2, 0, top);
  return gradient(pen, 'linear', stops, matrix);
}

/** Begins a fill that runs out from a centre. */
export function outward(pen: Graphics, x: number, y: number, radius: number, ...stops: Stop[]): Graphics {
  const matrix = new Matrix();
  matrix.createGradientBox(2 * radius, 2 * radius, 0, x - radius, y - radius);
  return gradient(pen, 'radial', stops, matrix);
}

export function glow(pen: Graphics, x: number, y: number, radius: number, color: number, alpha: number): void {
  outward(pen, x, y, radius, [0, color, alpha], [0.35, color, alpha * 0.4], [0.7, color, alpha * 0.09], [1, color, 0]);
  pen.drawCircle(x, y, radius).endFill();
}

/** Traces x, y, x, y… and ends the fill. */
export function polygon(pen: Graphics, ...points: number[]): void {
  pen.moveTo(points[0], points[1]);
  for (let i = 2; i < points.length; i += 2) pen.lineTo(points[i], points[i + 1]);
  pen.endFill();
}

/** Crags: straight slopes between random heights, with smaller ones on them. */
export function crags(random: Random, base: number, height: number, spacing: number): Skyline {
  const knots = Array.from({ length: 256 }, () => random());
  const slope = (t: number): number => {
    const i = Math.floor(t);
    return knots[i & 255] + (knots[(i + 1) & 255] - knots[i & 255]) * (t - i);
  };
  return (x) => base - height * [1, 2.3, 5.1, 12].reduce((sum, n) => sum + slope((x * n) / spacing + n * 9) / n, 0);
}

/** Fills from a skyline to `floor` with the fill that has been begun. */
export function land(pen: Graphics, skyline: Skyline, floor = HEIGHT): void {
  const points = [WIDTH, floor, 0, floor];
  for (let x = 0; x <= WIDTH; x += 4) points.push(x, skyline(x));
  polygon(pen, ...points);
}

export function pine(pen: Graphics, random: Random, x: number, foot: number, height: number, color: number): void {
  const tiers = Math.round(5 + height / 32);
  const side = (sign: number): number[][] =>
    Array.from({ length: tiers }, (_, i) => {
      const down = (i + 1) / tiers;
      const reach = sign * height * 0.2 * down * random(0.8, 1.15);
      const y = foot - height * (1 - down * 0.9);
      return [
        [x + reach, y],
        [x + reach * (i === tiers - 1 ? 0.08 : 0.42), y - height * 0.02],
      ];
    }).flat();
  const trunk = [x + height * 0.02, foot + 12, x - height * 0.02, foot + 12];
  polygon(pen.beginFill(color), x, foot - height, ...side(1).flat(), ...trunk, ...side(-1).reverse().flat());
}

export function stars(pen: Graphics, random: Random, count: number, lowest: number): void {
  for (let i = 0; i < count; i++) {
    const y = random(0, lowest);
    pen.beginFill(0xffffff, random(0.3, 1) * (1 - (0.8 * y) / lowest));
    pen.drawCircle(random(0, WIDTH), y, 0.8 + 2 * random() ** 5).endFill();
  }
}

/** A level stroke with round ends: a ripple, or a wisp of cloud. */
export function streak(pen: Graphics, x: number, y: number, length: number, thickness: number): void {
  pen.drawRoundRect(x - length / 2, y, length, thickness, thickness).endFill();
}
