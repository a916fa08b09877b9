import type { Layer } from '../../../vector/layer.js';
import type { Style } from '../../../display/text/text-format.js';
import { IDENTITY, type Affine } from '../../../geom/affine.js';
import type { FilterProgram } from './filter-program.js';

export interface Ink {
  readonly color: number;
  readonly alpha: number;
}

/** Text in one style. (x, y) is the left end of its baseline. */
export interface TextRun {
  readonly text: string;
  readonly style: Style;
  /** User units per unit of `style`. */
  readonly scale: number;
  x: number;
  readonly y: number;
  readonly width: number;
  readonly fill: Ink | null;
  readonly stroke: (Ink & { readonly width: number; readonly join: CanvasLineJoin; readonly under: boolean }) | null;
}

/** A clip path or a mask. */
export interface Veil {
  readonly kind: 'clip' | 'alpha' | 'luminance';
  readonly item: Item;
}

/** An SVG element with its styles and references resolved. All but `matrix` is in the element's own space. */
export interface Item {
  readonly matrix: Readonly<Affine>;
  readonly name: string | null;
  /** Kept only if it has a name, so that a game can show it. */
  readonly hidden: boolean;
  readonly layers: readonly Layer[];
  readonly runs: readonly TextRun[];
  readonly image: { readonly canvas: HTMLCanvasElement; readonly smooth: boolean } | null;
  readonly children: readonly Item[];
  // Applied in this order.
  readonly filter: FilterProgram | null;
  readonly veils: readonly Veil[];
  readonly opacity: number;
  readonly blend: GlobalCompositeOperation | null;
}

export function item(parts: Partial<Item>): Item {
  return {
    matrix: IDENTITY,
    name: null,
    hidden: false,
    layers: [],
    runs: [],
    image: null,
    children: [],
    filter: null,
    veils: [],
    opacity: 1,
    blend: null,
    ...parts,
  };
}

export interface Scene {
  readonly width: number;
  readonly height: number;
  /** Its matrix leads to the page's pixels. */
  readonly root: Item;
}
