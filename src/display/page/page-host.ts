import { Event as StageEvent } from '../../events/event.js';
import { checkReadBack } from '../../platform/canvas.js';
import { warnOnce } from '../../platform/warn.js';
import { lookForPageFonts } from '../../text/fonts.js';
import type { Layout, Room, StageShape } from '../core/layout.js';
import type { StageCore, StageHost } from '../core/stage-core.js';
import { send } from '../tree/tree.js';
import { ErrorLog } from './error-log.js';
import { FrameLoop } from './frame-loop.js';
import { listenToKeys } from './page-keys.js';
import { listenToPointer } from './page-pointer.js';
import { enlargeEvenly } from './pixel-art.js';
import { StageBox } from './stage-box.js';
import { StandIns } from './stand-ins.js';

/** A stage's life in a page: its element, its size, its loop and its listeners. */
export class PageHost implements StageHost {
  readonly #core: StageCore;
  readonly #box: StageBox;
  /** Holds the canvas and the stand-ins. */
  readonly #element: HTMLElement;
  readonly #standIns: StandIns;
  readonly #listening = new AbortController();
  readonly #loop = new FrameLoop((now) => this.#tick(now));
  readonly #errors = new ErrorLog((error) => reportError(error));
  readonly #calm = matchMedia('(prefers-reduced-motion: reduce)');
  #room: Room | null = null;
  #screenPixelRatio = 0;
  #cursor = '';
  #wasFullScreen = false;
  #lastDrawingError = '';

  constructor(
    core: StageCore,
    parent: Element | ShadowRoot,
    readonly canvas: HTMLCanvasElement,
  ) {
    this.#core = core;
    core.clock.realTime = () => this.now();
    const page = parent.ownerDocument;
    const { signal } = this.#listening;
    this.#box = new StageBox(parent, canvas, () => this.#refit(), signal);
    const element = (this.#element = this.#box.element);
    element.tabIndex = 0;
    this.#standIns = new StandIns(core, element);

    listenToPointer(core, canvas, signal, (pressed) => {
      this.#showCursor();
      if (pressed) this.#standIns.scan(true);
    });
    listenToKeys(core, element, signal, () => this.#standIns.scan());
    page.addEventListener('visibilitychange', () => this.#loop.pacer.reset(), { signal });
    page.addEventListener('fullscreenchange', () => this.#fullScreenChanged(), { signal });
    checkReadBack();
  }

  get reducedMotion(): boolean {
    return this.#calm.matches;
  }

  get running(): boolean {
    return this.#loop.running;
  }
  set running(value: boolean) {
    this.#loop.running = value;
  }

  get fullScreen(): boolean {
    return (this.#element.getRootNode() as Partial<DocumentOrShadowRoot>).fullscreenElement === this.#element;
  }
  set fullScreen(value: boolean) {
    if (value === this.fullScreen) return;
    const element = this.#element;
    const change = async (): Promise<void> =>
      value ? element.requestFullscreen() : element.ownerDocument.exitFullscreen();
    change().catch(() =>
      warnOnce('the browser refused full screen. Where it has one, it must be asked from a click or a key.'),
    );
  }

  now(): number {
    return performance.now();
  }

  measure(shape: Readonly<StageShape>): Room {
    this.#screenPixelRatio = this.#box.screenPixelRatio;
    return (this.#room = this.#box.measure(shape, this.#core.follows));
  }

  place(layout: Layout): void {
    const { viewport, canvas } = layout;
    const boxed = viewport.pixelArt ? enlargeEvenly(this.canvas, layout, this.#room!.pixelRatio) : layout;
    const placed = this.#box.place(boxed).canvas;
    // Inside any border that the canvas has.
    const [left, top] = [canvas.left + placed.left - boxed.canvas.left, canvas.top + placed.top - boxed.canvas.top];
    this.#standIns.layout = { viewport, canvas: { ...canvas, left, top } };
    this.#standIns.scan();
  }

  focusChanged(): void {
    if (!this.#core.destroyed) this.#standIns.scan();
  }

  rendered(changed: boolean): void {
    this.#showCursor();
    this.#standIns.update(changed);
    lookForPageFonts();
  }

  report(error: unknown): void {
    this.#errors.add(error);
  }

  destroy(): void {
    this.#loop.running = false;
    this.#listening.abort();
    this.#element.remove();
    this.#errors.flush();
  }

  #refit(): void {
    const [old, room] = [this.#room, this.measure(this.#core.shape)];
    if (old?.width === room.width && old.height === room.height && old.pixelRatio === room.pixelRatio) return;
    this.#core.tap?.hear('resize', []);
    this.#core.layOut(true);
    // Sizing a canvas wipes it, and the next tick may come only after the browser has shown it.
    this.#draw();
  }

  #fullScreenChanged(): void {
    if (this.fullScreen === this.#wasFullScreen) return;
    this.#wasFullScreen = this.fullScreen;
    this.#refit();
    this.#core.run(() => send(this.#core.node, StageEvent.FULLSCREEN));
  }

  #showCursor(): void {
    const { cursor } = this.#core.pointer;
    if (cursor !== this.#cursor) this.canvas.style.cursor = this.#cursor = cursor;
  }

  #tick(now: number): void {
    const core = this.#core;
    const { clock } = core;
    if (this.#box.screenPixelRatio !== this.#screenPixelRatio) this.#refit();
    const step = this.#loop.pacer.step(now, clock.frameRate);
    if (core.tap) core.advance(Infinity, core.tap.framesFor(step));
    else core.advance(clock.time + step, Infinity);
    if (!core.awaitsFrame) this.#draw();
  }

  #draw(): void {
    try {
      this.#core.render();
    } catch (error) {
      // The same scene would fail in the same way on every refresh.
      if (String(error) !== this.#lastDrawingError) this.#core.report(error);
      this.#lastDrawingError = String(error);
    }
  }
}
