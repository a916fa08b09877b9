import type { Box } from '../../geom/box.js';
import type { PointLike } from '../../geom/point.js';
import { roundToTwips } from '../../geom/twips.js';
import { toGlobal, toLocal } from '../tree/bounds.js';
import type { DisplayNode } from '../tree/display-node.js';
import { Probe } from './hit-test.js';

/** A pointer's place on the stage. The object stands for the pointer, and is updated as that moves. */
type Pointer = Readonly<PointLike>;

/** Either end may be the lower one. */
function clamp(value: number, from: number, to: number): number {
  return Math.min(Math.max(value, Math.min(from, to)), Math.max(from, to));
}

/** One pointer's hold on one object. */
class Drag {
  /** A frame's script has been seen to move the object, as to keep it on a track. */
  steered = false;
  /** The pointer has moved the object since the last frame. */
  moved = false;
  readonly #lockCenter: boolean;
  readonly #limits: Readonly<Box> | null;
  /** From the pointer to the object's origin, on the stage and in the coordinates of `#parent`. */
  #reach!: PointLike;
  #offset!: PointLike;
  #parent!: DisplayNode;
  /** Where the pointer was, in those coordinates, when the object was last placed. */
  #followed: PointLike | null = null;
  /** Where the object was as the frame began, and where the drag last put it. */
  readonly #began = { x: NaN, y: NaN };
  readonly #placed = { x: NaN, y: NaN };

  constructor(
    readonly node: DisplayNode,
    readonly pointer: Pointer,
    lockCenter: boolean,
    limits: Readonly<Box> | null,
  ) {
    this.#lockCenter = lockCenter;
    this.#limits = limits;
    this.grip();
  }

  /** Takes hold of the object where it is. */
  grip(): void {
    const { node, pointer } = this;
    if (!node.parent) return;
    const grip = toLocal((this.#parent = node.parent), pointer);
    const origin = this.#lockCenter ? grip : { x: node.tx, y: node.ty };
    const onStage = this.#lockCenter ? pointer : toGlobal(node.parent, origin);
    this.#offset = { x: origin.x - grip.x, y: origin.y - grip.y };
    this.#reach = { x: onStage.x - pointer.x, y: onStage.y - pointer.y };
  }

  /** Moves the object only if the pointer has moved within its parent, so that a script's correction stands. */
  follow(): void {
    const { node, pointer } = this;
    const { parent, owner } = node;
    if (!parent) return;
    const at = toLocal(parent, pointer);
    if (parent !== this.#parent) {
      const origin = toLocal((this.#parent = parent), { x: pointer.x + this.#reach.x, y: pointer.y + this.#reach.y });
      this.#offset = { x: origin.x - at.x, y: origin.y - at.y };
    } else if (this.#followed && at.equals(this.#followed)) return;
    this.#followed = at;
    const limits = this.#limits;
    // The sums are whole twips but for rounding error, which the setters would cut a twip from.
    const x = roundToTwips(at.x + this.#offset.x);
    const y = roundToTwips(at.y + this.#offset.y);
    owner.x = limits ? clamp(x, limits.left, limits.right) : x;
    owner.y = limits ? clamp(y, limits.top, limits.bottom) : y;
    this.#note(this.#placed);
    this.moved = true;
  }

  beforeScripts(): void {
    this.follow();
    this.#note(this.#began);
  }

  /** Keeps up with a parent that the scripts moved, unless they had something to say about the object itself. */
  afterScripts(): void {
    if (this.#isAt(this.#placed)) this.follow();
    else this.steered ||= !this.#isAt(this.#began);
    this.moved = false;
  }

  #note(place: PointLike): void {
    place.x = this.node.tx;
    place.y = this.node.ty;
  }

  #isAt({ x, y }: PointLike): boolean {
    return this.node.tx === x && this.node.ty === y;
  }
}

/** A stage's drags: at most one for each pointer. Of several on one object, the oldest moves it. */
export class Drags {
  /** The pointer whose handlers are running. */
  acting: Pointer | null = null;
  /** By `touchPointID`. */
  readonly fingers = new Map<number, Pointer>();
  readonly #top: DisplayNode;
  readonly #mouse: Pointer;
  readonly #droppedOn = new WeakMap<DisplayNode, WeakRef<DisplayNode> | null>();
  /** Replaced, never edited, since a setter of the user's may start or stop a drag. */
  #all: readonly Drag[] = [];

  constructor(top: DisplayNode, mouse: Pointer) {
    this.#top = top;
    this.#mouse = mouse;
  }

  /** Whether an object that a frame's script steers has moved since that script last ran. */
  get awaitScript(): boolean {
    return this.#all.some(isUnsettled);
  }

  /** Runs a pointer's handlers, so that a drag which they start or stop is that pointer's. */
  actAs<Result>(pointer: Pointer, action: () => Result): Result {
    const { acting } = this;
    this.acting = pointer;
    try {
      return action();
    } finally {
      this.acting = acting;
    }
  }

  start(node: DisplayNode, lockCenter: boolean, limits: Readonly<Box> | null, finger?: Pointer): void {
    // A script that starts a drag afresh, as with new limits, means the pointer that has the object.
    const pointer = finger ?? this.acting ?? this.#leaderOf(node)?.pointer ?? this.#mouse;
    // Some games start the same drag on every frame, which must not search for a drop target each time.
    this.#all = this.#all.filter((drag) => drag.node !== node || drag.pointer !== pointer);
    this.drop(pointer);
    this.#all = [...this.#all, new Drag(node, pointer, lockCenter, limits)];
    this.follow(pointer);
  }

  /** `stopDrag` was called on this node. */
  stop(node: DisplayNode): void {
    const { acting } = this;
    const own = this.#all.filter((drag) => drag.node === node);
    if (acting && (own.length === 0 || own.some(({ pointer }) => pointer === acting))) return this.drop(acting);
    // Every clip hears the first finger lift, and must not take that for the finger that holds it.
    if (acting === this.#mouse) return;
    for (const { pointer } of own.length > 0 ? own : this.#all) this.drop(pointer);
  }

  /** Ends a pointer's drag, if it has one. */
  drop(pointer: Pointer | undefined): void {
    const drag = this.#all.find((each) => each.pointer === pointer);
    if (!drag) return;
    const { node } = drag;
    const target = this.#under(drag);
    const led = this.#leaderOf(node) === drag;
    this.#droppedOn.set(node, target && new WeakRef(target));
    this.#all = this.#all.filter((other) => other !== drag);
    if (led) this.#leaderOf(node)?.grip();
  }

  dropTargetOf(node: DisplayNode): DisplayNode | null {
    const drag = this.#leaderOf(node);
    return drag ? this.#under(drag) : (this.#droppedOn.get(node)?.deref() ?? null);
  }

  /** A pointer has moved. */
  follow(pointer: Pointer): void {
    this.#eachLeader((drag) => drag.pointer === pointer && drag.follow());
  }

  beforeScripts(): void {
    this.#eachLeader(beforeScripts);
  }

  afterScripts(): void {
    this.#eachLeader(afterScripts);
  }

  /** An object that has left the stage is let go of only now, so that one which came straight back is still held. */
  #eachLeader(visit: (drag: Drag) => void): void {
    if (this.#all.length === 0) return;
    for (const drag of this.#all) {
      if (drag.node.stage !== this.#top.stage) this.drop(drag.pointer);
      else if (this.#leaderOf(drag.node) === drag) visit(drag);
    }
  }

  #leaderOf(node: DisplayNode): Drag | undefined {
    return this.#all.find((drag) => drag.node === node);
  }

  /** What lies under the pointer, leaving out the dragged object. */
  #under({ node, pointer }: Drag): DisplayNode | null {
    return new Probe(pointer, true).topmost(this.#top, node);
  }
}

const isUnsettled = (drag: Drag): boolean => drag.steered && drag.moved;
const beforeScripts = (drag: Drag): void => drag.beforeScripts();
const afterScripts = (drag: Drag): void => drag.afterScripts();
