import { IDENTITY, type Affine } from '../../../../geom/affine.js';
import type { Box } from '../../../../geom/box.js';
import type { GradientStop, Layer, Stroke } from '../../../../vector/layer.js';
import { boxPath, type Path } from '../../../../vector/path.js';
import type { FilterProgram } from '../filter/program.js';
import type { Ink } from '../syntax/colors.js';

/** A font at one size. */
export interface Face {
  readonly ascent: number;
  readonly descent: number;
  useOn(context: CanvasRenderingContext2D): void;
}

/** Text that is filled or stroked in one colour. In its own space, the origin is the left end of its baseline. */
export interface TextRun {
  readonly text: string;
  readonly face: Face;
  readonly matrix: Readonly<Affine>;
  readonly width: number;
  /** How far its paint may reach past its line's box. */
  readonly overhang: number;
  readonly direction: 'ltr' | 'rtl';
  readonly ink: Ink;
  /** In the run's own space; null for a fill. */
  readonly stroke: Stroke | null;
}

/** A clip path, a mask, or the text or line that a paint shows through. */
export interface Veil {
  readonly kind: 'clip' | 'alpha' | 'luminance' | 'linear luminance' | 'stencil';
  readonly item: Item;
}

export interface Filter extends FilterProgram {
  /** What its `feImage` steps show. */
  readonly pictures: readonly Item[];
}

/** What a pattern repeats. */
export interface Tile {
  /** It fills the unit square. */
  readonly content: Item;
  /** In pixels, for the page at its own size. */
  readonly width: number;
  readonly height: number;
  /** The elements in it. */
  readonly cost: number;
  /** The pixels that the file may still spend on sharper copies of its tiles. */
  readonly room: { pixels: number };
}

/** Paint that a `Layer` cannot hold: a pattern, or a radial gradient between any two circles. */
export type Brush = { readonly matrix: Readonly<Affine> } & (
  | { readonly kind: 'pattern'; readonly tile: Tile }
  | {
      readonly kind: 'cone';
      readonly circles: readonly [x0: number, y0: number, r0: number, x1: number, y1: number, r1: number];
      readonly stops: readonly GradientStop[];
    }
);

/** An SVG element with its styles and references resolved. All but `matrix` is in the element's own space. */
export interface Item {
  readonly matrix: Readonly<Affine>;
  readonly name: string | null;
  /** It has content only if it has a name, so that a game can show it. */
  readonly hidden: boolean;
  /** SVG's bounding box, where that is not the box of the content: a shape has one even if it has no paint. */
  readonly frame: Readonly<Box> | null;
  readonly layers: readonly Layer[];
  /** In place of the layers' own paint. */
  readonly brush: Brush | null;
  readonly runs: readonly TextRun[];
  readonly image: { readonly canvas: HTMLCanvasElement; readonly smooth: boolean } | null;
  readonly children: readonly Item[];
  /** It has blends inside, and they stop at it. */
  readonly isolated: boolean;
  // Applied in this order.
  readonly filter: Filter | null;
  readonly veils: readonly Veil[];
  readonly opacity: number;
  readonly blend: GlobalCompositeOperation | null;
}

const NONE: readonly never[] = [];

export function item(parts: Partial<Item>): Item {
  return {
    matrix: IDENTITY,
    name: null,
    hidden: false,
    frame: null,
    layers: NONE,
    brush: null,
    runs: NONE,
    image: null,
    children: NONE,
    isolated: false,
    filter: null,
    veils: NONE,
    opacity: 1,
    blend: null,
    ...parts,
  };
}

export const BLACK = { kind: 'solid', color: 0, alpha: 1 } as const;

export function solidLayer(path: Path, nonZero = true): Layer {
  return { path, paint: BLACK, stroke: null, nonZero };
}

/** A black rectangle. */
export function boxItem(edges: Readonly<Box>): Item {
  return item({ layers: [solidLayer(boxPath(edges))] });
}

/** Whether it, or something in it, blends with what is painted before it. */
export function reachesBackdrop({ blend, isolated, filter, opacity, children }: Item): boolean {
  return !!blend || (!isolated && !filter && opacity === 1 && children.some(reachesBackdrop));
}

export interface Scene {
  /** In pixels. It starts at (0, 0), unless the file has no size and its art reaches above or left of that. */
  readonly page: Readonly<Box>;
  /** Its matrix leads to the page's pixels. */
  readonly root: Item;
}
