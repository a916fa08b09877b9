import { describeValue } from '../../../platform/errors.js';

export const MAX_SHEET_FRAMES = 20_000;
export const MAX_SHEET_PAGES = 256;
export const MAX_SHEET_DEPTH = 100;
export const MAX_NAME_LENGTH = 1000;
const MAX_WARNINGS = 10;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** One picture of a sheet. Lengths are in the pixels of its page. */
export interface AtlasFrame {
  readonly name: string;
  /** An index into the atlas's `pages`. */
  readonly page: number;
  /** The part of the page, as it lies there. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Quarter turns clockwise that it was given to be packed. */
  readonly turns: number;
  /** Where it lay before it was trimmed, and the size then. */
  readonly left: number;
  readonly top: number;
  readonly fullWidth: number;
  readonly fullHeight: number;
  /** It is to be shown mirrored within that size. */
  readonly flipX?: boolean;
  readonly flipY?: boolean;
  readonly pivot?: { readonly x: number; readonly y: number };
  /** Milliseconds. */
  readonly duration?: number;
}

export interface AtlasPage {
  /** The picture's name as the file gives it, which may be empty. */
  readonly image: string;
  /** The picture's size as the file gives it, or else 0. */
  readonly width: number;
  readonly height: number;
  /** Pixels of the picture to one of the stage. */
  readonly scale: number;
}

export interface Animation {
  readonly name: string;
  /** Indices into the atlas's `frames`, in the order of play. */
  readonly frames: readonly number[];
  readonly loops: boolean;
  /** If it does not loop: the animation that follows, or an index into `frames`. By default it stops. */
  readonly next?: string | number;
  /** How many times as fast as the sheet's rate it plays. */
  readonly speed?: number;
  /** A further name that it answers to. */
  readonly alias?: string;
}

/** A sheet's description, whatever its format. */
export interface Atlas {
  readonly pages: readonly AtlasPage[];
  readonly frames: readonly AtlasFrame[];
  /** With neither these nor `lists`, animations are told from the frames' names. */
  readonly animations?: readonly Animation[];
  /** Animations as the names of their frames, which may lie in a related file. */
  readonly lists?: readonly (readonly [name: string, frames: readonly string[]])[];
  /** The files that describe the sheet's other pages. */
  readonly related?: readonly string[];
  readonly frameRate?: number;
  readonly pixelArt?: boolean;
  /** The file says that Flash or Animate wrote it. */
  readonly fromAnimate?: boolean;
  /** Its pictures' paths may start from the page, which is often a folder or two above the file. */
  readonly namesFromPage?: boolean;
  /** Where the frames depend on the sizes of the pictures, there are none until this gives the whole atlas. */
  cut?(pictures: readonly Size[]): Atlas;
}

/** The slips that a sheet was loaded in spite of. */
export class Slips {
  readonly #first = new Set<string>();
  #more = 0;

  add(slip: string): void {
    if (this.#first.size < MAX_WARNINGS) this.#first.add(slip.slice(0, 400));
    else if (!this.#first.has(slip)) this.#more++;
  }

  list(): string[] {
    return [...this.#first, ...(this.#more ? [`and ${this.#more} more`] : [])];
  }
}

/** Exporters write some numbers as strings. With `slips`, what Starling would make a number of is taken too. */
export function numberAt(what: string, value: unknown, fallback?: number, slips?: Slips): number {
  if (value == null && fallback !== undefined) return fallback;
  const number = typeof value === 'string' && value.trim() ? Number(value) : value;
  if (typeof number === 'number' && Number.isFinite(number)) return number;
  const problem = `${what} must be a number; it is ${value === undefined ? 'missing' : describeValue(value)}`;
  const guess = [typeof value === 'string' ? parseFloat(value) : NaN, fallback].find(Number.isFinite);
  if (!slips || guess === undefined) throw new SyntaxError(problem);
  slips.add(`${problem}, and ${guess} is used`);
  return guess;
}

export function pageOf(image: unknown, width?: unknown, height?: unknown, scale?: unknown): AtlasPage {
  const positive = (value: unknown): number =>
    typeof value !== 'object' && Number(value) > 0 && Number(value) < Infinity ? Number(value) : 0;
  return {
    image: typeof image === 'string' ? image : '',
    width: positive(width),
    height: positive(height),
    scale: positive(scale) || 1,
  };
}

export function checkFrameCount(count: number): void {
  if (count > MAX_SHEET_FRAMES) throw new RangeError(`it has more than ${MAX_SHEET_FRAMES} frames`);
}

export function checkPageCount(count: number): void {
  if (count > MAX_SHEET_PAGES) throw new RangeError(`it has more than ${MAX_SHEET_PAGES} pages`);
}

export const wholeFrame = (
  name: string,
  page: number,
  x: number,
  y: number,
  width: number,
  height: number,
): AtlasFrame => ({
  name,
  page,
  x,
  y,
  width,
  height,
  turns: 0,
  left: 0,
  top: 0,
  fullWidth: width,
  fullHeight: height,
});

/** A frame that cannot be read stays, empty, so that the others keep their numbers. If most are so, it is no sheet. */
export function readFrames<Entry extends { readonly name: string }>(
  entries: readonly Entry[],
  read: (entry: Entry) => AtlasFrame,
  slips: Slips,
): AtlasFrame[] {
  if (entries.length === 0) throw new SyntaxError('it lists no frames');
  checkFrameCount(entries.length);
  const errors: SyntaxError[] = [];
  return entries.map((entry) => {
    if (entry.name.length > MAX_NAME_LENGTH)
      throw new RangeError(`a frame's name is longer than ${MAX_NAME_LENGTH} characters`);
    try {
      return read(entry);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      if (errors.push(error) * 2 > entries.length) throw errors[0];
      slips.add(`${error.message}, so the frame is left empty`);
      return wholeFrame(entry.name, 0, 0, 0, 0, 0);
    }
  });
}

/** Gives the line of a place in the text. It is quick for places that come in order. */
export function lineFinder(text: string): (at: number) => number {
  let line = 1;
  let counted = 0;
  return (at) => {
    for (; counted < at; counted++) if (text.charCodeAt(counted) === 10) line++;
    return line;
  };
}
