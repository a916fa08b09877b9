// What content knows of the tree that it is in. `NodeView` and `SceneLayer` are the works behind these.
import type { Affine } from '../../geom/affine.js';
import type { Box } from '../../geom/box.js';
import type { Tint } from '../../geom/tint.js';
import type { BlendModeName } from '../../pixels/blend-mode.js';
import type { Backend, DirectTraits } from '../backend.js';
import type { Clip, Item, ItemList } from '../item.js';
import type { SceneNode } from '../scene-node.js';
import type { Shared } from './caches/resources.js';
import type { Studio } from './caches/studio.js';
import type { Dependencies } from './dependencies.js';

/** A matrix into a layer's pixels, with the tint and the clip that go with it. */
export interface Placement extends Affine {
  tint: Readonly<Tint>;
  clip: Clip;
}

/** A node as it lies in one layer. The matrix and tint take its art and children to its `space`. */
export interface View extends Placement {
  readonly node: SceneNode;
  readonly layer: Layer;
  readonly blend: BlendModeName;
  /** The group whose own space it lies in; null for the layer's pixels. */
  readonly space: { readonly head: Placement; readonly movedAt: number } | null;
  /** Where its items are listed. */
  readonly list: ItemList;
  /** For content whose pixels depend on exactly where it is. It is then updated whenever its group moves. */
  pin(): Readonly<Placement>;
  /** For content that holds while it is from `least` to `most` times its present size on screen, under the same kind of tint. */
  holdWithin(least: number, most: number): void;
  /** The matrix into the layer's pixels as it is now. Valid until the next call. */
  pixelMatrix(): Readonly<Affine>;
  /** A draft is replaced once it has been left alone for `patience` frames. */
  noteDraft(part: 1 | 2, draft: boolean, patience?: number): void;
}

export interface LayerOptions {
  readonly clip: Clip;
  /** From the space that the root sits in to the layer's pixels. */
  readonly matrix?: Readonly<Affine>;
  /** Given for a layer that is kept and follows change marks. Any other is built, drawn and thrown away. */
  readonly polled?: Set<Dependencies>;
  /** Whether its surfaces give way to the budget. */
  readonly budgeted?: boolean;
  /** Drawn as a mask: all or nothing. */
  readonly silhouette?: boolean;
  /** Whether each item's box must be no larger than what it paints. */
  readonly measured?: boolean;
  readonly mayDraft?: boolean;
  /** Whether the backend may draw vector art as it is. */
  readonly direct?: boolean;
  /** Which nodes with the `alpha` or `erase` blend have something to act on; all by default. */
  readonly erasable?: (node: SceneNode) => boolean;
}

/** Content that is over the budget, and has a surface only while it is drawn. */
export interface Borrower {
  borrow(): void;
  giveBack(): void;
}

/** A tree of nodes as a list of items for one target: the screen, a surface or a mask. */
export interface Layer {
  readonly studio: Studio;
  readonly list: ItemList;
  readonly drafts: { readonly any: boolean; readonly patience: number };
  readonly silhouette: boolean;
  readonly budgeted: boolean;
  readonly measured: boolean;
  readonly mayDraft: boolean;
  readonly direct: DirectDrawing | null;
  /** Whether it is kept, on a backend that keeps what it has read. */
  readonly retained: boolean;
  readonly erasable: (node: SceneNode) => boolean;
  /** Null unless the layer is kept. */
  readonly polled: Set<Dependencies> | null;
  borrowers: Map<Item, Borrower> | null;
  /** Set once a snapped bitmap has had two pixels to end on. */
  hasLooseTiles: boolean;
  /** A new one takes effect for what is next updated as moved. */
  box: Readonly<Box>;
  inner(root: SceneNode, options: LayerOptions): Layer;
  /** Follows the changes since the last frame, visiting only what changed. Returns whether there is anything to draw. */
  update(): boolean;
  markDrawn(): void;
  /** Has the backend let go of what it has read. */
  releaseLists(): void;
  resourcesInUse(): Shared[];
  dispose(): void;
}

/** Vector art as a backend's own figures. */
export interface Figures {
  readonly items: readonly Item[];
  /** Set by `update` if the art must be rasterised after all. */
  readonly refused: boolean;
  /** Whether the art is better off as a raster once it has been still for a while. */
  readonly restsAsRaster: boolean;
  update(changes: number): void;
  collect(used: Shared[]): void;
  dispose(): void;
}

export interface DirectDrawing extends DirectTraits {
  createContent(view: View): Figures;
}

/** A backend as the compositor is given it. */
export interface DrawingBackend extends Backend {
  readonly direct: DirectDrawing | null;
}
