import type { Affine } from '../../geom/affine.js';
import { box, intersectBoxes, padBox, type Box } from '../../geom/box.js';
import type { TypeSink } from '../../render/art.js';
import { GUTTER } from '../../text/layout.js';
import { TextArt } from '../../text/text-art.js';
import type { TextState } from '../../text/text-state.js';

type Span = readonly [from: number, to: number];

/** How far from its place Flash rounds the start and the length of a box, with embedded fonts and with the device's. */
const BIASES = { embedded: [-0.4, -0.35], device: [0, 0] } as const;
/** Places in twips often fall on a tie, which must go one way however finely a renderer keeps them. */
const TIE = 0.01;

/**
 * The picture of a field from a file, which must meet the art around it as it did in Flash. Its box is on whole pixels,
 * its right and bottom borders lie outside that, and its text stays out of the side gutters.
 */
export class FieldArt extends TextArt {
  readonly #state: TextState;
  readonly #biases: Span;

  constructor(state: TextState, embedsFonts: boolean) {
    super(state);
    this.#state = state;
    this.#biases = BIASES[embedsFonts ? 'embedded' : 'device'];
  }

  override paintedBounds(matrix: Readonly<Affine>, scale: number, out: Box): Box {
    const { border, background } = this.#state.look;
    super.paintedBounds(matrix, scale, out);
    return border || background ? Object.assign(out, padBox(out, 1.5 * Math.max(1, scale) + 1)) : out;
  }

  override setType(sink: TypeSink, hairX: number, hairY: number, silhouette: boolean, matrix?: Readonly<Affine>): void {
    const upright = matrix?.b === 0 && matrix.c === 0 && matrix.a * matrix.d !== 0;
    const field: TypeSink['field'] = (frame, _inside, background, border) => {
      const [x, y]: Span[] = [
        [frame.left, frame.right],
        [frame.top, frame.bottom],
      ];
      const [left, right] = upright ? this.#snap(x, matrix.a, matrix.tx) : x;
      const [top, bottom] = upright ? this.#snap(y, matrix.d, matrix.ty) : y;
      const [across, down] = border === null ? [0, 0] : [hairX, hairY];
      const inside = box(Math.min(left + across, right), Math.min(top + down, bottom), right, bottom);
      const boxed = background !== null || border !== null;
      if (boxed) sink.field(box(left, top, right + across, bottom + down), inside, background, border);
      // The caret may stand in the right gutter.
      const end = frame.right - (this.#state.look.focused ? 0 : GUTTER);
      const start = frame.left + GUTTER;
      const between = box(start, frame.top, Math.max(start, end), frame.bottom);
      if (boxed) intersectBoxes(between, inside, between);
      sink.field(between, between, null, null);
    };
    const rectangle: TypeSink['rectangle'] = (x, y, width, height, ...paint) => {
      const top = upright && height === hairY ? this.#snap([y, y], matrix.d, matrix.ty)[0] : y;
      sink.rectangle(x, top, width, height, ...paint);
    };
    super.setType(
      { field, rectangle, text: sink.text.bind(sink), glyph: sink.glyph.bind(sink) },
      hairX,
      hairY,
      silhouette,
    );
  }

  #snap([from, to]: Span, zoom: number, shift: number): Span {
    const start = Math.round(from * zoom + shift + this.#biases[0] + TIE);
    const length = Math.round((to - from) * zoom + this.#biases[1]);
    return [(start - shift) / zoom, (start + length - shift) / zoom];
  }
}
