import type { Graphics } from 'clipstage';
import { gradient, halo, polygon, trace } from './paint.js';
import { AMBER, CYAN, MINT, ORANGE, PINK, WHITE } from './palette.js';

/** The ship points up, and is about 60 pixels each way. */
export function drawShip(pen: Graphics): void {
  for (const side of [-1, 1]) {
    const mirror = (points: number[]): number[] => points.map((value, i) => (i % 2 ? value : value * side));
    polygon(pen, 0xb9bfe8, mirror([6, -10, 30, 12, 30, 24, 8, 19]));
    polygon(pen, PINK, mirror([22, 4, 25, -6, 31, 11, 31, 26, 22, 22]));
    polygon(pen, 0x5a5596, mirror([3, 18, 13, 16, 11, 27, 4, 27]));
  }
  gradient(
    pen,
    'linear',
    [-13, -34, 26, 56],
    [
      [0xffffff, 1, 0.3],
      [0xb4b9e6, 1, 1],
    ],
  );
  pen.moveTo(0, -35).curveTo(15, -14, 12, 20).lineTo(-12, 20).curveTo(-15, -14, 0, -35).endFill();
  polygon(pen, AMBER, [-2, 7, 2, 7, 2, 20, -2, 20]);
  drawCockpit(pen);
}

function drawCockpit(pen: Graphics): void {
  gradient(
    pen,
    'linear',
    [-6, -17, 12, 21],
    [
      [CYAN, 1, 0],
      [0x2448c9, 1, 1],
    ],
    90,
  );
  pen.moveTo(0, -18).curveTo(8, -8, 5, 3).lineTo(-5, 3).curveTo(-8, -8, 0, -18).endFill();
}

/** Hangs down from the origin. */
export function drawFlame(pen: Graphics): void {
  for (const x of [-7.5, 7.5]) {
    gradient(
      pen,
      'linear',
      [x - 5, 0, 10, 30],
      [
        [WHITE, 1, 0],
        [CYAN, 0.9, 0.3],
        [0x5b5bff, 0, 1],
      ],
      90,
    );
    pen
      .moveTo(x - 3.5, 0)
      .curveTo(x - 7, 10, x, 30)
      .curveTo(x + 7, 10, x + 3.5, 0)
      .endFill();
  }
}

/** From dark to light. */
const STONE = [0x3d3050, 0x58486a, 0x6e5a78, 0x80687f, 0x9a7c88, 0xb79798];
const ICE = [0x2a5cb0, 0x3f86d6, 0x5fb0ec, 0x86cff7, 0xb0e6ff, 0xe4f8ff];
const FACET_SHADES = [2, 4, 5, 4, 2, 1, 0, 1, 1];

/** A faceted rock. Each `variant` has its own outline. */
export function drawRock(pen: Graphics, radius: number, variant: number, icy: boolean): void {
  const shades = icy ? ICE : STONE;
  const corner = (i: number, reach: number): number[] => {
    const angle = ((i % 9) / 9) * 2 * Math.PI + 0.2 * Math.sin((i % 9) * 5 + variant);
    const length = radius * reach * (1.02 + 0.1 * Math.sin((i % 9) * 7.3 + variant * 2));
    return [Math.cos(angle) * length, Math.sin(angle) * length];
  };
  const ring = (reach: number): number[] => Array.from({ length: 9 }, (_, i) => corner(i, reach)).flat();
  polygon(pen, shades[2], ring(1));
  for (let i = 0; i < 9; i++) {
    const facet = [corner(i, 1), corner(i + 1, 1), corner(i + 1, 0.6), corner(i, 0.6)].flat();
    polygon(pen, shades[FACET_SHADES[i]], facet);
  }
  polygon(pen, shades[3], ring(0.6));
  for (const [i, reach, size] of [
    [variant, 0.25, 0.2],
    [variant + 4, 0.4, 0.12],
    [variant + 6, 0.72, 0.09],
  ]) {
    const [x, y] = corner(i, reach);
    pen
      .beginFill(shades[5])
      .drawCircle(x + 1, y + 1, radius * size)
      .endFill();
    pen
      .beginFill(shades[0])
      .drawCircle(x, y, radius * size)
      .endFill();
  }
}

/** The fire around a rock that flies to the right. */
export function drawTail(pen: Graphics, radius: number, icy: boolean): void {
  const colors = icy ? [0x5b5bff, CYAN, WHITE] : [PINK, ORANGE, AMBER];
  for (const [layer, color] of colors.entries()) {
    const half = radius * 1.08 + 5.5 - 2 * layer;
    const tip = -(radius * 2.6 + (icy ? 90 : 45)) * (1 - 0.26 * layer);
    gradient(
      pen,
      'linear',
      [tip, -half, half - tip, 2 * half],
      [
        [color, 0, 0],
        [color, 0.35, 0.55],
        [color, 0.9, 1],
      ],
    );
    pen.moveTo(0, -half).cubicCurveTo(half * 1.33, -half, half * 1.33, half, 0, half);
    pen
      .curveTo(tip * 0.3, half, tip, 0)
      .curveTo(tip * 0.3, -half, 0, -half)
      .endFill();
  }
}

/** An arrow that points right. */
export function drawWarning(pen: Graphics, icy: boolean): void {
  const color = icy ? CYAN : ORANGE;
  trace(pen.lineStyle(4, color), [0, -9, 9, 0, 0, 9]);
  trace(pen.lineStyle(3, color, 0.55), [-8, -7, -1, 0, -8, 7]);
}

export function drawCrystal(pen: Graphics): void {
  polygon(pen, MINT, [0, -15, 11, -3, 0, 15, -11, -3]);
  polygon(pen, 0xd6fff0, [0, -15, 0, 1, -11, -3]);
  polygon(pen, 0x23a884, [11, -3, 0, 15, 0, 1]);
}

export function drawFlash(pen: Graphics): void {
  halo(pen, 64, [
    [WHITE, 1, 0.1],
    [AMBER, 0.9, 0.35],
    [PINK, 0.45, 0.65],
    [PINK, 0, 1],
  ]);
}

/** A splinter that flies to the right. */
export function drawShard(pen: Graphics, color: number, size: number): void {
  polygon(pen, color, [1.2 * size, 0, 0, 0.6 * size, -3 * size, 0, 0, -0.6 * size]);
}

export function drawRing(pen: Graphics, color: number, radius: number): void {
  halo(pen, radius, [
    [color, 0, 0.7],
    [color, 0.2, 0.92],
    [color, 0.8, 0.97],
    [color, 0, 1],
  ]);
}

export function drawLife(pen: Graphics): void {
  polygon(pen, PINK, [0, -6, 12, 6, 12, 11, 0, 8, -12, 11, -12, 6]);
  polygon(pen, WHITE, [0, -14, 5, -2, 4, 10, -4, 10, -5, -2]);
}
