import { IDENTITY, type Affine } from '../geom/affine.js';
import { box, type Box } from '../geom/box.js';
import { NO_TINT, type Tint } from '../geom/tint.js';
import type { BlendModeName } from '../pixels/blend-mode.js';

/** Pixels that a backend holds: a buffer on the CPU, part of a texture on WebGL. */
export interface Image {
  readonly width: number;
  readonly height: number;
}

/** An image whose alpha says how much of each pixel to keep, with its top left at (x, y). */
export interface Coverage {
  readonly image: Image;
  readonly x: number;
  readonly y: number;
}

/** All the masks and scroll rectangles above an object. The coverage, if any, spans the box. */
export interface Clip {
  readonly box: Readonly<Box>;
  readonly coverage: Coverage | null;
}

const NO_FRAME = /* @__PURE__ */ box(0, 0, 0, 0);

/** Something that a backend draws, inside a box of whole pixels. */
export abstract class Item implements Box, Affine {
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  tx = 0;
  ty = 0;

  image: Image | null = null;
  frame: Readonly<Box> = NO_FRAME;
  tint: Readonly<Tint> = NO_TINT;
  coverage: Coverage | null = null;
  blend: BlendModeName = 'normal';
  /** Its matrix and tint lead to those of the group that lists it, whose box and coverage serve for its own. */
  carried = false;

  /** Set when more than box and matrix changed; the backend clears it. */
  restyled = true;
  /** The backend keeps its record of the item here. */
  entry: unknown = null;

  show(image: Image | null, frame: Readonly<Box> = this.frame): void {
    if (image === this.image && frame === this.frame) return;
    this.image = image;
    this.frame = frame;
    this.restyled = true;
  }

  limitTo({ left, top, right, bottom }: Readonly<Box>): void {
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
  }

  /** Written out for each kind of item to share, since `copyAffine` meets too many classes to be quick. */
  setMatrix({ a, b, c, d, tx, ty }: Readonly<Affine> = IDENTITY): void {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.tx = tx;
    this.ty = ty;
  }
}

/** Vector art that a backend draws as it is, under the matrix. Each backend that can has its own kind. */
export abstract class Figure extends Item {}

/** A list that is drawn under one matrix, tint and clip, so that changing those touches none of its items. */
export class Group extends Item {
  constructor(readonly list: ItemList) {
    super();
  }
}

/** Items from back to front, with what changed since a backend last drew them. */
export class ItemList {
  /** Everything must be read again. */
  reordered = true;
  /** Otherwise only the first `changedCount` of these; the array keeps its length so that frames do not allocate. */
  readonly changed: (Item | null)[] = [];
  changedCount = 0;
  /** What the backend holds for a kept list. */
  held: { release(): void } | null = null;

  /** A list that is not `kept` is drawn once, and its items are then the backend's to change. */
  constructor(
    readonly items: Item[] = [],
    readonly kept = false,
  ) {}

  /** For a list that stands for more than it holds: is given the backend's record and table, and returns another record. */
  wrapHeld?(held: unknown, table: unknown): { release(): void };

  get hasChanges(): boolean {
    return this.reordered || this.changedCount > 0;
  }

  get isEmpty(): boolean {
    const { items } = this;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (!(item instanceof Group && item.list.isEmpty)) return false;
    }
    return true;
  }

  noteChange(item: Item): void {
    if (this.kept) this.changed[this.changedCount++] = item;
  }

  markDrawn(): void {
    this.changed.fill(null, 0, this.changedCount);
    this.changedCount = 0;
    this.reordered = false;
  }

  release(): void {
    this.held?.release();
    this.held = null;
  }
}
