import type { BitmapData } from '../bitmap/bitmap-data.js';
import type { Later } from '../platform/later-classes.js';
import { NODE } from '../render/scene-node.js';
import { DrawingClip } from './as2/drawing-clip.js';
import { copyTransform, styleOf } from './as2/duplicate.js';
import type { InitialValues } from './as2/initial-value-types.js';
import { attachWithValues } from './as2/initial-values.js';
import { Bitmap } from './bitmap.js';
import type { PixelSnapping } from './constants.js';
import { TextField } from './text-field.js';
import type { FrameLabel, Score } from './timeline/performance.js';
import { Playhead } from './timeline/playhead.js';
import { describeNode } from './tree/arguments.js';
import { orderFor } from './tree/construction.js';
import { attach, removeByDepth } from './tree/depths.js';
import { checkFields } from './tree/named-children.js';
import { boundSymbol, findClip, orderOf, type ClipClass, type ClipSymbol } from './tree/symbols.js';

declare module '../platform/later-classes.js' {
  interface LaterClasses {
    movieClip: MovieClip;
  }
}

type Timeline = Later<'timeline', Score>;

/** Runs when its frame is entered. The clip is both `this` and the argument. */
export type FrameScript<Clip = MovieClip> = (this: Clip, clip: Clip) => void;

/**
 * A sprite with a timeline, and with ActionScript 2's ways of making children at depths.
 * @example
 * const ship = stage.root.attachMovie('Ship', 'ship', stage.root.getNextHighestDepth(), { _x: 100 });
 * ship.gotoAndPlay('thrust');
 */
export class MovieClip extends DrawingClip {
  readonly #symbol: ClipSymbol | null;

  constructor() {
    super();
    const order = orderFor(this);
    this.#symbol = (order?.symbol as ClipSymbol | undefined) ?? boundSymbol(new.target);
    this.#symbol?.build?.(this);
    if (new.target !== MovieClip) checkFields(this[NODE]);
    order?.furnish?.(this);
  }

  /**
   * Makes a library symbol, or a subclass, at a depth. It has its name, its parent and `properties` by the time that
   * its class's constructor runs.
   */
  attachMovie<Clip extends MovieClip = MovieClip, Extra extends object = object>(
    symbol: string | ClipClass<Clip>,
    name: string,
    depth: number,
    properties?: InitialValues<Clip, Extra> & Partial<NoInfer<Clip>>,
  ): Clip & Omit<Extra, keyof Clip> {
    const order = typeof symbol === 'function' ? { type: symbol } : orderOf(findClip(symbol), MovieClip);
    const place = { parent: this[NODE], name, depth };
    return attachWithValues({ ...order, place }, MovieClip.prototype, properties) as Clip & Extra;
  }

  createEmptyMovieClip(name: string, depth: number): MovieClip {
    return attach(this, new MovieClip(), name, depth);
  }

  createTextField(name: string, depth: number, x = 0, y = 0, width = 100, height = 100): TextField {
    return attach(this, Object.assign(new TextField(), { x, y, width, height }), name, depth);
  }

  attachBitmap(bitmap: BitmapData, depth: number, pixelSnapping: PixelSnapping = 'auto', smoothing = false): Bitmap {
    return attach(this, new Bitmap(bitmap, pixelSnapping, smoothing), '', depth);
  }

  /** A sibling made from the same symbol or class, at frame 1, with this clip's transform, drawing and filters. */
  duplicateMovieClip<Extra extends object = object>(
    name: string,
    depth: number,
    properties?: InitialValues<this, Extra>,
  ): this & Omit<Extra, keyof this> {
    const { parent } = this[NODE];
    if (!parent) throw new Error(`Cannot duplicate ${describeNode(this[NODE])}, which has no parent to hold the copy`);
    const order = this.#symbol ? orderOf(this.#symbol, MovieClip) : { type: this.constructor as ClipClass };
    const furnish = (copy: MovieClip): void => copyTransform(this, copy);
    // These two replace what the constructor made, which would otherwise be there twice.
    const complete = (copy: MovieClip): void => {
      if (this[NODE].art) copy.graphics.copyFrom(this.graphics);
      if (copy.timeline !== this.timeline && !(properties && 'timeline' in properties)) copy.timeline = this.timeline;
    };
    const place = { parent, name, depth };
    const values = { ...styleOf(this), ...properties };
    return attachWithValues({ ...order, place, furnish, complete }, MovieClip.prototype, values) as this & Extra;
  }

  /** As in Flash, does nothing to a clip at a negative depth, where timelines put theirs. */
  removeMovieClip(): void {
    removeByDepth(this[NODE]);
  }

  /** Empties the clip of its timeline, its children and its drawing. It keeps its place, its look and its handlers. */
  unloadMovie(): void {
    if (this.timeline) this.timeline = null;
    this.removeChildren();
    if (this[NODE].art) this.graphics.clear();
  }

  /** Setting it takes away what the old timeline placed, and plays the new one from frame 1. */
  get timeline(): Timeline | null {
    return this.#started?.timeline ?? null;
  }
  set timeline(value: Timeline | null) {
    this.#playhead.load(value ?? null);
  }

  /** From 1. */
  get currentFrame(): number {
    return this.#started?.frame ?? 1;
  }

  get totalFrames(): number {
    return this.#started?.totalFrames ?? 1;
  }

  get _currentframe(): number {
    return this.currentFrame;
  }

  get _totalframes(): number {
    return this.totalFrames;
  }

  /** A timeline is whole from the start, so this is `totalFrames`. */
  get framesLoaded(): number {
    return this.totalFrames;
  }

  get _framesloaded(): number {
    return this.totalFrames;
  }

  /** In order of frame. */
  get currentLabels(): FrameLabel[] {
    return [...(this.timeline?.labels ?? [])];
  }

  /** The last label at or before the current frame. */
  get currentLabel(): string | null {
    return this.timeline?.labels.findLast(({ frame }) => frame <= this.currentFrame)?.name ?? null;
  }

  /** The label of the current frame itself. */
  get currentFrameLabel(): string | null {
    return this.timeline?.labels.findLast(({ frame }) => frame === this.currentFrame)?.name ?? null;
  }

  get isPlaying(): boolean {
    return this.totalFrames > 1 && this.#playhead.playing;
  }

  play(): void {
    this.#playhead.setPlaying(true);
  }

  stop(): void {
    this.#playhead.setPlaying(false);
  }

  /** Takes a frame number or a label. The frame is shown, and its script run, before the call returns. */
  gotoAndPlay(frame: number | string): void {
    this.#playhead.goTo(frame, true);
  }

  gotoAndStop(frame: number | string): void {
    this.#playhead.goTo(frame, false);
  }

  nextFrame(): void {
    if (this.currentFrame < this.totalFrames) this.gotoAndStop(this.currentFrame + 1);
  }

  prevFrame(): void {
    if (this.currentFrame > 1) this.gotoAndStop(this.currentFrame - 1);
  }

  /** Takes pairs of a frame, counted from 0 as in Flash, and its script. Null takes a script away. */
  addFrameScript(
    frame: number,
    script: FrameScript<this> | null,
    ...more: (number | FrameScript<this> | null)[]
  ): void {
    this.#playhead.addScripts([frame, script, ...more]);
  }

  /** The playhead, if the clip has needed one. */
  get #started(): Playhead<Timeline> | null {
    return this[NODE].playhead as Playhead<Timeline> | null;
  }

  get #playhead(): Playhead<Timeline> {
    return this.#started ?? (this[NODE].playhead = new Playhead<Timeline>(this[NODE]));
  }
}
