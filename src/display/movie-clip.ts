import { NODE } from '../render/scene-node.js';
import { describeNode } from './arguments.js';
import { Bitmap } from './bitmap.js';
import type { BitmapData } from './bitmap/bitmap-data.js';
import type { PixelSnapping } from './constants.js';
import { attach, removeByDepth } from './depths.js';
import { DrawingClip } from './drawing-clip.js';
import { copyLook } from './duplicate.js';
import { claimSymbol, findClip, instantiate, type ClipClass, type ClipSymbol } from './symbols.js';
import { TextField } from './text/text-field.js';
import { Playhead, type FrameLabel, type FrameScript } from './timeline/playhead.js';
import type { Timeline } from './timeline/timeline.js';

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
    this.#symbol = claimSymbol(new.target);
    this.#symbol?.build?.(this);
  }

  /** Makes a library symbol, or a subclass, at a depth. `properties` are set before it joins the stage. */
  attachMovie<Clip extends MovieClip = MovieClip, Extra extends object = object>(
    symbol: string | ClipClass<Clip>,
    name: string,
    depth: number,
    properties?: Extra & Partial<NoInfer<Clip>>,
  ): Clip & Omit<Extra, keyof Clip> {
    const clip = typeof symbol === 'function' ? new symbol() : instantiate(findClip(symbol), MovieClip);
    return attach(this, Object.assign(clip as Clip, properties), name, depth);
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
    properties?: Extra,
  ): this & Omit<Extra, keyof this> {
    const { parent } = this;
    if (!parent) throw new Error(`Cannot duplicate ${describeNode(this[NODE])}, which has no parent to hold the copy`);
    const copy = this.#symbol ? instantiate(this.#symbol, MovieClip) : new (this.constructor as ClipClass)();
    copyLook(this, copy);
    return attach(parent, Object.assign(copy as this, properties), name, depth);
  }

  /** As in Flash, does nothing to a clip at a negative depth, where timelines put theirs. */
  removeMovieClip(): void {
    removeByDepth(this[NODE]);
  }

  /** Setting it takes away what the old timeline placed, and plays the new one from frame 1. */
  get timeline(): Timeline | null {
    return this[NODE].playhead?.timeline ?? null;
  }
  set timeline(value: Timeline | null) {
    this.#playhead.load(value ?? null);
  }

  /** From 1. */
  get currentFrame(): number {
    return this[NODE].playhead?.frame ?? 1;
  }

  get totalFrames(): number {
    return this[NODE].playhead?.totalFrames ?? 1;
  }

  get _currentframe(): number {
    return this.currentFrame;
  }

  get _totalframes(): number {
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
    this.gotoAndStop(this.currentFrame + 1);
  }

  prevFrame(): void {
    this.gotoAndStop(this.currentFrame - 1);
  }

  /** Takes pairs of a frame, counted from 0 as in Flash, and its script. Null takes a script away. */
  addFrameScript(
    frame: number,
    script: FrameScript<this> | null,
    ...more: (number | FrameScript<this> | null)[]
  ): void {
    this.#playhead.addScripts([frame, script, ...more]);
  }

  get #playhead(): Playhead {
    return (this[NODE].playhead ??= new Playhead(this));
  }
}
