import { affine, compose, IDENTITY, type Affine } from '../../../../geom/affine.js';
import { hasArea } from '../../../../geom/box.js';
import { BLEND_MODES, type BlendModeName } from '../../../../pixels/blend-mode.js';
import { itemBounds } from './item-geometry.js';
import { item, reachesBackdrop, type Item } from './scene.js';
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

/** The children of a clip. If `isolated`, their blends must not reach what lies behind it. */
export interface Parts {
  readonly parts: readonly Part[];
  readonly isolated: boolean;
}

interface Piece {
  readonly source: Item;
  readonly surround: Surround;
  /** Of the unnamed groups above it. */
  readonly opacity: number;
  /** Whether an earlier piece lies within the reach of its blends. */
  readonly isOverOthers: boolean;
  /** Whether a group above it is isolated. */
  readonly isSealed: boolean;
}

const hasNames = ({ children }: Item): boolean => children.some((child) => child.name || hasNames(child));
const namesIn = ({ children }: Item): string[] => children.flatMap((child) => child.name ?? namesIn(child));
const partBlends = ({ blendMode, content }: Part): boolean =>
  blendMode === 'normal' ? !(content instanceof SvgArt) && content.some(partBlends) : blendMode !== 'layer';

/** Cuts a picture into clips at its named elements. Transforms and clips stay in the art, so every clip is upright. */
export class PartCutter {
  constructor(private readonly warn: (text: string) => void) {}

  /** `origin` is where the parts' parent lies on the page. */
  cut(root: Item, origin: Readonly<Affine>): Parts {
    return this.#partsOf(
      { source: root, surround: (inner) => inner, opacity: 1, isOverOthers: false, isSealed: false },
      origin,
    );
  }

  #partsOf(whole: Piece, origin: Readonly<Affine>): Parts {
    const pieces = this.#open(whole);
    const parts = pieces.map((piece) => this.#partOf(piece, origin));
    return { parts, isolated: !whole.isSealed && pieces.some(({ isSealed }, i) => isSealed && partBlends(parts[i])) };
  }

  /** The named elements nearest below the piece, those that blend with other pieces, and the art between them. */
  #open(piece: Piece): Piece[] {
    const { source } = piece;
    if (!hasNames(source) && !(piece.isOverOthers && !source.blend && reachesBackdrop(source))) return [piece];
    if (source.filter || source.blend) {
      const [cause, names] = [source.filter ? 'filter' : 'blend mode', namesIn(source).slice(0, 5).join(', ')];
      this.warn(`a ${cause} on their group keeps ${names} from being separate clips`);
      return [piece];
    }

    const { matrix, veils, isolated } = source;
    const shared = {
      surround: (inner: Item) => piece.surround(item({ matrix, veils, children: [inner] })),
      opacity: piece.opacity * source.opacity,
      isSealed: piece.isSealed || isolated,
    };
    const pieces: Piece[] = [];
    const isOverOthers = (): boolean => pieces.length > 0 || (piece.isOverOthers && !isolated);
    let plain: Item[] | null = null;
    for (const child of source.children.filter(({ hidden, name }) => name || !hidden)) {
      const blendsAcross = (plain ? pieces.at(-1)!.isOverOthers : isOverOthers()) && reachesBackdrop(child);
      if (child.name || blendsAcross || hasNames(child)) {
        const inner = { ...shared, source: child, isOverOthers: isOverOthers() };
        for (const each of child.name ? [inner] : this.#open(inner)) pieces.push(each);
        plain = null;
      } else {
        if (!plain) pieces.push({ ...shared, source: item({ children: (plain = []) }), isOverOthers: isOverOthers() });
        plain.push(child);
      }
    }
    if (isolated && piece.isOverOthers && pieces.some((each) => each.isOverOthers && reachesBackdrop(each.source))) {
      this.warn(
        `blends beside ${namesIn(source)[0]} reach behind their isolated group, which needs an id to hold them`,
      );
    }
    return pieces;
  }

  #partOf(piece: Piece, origin: Readonly<Affine>): Part {
    const { source, surround } = piece;
    const { name, hidden } = source;
    const bare = { ...source, name: null, hidden: false, opacity: 1, blend: null };
    const alpha = piece.opacity * source.opacity;
    // At the bottom of an isolated group there is nothing to blend with.
    const blendMode = piece.isSealed && !piece.isOverOthers ? 'normal' : this.#blendOf(source);
    const look = { name, alpha, visible: !hidden, blendMode };
    const toParent = affine(1, 0, 0, 1, -origin.tx, -origin.ty);
    if (!name) {
      const art = item({ matrix: toParent, children: [surround(bare)], isolated: reachesBackdrop(bare) });
      return { ...look, x: 0, y: 0, content: new SvgArt(art) };
    }

    // A clip turns and scales about its middle.
    const bounds = itemBounds(surround(bare), IDENTITY, 'strokes');
    const middle = (low: number, high: number): number => (hasArea(bounds) ? Math.round((low + high) / 2) : 0);
    const own = affine(1, 0, 0, 1, middle(bounds.left, bounds.right), middle(bounds.top, bounds.bottom));
    const { tx: x, ty: y } = compose(toParent, own);
    const isOverOthers = piece.isOverOthers && alpha === 1 && !source.blend && !source.isolated;
    const isSealed = piece.isSealed && !source.isolated;
    const { parts: content, isolated } = this.#partsOf(
      { source: bare, surround, opacity: 1, isOverOthers, isSealed },
      own,
    );
    // Several parts fade as one picture only if they are flattened.
    const flatten = (isolated || (alpha < 1 && content.length > 1)) && look.blendMode === 'normal';
    return { ...look, x, y, content, blendMode: flatten ? 'layer' : look.blendMode };
  }

  #blendOf({ blend }: Item): BlendModeName {
    const mode = BLEND_MODES.find((each) => each === (blend ?? 'normal').replace('-', ''));
    if (!mode) this.warn(`mix-blend-mode: ${blend} is not supported on or beside a named element`);
    return mode ?? 'normal';
  }
}
