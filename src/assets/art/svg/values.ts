// SVG's small syntaxes: numbers, lengths, colours, transforms and view boxes.
import { clamp, coordinate } from '../../../display/graphics/paints.js';
import { affine, compose, type Affine } from '../../../geom/affine.js';
import type { Box } from '../../../geom/box.js';
import { createContext2d } from '../../../platform/canvas.js';
import type { Ink } from './scene.js';

const PIXELS_PER: Record<string, number> = { pt: 4 / 3, pc: 16, mm: 96 / 25.4, cm: 96 / 2.54, in: 96, rem: 16 };

export function numbers(text = ''): number[] {
  return text.match(/[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi)?.map((number) => coordinate(+number)) ?? [];
}

/** In user units; `whole` is what 100% means. Null if there is no number. */
export function length(text: string | undefined, whole: number, fontSize = 16): number | null {
  const value = parseFloat(text ?? '');
  if (Number.isNaN(value)) return null;
  const unit = /(%|r?em|ex|p[tc]|[cm]m|in)$/.exec(text!.trim().slice(-3).toLowerCase())?.[0] ?? '';
  return coordinate(value * ({ '%': whole / 100, em: fontSize, ex: fontSize / 2 }[unit] ?? PIXELS_PER[unit] ?? 1));
}

/** A number or a percentage, kept within 0–1. */
export function fraction(text: string | undefined, fallback = 1): number {
  return clamp(length(text, 1) ?? fallback, 0, 1);
}

/** The id in `url(#id)` or `#id`. */
export function referencedId(text = ''): string | null {
  const id = /^\s*(?:url\(\s*["']?#([^"')]+)|#(.+))/.exec(text);
  return id && (id[1] ?? id[2]).trim();
}

/** Illustrator writes a character that an id may not have as `_x31_`, and makes ids unique with a long number. */
export function nameOfId(id: string): string {
  return id
    .replace(/_\d{30,}_$/, '')
    .replace(/_x([\dA-F]{2}|[\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

let swatch: CanvasRenderingContext2D | undefined;

/** Null if it is no colour. */
export function parseColor(text: string): Ink | null {
  const hex = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})(?:\s|$)/i.exec(text)?.[1];
  if (hex) {
    const full = hex.length > 4 ? hex : hex.replace(/./g, '$&$&');
    return { color: parseInt(full.slice(0, 6), 16), alpha: parseInt(full.slice(6) || 'ff', 16) / 255 };
  }
  const parts = /^(rgb|hsl)a?\(([^)]*)\)/i.exec(text);
  const [first, second, third, alpha] = parts?.[2].trim().split(/[\s,/]+/) ?? [];
  if (parts?.[1].toLowerCase() === 'rgb') {
    const [red, green, blue] = [first, second, third].map((part) => Math.round(clamp(length(part, 255) ?? 0, 0, 255)));
    return { color: (red << 16) | (green << 8) | blue, alpha: fraction(alpha) };
  }
  if (/^transparent$/i.test(text)) return { color: 0, alpha: 0 };
  // The canvas knows the colour names. It ignores what it cannot read, which leaves the pixel clear.
  swatch ??= createContext2d(1, 1);
  swatch.clearRect(0, 0, 1, 1);
  swatch.fillStyle = '#0000';
  swatch.fillStyle = parts ? `hsl(${parseFloat(first)},${second},${third})` : text.toLowerCase();
  swatch.fillRect(0, 0, 1, 1);
  const [red, green, blue, drawn] = swatch.getImageData(0, 0, 1, 1).data;
  return drawn ? { color: (red << 16) | (green << 8) | blue, alpha: fraction(alpha) } : null;
}

function transformStep(name: string, [p = 0, ...rest]: number[]): Affine {
  const radians = (p * Math.PI) / 180;
  if (name === 'matrix' && rest.length === 5) return affine(p, ...rest);
  if (name === 'translate' || name === 'translateX') return affine(1, 0, 0, 1, p, rest[0]);
  if (name === 'translateY') return affine(1, 0, 0, 1, 0, p);
  if (name === 'scale') return affine(p, 0, 0, rest[0] ?? p);
  if (name === 'scaleX') return affine(p);
  if (name === 'scaleY') return affine(1, 0, 0, p);
  if (name === 'skewX') return affine(1, 0, Math.tan(radians));
  if (name === 'skewY') return affine(1, Math.tan(radians));
  if (name !== 'rotate') return affine();
  return about(affine(Math.cos(radians), Math.sin(radians), -Math.sin(radians), Math.cos(radians)), rest[0], rest[1]);
}

/** `matrix` with (x, y) as its fixed point in place of the origin. */
export function about(matrix: Affine, x = 0, y = 0): Affine {
  return compose(affine(1, 0, 0, 1, x, y), compose(matrix, affine(1, 0, 0, 1, -x, -y)));
}

export function parseTransform(text = ''): Affine {
  const matrix = affine();
  for (const [, name, args] of text.matchAll(/\b([a-zXY]{1,12})\s*\(([^()]*)\)/g)) {
    compose(matrix, transformStep(name, numbers(args)), matrix);
  }
  return matrix;
}

/** From the unit square to the box. */
export function boxMatrix({ left, top, right, bottom }: Readonly<Box>): Affine {
  return affine(right - left, 0, 0, bottom - top, left, top);
}

/** Null unless it has an area. */
export function parseViewBox(text: string | undefined): Box | null {
  const [left, top, width, height] = numbers(text);
  return width > 0 && height > 0 ? { left, top, right: left + width, bottom: top + height } : null;
}

/** Fits `view` into `port`, by a `preserveAspectRatio`. */
export function fitMatrix(view: Readonly<Box>, port: Readonly<Box>, aspect = ''): Affine {
  const from = boxMatrix(view);
  const to = boxMatrix(port);
  let scaleX = to.a / from.a;
  let scaleY = to.d / from.d;
  if (!aspect.includes('none')) scaleX = scaleY = Math[aspect.includes('slice') ? 'max' : 'min'](scaleX, scaleY);
  const share = (axis: string): number => (aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5);
  const x = to.tx - from.tx * scaleX + (to.a - from.a * scaleX) * share('x');
  const y = to.ty - from.ty * scaleY + (to.d - from.d * scaleY) * share('Y');
  return affine(scaleX, 0, 0, scaleY, x, y);
}
