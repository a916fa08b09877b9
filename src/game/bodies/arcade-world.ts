import type { DisplayObjectContainer } from '../../display/display-object-container.js';
import type { DisplayObject } from '../../display/display-object.js';
import { describeNode, nodeOf } from '../../display/tree/arguments.js';
import type { DisplayNode } from '../../display/tree/display-node.js';
import { callHandler } from '../../events/guard.js';
import type { PointLike } from '../../geom/point.js';
import { ArgumentError, checkNames, describeValue } from '../../platform/errors.js';
import { warnOnce } from '../../platform/warn.js';
import { NODE } from '../../render/scene-node.js';
import { CLOCK } from '../../time/clock.js';
import { checkFunction, checkNumber } from '../time/checks.js';
import { followFrames } from '../time/follow.js';
import type { Attachment } from './attachment.js';
import { Body, bodyOfMover, toSelection, type BodyHit, type BodyHost, type BodyOptions } from './body.js';
import { checkGroup, checkLimit, readAxes } from './checks.js';
import type { CollisionGrid } from './collision-grid.js';
import { byId, SIDE_NAMES, type Mover, type Side } from './mover.js';
import { OverlapWatch, selects, type Selection } from './overlaps.js';
import { Roll } from './roll.js';
import { Simulation } from './simulation.js';
import { worldsAt } from './worlds.js';

/** The edges that dynamic bodies stay within. One that is left out is open. A `Rectangle` gives all four. */
export interface WorldBounds {
  readonly left?: number;
  readonly top?: number;
  readonly right?: number;
  readonly bottom?: number;
}

/** The first values of an {@link ArcadeWorld}'s properties of the same names. */
export interface ArcadeWorldOptions {
  /** In pixels a second, each second. One number is downwards. None by default. */
  gravity?: number | Readonly<Partial<PointLike>>;
  tiles?: CollisionGrid | readonly CollisionGrid[];
  bounds?: WorldBounds;
}

/** In milliseconds. A longer frame is cut into equal steps. */
const LONGEST_STEP = 1000 / 60;

const EDGES = ['left', 'top', 'right', 'bottom'] as const;

function checkGrid(grid: CollisionGrid): CollisionGrid {
  if (typeof grid?.shapeAt !== 'function') {
    throw new TypeError(`tiles must be a tile layer, a TileGrid or another CollisionGrid; got ${describeValue(grid)}`);
  }
  checkNumber("A grid's tileWidth", grid.tileWidth, 1);
  checkNumber("A grid's tileHeight", grid.tileHeight, 1);
  checkNumber("A grid's originX", grid.originX);
  checkNumber("A grid's originY", grid.originY);
  return grid;
}

function checkPlace(node: DisplayNode, container: DisplayNode): void {
  for (let level = node.parent; level !== container; level = level.parent) {
    if (!level)
      throw new ArgumentError(`To have a body, ${describeNode(node)} must be inside ${describeNode(container)}`);
    if (level.parent && (level.a !== 1 || level.b !== 0 || level.c !== 0 || level.d !== 1)) {
      throw new ArgumentError(
        `${describeNode(node)} cannot have a body inside ${describeNode(level)}, which is scaled or turned`,
      );
    }
  }
}

/**
 * Moves the objects inside a container as boxes that fall, slide and collide. It runs after each frame's scripts, while
 * the container is on a stage and not paused.
 * @example
 * const world = new ArcadeWorld(level, { gravity: 900, tiles });
 * const hero = world.add(heroClip);
 * world.add(coinClip, { type: 'sensor', group: 'coin' });
 * world.onOverlap(hero, 'coin', (_, coin) => level.removeChild(coin.object));
 */
export class ArcadeWorld {
  /** The object in whose coordinates the bodies, the tiles and the bounds lie. */
  readonly container: DisplayObjectContainer;
  /** In pixels a second, each second. */
  readonly gravity: PointLike;

  readonly #simulation: Simulation;
  readonly #host: BodyHost;
  readonly #stop: () => void;
  /** Those between two groups. One that names a body is kept by that body. */
  readonly #watches = new Set<OverlapWatch>();
  /** The calls to a game's handlers that wait for the end of the step. */
  readonly #calls: (() => void)[] = [];
  #lastId = 0;
  #steps = 0;
  #destroyed = false;

  constructor(container: DisplayObjectContainer, options: ArcadeWorldOptions = {}) {
    const node = nodeOf(container, "A world's container");
    checkNames("A world's options", options, ['gravity', 'tiles', 'bounds']);
    this.container = container;
    this.#simulation = new Simulation({
      hit: (mover, side, speed, other, hit) => {
        const body = bodyOfMover(mover);
        if (!body.onHit) return;
        const tile = hit?.grid ? { grid: hit.grid, column: hit.column, row: hit.row } : null;
        const report: BodyHit = { side: SIDE_NAMES[side], speed, other: other && bodyOfMover(other), tile };
        this.#calls.push(() => body.inWorld && callHandler(body.onHit, body, [report]));
      },
      crushed: (mover, platform) => {
        const body = bodyOfMover(mover);
        this.#calls.push(() => body.inWorld && callHandler(body.onCrush, body, [bodyOfMover(platform)]));
      },
      broke: (mover) => {
        const name = describeNode(bodyOfMover(mover).object[NODE]);
        warnOnce(
          `The body of ${name} was stopped: its velocity, acceleration, drag, maxSpeed or gravity is not a number`,
        );
      },
    });
    const { space, gravity } = this.#simulation;
    this.#host = { container, space, roll: new Roll(space) };
    this.gravity = gravity;
    readAxes('gravity', typeof options.gravity === 'number' ? { y: options.gravity } : options.gravity, gravity);
    this.tiles = options.tiles ?? [];
    this.bounds = options.bounds ?? {};
    worldsAt.set(node, (worldsAt.get(node) ?? new Set()).add(this.#host));
    this.#stop = followFrames(container, 'bodies', (milliseconds) => this.#runFrame(milliseconds));
  }

  /** The grids that dynamic bodies collide with. */
  get tiles(): readonly CollisionGrid[] {
    return [...this.#host.space.grids];
  }
  set tiles(value: CollisionGrid | readonly CollisionGrid[]) {
    this.#host.space.setGrids((Array.isArray(value) ? value : [value]).map(checkGrid));
  }

  /** The edges that dynamic bodies stay within. An open one is infinite. */
  get bounds(): Required<WorldBounds> {
    return { ...this.#host.space.bounds };
  }
  set bounds(value: WorldBounds) {
    if (!EDGES.every((edge) => value?.[edge] !== undefined)) checkNames('bounds', value, EDGES);
    const [left, top, right, bottom] = EDGES.map((edge, index) =>
      checkLimit(`bounds.${edge}`, value[edge] ?? (index < 2 ? -Infinity : Infinity)),
    );
    if (left >= right || top >= bottom) {
      throw new RangeError(`The bounds hold nothing: they run from (${left}, ${top}) to (${right}, ${bottom})`);
    }
    Object.assign(this.#host.space.bounds, { left, top, right, bottom });
  }

  /** The bodies that are in the world now, in the order in which they were added. */
  get bodies(): Body[] {
    const members = this.#host.roll.members.filter((member) => member.inContainer);
    return members.sort(byId).map(({ body }) => body);
  }

  /**
   * Gives an object a body, in place of any that it had. An object with no parent is added to the container. The body
   * drops out while its object is outside the container.
   */
  add<T extends DisplayObject>(object: T, options: BodyOptions = {}): Body<T> {
    if (this.#destroyed) throw new Error('The world has been destroyed');
    const node = nodeOf(object, 'What is given a body');
    if (node.parent || node === this.container[NODE]) checkPlace(node, this.container[NODE]);
    const body = new Body(this.#host, ++this.#lastId, object, options);
    if (!node.parent) this.container.addChild(object);
    return body;
  }

  /** Makes the dynamic bodies of two groups, or of one, solid to each other. Otherwise they pass through each other. */
  collide(group: string, otherGroup = group): void {
    const { space, roll } = this.#host;
    space.addRival(checkGroup(group), checkGroup(otherGroup));
    space.addRival(otherGroup, group);
    for (const member of roll.members) if (member.group === group || member.group === otherGroup) roll.refile(member);
  }

  /**
   * Calls `handler` when two bodies begin to overlap, even if they are apart again by the end of the frame. `first` and
   * `second` are each a body or a group. `side` is where the first was met, or null if they were put one over the other.
   * Returns the function that stops it.
   */
  onOverlap<A extends DisplayObject = DisplayObject, B extends DisplayObject = DisplayObject>(
    first: Body<A> | string,
    second: Body<B> | string,
    handler: (first: Body<A>, second: Body<B>, side: Side | null) => void,
  ): () => void {
    checkFunction("An overlap's handler", handler);
    if ([first, second].some((side) => side instanceof Body && side.container !== this.container)) {
      throw new ArgumentError('A body of another world cannot overlap anything in this one');
    }
    const watch: OverlapWatch = new OverlapWatch(toSelection(first), toSelection(second), (a, b, side) => {
      this.#calls.push(() => {
        // An earlier handler may have taken the coin, or spent the bullet.
        if (!isStill(watch.first, a) || !isStill(watch.second, b) || !keeper.has(watch)) return;
        callHandler(handler, undefined, [bodyOfMover(a), bodyOfMover(b), side && SIDE_NAMES[side]]);
      });
    });
    const subject = watch.subject as Attachment<Body> | null;
    const keeper: Set<OverlapWatch> = subject ? (subject.watches ??= new Set()) : this.#watches;
    keeper.add(watch);
    return () => void keeper.delete(watch);
  }

  /** The bodies, or those of a group, that overlap a rectangle or hold a point in the container's coordinates. */
  query(area: Readonly<PointLike & { width?: number; height?: number }>, group?: string): Body[] {
    const x = checkNumber('x', area?.x);
    const y = checkNumber('y', area.y);
    // A point is a speck, so that a body holds its top and left edges as a Rectangle does.
    const width = checkNumber('width', area.width ?? 0, 0) || 1e-5;
    const height = checkNumber('height', area.height ?? 0, 0) || 1e-5;
    return this.#host.roll.within({ x, y, width, height }, group === undefined ? group : checkGroup(group));
  }

  /** Removes every body and stops for good. A world whose container is thrown away does not need it. */
  destroy(): void {
    const { roll } = this.#host;
    this.#destroyed = true;
    this.#stop();
    worldsAt.get(this.container[NODE])!.delete(this.#host);
    this.#watches.clear();
    for (const member of roll.members) roll.remove(member);
  }

  #runFrame(milliseconds: number): void {
    const { container } = this;
    const { space, roll } = this.#host;
    const { members } = roll;
    const steps = Math.max(1, Math.ceil(milliseconds / LONGEST_STEP - 1e-6));
    for (let left = steps; left > 0; left--) {
      // A handler may have paused the game or ended the level.
      const clock = container[CLOCK];
      const speed = clock?.pacing?.speedOf(container) ?? 1;
      if (!clock || speed === 0 || this.#destroyed) return;
      roll.refresh();
      for (const member of members) {
        member.pace = clock.pacing ? clock.pacing.speedOf(member.object) / speed : 1;
        if (left === steps && member.pace > 0) member.blocked = 0;
      }
      this.#simulation.step(members, milliseconds / steps / 1000, left);
      for (const member of members) member.write();
      const step = ++this.#steps;
      for (const { watches } of members) {
        if (watches) for (const watch of watches) watch.check(space, members, step);
      }
      for (const watch of this.#watches) watch.check(space, members, step);
      if (this.#calls.length > 0) for (const call of this.#calls.splice(0)) call();
    }
  }
}

function isStill(selection: Selection, mover: Mover): boolean {
  return bodyOfMover(mover).inWorld && selects(selection, mover);
}
