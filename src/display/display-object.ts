import { EVENT_PARENT, LISTENERS_CHANGED, type EventDispatcher } from '../events/event-dispatcher.js';
import type { LoaderInfo } from '../events/loader-info.js';
import type { BitmapFilter } from '../filters/bitmap-filter.js';
import type { Point, PointLike } from '../geom/point.js';
import { toRectangle } from '../geom/rectangle-boxes.js';
import type { Rectangle } from '../geom/rectangle.js';
import { cutToTwips } from '../geom/twips.js';
import type { BlendModeName } from '../pixels/blend-mode.js';
import type { Kernel, KernelProvider } from '../pixels/kernel.js';
import type { Later } from '../platform/later-classes.js';
import { MOVED, NODE } from '../render/scene-node.js';
import { CLOCK, type Clock } from '../time/clock.js';
import * as look from './tree/appearance.js';
import { nodeOf } from './tree/arguments.js';
import { boundsIn, placedBounds, setSize, toGlobal, toLocal } from './tree/bounds.js';
import { takePlace } from './tree/construction.js';
import { swapDepths } from './tree/depths.js';
import type { InActionScript2 } from './as2/dialects.js';
import { DisplayNode } from './tree/display-node.js';
import { BROADCAST_TYPES, updateSubscription } from './tree/frame-events.js';
import { hitsObject, hitsPoint } from './interaction/hit-test.js';
import { loaderInfoOf } from './tree/loader-infos.js';
import { addName, removeName } from './tree/named-children.js';
import { setRotation, setScaleX, setScaleY } from './tree/placement.js';
import { WithScale9Grid, type Scale9Members } from './slicing/scale9-grid.js';
import { Transform } from './transform.js';
import { makeField, yieldBackingFields, type UnderscoreProperties } from './as2/underscore-properties.js';

type DisplayObjectContainer = Later<'container'>;
type MovieClip = Later<'movieClip'>;
type Stage = Later<'stage'>;

const ORIGIN = { x: 0, y: 0 };

// The parameters let a subclass have a listener of the same name. A handler is called with nothing.
interface ActionScript2Members extends UnderscoreProperties<DisplayObjectContainer, MovieClip> {
  /** Called on every frame while the object is on a stage. `delete` removes it. */
  onEnterFrame?(...event: never[]): void;
  /** Called as the object joins the stage. */
  onLoad?(...event: never[]): void;
  /** Called as the object leaves the stage. */
  onUnload?(...event: never[]): void;
}

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the members come from WithScale9Grid and its base */
export interface DisplayObject extends InActionScript2<ActionScript2Members>, Scale9Members {}

/**
 * Anything that can be on the stage. It answers to both dialects: `x` and `_x` are one property, and so are
 * `alpha` (0–1) and `_alpha` (0–100).
 * @example
 * ship.x += 4;
 * ship._alpha = 50;
 * ship.filters = [new GlowFilter(0xff0000)];
 */
export abstract class DisplayObject extends WithScale9Grid {
  /** @hidden */
  readonly [NODE]: DisplayNode = new DisplayNode(this);
  #filters: readonly BitmapFilter[] | null = null;
  #blendShader: { shader: KernelProvider; kernel: Kernel } | null = null;

  constructor() {
    super();
    yieldBackingFields(new.target.prototype);
    takePlace(this, new.target);
  }

  /** Empty until set. A named child is also a property of its parent, unless the parent has one of that name. */
  get name(): string {
    return this[NODE].name;
  }
  set name(value: string) {
    removeName(this[NODE]);
    this[NODE].name = String(value ?? '');
    addName(this[NODE]);
  }

  get parent(): DisplayObjectContainer | null {
    const parent = this[NODE].parent?.owner;
    return parent && 'addChild' in parent ? (parent as DisplayObjectContainer) : null;
  }

  get stage(): Stage | null {
    return (this[NODE].stage?.stage ?? null) as Stage | null;
  }

  /** The main clip of the stage that the object is on. */
  get root(): MovieClip | null {
    return this.stage?.root ?? null;
  }

  /** That of the `Loader` that loaded the object, or else of its stage. */
  get loaderInfo(): LoaderInfo | null {
    return loaderInfoOf(this[NODE]);
  }
  set loaderInfo(value: LoaderInfo | null) {
    // A subclass may keep something of its own under this name.
    makeField(this, 'loaderInfo', value);
  }

  /** Kept in twentieths of a pixel, cut toward zero. */
  get x(): number {
    return this[NODE].tx;
  }
  set x(value: number) {
    const node = this[NODE];
    const x = cutToTwips(value);
    node.scripted = true;
    if (x === node.tx) return;
    node.tx = x;
    node.touch(MOVED);
  }

  get y(): number {
    return this[NODE].ty;
  }
  set y(value: number) {
    const node = this[NODE];
    const y = cutToTwips(value);
    node.scripted = true;
    if (y === node.ty) return;
    node.ty = y;
    node.touch(MOVED);
  }

  get scaleX(): number {
    return this[NODE].scaleX;
  }
  set scaleX(value: number) {
    setScaleX(this[NODE], +value);
  }

  get scaleY(): number {
    return this[NODE].scaleY;
  }
  set scaleY(value: number) {
    setScaleY(this[NODE], +value);
  }

  /** Degrees clockwise, wrapped into −180…180. */
  get rotation(): number {
    return this[NODE].rotation;
  }
  set rotation(value: number) {
    setRotation(this[NODE], value);
  }

  /** The width of the bounds in the parent's coordinates. Setting it scales the object. */
  get width(): number {
    return placedBounds(this[NODE]).width;
  }
  set width(value: number) {
    setSize(this[NODE], 'width', value);
  }

  get height(): number {
    return placedBounds(this[NODE]).height;
  }
  set height(value: number) {
    setSize(this[NODE], 'height', value);
  }

  get transform(): Transform {
    return new Transform(this);
  }
  set transform(value: Transform) {
    const { matrix, colorTransform } = value;
    Object.assign(this.transform, { matrix, colorTransform });
  }

  /** From 0 to 1, kept in 256ths. */
  get alpha(): number {
    return this[NODE].tint?.alphaMultiplier ?? 1;
  }
  set alpha(value: number) {
    look.setAlpha(this[NODE], value);
  }

  get visible(): boolean {
    return this[NODE].visible;
  }
  set visible(value: boolean) {
    look.restyle(this[NODE], 'visible', !!value);
  }

  /** Copied when read and when written: to change a filter, assign the list again. */
  get filters(): BitmapFilter[] {
    return look.copyFilters(this.#filters ?? []);
  }
  set filters(value: readonly BitmapFilter[] | null) {
    const copies = look.copyFilters(value ?? []);
    look.setFilters(this[NODE], copies);
    this.#filters = copies;
  }

  /** Draws the object once and reuses the pixels while it only moves. Reads true while there are filters. */
  get cacheAsBitmap(): boolean {
    return this[NODE].cacheAsBitmap || this[NODE].filters.length > 0;
  }
  set cacheAsBitmap(value: boolean) {
    look.restyle(this[NODE], 'cacheAsBitmap', !!value);
  }

  get blendMode(): BlendModeName {
    return this[NODE].blendMode;
  }
  set blendMode(value: BlendModeName | number) {
    const mode = look.toBlendMode(value);
    const node = this[NODE];
    const kernel = mode === 'shader' ? (this.#blendShader?.kernel ?? null) : null;
    look.restyle(node, 'blendMode', mode);
    if (kernel?.key !== node.blendKernel?.key) look.restyle(node, 'blendKernel', kernel);
  }

  /** A `Shader` with two inputs, backdrop and object. Setting it takes its current parameters and sets `blendMode`. */
  get blendShader(): KernelProvider | null {
    return this.#blendShader?.shader ?? null;
  }
  set blendShader(shader: KernelProvider | null) {
    this.#blendShader = shader == null ? null : { shader, kernel: look.toBlendKernel(shader) };
    if (shader || this.blendMode === 'shader') this.blendMode = shader ? 'shader' : 'normal';
  }

  /** The object shows only where its mask has fills; if both are cached, as far as the mask is opaque. */
  get mask(): DisplayObject | null {
    return objectOf(this[NODE].mask);
  }
  set mask(value: DisplayObject | null) {
    look.setMask(this[NODE], value == null ? null : nodeOf(value, 'A mask'));
  }

  /** The part of the content to show, moved to the object's origin. A copy, in whole pixels. */
  get scrollRect(): Rectangle | null {
    const window = this[NODE].scrollRect;
    return window && toRectangle(window);
  }
  set scrollRect(value: Rectangle | null) {
    look.setScrollRect(this[NODE], value);
  }

  /** A colour, 0xRRGGBB, that fills the object's bounds behind it. */
  get opaqueBackground(): number | null {
    return this[NODE].opaqueBackground;
  }
  set opaqueBackground(value: number | null) {
    look.restyle(this[NODE], 'opaqueBackground', value == null ? null : value & 0xffffff);
  }

  /** The pointer, in this object's coordinates. */
  get mouseX(): number {
    return this.globalToLocal(this[NODE].stage?.mouse ?? ORIGIN).x;
  }

  get mouseY(): number {
    return this.globalToLocal(this[NODE].stage?.mouse ?? ORIGIN).y;
  }

  /** The bounds, lines included, in the coordinates of `space`; by default in the object's own. */
  getBounds(space?: DisplayObject | null): Rectangle {
    return boundsIn(this[NODE], nodeOf(space ?? this, 'The coordinate space'), true);
  }

  /** Like `getBounds`, without the width of lines. */
  getRect(space?: DisplayObject | null): Rectangle {
    return boundsIn(this[NODE], nodeOf(space ?? this, 'The coordinate space'), false);
  }

  localToGlobal(point: Readonly<PointLike>): Point {
    return toGlobal(this[NODE], point);
  }

  globalToLocal(point: Readonly<PointLike>): Point {
    return toLocal(this[NODE], point);
  }

  /** Whether the two bounding boxes overlap or touch. */
  hitTestObject(other: DisplayObject): boolean {
    return hitsObject(this[NODE], nodeOf(other, 'The object to test'));
  }

  /** Tests a point of the stage against the bounding box, or with `shapeFlag` against what is drawn. */
  hitTestPoint(x: number, y: number, shapeFlag = false): boolean {
    return hitsPoint(this[NODE], x, y, shapeFlag);
  }

  /** ActionScript 2's hit test: against another object's box, or a point in the root's coordinates. */
  hitTest(other: DisplayObject): boolean;
  hitTest(x: number, y: number, shapeFlag?: boolean): boolean;
  hitTest(x: DisplayObject | number, y = NaN, shapeFlag = false): boolean {
    if (typeof x !== 'number') return this.hitTestObject(x);
    const point = this.root?.localToGlobal({ x, y }) ?? { x, y };
    return this.hitTestPoint(point.x, point.y, shapeFlag);
  }

  setMask(mask: DisplayObject | null): void {
    this.mask = mask;
  }

  getDepth(): number {
    return this[NODE].depth;
  }

  /** Trades places with a sibling, or moves to a depth and sends whatever is there to this one's. */
  swapDepths(target: DisplayObject | number): void {
    swapDepths(this[NODE], typeof target === 'number' ? target : nodeOf(target, "swapDepths' target"));
  }

  /** @internal */
  get [CLOCK](): Clock | null {
    return this[NODE].stage?.clock ?? null;
  }

  /** @internal */
  override [EVENT_PARENT](): EventDispatcher | null {
    return this[NODE].parent?.owner ?? null;
  }

  /** @internal */
  override [LISTENERS_CHANGED](type: string): void {
    if (BROADCAST_TYPES.includes(type)) updateSubscription(this[NODE]);
  }
}

/** The object behind a node. The modules below this one know it only as `Displayed`. */
export function objectOf(node: DisplayNode): DisplayObject;
export function objectOf(node: DisplayNode | null | undefined): DisplayObject | null;
export function objectOf(node: DisplayNode | null | undefined): DisplayObject | null {
  return (node?.owner ?? null) as DisplayObject | null;
}
