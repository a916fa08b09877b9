import { wrapPixels, type BitmapData } from '../bitmap/bitmap-data.js';
import type { LoaderInfo } from '../events/loader-info.js';
import { ArgumentError, describeValue, oneOf } from '../platform/errors.js';
import type { RenderStats } from '../render/renderer.js';
import { NODE } from '../render/scene-node.js';
import { createGameInfo } from './core/game-info.js';
import {
  checkColor,
  checkQuality,
  checkRange,
  checkSize,
  StageAlign,
  StageDisplayState,
  StageScaleMode,
  type StageOptions,
  type StageQuality,
} from './core/options.js';
import { StageCore } from './core/stage-core.js';
import { DisplayObjectContainer } from './display-object-container.js';
import { DisplayObject } from './display-object.js';
import { interactive } from './interaction/roles.js';
import { InteractiveObject } from './interactive-object.js';
import { MovieClip } from './movie-clip.js';
import { Sprite } from './sprite.js';
import { describeNode, nodeOf } from './tree/arguments.js';
import { constructAt } from './tree/construction.js';
import { watchEnterFrameHandlers } from './tree/frame-events.js';
import { loaderInfos } from './tree/loader-infos.js';

declare module '../platform/later-classes.js' {
  interface LaterClasses {
    stage: Stage;
  }
}

/** The key of a stage's works. */
export const CORE: unique symbol = Symbol('core');

/** The key of the method that makes a stage's document class, once the stage is ready for it. */
export const MAKE_ROOT: unique symbol = Symbol('makeRoot');

/** A stage whose `root` is known to be of a document class. */
export type WithRoot<Kind extends Stage, Root> = [Sprite] extends [Root] ? Kind : Kind & { readonly root: Root };

type MethodName<Owner> = {
  [Name in keyof Owner]: Owner[Name] extends (...args: never[]) => unknown ? Name : never;
}[keyof Owner];

/**
 * The top of a display list, with its clock, its input and its renderer. `createStage` makes one in a page, and
 * `createTestStage` one in a test.
 * @example
 * const stage = await createStage({ parent: document.body, width: 550, height: 400 });
 * stage.setInterval(launchMeteor, 5000);
 */
export class Stage extends DisplayObjectContainer {
  /** @hidden */
  readonly [CORE]: StageCore;
  /** Whether the object that the keyboard has reached is outlined. */
  stageFocusRect = true;
  /** With false, a right click does not open the browser's menu. */
  showDefaultContextMenu = true;
  /** A document class finds itself here while its constructor runs. */
  #root: MovieClip | null = null;
  #reducedMotion: boolean | undefined;
  #quality: StageQuality = 'high';

  /** Hears of errors in handlers, in place of the console or, on a test stage, of the test. */
  onError?(error: unknown): void;

  /** @hidden */
  constructor(options: StageOptions, madeByFactory: typeof CORE) {
    super();
    if (madeByFactory !== CORE) throw new TypeError('A stage is made by createStage or createTestStage');
    watchEnterFrameHandlers(DisplayObject.prototype);
    this[CORE] = new StageCore(this, options);
    this[CORE].shape.pixelArt = !!options.pixelArt;
    this.#reducedMotion = options.reducedMotion;
    loaderInfos.set(this[NODE], createGameInfo(this[CORE].clock, this[CORE].shape, options.parameters));
    if (options.root === undefined) this.#makeRoot(MovieClip);
  }

  /** @hidden */
  [MAKE_ROOT]({ root: type }: StageOptions): void {
    if (type === undefined) return;
    if (type !== Sprite && !(type?.prototype instanceof Sprite)) {
      throw new TypeError(`root must be a subclass of Sprite or MovieClip; got ${describeValue(type)}`);
    }
    this[CORE].run(() => this.#makeRoot(type));
  }

  /** The main clip, ActionScript 2's `_root`, or the instance of the document class. It is the stage's first child. */
  override get root(): MovieClip {
    return (this.#root ??= this.getChildAt(0) as MovieClip);
  }

  override get _root(): MovieClip {
    return this.root;
  }

  /** The game's own: its `parameters`, and the `url` of its page. */
  override get loaderInfo(): LoaderInfo {
    return loaderInfos.get(this[NODE])!;
  }

  get stageWidth(): number {
    return this[CORE].shape.width;
  }

  get stageHeight(): number {
    return this[CORE].shape.height;
  }

  /** Changes `stageWidth` and `stageHeight`, and sends `resize`. */
  resize(width: number, height: number): void {
    const { shape, follows } = this[CORE];
    checkSize(width, height, shape.resolution);
    const resized = width !== shape.width || height !== shape.height;
    Object.assign(shape, { width, height });
    follows.width = follows.height = false;
    this[CORE].layOut(resized);
  }

  /** The canvas's pixels per stage pixel. Null goes back to following the screen. */
  get resolution(): number {
    return this[CORE].viewport.scaleX;
  }
  set resolution(value: number | null) {
    checkSize(this.stageWidth, this.stageHeight, value);
    this[CORE].shape.resolution = value;
    this[CORE].layOut();
  }

  /** Whether the stage was made with the `pixelArt` option. */
  get pixelArt(): boolean {
    return !!this[CORE].shape.pixelArt;
  }

  get scaleMode(): StageScaleMode {
    return this[CORE].shape.scaleMode;
  }
  set scaleMode(value: StageScaleMode) {
    this[CORE].shape.scaleMode = oneOf('scaleMode', value, Object.values(StageScaleMode));
    this[CORE].layOut();
  }

  get align(): StageAlign {
    return this[CORE].shape.align;
  }
  set align(value: StageAlign) {
    this[CORE].shape.align = oneOf('align', value, Object.values(StageAlign));
    this[CORE].layOut();
  }

  /** Browsers allow `fullScreen` only from a click or a key. It changes a moment later, with a `fullScreen` event. */
  get displayState(): StageDisplayState {
    return this[CORE].host?.fullScreen ? 'fullScreen' : 'normal';
  }
  set displayState(value: StageDisplayState | 'fullScreenInteractive') {
    const fullScreen = oneOf('displayState', value, ['normal', 'fullScreen', 'fullScreenInteractive']) !== 'normal';
    if (this[CORE].host) this[CORE].host.fullScreen = fullScreen;
  }

  /** False on a test stage, on an iPhone, and in a frame that is not allowed to. */
  get allowsFullScreen(): boolean {
    return !!this.canvas?.ownerDocument.fullscreenEnabled;
  }

  /** The screen's width in CSS pixels. On a test stage, the stage's. */
  get fullScreenWidth(): number {
    return this.#window?.screen.width ?? this.stageWidth;
  }

  get fullScreenHeight(): number {
    return this.#window?.screen.height ?? this.stageHeight;
  }

  /** Device pixels per CSS pixel. */
  get contentsScaleFactor(): number {
    return this.#window?.devicePixelRatio ?? 1;
  }

  /** One of `StageQuality`. As in Flash, it reads back in capitals. */
  get quality(): string {
    return this.#quality.toUpperCase();
  }
  set quality(value: string) {
    this.#quality = checkQuality(value);
    if (!this.destroyed) this[CORE].renderer.setSmoothing(this.#quality !== 'low');
  }

  get backgroundColor(): number {
    return this[CORE].shape.backgroundColor;
  }
  set backgroundColor(value: number) {
    const core = this[CORE];
    const backgroundColor = (core.shape.backgroundColor = checkColor(value));
    if (!core.destroyed) core.renderer.setViewport((core.viewport = { ...core.viewport, backgroundColor }));
  }

  /** Flash's name for `backgroundColor`. */
  get color(): number {
    return this.backgroundColor;
  }
  set color(value: number) {
    this.backgroundColor = value;
  }

  /** Whether the user has asked for less motion. The game decides what to calm. */
  get reducedMotion(): boolean {
    return this.#reducedMotion ?? this[CORE].host?.reducedMotion ?? false;
  }
  set reducedMotion(value: boolean | null) {
    this.#reducedMotion = value ?? undefined;
  }

  /** The object that keys go to. */
  get focus(): InteractiveObject | null {
    return interactive(this[CORE].focus.node) as InteractiveObject | null;
  }
  set focus(value: InteractiveObject | null) {
    const node = value == null ? null : nodeOf(value, 'focus');
    if (node && !(node.owner instanceof InteractiveObject && node.stage === this[NODE].stage)) {
      throw new ArgumentError(`Only an interactive object on this stage can take the focus; got ${describeNode(node)}`);
    }
    this[CORE].run(() => this[CORE].focus.set(node));
  }

  /** Null on a test stage. */
  get canvas(): HTMLCanvasElement | null {
    return this[CORE].host?.canvas ?? null;
  }

  get renderer(): 'webgl' | 'cpu' {
    return this[CORE].renderer.kind;
  }

  /** What the renderer holds, and what the last drawing cost. A copy. */
  get stats(): RenderStats {
    return { ...this[CORE].renderer.stats };
  }

  /** The most bytes of cached surfaces to keep. Objects past it are still drawn, but filtered on every frame. */
  get surfaceBudget(): number {
    return this[CORE].renderer.surfaceBudget;
  }
  set surfaceBudget(bytes: number) {
    this[CORE].renderer.surfaceBudget = checkRange('surfaceBudget', bytes, 0, Infinity);
  }

  get frameRate(): number {
    return this[CORE].clock.frameRate;
  }
  set frameRate(value: number) {
    this[CORE].clock.frameRate = value;
  }

  /** Stops the clock, and so frames, timers, tweens and sounds. Input and drawing go on. */
  get paused(): boolean {
    return this[CORE].clock.paused;
  }
  set paused(value: boolean) {
    this[CORE].clock.setPaused(!!value);
  }

  /** Milliseconds on the stage's clock. */
  getTimer(): number {
    return this[CORE].clock.timer;
  }

  /** Calls a function, or an object's method, every `delay` milliseconds of the stage's clock. */
  setInterval<Args extends unknown[]>(action: (...args: Args) => unknown, delay: number, ...args: Args): number;
  setInterval<Owner extends object>(owner: Owner, method: MethodName<Owner>, delay: number, ...args: unknown[]): number;
  setInterval(...args: unknown[]): number {
    return this[CORE].clock.timers.addCall(args, true);
  }

  setTimeout<Args extends unknown[]>(action: (...args: Args) => unknown, delay?: number, ...args: Args): number;
  setTimeout<Owner extends object>(owner: Owner, method: MethodName<Owner>, delay?: number, ...args: unknown[]): number;
  setTimeout(...args: unknown[]): number {
    return this[CORE].clock.timers.addCall(args, false);
  }

  clearInterval(id: number | null | undefined): void {
    this[CORE].clock.timers.clear(id ?? 0);
  }

  clearTimeout(id: number | null | undefined): void {
    this.clearInterval(id);
  }

  /** Whether the stage advances and draws by itself. */
  get running(): boolean {
    return this[CORE].host?.running ?? false;
  }

  /** Starts a stage that was made with `autoStart: false`, or stopped. A test stage never runs by itself. */
  start(): void {
    if (this[CORE].host && !this.destroyed) this[CORE].host.running = true;
  }

  stop(): void {
    if (this[CORE].host) this[CORE].host.running = false;
  }

  /** Runs frames, and the timers between them, without drawing. */
  advance(frames = 1): void {
    if (!Number.isInteger(frames) || frames < 0) {
      throw new RangeError(`advance takes a whole number of frames, 0 or more; got ${describeValue(frames)}`);
    }
    this[CORE].advance(Infinity, frames);
  }

  /** Runs the frames and timers of the next `milliseconds`, without drawing. */
  advanceTime(milliseconds: number): void {
    const span = checkRange("advanceTime's milliseconds", milliseconds, 0, Number.MAX_SAFE_INTEGER);
    this[CORE].advance(this[CORE].clock.time + span, Infinity);
  }

  /** Asks for a `render` event before the next drawing. */
  invalidate(): void {
    this[CORE].invalidated = true;
  }

  /** Draws now, if anything has changed. */
  render(): void {
    this[CORE].render();
  }

  /** What the renderer draws, at device resolution. */
  snapshot(): BitmapData {
    const core = this[CORE];
    core.prepareToDraw();
    if (core.destroyed) throw new Error('Cannot take a snapshot of a stage that has been destroyed');
    const changed = core.node.changes !== 0;
    const pixels = core.renderer.snapshot();
    core.host?.rendered(changed);
    return wrapPixels(pixels, false);
  }

  get destroyed(): boolean {
    return this[CORE].destroyed;
  }

  /** Removes the children, ends timers, tweens and sounds, and frees the canvas and every listener on the page. */
  destroy(): void {
    this[CORE].destroy();
  }

  #makeRoot(type: new () => Sprite): void {
    this.#root = constructAt(this[NODE], type, { name: 'root' }) as MovieClip;
    Object.assign(this.loaderInfo, { content: this.#root });
  }

  get #window(): Window | null | undefined {
    return this.canvas?.ownerDocument.defaultView;
  }
}
