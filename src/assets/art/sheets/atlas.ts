import { describeValue } from '../../../platform/errors.js';

export const MAX_SHEET_FRAMES = 20_000;

/** One picture of a sheet. Lengths are in the pixels of its image. */
export interface AtlasFrame {
  readonly name: string;
  /** An index into the atlas's `images`. */
  readonly image: number;
  /** The part of the image, as it lies there. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** It was turned a quarter clockwise to be packed. */
  readonly rotated: boolean;
  /** Where it lay before it was trimmed, and the size then. */
  readonly left: number;
  readonly top: number;
  readonly fullWidth: number;
  readonly fullHeight: number;
  readonly pivot: { readonly x: number; readonly y: number } | null;
  /** Milliseconds. */
  readonly duration: number | null;
}

export interface Animation {
  readonly name: string;
  /** Indices into the atlas's `frames`, in the order of play. */
  readonly frames: readonly number[];
  readonly loops: boolean;
}

/** A sheet's description, whatever its format. */
export interface Atlas {
  readonly images: readonly string[];
  readonly frames: readonly AtlasFrame[];
  /** Null if the file names none, and they must be told from the frames' names. */
  readonly animations: readonly Animation[] | null;
  /** Pixels of the image to one of the stage. */
  readonly scale: number;
  readonly frameRate: number | null;
  readonly pixelArt: boolean;
}

/** Exporters write some numbers as strings. */
export function numberAt(what: string, value: unknown, fallback?: number): number {
  if (value == null && fallback !== undefined) return fallback;
  const number = typeof value === 'string' && value.trim() ? Number(value) : value;
  if (typeof number === 'number' && Number.isFinite(number)) return number;
  throw new SyntaxError(`${what} must be a number; it is ${value === undefined ? 'missing' : describeValue(value)}`);
}

export function checkFrameCount(count: number): void {
  if (count === 0) throw new SyntaxError('it lists no frames');
  if (count > MAX_SHEET_FRAMES) throw new RangeError(`it has more than ${MAX_SHEET_FRAMES} frames`);
}
