import type { Graphics } from '../../graphics/graphics.js';

// White on a dark glass, so that the pad reads over any game.
const GLASS = 0x10141f;
export const INK = 0xffffff;

export const TOUCH_ICONS = ['up', 'down', 'left', 'right', 'circle', 'cross', 'star', 'pause'] as const;

/** A picture for a button of a `TouchPad`. */
export type TouchIcon = (typeof TOUCH_ICONS)[number];

const TURNS: Partial<Record<TouchIcon, number>> = { up: 0, right: 1, down: 2, left: 3 };

/** Draws lines through points that are given as x, y, x, y…, scaled, and turned by quarters. */
function trace(graphics: Graphics, points: readonly number[], scale: number, quarters = 0): void {
  const [cos, sin] = [[1, 0, -1, 0][quarters], [0, 1, 0, -1][quarters]];
  for (let i = 0; i < points.length; i += 2) {
    const [x, y] = [points[i] * scale, points[i + 1] * scale];
    graphics[i === 0 ? 'moveTo' : 'lineTo'](x * cos - y * sin, x * sin + y * cos);
  }
}

/** The disc under a button or a stick. `lit` is its colour while a finger is on it. */
export function drawDisc(graphics: Graphics, radius: number, lit: number | null): void {
  graphics.clear();
  graphics
    .beginFill(GLASS, 0.16)
    .drawCircle(0, 0, radius + 3)
    .endFill();
  graphics.lineStyle(2, INK, lit === null ? 0.6 : 0.95);
  graphics
    .beginFill(lit ?? GLASS, lit === null ? 0.36 : 0.8)
    .drawCircle(0, 0, radius)
    .endFill();
}

export function drawIcon(graphics: Graphics, icon: TouchIcon, radius: number): void {
  const size = radius * 0.36;
  graphics.lineStyle(radius * 0.14, INK);
  if (icon === 'circle') graphics.drawCircle(0, 0, size);
  else if (icon === 'cross') for (const turn of [0, 1]) trace(graphics, [-1, -1, 1, 1], size * 0.85, turn);
  else if (icon === 'pause') for (const turn of [0, 2]) trace(graphics, [0.55, -0.9, 0.55, 0.9], size, turn);
  else if (icon === 'star') {
    const corner = (i: number): number[] =>
      [Math.sin, Math.cos].map((part) => -part((i * Math.PI) / 5) * (i % 2 ? 0.5 : 1.1));
    graphics.beginFill(INK);
    trace(graphics, Array.from({ length: 11 }, (_, i) => corner(i)).flat(), size);
    graphics.endFill();
  } else trace(graphics, [-1, 0.42, 0, -0.58, 1, 0.42], size, TURNS[icon]);
}

/** One of the marks round a stick, which show the ways that it goes. */
export function drawStickMark(graphics: Graphics, way: TouchIcon, radius: number): void {
  graphics.lineStyle(radius * 0.055, INK, 0.75);
  trace(graphics, [-0.11, -0.7, 0, -0.81, 0.11, -0.7], radius, TURNS[way]);
}

export function drawKnob(graphics: Graphics, radius: number, lit: number | null): void {
  graphics.clear();
  graphics
    .beginFill(GLASS, 0.3)
    .drawCircle(0, radius * 0.1, radius * 1.06)
    .endFill();
  graphics.beginFill(INK, 0.92).drawCircle(0, 0, radius).endFill();
  graphics.lineStyle(radius * 0.1, lit ?? GLASS, lit === null ? 0.18 : 1).drawCircle(0, 0, radius * 0.6);
}
