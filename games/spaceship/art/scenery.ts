import type { Graphics } from 'clipstage';
import { gradient, gradientOf, halo, polygon, trace, type Stop } from './paint.js';
import { AMBER, CYAN, ORANGE, PINK, SPACE, WHITE } from './palette.js';

export function drawStar(pen: Graphics, size: number, color: number): void {
  if (size < 2) {
    pen.beginFill(color, 0.3 + size * 0.35).drawCircle(0, 0, size);
    return;
  }
  const arm = size * 3;
  pen.beginFill(color, 0.9).moveTo(0, -arm);
  pen.curveTo(0, 0, arm, 0).curveTo(0, 0, 0, arm).curveTo(0, 0, -arm, 0).curveTo(0, 0, 0, -arm);
}

/** A ringed planet, kept dim so that nothing that flies over it is lost. */
export function drawPlanet(pen: Graphics, radius: number): void {
  const rings = (from: number): void => {
    for (const [reach, width, alpha] of [
      [1.36, 0.07, 0.3],
      [1.52, 0.035, 0.45],
      [1.66, 0.015, 0.3],
    ]) {
      const points = Array.from({ length: 41 }, (_, i) => from + (i * Math.PI) / 40).flatMap((angle) => {
        const [x, y] = [Math.cos(angle) * reach * radius, Math.sin(angle) * reach * radius * 0.24];
        return [x * 0.94 + y * 0.34, y * 0.94 - x * 0.34];
      });
      trace(pen.lineStyle(width * radius, 0x9a7fe0, alpha, false, 'normal', 'none'), points).lineStyle();
    }
  };
  halo(pen, radius * 1.3, [
    [0x6b4bd6, 0.4, 0.7],
    [0x6b4bd6, 0.1, 0.86],
    [0x6b4bd6, 0, 1],
  ]);
  rings(Math.PI);
  const surface: Stop[] = [
    [0x9455b8, 1, 0],
    [0x4d3396, 1, 0.35],
    [0x201a52, 1, 0.68],
    [SPACE, 1, 1],
  ];
  gradient(pen, 'radial', [-2.5 * radius, -2.6 * radius, 3.9 * radius, 3.9 * radius], surface);
  pen.drawCircle(0, 0, radius).endFill();
  const bands = [0.3, 0, 0.5, 0.1, 0, 0.7, 0.3, 0, 0.4, 0, 0.6, 0.2, 0, 0.3];
  const clouds = bands.map((shade, i): Stop => [SPACE, 0.1 + 0.3 * shade, i / (bands.length - 1)]);
  gradient(pen, 'linear', [-radius, -radius, 2 * radius, 2 * radius], clouds, 70)
    .drawCircle(0, 0, radius)
    .endFill();
  rings(0);
}

/** A bank of glowing gas that rises to the right, about 640 by 400 pixels. */
export function drawNebula(pen: Graphics): void {
  const puffs = [
    [-170, 60, 150, 0x2448c9, 0.2],
    [-40, 10, 190, 0x6b4bd6, 0.22],
    [90, -30, 150, 0xc23a9a, 0.17],
    [200, -80, 115, PINK, 0.1],
    [-10, 20, 80, CYAN, 0.06],
  ];
  for (const [x, y, radius, color, alpha] of puffs) {
    const fade: Stop[] = [
      [color, alpha, 0],
      [color, alpha * 0.65, 0.35],
      [color, alpha * 0.17, 0.72],
      [color, 0, 1],
    ];
    gradient(pen, 'radial', [x - radius, y - radius, 2 * radius, 2 * radius], fade)
      .drawCircle(x, y, radius)
      .endFill();
  }
}

/** A tilted spiral of two arms, about 220 by 120 pixels. */
export function drawGalaxy(pen: Graphics): void {
  for (let i = 0; i < 56; i++) {
    const along = i / 56;
    const angle = along * 6.4 + (i % 2) * Math.PI;
    const [across, down] = [Math.cos(angle) * along * 92, Math.sin(angle) * along * 34];
    const [x, y] = [across * 0.94 - down * 0.34, down * 0.94 + across * 0.34];
    const radius = 22 - 6 * along;
    const color = along < 0.15 ? AMBER : along < 0.5 ? 0xc25ad0 : 0x5b6bff;
    const glow: Stop[] = [
      [color, 0.15 - 0.03 * along, 0],
      [color, 0.04, 0.55],
      [color, 0, 1],
    ];
    gradient(pen, 'radial', [x - radius, y - radius, 2 * radius, 2 * radius], glow)
      .drawCircle(x, y, radius)
      .endFill();
    pen
      .beginFill(WHITE, 0.4)
      .drawCircle(x + 7 * Math.sin(i * 5), y + 5 * Math.cos(i * 7), 0.5)
      .endFill();
  }
  halo(pen, 9, [
    [WHITE, 0.6, 0],
    [AMBER, 0, 1],
  ]);
}

/** Each letter is a few strokes on a grid 4 wide and 6 high. */
const LETTERS: Record<string, number[][]> = {
  S: [[4, 0, 1, 0, 0, 1, 0, 2, 1, 3, 3, 3, 4, 4, 4, 5, 3, 6, 0, 6]],
  P: [[0, 6, 0, 0, 3, 0, 4, 1, 4, 2.6, 3, 3.6, 0, 3.6]],
  A: [
    [0, 6, 0, 1.6, 1.6, 0, 4, 0, 4, 6],
    [0, 3.6, 4, 3.6],
  ],
  C: [[4, 0, 1, 0, 0, 1, 0, 5, 1, 6, 4, 6]],
  E: [
    [4, 0, 0, 0, 0, 6, 4, 6],
    [0, 3, 3, 3],
  ],
  H: [
    [0, 0, 0, 6],
    [4, 0, 4, 6],
    [0, 3, 4, 3],
  ],
  I: [[0, 0, 0, 6]],
};

/** The word SPACESHIP, 400 pixels wide and centred on the origin. */
export function drawLogo(pen: Graphics): void {
  const unit = 7.6;
  let left = -25.2;
  const bands: Stop[] = [
    [0xfff3c4, 1, 0],
    [AMBER, 1, 0.35],
    [ORANGE, 1, 0.68],
    [PINK, 1, 1],
  ];
  for (const letter of 'SPACESHIP') {
    for (const stroke of LETTERS[letter]) {
      pen.lineStyle(10.5, AMBER, 1, false, 'normal', 'square', 'miter');
      pen.lineGradientStyle(...gradientOf('linear', [-200, -28, 400, 56], bands, 90));
      trace(
        pen,
        stroke.map((value, i) => (i % 2 ? value - 3 : left + value - (stroke[i + 1] - 3) * 0.18) * unit),
      );
    }
    left += letter === 'I' ? 2.3 : 6.02;
  }
}

export const ICONS = {
  pause(pen: Graphics, color: number): void {
    pen.beginFill(color).drawRoundRect(-7, -8, 5, 16, 3).drawRoundRect(2, -8, 5, 16, 3).endFill();
  },
  sound(pen: Graphics, color: number): void {
    polygon(pen, color, [-10, -4, -6, -4, 0, -9, 0, 9, -6, 4, -10, 4]);
    pen.lineStyle(2, color).moveTo(4, -3).curveTo(6, 0, 4, 3).moveTo(7, -7).curveTo(13, 0, 7, 7);
  },
  muted(pen: Graphics, color: number): void {
    polygon(pen, color, [-10, -4, -6, -4, 0, -9, 0, 9, -6, 4, -10, 4]);
    pen.lineStyle(2, PINK).moveTo(4, -3.5).lineTo(11, 3.5).moveTo(11, -3.5).lineTo(4, 3.5);
  },
};
