import type { EventDispatcher } from '../../events/event-dispatcher.js';
import type { PointLike } from '../../geom/point.js';
import type { DisplayNode } from '../tree/display-node.js';
import { findUnder, glanceUnder, type Found } from './pointer-search.js';
import { heedsHover, isOn } from './roles.js';

/** What a pointer needs of a stage to know what it is over. */
export interface HoverScene {
  readonly node: DisplayNode;
  readonly shape: { readonly width: number; readonly height: number };
}

export type Crossing = 'out' | 'rollOut' | 'rollOver' | 'over';
/** `related` is the object on the other side of the move. */
export type SendCrossing = (node: DisplayNode, crossing: Crossing, related: EventDispatcher | null) => void;

/** How many objects a frame may spend on looking for a change under a still pointer. Larger scenes look less often. */
const VISITS_PER_FRAME = 500;

export function isInside({ shape }: HoverScene, { x, y }: Readonly<PointLike>): boolean {
  return x >= 0 && y >= 0 && x <= shape.width && y <= shape.height;
}

/** The node and its ancestors below the stage, innermost first. */
function pathOf(node: DisplayNode): DisplayNode[] {
  const path = [];
  for (; node.parent; node = node.parent) path.push(node);
  return path;
}

/** What one pointer is over, and the out and over events as that changes. */
export class Hover {
  readonly #scene: HoverScene;
  readonly #send: SendCrossing;
  /** The objects that have been rolled over, innermost first. They may since have gone to other parents. */
  #path: readonly DisplayNode[] = [];
  /** Where the pointer was, if nothing there heeded it and so no search was made. */
  #unsearched: Readonly<PointLike> | null = null;
  #visitsOwed = 0;

  constructor(scene: HoverScene, send: SendCrossing) {
    this.#scene = scene;
    this.#send = send;
  }

  /** The stage, too, where nothing under the pointer heeds it. */
  get target(): DisplayNode {
    return this.#path.at(0) ?? this.#scene.node;
  }

  /** Counts a frame, and returns whether it is time to look under a still pointer. */
  tick(): boolean {
    return (this.#visitsOwed -= VISITS_PER_FRAME) <= 0;
  }

  /** Moves to a point, or with null away. Only a `thorough` look finds a target that does not heed a passing pointer. */
  look(point: Readonly<PointLike> | null, thorough: boolean): Found {
    const top = this.#scene.node;
    const within = point !== null && isInside(this.#scene, point);
    const glanced = within && !thorough && !this.#path.some(heedsHover) ? glanceUnder(top, point) : null;
    const found =
      within && glanced === null ? findUnder(top, point) : { target: top, button: null, cost: glanced ?? 0 };
    const unsearched = this.#unsearched;
    this.#unsearched = glanced === null ? null : point;
    this.#visitsOwed = found.cost;
    if (glanced === null) this.#cross(found.target, unsearched);
    else if (this.#path.length > 0) this.#path = [];
    return found;
  }

  #cross(to: DisplayNode, unsearched: Readonly<PointLike> | null): void {
    const top = this.#scene.node;
    const path = pathOf(to);
    let old = this.#path;
    if (path.length === old.length && path.every((node, i) => node === old[i])) return;
    // What it comes from matters after all. If that heeds the pointer it is new there, and has yet to be rolled over.
    if (unsearched && path.some(heedsHover)) {
      const earlier = pathOf(findUnder(top, unsearched).target);
      if (!earlier.some(heedsHover)) old = earlier;
    }
    this.#path = path;
    const from = old.find((node) => isOn(top, node));
    const [next, previous] = [path.at(0)?.owner ?? null, from?.owner ?? null];
    const send: SendCrossing = (node, crossing, related) => isOn(top, node) && this.#send(node, crossing, related);
    if (from && from !== to) send(from, 'out', next);
    for (const node of old) if (!path.includes(node)) send(node, 'rollOut', next);
    for (const node of [...path].reverse()) if (!old.includes(node)) send(node, 'rollOver', previous);
    if (next && to !== old[0]) send(to, 'over', from === to ? null : previous);
  }
}
