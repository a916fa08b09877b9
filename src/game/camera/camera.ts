import type { DisplayObject } from '../../display/display-object.js';
import { nodeOf } from '../../display/tree/arguments.js';
import { isWithin, type DisplayNode } from '../../display/tree/display-node.js';
import { Event } from '../../events/event.js';
import { Point, type PointLike } from '../../geom/point.js';
import type { RectangleLike } from '../../geom/rectangle-boxes.js';
import { Rectangle } from '../../geom/rectangle.js';
import { ArgumentError, checkNames } from '../../platform/errors.js';
import { snap } from '../../render/compositor/painted-bounds.js';
import { MOVED, NODE } from '../../render/scene-node.js';
import { checkNumber, checkPoint } from '../time/checks.js';
import { followFrames } from '../time/follow.js';
import { TIME_OWNER } from '../time/owner.js';
import { locate } from './locate.js';
import { Shake } from './shake.js';

/** The options of a `Camera`. Each is also a property. */
export interface CameraOptions {
  /** The part of the world that may be seen. A world smaller than the view is centred. By default there is no limit. */
  bounds?: Readonly<RectangleLike> | null;
  /** Default 1. */
  zoom?: number;
  /** Where the picture goes, in the coordinates of the world's parent. By default the whole stage. It does not clip. */
  view?: Readonly<RectangleLike> | null;
  /** Moves the world by whole pixels, for pixel art. By default, whether the stage has `pixelArt`. */
  roundPixels?: boolean;
}

/** The options of `Camera.follow`. */
export interface FollowOptions {
  /** A box about the view's centre, in the view's pixels, within which the target moves and the camera does not. */
  deadZone?: { readonly width: number; readonly height: number };
  /** The milliseconds in which the camera covers half of the way that is left. Default 0, which keeps up at once. */
  smoothing?: number;
  /** The point to look at, from the target's origin, in the world's units. It is read on every frame. */
  offset?: Readonly<PointLike>;
  /** Makes its way to the target by `smoothing`, instead of starting there. */
  glide?: boolean;
}

type Size = Pick<RectangleLike, 'width' | 'height'>;

interface Layer {
  readonly node: DisplayNode;
  readonly home: Readonly<PointLike>;
  readonly factor: Readonly<PointLike>;
  readonly origin: Readonly<PointLike>;
}

const ORIGIN = { x: 0, y: 0 };
const NO_ZONE = { width: 0, height: 0 };
/** In the view's pixels: nearer than this, smoothing has arrived, and the world can rest. */
const NEAR_ENOUGH = 0.01;
const ZOOM = { least: 0.001, most: 1000 };

function checkSize(what: string, { width, height }: Size): Size {
  return { width: checkNumber(`${what}.width`, width, 0), height: checkNumber(`${what}.height`, height, 0) };
}

function checkArea(what: string, area: Readonly<RectangleLike> | null): Rectangle | null {
  if (!area) return null;
  const [{ x, y }, { width, height }] = [checkPoint(what, area), checkSize(what, area)];
  return new Rectangle(x, y, width, height);
}

/** The nearest centre from which `seen` units lie within `size` units from `start`. */
function confine(centre: number, seen: number, start: number, size: number): number {
  return seen >= size ? start + size / 2 : Math.min(Math.max(centre, start + seen / 2), start + size - seen / 2);
}

/** How far `distance` reaches past a zone about 0. */
function beyond(distance: number, zone: number): number {
  return Math.sign(distance) * Math.max(0, Math.abs(distance) - zone / 2);
}

/** Not through `x` and `y`, whose cutting to twips would make a followed object tremble. */
function moveNode(node: DisplayNode, x: number, y: number): void {
  if (x === node.tx && y === node.ty) return;
  node.tx = x;
  node.ty = y;
  node.touch(MOVED);
}

/**
 * Looks at part of a world by moving and scaling the world's container. It moves after each frame's tweens, scripts and
 * bodies, and pauses with the world.
 * @example
 * const camera = new Camera(world, { bounds: new Rectangle(0, 0, 4000, 600) });
 * camera.follow(hero, { deadZone: { width: 120, height: 80 }, smoothing: 80 });
 * camera.addParallax(hills, 0.5);
 */
export class Camera {
  readonly #world: DisplayObject;
  readonly #centre = { x: NaN, y: NaN };
  readonly #goal = { x: 0, y: 0 };
  readonly #shake = new Shake();
  /** The view as it is now. */
  readonly #shown = new Rectangle();
  #layers: Layer[] = [];
  #zoom = 1;
  #bounds: Rectangle | null = null;
  #view: Rectangle | null = null;
  #roundPixels: boolean | undefined;
  #target: Readonly<PointLike> | null = null;
  #following = { deadZone: NO_ZONE, smoothing: 0, offset: ORIGIN as Readonly<PointLike> };
  /** The next sight of the target puts the camera on it. */
  #jumps = false;
  #stop: (() => void) | null;

  constructor(world: DisplayObject, options: CameraOptions = {}) {
    const node = nodeOf(world, "A camera's world");
    if (node.stage && !node.parent) throw new ArgumentError('A camera cannot move the stage; give it a container');
    checkNames("A camera's options", options, ['bounds', 'zoom', 'view', 'roundPixels']);
    this.#world = world;
    this.#zoom = checkNumber('zoom', options.zoom ?? 1, ZOOM.least, ZOOM.most);
    this.#bounds = checkArea('bounds', options.bounds ?? null);
    this.#view = checkArea('view', options.view ?? null);
    this.#roundPixels = options.roundPixels;
    const stopFrames = followFrames(world, 'camera', (milliseconds) => this.#step(milliseconds));
    const arrive = (): void => this.#place();
    world.addEventListener(Event.ADDED_TO_STAGE, arrive);
    this.#stop = () => {
      stopFrames();
      world.removeEventListener(Event.ADDED_TO_STAGE, arrive);
    };
    this.#place();
  }

  /** The point of the world at the view's centre, unrounded. At first the world's origin is at the view's top left. */
  get x(): number {
    return this.#centre.x || 0;
  }
  set x(value: number) {
    this.#centre.x = checkNumber("A camera's x", value);
    this.#place();
  }

  get y(): number {
    return this.#centre.y || 0;
  }
  set y(value: number) {
    this.#centre.y = checkNumber("A camera's y", value);
    this.#place();
  }

  /** About the view's centre. 2 shows things at twice their size. */
  get zoom(): number {
    return this.#zoom;
  }
  set zoom(value: number) {
    this.#zoom = checkNumber('zoom', value, ZOOM.least, ZOOM.most);
    this.#place();
  }

  /** The part of the world that may be seen. A copy. */
  get bounds(): Rectangle | null {
    return this.#bounds?.clone() ?? null;
  }
  set bounds(value: Readonly<RectangleLike> | null) {
    this.#bounds = checkArea('bounds', value);
    this.#place();
  }

  /** Where the picture goes, in the coordinates of the world's parent; null for the whole stage. A copy. */
  get view(): Rectangle | null {
    return this.#view?.clone() ?? null;
  }
  set view(value: Readonly<RectangleLike> | null) {
    this.#view = checkArea('view', value);
    this.#place();
  }

  /** Whether the world moves by whole pixels. */
  get roundPixels(): boolean {
    return this.#roundPixels ?? this.#world.stage?.pixelArt ?? false;
  }
  set roundPixels(value: boolean) {
    this.#roundPixels = !!value;
    this.#place();
  }

  /** The part of the world that is in view, shaking aside. */
  get visibleArea(): Rectangle {
    const [width, height] = [this.#shown.width / this.#zoom, this.#shown.height / this.#zoom];
    return new Rectangle(this.x - width / 2, this.y - height / 2, width, height);
  }

  /** The pointer, in the world's coordinates. It changes as the camera moves under a still pointer. */
  get pointer(): Point {
    return new Point(this.#world.mouseX, this.#world.mouseY);
  }

  /** From the stage's coordinates to the world's. */
  toWorld(point: Readonly<PointLike>): Point {
    return this.#world.globalToLocal(point);
  }

  /** From the world's coordinates to the stage's. */
  toStage(point: Readonly<PointLike>): Point {
    return this.#world.localToGlobal(point);
  }

  /**
   * Keeps an object at any depth inside the world, or a point of the world, in view. While the object is out of the
   * world the camera stays where it is. Null stops following.
   */
  follow(target: Readonly<PointLike> | null, options: FollowOptions = {}): void {
    checkNames("follow's options", options, ['deadZone', 'smoothing', 'offset', 'glide']);
    const { deadZone = NO_ZONE, smoothing = 0, offset = ORIGIN, glide = false } = options;
    if (target !== null) checkPoint('target', target);
    checkPoint('offset', offset);
    this.#following = {
      deadZone: checkSize('deadZone', deadZone),
      smoothing: checkNumber('smoothing', smoothing, 0),
      offset,
    };
    this.#target = target;
    this.#jumps = !glide;
    this.#place();
  }

  /**
   * Shakes the view by up to `strength` of its pixels, dying away over `milliseconds`. It may show that much past the
   * bounds. It does nothing for a player who has asked for reduced motion.
   */
  shake(strength = 8, milliseconds = 300): void {
    checkNumber("A shake's strength", strength, 0);
    checkNumber("A shake's milliseconds", milliseconds, 0);
    if (!this.#world.stage?.reducedMotion) this.#shake.begin(strength, milliseconds);
  }

  /**
   * Has a child of the world scroll `factor` times as fast as the rest: 0 stands still, and 1 is no parallax. It lies
   * where it is now whenever the view's centre is on `origin`, whatever the view's size.
   */
  addParallax(layer: DisplayObject, factor: number | Readonly<PointLike>, origin: Readonly<PointLike> = ORIGIN): void {
    const node = nodeOf(layer, 'A parallax layer');
    if (node.parent !== this.#world[NODE])
      throw new ArgumentError("A parallax layer must be a child of the camera's world");
    const factors = checkPoint('factor', typeof factor === 'number' ? { x: factor, y: factor } : factor);
    const checkedOrigin = checkPoint('origin', origin);
    this.removeParallax(layer);
    this.#layers.push({ node, home: { x: node.tx, y: node.ty }, factor: factors, origin: checkedOrigin });
    this.#place();
  }

  /** Puts a layer back where it was. One that is taken out of the world needs no such call. */
  removeParallax(layer: DisplayObject): void {
    const index = this.#layers.findIndex(({ node }) => node.owner === layer);
    if (index < 0) return;
    const [{ node, home }] = this.#layers.splice(index, 1);
    moveNode(node, home.x, home.y);
  }

  /** Lets go of the world, and leaves it where it is. A camera whose world is discarded needs no such call. */
  destroy(): void {
    this.#stop?.();
    this.#stop = this.#target = null;
    this.#layers = [];
  }

  /** @internal */
  get [TIME_OWNER](): DisplayObject {
    return this.#world;
  }

  #step(milliseconds: number): void {
    this.#shake.advance(milliseconds);
    if (this.#measure() && !this.#jumps && this.#findTarget()) this.#pursue(milliseconds);
    this.#place();
  }

  /** False while the view's size is unknown. */
  #measure(): boolean {
    const stage = this.#world[NODE].stage?.stage;
    if (this.#view) this.#shown.copyFrom(this.#view);
    else if (stage) this.#shown.setTo(0, 0, stage.stageWidth, stage.stageHeight);
    else return false;
    if (Number.isNaN(this.#centre.x)) this.#centre.x = this.#shown.width / 2 / this.#zoom;
    if (Number.isNaN(this.#centre.y)) this.#centre.y = this.#shown.height / 2 / this.#zoom;
    return true;
  }

  #findTarget(): boolean {
    const target = this.#target;
    const world = this.#world[NODE];
    const node = (target as { [NODE]?: DisplayNode } | null)?.[NODE];
    // Outside the world, a target would seem to run away as fast as the camera chased it.
    if (!target || (node && !isWithin(node, world)) || !locate(target, world, this.#goal)) return false;
    this.#goal.x += this.#following.offset.x;
    this.#goal.y += this.#following.offset.y;
    return true;
  }

  #pursue(milliseconds: number): void {
    const { deadZone, smoothing } = this.#following;
    const centre = this.#centre;
    const goal = this.#goal;
    const zoom = this.#zoom;
    goal.x = centre.x + beyond(goal.x - centre.x, deadZone.width / zoom);
    goal.y = centre.y + beyond(goal.y - centre.y, deadZone.height / zoom);
    // Confined first, so that the camera eases up to an edge.
    this.#confine(goal);
    const arrived = Math.abs(goal.x - centre.x) + Math.abs(goal.y - centre.y) < NEAR_ENOUGH / zoom;
    const left = arrived || smoothing === 0 ? 0 : 0.5 ** (milliseconds / smoothing);
    centre.x = goal.x + (centre.x - goal.x) * left;
    centre.y = goal.y + (centre.y - goal.y) * left;
  }

  #confine(point: PointLike): void {
    const bounds = this.#bounds;
    if (!bounds) return;
    point.x = confine(point.x, this.#shown.width / this.#zoom, bounds.x, bounds.width);
    point.y = confine(point.y, this.#shown.height / this.#zoom, bounds.y, bounds.height);
  }

  #place(): void {
    if (!this.#stop || !this.#measure()) return;
    const centre = this.#centre;
    const zoom = this.#zoom;
    if (this.#jumps && this.#findTarget()) {
      Object.assign(centre, this.#goal);
      this.#jumps = false;
    }
    this.#confine(centre);
    const { x, y, width, height } = this.#shown;
    const middleX = x + width / 2;
    const middleY = y + height / 2;
    // Rounded as the renderer rounds a bitmap, and apart from the middle, so that the two roundings cancel for the target.
    const left = this.#round(middleX + this.#shake.x) - this.#round(centre.x * zoom);
    const top = this.#round(middleY + this.#shake.y) - this.#round(centre.y * zoom);
    this.#world.scaleX = this.#world.scaleY = zoom;
    moveNode(this.#world[NODE], left, top);
    this.#placeLayers((this.#round(middleX) - left) / zoom, (this.#round(middleY) - top) / zoom);
  }

  /** (x, y) is the point of the world that is drawn at the view's centre. */
  #placeLayers(x: number, y: number): void {
    const layers = this.#layers;
    const zoom = this.#zoom;
    for (let i = layers.length - 1; i >= 0; i--) {
      const { node, home, factor, origin } = layers[i];
      if (node.parent !== this.#world[NODE]) {
        layers.splice(i, 1);
        continue;
      }
      const shiftX = this.#round((x - origin.x) * (1 - factor.x) * zoom) / zoom;
      const shiftY = this.#round((y - origin.y) * (1 - factor.y) * zoom) / zoom;
      moveNode(node, home.x + shiftX, home.y + shiftY);
    }
  }

  #round(pixels: number): number {
    return this.roundPixels ? snap(pixels) : pixels;
  }
}
