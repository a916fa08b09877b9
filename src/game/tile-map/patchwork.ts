import type { DisplayNode } from '../../display/tree/display-node.js';
import { areaOf, boxesOverlap, hasArea, intersectBoxes, noBox, sameBox, type Box } from '../../geom/box.js';
import type { PixelSource } from '../../pixels/source.js';
import { MOVED, REGROUPED, SceneNode } from '../../render/scene-node.js';
import type { Parallax } from './parallax.js';
import { Patch, PATCH_SIDE } from './patch.js';
import { watchView, type NodeSight, type Viewer } from './view.js';

/** What a layer shows. */
export interface Painter {
  /** It paints nothing outside this. */
  readonly extent: Readonly<Box>;
  paint(patch: Patch, area: Readonly<Box>): void;
}

interface Piece {
  readonly patch: Patch;
  readonly node: SceneNode;
}

/** A view that is skewed or squeezed can span far more of a layer than its pixels do. */
const MOST_PATCHES = 2048;
/** About a row and a column of a view: what a camera that turns back finds still painted. */
const LEAST_SPARE_PATCHES = 8;
/** Patches leave by whole rows and columns, and those that come next need as much memory. */
const MOST_SPARE_SOURCES = 32;
const LARGEST_STEP = 2 ** 40;

function pieceAt(column: number, row: number, step: number, spares: PixelSource[]): Piece {
  const patch = new Patch(column, row, step, spares);
  const node = new SceneNode();
  node.a = node.d = step;
  node.tx = patch.area.left;
  node.ty = patch.area.top;
  return { patch, node };
}

/**
 * Shows a layer as the few square bitmaps that cover the view, painted as they come into it. They hang from the layer's
 * scene node, where the display list does not see them. Zoomed out, they are coarser, and so no more in number.
 */
export class Patchwork implements Viewer {
  readonly #holder = new SceneNode();
  /** Those shown last come last. */
  readonly #pieces = new Map<string, Piece>();
  readonly #spares: PixelSource[] = [];
  /** The columns and rows of the patches on show. */
  readonly #shown = noBox();
  readonly #wanted = noBox();
  readonly #visible = noBox();
  #shownCount = 0;
  #step = 1;
  #stale = true;

  constructor(
    readonly node: DisplayNode,
    private readonly painter: Painter,
    private readonly parallax: Parallax,
    private readonly smoothing: boolean,
  ) {
    this.#holder.parent = node;
    node.children = [this.#holder];
    watchView(this);
  }

  /** Has an area painted again before it is next seen. */
  spoil(area: Readonly<Box>): void {
    for (const { patch } of this.#pieces.values()) if (boxesOverlap(patch.area, area)) patch.spoil(area);
    this.#stale = true;
  }

  /** The same for wherever the painter noted this thing. */
  spoilChanging(thing: object): void {
    for (const { patch } of this.#pieces.values()) {
      const area = patch.changing.get(thing);
      if (!area) continue;
      patch.spoil(area);
      this.#stale = true;
    }
  }

  fit({ area, zoom, center }: NodeSight): void {
    const { parallax } = this;
    if (parallax.follow(center)) {
      this.#holder.tx = parallax.x;
      this.#holder.ty = parallax.y;
      this.#holder.touch(MOVED);
    }
    // Snapping may move a patch by half a pixel.
    const slack = 1 / zoom;
    const visible = this.#visible;
    visible.left = area.left - parallax.x - slack;
    visible.top = area.top - parallax.y - slack;
    visible.right = hasArea(area) ? area.right - parallax.x + slack : -Infinity;
    visible.bottom = area.bottom - parallax.y + slack;
    intersectBoxes(visible, this.painter.extent, visible);

    // A smoothed layer is painted twice as finely, for the renderer to average.
    let step = 1;
    while (zoom * step <= (this.smoothing ? 0.25 : 0.5) && step < LARGEST_STEP) step *= 2;
    while (this.#want(step) > MOST_PATCHES) step *= 2;
    if (this.#stale || step !== this.#step || !sameBox(this.#wanted, this.#shown)) this.#show(step);
  }

  /** Finds the patches that cover what is visible, and returns their number. */
  #want(step: number): number {
    const visible = this.#visible;
    const wanted = this.#wanted;
    const side = PATCH_SIDE * step;
    wanted.left = Math.floor(visible.left / side);
    wanted.top = Math.floor(visible.top / side);
    wanted.right = Math.ceil(visible.right / side);
    wanted.bottom = Math.ceil(visible.bottom / side);
    // Past whole numbers, there is no counting from one patch to the next.
    const span = Math.abs(wanted.left) + Math.abs(wanted.top) + Math.abs(wanted.right) + Math.abs(wanted.bottom);
    if (hasArea(visible) && Number.isSafeInteger(span))
      return (wanted.right - wanted.left) * (wanted.bottom - wanted.top);
    return (wanted.left = wanted.top = wanted.right = wanted.bottom = 0);
  }

  #show(step: number): void {
    const stayed = step === this.#step ? intersectBoxes(this.#shown, this.#wanted) : noBox();
    const { left, top, right, bottom } = Object.assign(this.#shown, this.#wanted);
    const pieces = this.#pieces;
    const nodes: SceneNode[] = [];
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const key = `${step} ${column} ${row}`;
        const piece = pieces.get(key) ?? pieceAt(column, row, step, this.#spares);
        pieces.delete(key);
        pieces.set(key, piece);
        const { patch, node } = piece;
        patch.refresh((area) => this.painter.paint(patch, area));
        if (!patch.source) continue;
        node.art ??= { kind: 'bitmap', source: patch.source, frame: null, smoothing: this.smoothing, snapping: 'auto' };
        nodes.push(node);
      }
    }
    // Those of the last view stay, for a camera that turns back or a minimap that is drawn between frames.
    const count = (right - left) * (bottom - top);
    const most = count + Math.max(LEAST_SPARE_PATCHES, this.#shownCount - (hasArea(stayed) ? areaOf(stayed) : 0));
    for (const [key, { patch }] of pieces) {
      if (pieces.size <= most) break;
      pieces.delete(key);
      if (patch.source && this.#spares.length < MOST_SPARE_SOURCES) this.#spares.push(patch.source);
    }
    this.#shownCount = count;
    this.#step = step;
    this.#stale = false;
    this.#hold(nodes);
  }

  #hold(nodes: readonly SceneNode[]): void {
    const holder = this.#holder;
    const old = holder.children;
    if (nodes.length === old.length && nodes.every((node, i) => node === old[i])) return;
    for (const node of old) node.parent = null;
    for (const node of nodes) node.parent = holder;
    holder.children = nodes;
    holder.touch(REGROUPED);
  }
}
