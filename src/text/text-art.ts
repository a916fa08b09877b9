import type { Affine } from '../geom/affine.js';
import { transformBox, type Box } from '../geom/box.js';
import { Fingerprint } from '../geom/fingerprint.js';
import type { Typeface, TypeSink, VectorArt } from '../render/art.js';
import { setTransform } from '../vector/paint-layer.js';
import type { PaintOptions } from '../vector/paint-options.js';
import { CanvasType, setType } from './paint-text.js';
import type { TextState } from './text-state.js';

/** Thin enough that the caret's place is not rounded away. */
const HAIRLINE = 1 / 1024;

/** Hashes what is painted, so that the text out of view costs nothing. */
class TypePrint extends Fingerprint {
  #face: Typeface | null = null;

  readonly sink: TypeSink = {
    field: ({ left, top, right, bottom }, _inside, background, border) =>
      void this.numbers([left, top, right, bottom, background ?? -1, border ?? -1]),
    rectangle: (...measures) => void this.numbers(measures),
    text: (text, face, x, y, _width, color) => {
      if (face !== this.#face) this.text((this.#face = face).key);
      this.text(text).number(x).number(y).int(color);
    },
    glyph: ({ id }, scale, x, y, color) => void this.int(id).number(scale).number(x).number(y).int(color),
  };
}

/** A text field's picture. */
export class TextArt implements VectorArt {
  readonly kind = 'vector';
  readonly sources = [];
  readonly layers = null;
  readonly #state: TextState;
  #key: number | null = null;

  constructor(state: TextState) {
    this.#state = state;
  }

  changed(): void {
    this.#key = null;
  }

  get key(): number {
    if (this.#key !== null) return this.#key;
    const print = new TypePrint();
    this.setType(print.sink, HAIRLINE, HAIRLINE, false);
    return (this.#key = print.value);
  }

  get layered(): boolean {
    const { background, border, focused, alwaysShowSelection } = this.#state.look;
    return background || border || focused || alwaysShowSelection;
  }

  localBounds(): Box {
    return { ...this.#state.frame };
  }

  contains(x: number, y: number): boolean {
    const { left, top, right, bottom } = this.#state.frame;
    return x > left && x <= right && y >= top && y < bottom;
  }

  paintedBounds(matrix: Readonly<Affine>, _scale: number, out: Box): Box {
    return transformBox(this.#state.frame, matrix, out);
  }

  setType(sink: TypeSink, hairX: number, hairY: number, silhouette: boolean, _matrix?: Readonly<Affine>): void {
    setType(sink, this.#state, hairX, hairY, silhouette);
  }

  paint(context: CanvasRenderingContext2D, options: PaintOptions): void {
    const { matrix, scale, silhouette } = options;
    setTransform(context, matrix);
    const [hairX, hairY] = [scale / Math.hypot(matrix.a, matrix.b), scale / Math.hypot(matrix.c, matrix.d)];
    this.setType(new CanvasType(context, options), hairX, hairY, silhouette, matrix);
  }
}
