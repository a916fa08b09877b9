import { affine, compose, IDENTITY, type Affine } from '../../../geom/affine.js';
import { hasArea } from '../../../geom/box.js';
import { BLEND_MODES, type BlendModeName } from '../../../pixels/blend-mode.js';
import { itemBounds } from './item-geometry.js';
import { item, type Item } from './scene.js';
import { SvgArt } from './svg-art.js';

/** What becomes one child: a named clip with parts of its own, or the art between such clips. */
export interface Part {
  readonly name: string | null;
  readonly x: number;
  readonly y: number;
  readonly alpha: number;
  readonly visible: boolean;
  readonly blendMode: BlendModeName;
  readonly content: SvgArt | readonly Part[];
}

/** Puts an item back among the transforms and clips of the groups that it was taken out of. */
type Surround = (inner: Item) => Item;

interface Piece {
  readonly source: Item;
  readonly surround: Surround;
  /** Of the unnamed groups above it. */
  readonly opacity: number;
}

const namesIn = ({ children }: Item): string[] => children.flatMap((child) => child.name ?? namesIn(child));

/** Cuts a picture into clips at its named elements. Transforms and clips stay in the art, so every clip is upright. */
export class PartCutter {
  constructor(private readonly warn: (text: string) => void) {}

  /** `origin` is where the parts' parent lies on the page. */
  partsOf(source: Item, surround: Surround, origin: Readonly<Affine>): Part[] {
    return this.#open({ source, surround, opacity: 1 }).map((piece) => this.#partOf(piece, origin));
  }

  /** The named elements nearest below the piece, and the art between them. */
  #open(piece: Piece): Piece[] {
    const { source } = piece;
    const names = namesIn(source);
    if (names.length > 0 && source.filter) {
      this.warn(`a filter on their group keeps ${names.slice(0, 5).join(', ')} from being separate clips`);
    }
    if (names.length === 0 || source.filter) return [piece];

    const { matrix, veils } = source;
    const surround: Surround = (inner) => piece.surround(item({ matrix, veils, children: [inner] }));
    const opacity = piece.opacity * source.opacity;
    const pieces: Piece[] = [];
    let plain: Item[] | null = null;
    for (const child of source.children) {
      if (child.name || child.blend || namesIn(child).length > 0) {
        const inner = { source: child, surround, opacity };
        pieces.push(...(child.name || child.blend ? [inner] : this.#open(inner)));
        plain = null;
      } else {
        if (!plain) pieces.push({ source: item({ children: (plain = []) }), surround, opacity });
        plain.push(child);
      }
    }
    return pieces;
  }

  #partOf({ source, surround, opacity }: Piece, origin: Readonly<Affine>): Part {
    const { name, hidden } = source;
    const bare = { ...source, name: null, hidden: false, opacity: 1, blend: null };
    const alpha = opacity * source.opacity;
    const look = { name, alpha, visible: !hidden, blendMode: this.#blendOf(source) };
    const toParent = affine(1, 0, 0, 1, -origin.tx, -origin.ty);
    if (!name)
      return { ...look, x: 0, y: 0, content: new SvgArt(item({ matrix: toParent, children: [surround(bare)] })) };

    // A clip turns and scales about its middle.
    const bounds = itemBounds(surround(bare), IDENTITY, 'strokes');
    const middle = (low: number, high: number): number => (hasArea(bounds) ? Math.round((low + high) / 2) : 0);
    const own = affine(1, 0, 0, 1, middle(bounds.left, bounds.right), middle(bounds.top, bounds.bottom));
    const { tx: x, ty: y } = compose(toParent, own);
    const content = this.partsOf(bare, surround, own);
    // Several parts fade as one picture only if they are flattened.
    const flatten = alpha < 1 && content.length > 1 && look.blendMode === 'normal';
    return { ...look, x, y, content, blendMode: flatten ? 'layer' : look.blendMode };
  }

  #blendOf({ blend }: Item): BlendModeName {
    const mode = BLEND_MODES.find((each) => each === (blend ?? 'normal').replace('-', ''));
    if (!mode) this.warn(`mix-blend-mode: ${blend} is not supported on or beside a named element`);
    return mode ?? 'normal';
  }
}
