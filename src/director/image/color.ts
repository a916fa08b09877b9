import { swapRedBlue } from '../../pixels/buffer.js';
import { numberIn, refuse } from '../checks.js';

export const BLACK = 0xff000000;
export const WHITE = 0xffffffff;

/** A colour as the number 0xRRGGBB, which the rest of Clipstage takes too: `rgb(255, 128, 0)`, `rgb('#FF8000')`. */
export function rgb(red: number, green: number, blue: number): number;
export function rgb(hex: string): number;
export function rgb(first: number | string, green?: number, blue?: number): number {
  if (typeof first === 'string') {
    const digits = /^#?([\da-f]{6}|[\da-f]{3})$/i.exec(first.trim())?.[1];
    if (!digits) refuse('A colour string', 'three or six hex digits, such as "#FF8000"', first);
    return parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16);
  }
  const channel = (name: string, value: unknown): number => Math.round(numberIn(name, value, 0, 255));
  return (channel('red', first) << 16) | (channel('green', green) << 8) | channel('blue', blue);
}

/** The opaque buffer pixel for a colour argument. An alpha byte is ignored, as by Flash's `setPixel`. */
export function colorPixel(what: string, color: unknown): number {
  if (!Number.isInteger(color)) refuse(what, 'rgb(red, green, blue) or a number such as 0xFF8000', color);
  return swapRedBlue((color as number) | BLACK);
}

/** 0 for black to 255 for white. */
export function brightness(pixel: number): number {
  return ((pixel & 255) * 77 + ((pixel >>> 8) & 255) * 150 + ((pixel >>> 16) & 255) * 29 + 128) >> 8;
}

/** Moves all four channels of `from` toward `to` by `amount` 255ths. */
export function mix(from: number, to: number, amount: number): number {
  let result = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    result |= ((((from >>> shift) & 255) * (255 - amount) + ((to >>> shift) & 255) * amount + 127) / 255) << shift;
  }
  return result >>> 0;
}
