import { affine, compose, IDENTITY, inverse } from '../../geom/affine.js';
import { boxContains, hasArea, includeBox, noBox, padBox, transformBox, type Box } from '../../geom/box.js';
import { Survey } from '../../render/compositor/survey.js';
import { BELOW, REPAINTED, RESTYLED, TINTED, type GridKeeper } from '../../render/scene-node.js';
import { staleGrids } from '../../render/stale-children.js';
import { untrimmedFrames } from '../tree/bounds.js';
import { childrenOf, type DisplayNode } from '../tree/display-node.js';
import { SlicedArt, type Sliceable, type Stretch } from './sliced-art.js';

/** Flash passes over a skew below this, which its authoring tool's rounding leaves in upright matrices. */
const LEAST_SKEW = 1 / 4096;

/** The node's art as it was given, if it is a bitmap or plain fills and lines. */
function sliceableOf({ art }: DisplayNode): Sliceable | null {
  const own = art instanceof SlicedArt ? art.original : art;
  const fits =
    own?.kind === 'vector' ? own.layers && !own.setType && !own.isText : own?.kind === 'bitmap' && own.source.buffer;
  return fits ? (own as Sliceable) : null;
}

/** The box that a grid must lie in: the node's own art and its children's, without the width of lines. */
export function frameOfGrid(node: DisplayNode): Box {
  const frame = noBox();
  for (const each of [node, ...childrenOf(node)]) {
    const own = untrimmedFrames.get(each) ?? sliceableOf(each)?.localBounds(false);
    if (own) includeBox(frame, transformBox(own, each === node ? IDENTITY : each));
  }
  return frame;
}

/** The margin is for rounding error, so that a grid may lie on the frame's edge. */
export const liesIn = (grid: Readonly<Box>, frame: Readonly<Box>): boolean => boxContains(padBox(frame, 1e-6), grid);

/** One axis. The corners keep their size until the middle is gone, and then shrink in proportion. */
function along(start: number, first: number, last: number, end: number, scale: number): Stretch[0] {
  const corners = Math.min(1, (scale * (end - start)) / Math.abs(end - last + first - start));
  const from = scale * start + corners * (first - start);
  const to = scale * end - corners * (end - last);
  return (at) =>
    at <= first
      ? from + corners * (at - first)
      : at >= last
        ? to + corners * (at - last)
        : from + ((to - from) * (at - first)) / (last - first);
}

/** Keeps the art of a node with a `scale9Grid`, and of its shapes and bitmaps, in step with its scale. */
export class Slicer implements GridKeeper {
  /** What it has put in place of each node's art. */
  #sliced = new Map<DisplayNode, SlicedArt>();
  #edited = true;
  #scaleX = 1;
  #scaleY = 1;

  constructor(
    readonly node: DisplayNode,
    readonly grid: Readonly<Box>,
  ) {}

  notice(change: number): void {
    if (change & ~(TINTED | BELOW)) this.#edited = true;
    staleGrids.add(this);
  }

  settle(applies = true): void {
    const { a, b, c, d } = this.node;
    const upright = applies && a * d !== 0 && Math.max(Math.abs(b), Math.abs(c)) < LEAST_SKEW;
    const scaleX = upright ? Math.abs(a) : 1;
    const scaleY = upright ? Math.abs(d) : 1;
    if (this.#edited || scaleX !== this.#scaleX || scaleY !== this.#scaleY) {
      const old = this.#sliced;
      this.#sliced = new Map();
      this.#scaleX = scaleX;
      this.#scaleY = scaleY;
      if (scaleX !== 1 || scaleY !== 1) this.#slice(scaleX, scaleY, old);
      for (const [node, art] of old) if (node.art === art && !this.#sliced.has(node)) show(node, art.original);
    }
    this.#edited = false;
    if (applies) staleGrids.delete(this);
    else staleGrids.add(this);
  }

  #slice(scaleX: number, scaleY: number, old: ReadonlyMap<DisplayNode, SlicedArt>): void {
    const { node: owner, grid } = this;
    const frame = frameOfGrid(owner);
    if (!liesIn(grid, frame)) return;
    const stretch: Stretch = [
      along(frame.left, grid.left, grid.right, frame.right, scaleX),
      along(frame.top, grid.top, grid.bottom, frame.bottom, scaleY),
    ];
    for (const node of [owner, ...childrenOf(owner)]) {
      const original = sliceableOf(node);
      const toGrid = node === owner ? IDENTITY : node;
      const { a, b, c, d, tx, ty } = toGrid;
      const back = inverse(compose(affine(scaleX, 0, 0, scaleY), toGrid));
      const standsApart = node !== owner && (node.slicer || node.scrollRect || 'addChild' in node.owner);
      // A bitmap can be cut only along its own rows and columns.
      if (!original || !back || standsApart || (original.kind === 'bitmap' && (a || d) && (b || c))) continue;
      const { look, sources } = new Survey(0, false).art(original);
      const key = look.numbers([
        a,
        b,
        c,
        d,
        tx,
        ty,
        scaleX,
        scaleY,
        ...Object.values(grid),
        ...Object.values(frame),
      ]).value;
      let art = old.get(node);
      if (art?.key !== key || art.original !== original)
        art = new SlicedArt(original, key, sources, grid, stretch, toGrid, back);
      this.#sliced.set(node, art);
      show(node, art);
    }
  }
}

function show(node: DisplayNode, art: DisplayNode['art']): void {
  if (node.art === art) return;
  node.art = art;
  node.touch(REPAINTED);
}

/** Takes any grid, as a SWF's symbol may have one before its art. One that lies outside the art has no effect. */
export function setGrid(node: DisplayNode, grid: Readonly<Box> | null): void {
  if (node.slicer) {
    node.slicer.settle(false);
    staleGrids.delete(node.slicer);
  }
  node.slicer = grid && hasArea(grid) ? new Slicer(node, grid) : null;
  node.touch(RESTYLED);
}
