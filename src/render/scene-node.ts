import type { Affine } from '../geom/affine.js';
import type { Box } from '../geom/box.js';
import type { PointLike } from '../geom/point.js';
import type { Tint } from '../geom/tint.js';
import type { BlendModeName } from '../pixels/blend-mode.js';
import type { Kernel } from '../pixels/kernel.js';
import type { FilterRecipe } from '../pixels/pass.js';
import type { Art } from './art.js';

/** The matrix changed. */
export const MOVED = 1;
/** The tint changed. */
export const TINTED = 2;
/** The art was replaced or edited. */
export const REPAINTED = 4;
/** Children were added, removed or reordered. */
export const REGROUPED = 8;
/** Anything else changed: visibility, filters, blend, caching, mask, scroll rectangle or background. */
export const RESTYLED = 16;
/** Something below changed. */
export const BELOW = 32;

/** How deep display objects may nest. Every walk of the tree recurses, and this keeps the stack safe. */
export const MAX_NESTING = 256;

const NONE: readonly never[] = [];

/** Reshapes art by a `scale9Grid`. */
export interface GridKeeper {
  readonly grid: Readonly<Box>;
  /** Hears of changes to its node, but for a move, and to the node's children. */
  notice(change: number): void;
  /** Brings the art up to date. With false it shows the art unsliced, until the next call. */
  settle(applies?: boolean): void;
}

/**
 * What a display object looks like, as plain data. The display list writes it and calls `touch`;
 * renderers read it, and write only the change marks.
 */
export class SceneNode implements Affine {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  tx = 0;
  ty = 0;
  tint: Tint | null = null;
  visible = true;

  /** Drawn below the children. */
  art: Art | null = null;
  parent: SceneNode | null = null;
  /** Under a timeline's mask layer: the masked group that lists this node among its children, in the parent's stead. */
  holder: SceneNode | null = null;
  /** Back to front. */
  children: readonly SceneNode[] = NONE;

  filters: readonly FilterRecipe[] = NONE;
  /** As the user set it; filters cache the object too. */
  cacheAsBitmap = false;
  /** The point of a cached child, within a pixel of its origin under `matrix`, that lands on a whole pixel. */
  childCorner: ((child: SceneNode, matrix: Readonly<Affine>) => PointLike | null) | null = null;
  blendMode: BlendModeName = 'normal';
  blendKernel: Kernel | null = null;
  /** Shifts art and children by its top left, and clips them to its size. */
  scrollRect: Readonly<Box> | null = null;
  /** 0xRRGGBB. */
  opaqueBackground: number | null = null;
  mask: SceneNode | null = null;
  /** The node that this one masks. A mask is not drawn. */
  maskOf: SceneNode | null = null;
  /** Its mask hides it as far as the mask is transparent, though neither is cached. */
  softlyMasked = false;

  slicer: GridKeeper | null = null;

  /** What changed since the stage last drew this node. */
  changes = 0;
  /** The children with changes, so that a frame never visits still ones. Only the first `changedCount` count. */
  changedChildren: (SceneNode | null)[] | null = null;
  changedCount = 0;
  /** The stage's renderer keeps its record of the node here. */
  view: unknown = null;

  /** Records a change, and marks the way to it from the root. */
  touch(change: number): void {
    this.slicer?.notice(change & ~MOVED);
    this.parent?.slicer?.notice(change);
    const wasStill = this.changes === 0;
    this.changes |= change;
    // After a regrouping the renderer visits every child, and the list must not keep removed ones alive.
    if (change & REGROUPED) this.forgetChangedChildren();
    if (!wasStill) return;
    const parent = this.holder ?? this.parent;
    if (parent && !(parent.changes & REGROUPED)) {
      (parent.changedChildren ??= [])[parent.changedCount++] = this;
      // A mask's marks are cleared by what it masks, so a parent that is never drawn would list it without end.
      parent.touch(parent.changedCount > parent.children.length ? REGROUPED : BELOW);
    }
    this.maskOf?.touch(RESTYLED);
  }

  /** Filters imply caching. */
  get cached(): boolean {
    return this.cacheAsBitmap || this.filters.length > 0;
  }

  /** False for a hidden node and for a mask. */
  get shown(): boolean {
    return this.visible && this.maskOf === null;
  }

  forgetChangedChildren(): void {
    if (this.changedCount === 0) return;
    this.changedChildren?.fill(null, 0, this.changedCount);
    this.changedCount = 0;
  }
}

/** The key under which a display object keeps its node. A symbol, so that no child's name can collide with it. */
export const NODE: unique symbol = Symbol('node');
