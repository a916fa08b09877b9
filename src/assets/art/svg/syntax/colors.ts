import { clamp } from '../../../../graphics/paints.js';
import { createContext2d } from '../../../../platform/canvas.js';
import { angle, fraction, length, ratio } from './values.js';

export interface Ink {
  readonly color: number;
  readonly alpha: number;
}

const MOST_REMEMBERED = 4096;
const known = new Map<string, Ink | null>();
let swatch: CanvasRenderingContext2D | undefined;

const pack = (channels: readonly number[]): number =>
  channels.reduce((color, value) => (color << 8) | Math.round(clamp(value, 0, 255)), 0);

function fromHsl(hue: number, saturation: number, lightness: number): number {
  const swing = saturation * Math.min(lightness, 1 - lightness);
  // Each channel is full within a sixth of a turn of its own hue, and empty past a third.
  const channel = (own: number): number => {
    const turns = hue / (2 * Math.PI) - own / 3;
    return 255 * (lightness + swing * clamp(3 - 12 * Math.abs(turns - Math.round(turns)), -1, 1));
  };
  return pack([0, 1, 2].map(channel));
}

function fromFunction(name: string, args: string): Ink | null {
  const parts = args.trim().split(/[\s,/]+/);
  const [first, second, third, opacity = '1'] = parts;
  const hue = name === 'hsl' ? angle(first) : ratio(first);
  if (parts.length > 4 || hue === null || [second, third, opacity].some((part) => ratio(part) === null)) return null;
  // With commas, the three are all numbers or all percentages.
  const isMixed = new Set([first, second, third].map((part) => part.endsWith('%'))).size > 1;
  if (name === 'rgb' && isMixed && args.includes(',')) return null;
  const share = (part: string): number => clamp(parseFloat(part) / 100, 0, 1);
  return {
    color:
      name === 'hsl'
        ? fromHsl(hue, share(second), share(third))
        : pack([first, second, third].map((part) => length(part, 255)!)),
    alpha: fraction(opacity),
  };
}

/** The canvas knows the colour names. It ignores what it cannot read, which leaves the pixel clear. */
function fromCanvas(text: string): Ink | null {
  swatch ??= createContext2d(1, 1);
  swatch.clearRect(0, 0, 1, 1);
  swatch.fillStyle = '#0000';
  swatch.fillStyle = text;
  // A browser gives the colour back in hex, which holds even where it scrambles what is read from a canvas.
  const hex = /^#([\da-f]{6})$/.exec(swatch.fillStyle)?.[1];
  if (hex) return { color: parseInt(hex, 16), alpha: 1 };
  swatch.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = swatch.getImageData(0, 0, 1, 1).data;
  return alpha ? { color: pack([red, green, blue]), alpha: alpha / 255 } : null;
}

function readColor(text: string): Ink | null {
  if (text[0] === '#') {
    const hex = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})(?:\s+icc-color.*)?$/.exec(text)?.[1];
    if (!hex) return null;
    const full = hex.length > 4 ? hex : hex.replace(/./g, '$&$&');
    return { color: parseInt(full.slice(0, 6), 16), alpha: parseInt(full.slice(6) || 'ff', 16) / 255 };
  }
  const call = /^(rgb|hsl)a?\(([^()]*)\)/.exec(text);
  if (call) return fromFunction(call[1], call[2]);
  return text === 'transparent' ? { color: 0, alpha: 0 } : fromCanvas(text);
}

/** Null if it is no colour. */
export function parseColor(text: string): Ink | null {
  if (text.length > 300) return null;
  let ink = known.get(text);
  if (ink === undefined) {
    if (known.size >= MOST_REMEMBERED) known.clear();
    // A piece of a string keeps the whole file in memory, so the key is a copy.
    known.set([...text].join(''), (ink = readColor(text.toLowerCase())));
  }
  return ink;
}

export const isColor = (text: string): boolean => /^currentcolor$/i.test(text) || !!parseColor(text);
