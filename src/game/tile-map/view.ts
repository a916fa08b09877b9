// Tells layers, just before they are drawn, where they lie in the picture.
import type { DisplayNode } from '../../display/tree/display-node.js';
import { affine, compose, copyAffine, inverse, type Affine } from '../../geom/affine.js';
import { hasArea, heightOf, intersectBoxes, noBox, transformBox, widthOf, type Box } from '../../geom/box.js';
import type { PointLike } from '../../geom/point.js';
import { passReach, type FilterRecipe } from '../../pixels/pass.js';
import { applyScroll } from '../../render/compositor/painted-bounds.js';
import type { SceneNode } from '../../render/scene-node.js';
import { viewFitting } from '../../render/view-fitting.js';

/** The picture that is about to be drawn, as one node sees it. Valid only during `fit`. */
export interface NodeSight {
  /** What can be seen, in the node's coordinates. */
  readonly area: Readonly<Box>;
  /** Pixels of the picture to one of the node's. */
  readonly zoom: number;
  /** The middle of the view in the parent's coordinates; null if the node is drawn by itself. */
  readonly center: Readonly<PointLike> | null;
}

export interface Viewer {
  readonly node: DisplayNode;
  fit(sight: NodeSight): void;
}

/** In pixels of the stage, since a shader may read anywhere. */
const MOST_FILTER_REACH = 512;

/** Weak, so that a map needs no disposing. */
const viewers: WeakRef<Viewer>[] = [];
const reaches = /* @__PURE__ */ new WeakMap<readonly FilterRecipe[], number>();

function reachOf(filters: readonly FilterRecipe[]): number {
  if (!reaches.has(filters)) reaches.set(filters, measureReach(filters));
  return reaches.get(filters)!;
}

function measureReach(filters: readonly FilterRecipe[]): number {
  const reach = filters.flatMap((filter) => filter.passes(1)).reduce((sum, pass) => sum + passReach(pass), 0);
  return Math.min(reach, MOST_FILTER_REACH);
}

/** Follows the picture from the root down to a node. One serves all, so that a frame allocates nothing. */
class Descent implements NodeSight {
  readonly area = noBox();
  zoom = 1;
  center: PointLike | null = null;
  readonly #base = affine();
  readonly #matrix = affine();
  readonly #inverse = affine();
  readonly #clip = noBox();
  /** The stage or the picture, or else the innermost scroll rectangle. */
  readonly #window = noBox();
  readonly #center = { x: 0, y: 0 };
  #width = 0;
  #height = 0;
  #scale = 1;

  begin(matrix: Readonly<Affine>, width: number, height: number, scale: number): void {
    copyAffine(matrix, this.#base);
    this.#width = width;
    this.#height = height;
    this.#scale = scale;
  }

  /** False if the node is not in the picture's tree, or is hidden or flat. */
  reach(node: SceneNode, root: SceneNode): boolean {
    const m = this.#matrix;
    if (!this.#enter(node, root, true) || !inverse(m, this.#inverse)) return false;
    transformBox(this.#clip, this.#inverse, this.area);
    if (!hasArea(this.#clip)) this.area.right = this.area.left;
    this.zoom = Math.sqrt(Math.abs(m.a * m.d - m.b * m.c));
    return true;
  }

  #enter(node: SceneNode, root: SceneNode, isLast: boolean): boolean {
    const matrix = this.#matrix;
    const clip = this.#clip;
    const window = this.#window;
    if (node === root) {
      copyAffine(this.#base, matrix);
      clip.left = clip.top = 0;
      clip.right = this.#width;
      clip.bottom = this.#height;
      this.#frameWindow(root as Partial<DisplayNode>);
      this.center = null;
    } else {
      // A transition draws a scene under a root that is not its parent.
      const parent = root.children[0] === node ? root : node.parent;
      if (!parent || !(node.visible || node.maskOf) || !this.#enter(parent, root, false)) return false;
      if (isLast) this.#findCenter();
      compose(matrix, node, matrix);
    }
    if (node.filters.length > 0) {
      const margin = reachOf(node.filters) * this.#scale;
      clip.left -= margin;
      clip.top -= margin;
      clip.right += margin;
      clip.bottom += margin;
    }
    if (node.scrollRect) intersectBoxes(clip, transformBox(node.scrollRect, applyScroll(node, matrix), window), clip);
    return true;
  }

  /** The middle of a stage is the same on every screen, so a replay sees the same parallax. */
  #frameWindow({ parent, stage }: Partial<DisplayNode>): void {
    const window = this.#window;
    const base = this.#base;
    window.left = window.top = 0;
    if (stage && !parent) {
      window.right = stage.stage.stageWidth;
      window.bottom = stage.stage.stageHeight;
      transformBox(window, base, window);
      // A stage that is not scaled has the size of the picture, wherever its origin is aligned.
      const fills = Math.abs(widthOf(window) - this.#width) + Math.abs(heightOf(window) - this.#height) <= 2;
      if (!fills || Math.abs(base.tx) + Math.abs(base.ty) <= 2) return;
    }
    window.left = window.top = 0;
    window.right = this.#width;
    window.bottom = this.#height;
  }

  #findCenter(): void {
    const m = inverse(this.#matrix, this.#inverse);
    if (!m) return;
    const x = (this.#window.left + this.#window.right) / 2;
    const y = (this.#window.top + this.#window.bottom) / 2;
    this.center = this.#center;
    // Rounding error differs from one screen to the next.
    this.center.x = Math.round((m.a * x + m.c * y + m.tx) * 1e6) / 1e6;
    this.center.y = Math.round((m.b * x + m.d * y + m.ty) * 1e6) / 1e6;
  }
}

const descent = /* @__PURE__ */ new Descent();

const stageMatrix = /* @__PURE__ */ affine();

/** Fits a viewer to its stage's picture, if it is on a stage. */
export function fitToStage(viewer: Viewer): void {
  let root = viewer.node;
  if (!root.stage) return;
  const { width, height, scaleX, scaleY, offsetX, offsetY } = root.stage.viewport;
  while (root.parent) root = root.parent;
  stageMatrix.a = scaleX;
  stageMatrix.d = scaleY;
  stageMatrix.tx = offsetX;
  stageMatrix.ty = offsetY;
  descent.begin(stageMatrix, width, height, Math.sqrt(scaleX * scaleY));
  if (descent.reach(viewer.node, root)) viewer.fit(descent);
}

function fitAll(root: SceneNode, matrix: Readonly<Affine>, width: number, height: number, scale: number): void {
  descent.begin(matrix, width, height, scale);
  let kept = 0;
  for (let i = 0; i < viewers.length; i++) {
    const viewer = viewers[i].deref();
    if (!viewer) continue;
    viewers[kept++] = viewers[i];
    if (descent.reach(viewer.node, root)) viewer.fit(descent);
  }
  viewers.length = kept;
}

/** Has `viewer` fitted before its node is drawn, for as long as something else holds it. */
export function watchView(viewer: Viewer): void {
  viewers.push(new WeakRef(viewer));
  viewFitting.fit = fitAll;
}
