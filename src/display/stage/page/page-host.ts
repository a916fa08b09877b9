import { Event as StageEvent } from '../../../events/event.js';
import { warnOnce } from '../../../platform/warn.js';
import { send } from '../../tree.js';
import type { Layout, Room, StageShape } from '../layout.js';
import type { StageCore, StageHost } from '../stage-core.js';
import { FrameLoop } from './frame-loop.js';
import { listenToKeys } from './page-keys.js';
import { listenToPointer } from './page-pointer.js';
import { StandIns } from './stand-ins.js';

/** A stage's life in a page: its element, its size, its loop and its listeners. */
export class PageHost implements StageHost {
  readonly #core: StageCore;
  /** Holds the canvas and the stand-ins. */
  readonly #element: HTMLElement;
  readonly #standIns: StandIns;
  readonly #listening = new AbortController();
  readonly #loop = new FrameLoop((now) => this.#tick(now));
  readonly #resizes = new ResizeObserver(() => this.#refit());
  readonly #calm = matchMedia('(prefers-reduced-motion: reduce)');
  #room: Room | null = null;
  #cursor = '';
  #wasFullScreen = false;
  #lastDrawingError = '';

  constructor(
    core: StageCore,
    parent: Element,
    readonly canvas: HTMLCanvasElement,
  ) {
    this.#core = core;
    const page = parent.ownerDocument;
    const element = (this.#element = page.createElement('div'));
    element.className = 'clipstage';
    element.tabIndex = 0;
    element.style.cssText = 'position:relative;overflow:hidden;overflow:clip;outline:none';
    canvas.style.cssText =
      'position:absolute;max-width:none;max-height:none;touch-action:none;user-select:none;-webkit-user-select:none;' +
      '-webkit-tap-highlight-color:transparent';
    element.append(canvas);
    parent.append(element);
    this.#standIns = new StandIns(core, element);

    const { signal } = this.#listening;
    listenToPointer(core, canvas, signal, (pressed) => {
      this.#showCursor();
      if (pressed) this.#standIns.scan(true);
    });
    listenToKeys(core, element, signal, () => this.#standIns.scan());
    page.addEventListener('visibilitychange', () => this.#loop.pacer.reset(), { signal });
    page.addEventListener('fullscreenchange', () => this.#fullScreenChanged(), { signal });
    this.#resizes.observe(element);
    this.#watchPixelRatio();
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

  measure({ width, height, scaleMode }: Readonly<StageShape>): Room {
    const element = this.#element;
    const { follows } = this.#core;
    const scaled = scaleMode !== 'noScale';
    const fillsHeight = scaled || follows.height;
    Object.assign(element.style, {
      width: scaled || follows.width ? '100%' : `${width}px`,
      height: fillsHeight ? '100%' : `${height}px`,
      // These two give a height where the parent has none of its own.
      aspectRatio: scaled ? `${width} / ${height}` : fillsHeight ? element.style.aspectRatio || '550 / 400' : '',
      maxHeight: fillsHeight && element.parentElement === element.ownerDocument.body ? '100dvh' : '',
    });
    return (this.#room = this.#readRoom());
  }

  place(layout: Layout): void {
    for (const [name, pixels] of Object.entries(layout.canvas)) this.canvas.style.setProperty(name, `${pixels}px`);
    this.#standIns.layout = layout;
    this.#standIns.scan();
  }

  focusChanged(): void {
    if (!this.#core.destroyed) this.#standIns.scan();
  }

  rendered(changed: boolean): void {
    this.#showCursor();
    this.#standIns.update(changed);
  }

  report(error: unknown): void {
    reportError(error);
  }

  destroy(): void {
    this.#loop.running = false;
    this.#listening.abort();
    this.#resizes.disconnect();
    this.#element.remove();
  }

  /** An element that is hidden or not yet in the page has no size, and counts as the stage's own. */
  #readRoom(): Room {
    const style = getComputedStyle(this.#element);
    const shown = this.#element.offsetWidth > 0 && this.#element.offsetHeight > 0;
    const { width, height } = shown
      ? { width: parseFloat(style.width), height: parseFloat(style.height) }
      : this.#core.shape;
    return { width, height, pixelRatio: devicePixelRatio };
  }

  #refit(): void {
    const [old, room] = [this.#room, this.#readRoom()];
    if (old?.width === room.width && old.height === room.height && old.pixelRatio === room.pixelRatio) return;
    this.#core.layOut(true);
    // Sizing a canvas wipes it, and the next tick may come only after the browser has shown it.
    this.#draw();
  }

  #watchPixelRatio(): void {
    const changed = (): void => {
      this.#watchPixelRatio();
      this.#refit();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener('change', changed, { once: true, signal: this.#listening.signal });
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
    if (devicePixelRatio !== this.#room?.pixelRatio) this.#refit();
    core.advance(clock.time + this.#loop.pacer.step(now, clock.frameRate), Infinity);
    this.#draw();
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
