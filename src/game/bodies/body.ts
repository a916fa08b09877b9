import type { DisplayObject } from '../../display/display-object.js';
import { describeNode } from '../../display/tree/arguments.js';
import { placedBounds } from '../../display/tree/bounds.js';
import type { PointLike } from '../../geom/point.js';
import type { RectangleLike } from '../../geom/rectangle-boxes.js';
import { Rectangle } from '../../geom/rectangle.js';
import { ArgumentError, checkNames, describeValue, oneOf } from '../../platform/errors.js';
import { checkNumber } from '../time/checks.js';
import { Attachment } from './attachment.js';
import { checkBox, checkGroup, checkLimit, checkPositive, readAxes, type PerAxis } from './checks.js';
import type { CollisionGrid } from './collision-grid.js';
import { dropThrough, isAtLedge } from './ground.js';
import { DOWN, leaveGround, LEFT, RIGHT, settingOf, UP, type BodyType, type Mover, type Side } from './mover.js';
import type { Selection } from './overlaps.js';
import type { Roll } from './roll.js';
import type { Space } from './space.js';

/** What a body has run into. With no `other` and no `tile`, it is the world's bounds. */
export interface BodyHit {
  readonly side: Side;
  /** How fast the two were closing, in pixels a second. */
  readonly speed: number;
  readonly other: Body | null;
  readonly tile: { readonly grid: CollisionGrid; readonly column: number; readonly row: number } | null;
}

/** The first values of a {@link Body}'s properties of the same names. */
export interface BodyOptions {
  /** `dynamic` by default. */
  type?: BodyType;
  group?: string;
  /** The object's bounds when it is added, by default. */
  box?: Readonly<RectangleLike>;
  velocity?: PerAxis;
  acceleration?: PerAxis;
  drag?: PerAxis;
  bounce?: PerAxis;
  maxSpeed?: PerAxis;
  /** 1 for a dynamic body by default, and 0 for the others. */
  gravityScale?: number;
  mass?: number;
  oneWay?: boolean;
  bounded?: boolean;
  patrols?: boolean;
  onHit?: (hit: BodyHit) => void;
  onCrush?: (platform: Body) => void;
}

/** What a body needs of its world. */
export interface BodyHost {
  readonly container: DisplayObject;
  readonly space: Space;
  readonly roll: Roll<Body>;
}

const TYPES: readonly BodyType[] = ['dynamic', 'platform', 'sensor'];
const OPTIONS = [
  ...['type', 'group', 'box', 'velocity', 'acceleration', 'drag', 'bounce', 'maxSpeed', 'gravityScale', 'mass'],
  ...['oneWay', 'bounded', 'patrols', 'onHit', 'onCrush'],
];

const attachments = /* @__PURE__ */ new WeakMap<object, Attachment<Body>>();

export const bodyOfMover = (mover: Mover): Body => (mover as Attachment<Body>).body;

export function toSelection(value: Body | string): Selection {
  const selection = typeof value === 'string' ? value : value instanceof Body && attachments.get(value);
  if (selection || selection === '') return selection;
  throw new TypeError(`Give a body or the name of a group; got ${describeValue(value)}`);
}

/** The body that a display object has been given, or null. */
export function bodyOf<T extends DisplayObject>(object: T): Body<T> | null {
  const attachment = attachments.get(object);
  return attachment && !attachment.removed ? (attachment.body as Body<T>) : null;
}

function boxOfArt({ node }: Attachment<Body>): RectangleLike {
  const { x, y, width, height } = placedBounds(node);
  if (width > 0 && height > 0) return { x: x - node.tx, y: y - node.ty, width, height };
  throw new ArgumentError(
    `There is nothing to measure in ${describeNode(node)}: draw it first, or give its body a box`,
  );
}

/**
 * An upright box that moves a display object, made by `ArcadeWorld.add`. Speeds are in pixels a second. To
 * move it, set its velocity; to put it somewhere, set the object's `x` and `y`.
 * @example
 * hero.velocity.x = Key.isDown(Key.RIGHT) ? 120 : 0;
 * if (Key.isDown(Key.UP)) hero.jump(300);
 */
export class Body<T extends DisplayObject = DisplayObject> {
  readonly object: T;
  /** The object in whose coordinates it moves. */
  readonly container: DisplayObject;
  /** Its own, without that of what carries it. On a slope `x` stays as it is, and `y` is 0. */
  readonly velocity: PointLike;
  /** The sides on which something stopped it in the last frame. */
  readonly blocked: Readonly<Record<Side, boolean>>;
  /** Called when one of its sides comes up against something. */
  onHit: ((hit: BodyHit) => void) | null;
  /** Called when a platform pushes it and it cannot give way. The platform then passes through it. */
  onCrush: ((platform: Body) => void) | null;

  readonly #mover: Attachment<Body>;
  readonly #host: BodyHost;

  /** @internal */
  constructor(host: BodyHost, id: number, object: T, options: BodyOptions) {
    checkNames("A body's options", options, OPTIONS);
    const mover = (this.#mover = new Attachment<Body>(id, object, host.container, this));
    this.#host = host;
    this.object = object;
    this.container = host.container;
    mover.type = oneOf('type', options.type ?? 'dynamic', TYPES);
    mover.group = checkGroup(options.group ?? '');
    mover.setBox(checkBox(options.box ?? boxOfArt(mover)));
    readAxes('velocity', options.velocity, (this.velocity = mover.velocity));
    if (options.acceleration !== undefined) readAxes('acceleration', options.acceleration, this.acceleration);
    if (options.drag !== undefined) readAxes('drag', options.drag, this.drag, 0);
    if (options.bounce !== undefined) readAxes('bounce', options.bounce, this.bounce, 0);
    if (options.maxSpeed !== undefined) readAxes('maxSpeed', options.maxSpeed, this.maxSpeed, 0, checkLimit);
    this.gravityScale = options.gravityScale ?? (mover.type === 'dynamic' ? 1 : 0);
    this.mass = options.mass ?? 1;
    this.oneWay = options.oneWay ?? false;
    this.bounded = options.bounded ?? true;
    this.patrols = options.patrols ?? false;
    this.onHit = options.onHit ?? null;
    this.onCrush = options.onCrush ?? null;
    this.blocked = new BlockedSides(mover);
    bodyOf(object)?.remove();
    attachments.set(this, mover).set(object, mover);
    host.roll.add(mover);
  }

  /** Added to gravity. */
  get acceleration(): PointLike {
    return settingOf(this.#mover, 'acceleration');
  }

  /** The speed that it loses each second, along an axis with no `acceleration`. */
  get drag(): PointLike {
    return settingOf(this.#mover, 'drag');
  }

  /** The share of its speed that it keeps off walls (`x`), and off floors and ceilings (`y`). */
  get bounce(): PointLike {
    return settingOf(this.#mover, 'bounce');
  }

  /** The limit on its speed along each axis. */
  get maxSpeed(): PointLike {
    return settingOf(this.#mover, 'maxSpeed');
  }

  /** How it takes part. A change leaves `gravityScale` as it is, so a hero made a `sensor` falls through the floor. */
  get type(): BodyType {
    return this.#mover.type;
  }
  set type(value: BodyType) {
    const mover = this.#mover;
    if (oneOf('type', value, TYPES) === mover.type) return;
    mover.type = value;
    mover.forgetPlace();
    leaveGround(mover);
    this.#host.roll.refile(mover);
  }

  /** The name by which overlaps and collisions select it. Empty by default. */
  get group(): string {
    return this.#mover.group;
  }
  set group(value: string) {
    this.#mover.group = checkGroup(value);
    this.#host.roll.refile(this.#mover);
  }

  /** A copy of its box, measured from the object's `x` and `y`. The object's scale, rotation and frame do not change it. */
  get box(): Rectangle {
    const { offsetX, offsetY, width, height } = this.#mover;
    return new Rectangle(offsetX, offsetY, width, height);
  }
  set box(value: Readonly<RectangleLike>) {
    this.#mover.setBox(checkBox(value));
    this.#host.roll.refile(this.#mover);
  }

  /** Its box in the container's coordinates, unrounded. */
  get bounds(): Rectangle {
    this.#host.roll.sync(this.#mover);
    const { x, y, width, height } = this.#mover;
    return new Rectangle(x, y, width, height);
  }

  /** How much of the world's gravity it feels. */
  get gravityScale(): number {
    return this.#mover.gravityScale;
  }
  set gravityScale(value: number) {
    this.#mover.gravityScale = checkNumber('gravityScale', value);
  }

  /** Decides how two dynamic bodies share a collision. 1 by default. */
  get mass(): number {
    return this.#mover.mass;
  }
  set mass(value: number) {
    this.#mover.mass = checkPositive('mass', value);
  }

  /** It stops only what lands on it from above. */
  get oneWay(): boolean {
    return this.#mover.oneWay;
  }
  set oneWay(value: boolean) {
    this.#mover.oneWay = !!value;
  }

  /** The world's bounds stop it, if it is dynamic. True by default. */
  get bounded(): boolean {
    return this.#mover.bounded;
  }
  set bounded(value: boolean) {
    this.#mover.bounded = !!value;
  }

  /** It turns round at walls and ledges, and keeps its speed. */
  get patrols(): boolean {
    return this.#mover.patrols;
  }
  set patrols(value: boolean) {
    this.#mover.patrols = !!value;
  }

  /** It has not been removed, and its object is inside the container. */
  get inWorld(): boolean {
    return this.#mover.inContainer;
  }

  /** Gravity holds it on a floor. */
  get onGround(): boolean {
    return this.#mover.onGround;
  }

  /** The body that it stands on. Null on tiles and in the air. */
  get ground(): Body | null {
    const { ground } = this.#mover;
    return ground && bodyOfMover(ground);
  }

  /** It is walking, and has no ground under its leading edge. */
  get atLedge(): boolean {
    return this.#host.roll.sync(this.#mover) && isAtLedge(this.#host.space, this.#mover);
  }

  /** Leaps at `speed` if it is on the ground, or walked off it within the last `grace` milliseconds. Returns whether it did. */
  jump(speed: number, grace = 0): boolean {
    const mover = this.#mover;
    checkNumber("A jump's speed", speed, 0);
    checkNumber("A jump's grace", grace, 0);
    if (!mover.onGround && !(mover.airTime * 1000 < grace && mover.velocity.y >= 0)) return false;
    mover.velocity.y = 0 - speed;
    mover.airTime = Infinity;
    leaveGround(mover);
    return true;
  }

  /** Falls through the ground if all of that is one-way. Returns whether it did. */
  dropThrough(): boolean {
    return this.#host.roll.sync(this.#mover) && dropThrough(this.#host.space, this.#mover);
  }

  /** Puts the object at `x` and `y`, at rest. A platform that is moved so carries and pushes nothing on the way. */
  teleport(x: number, y: number): void {
    const mover = this.#mover;
    checkNumber('x', x);
    this.object.y = checkNumber('y', y);
    this.object.x = x;
    mover.velocity.x = mover.velocity.y = 0;
    mover.airTime = Infinity;
    mover.forgetPlace();
    leaveGround(mover);
    this.#host.roll.sync(mover);
  }

  /** The bodies that it overlaps now: all, those of a group, or just the one given. Touching is no overlap. */
  overlapping(which?: Body | string): Body[] {
    const { roll } = this.#host;
    const selection = which === undefined ? which : toSelection(which);
    return roll.sync(this.#mover) ? roll.within(this.#mover, selection, this.#mover) : [];
  }

  /** Ends the body for good, and leaves the object where it is. */
  remove(): void {
    this.#host.roll.remove(this.#mover);
  }
}

class BlockedSides {
  readonly #mover: Mover;

  constructor(mover: Mover) {
    this.#mover = mover;
  }

  get left(): boolean {
    return (this.#mover.blocked & LEFT) !== 0;
  }
  get right(): boolean {
    return (this.#mover.blocked & RIGHT) !== 0;
  }
  get up(): boolean {
    return (this.#mover.blocked & UP) !== 0;
  }
  get down(): boolean {
    return (this.#mover.blocked & DOWN) !== 0;
  }
}
