import type { Layout, Room, StageShape } from '../core/layout.js';
import { boxesAround, fitHeight, pixelsOf } from './fit-height.js';
import { RoomWatcher } from './room-watcher.js';

/** The size that a side which follows the parent offers to a parent that has none. */
const [OWN_WIDTH, OWN_HEIGHT] = [550, 400];

const ELEMENT_STYLE =
  'position:relative;overflow:hidden;overflow:clip;outline:none;writing-mode:horizontal-tb;height:0;min-height:100%';
// Important, because style sheets often size every canvas.
const CANVAS_STYLE =
  'position:absolute!important;inset:auto!important;margin:0!important;box-sizing:content-box!important;' +
  'min-width:0!important;min-height:0!important;max-width:none!important;max-height:none!important;' +
  'touch-action:none;user-select:none;-webkit-user-select:none;-webkit-tap-highlight-color:transparent';

const bordersOf = (element: Element, ...sides: string[]): number =>
  pixelsOf(getComputedStyle(element), ...sides.map((side) => `border-${side}-width`));

/** The element that holds a stage's canvas: its size in the page, and the canvas's place in it. */
export class StageBox {
  readonly element: HTMLElement;
  readonly #canvas: HTMLCanvasElement;
  /** Like a picture with `max-width: 100%`, it offers a width to a parent that has none, and can shrink. */
  readonly #strut: HTMLElement;
  readonly #view: typeof window;
  readonly #watcher: RoomWatcher;

  constructor(parent: Element | ShadowRoot, canvas: HTMLCanvasElement, changed: () => void, signal: AbortSignal) {
    const page = parent.ownerDocument;
    const view = (this.#view = page.defaultView ?? window);
    const element = (this.element = page.createElement('div'));
    element.className = 'clipstage';
    element.style.cssText = ELEMENT_STYLE;
    (this.#canvas = canvas).style.cssText = CANVAS_STYLE;
    (this.#strut = page.createElement('div')).style.cssText = 'all:unset;display:grid';
    element.append(canvas, this.#strut);
    parent.append(element);

    // With a height in pixels, the room is known only once the heights can be tried again.
    const ready = (): boolean => !this.#watcher.observing || element.style.height === '0px';
    this.#watcher = new RoomWatcher(element, view, () => ready() && changed(), signal);
  }

  /** Sizes the element, and returns the room in it. One that is hidden or not in the page counts as the stage's size. */
  measure(shape: Readonly<StageShape>, follows: { readonly width: boolean; readonly height: boolean }): Room {
    const { element } = this;
    const { style } = element;
    const scaled = shape.scaleMode !== 'noScale';
    const fillsWidth = scaled || follows.width;
    const frameX = this.#canvasEdges('left', 'right') + bordersOf(element, 'left', 'right');
    const frameY = this.#canvasEdges('top', 'bottom') + bordersOf(element, 'top', 'bottom');
    const inside = (side: string, frame: number): number => pixelsOf(getComputedStyle(element), side) - frame;
    // Never the size that a side has followed to, or it could only grow.
    const ownWidth = (!scaled && follows.width ? OWN_WIDTH : shape.width) + this.#canvasEdges('left', 'right');
    const fixedWidth = `${shape.width + frameX}px`;
    Object.assign(style, {
      // A page's `* { transition: all }` would hold back the sizes that are tried.
      transition: 'none',
      boxSizing: 'border-box',
      width: fillsWidth ? '100%' : fixedWidth,
      minWidth: fillsWidth ? '' : fixedWidth,
    });
    this.#strut.style.gridTemplateColumns = `minmax(0,${ownWidth}px)`;
    if (scaled || follows.height) {
      const ratio = scaled ? shape.height / shape.width : OWN_HEIGHT / OWN_WIDTH;
      const natural = (): number => inside('width', frameX) * ratio + frameY;
      if (element.offsetWidth > 0 && !this.#watcher.observing)
        fitHeight(element, natural, shape.scaleMode === 'showAll');
    } else {
      Object.assign(style, { height: `${shape.height + frameY}px`, minHeight: '', flexShrink: '0' });
    }
    const [width, height] = [inside('width', frameX), inside('height', frameY)];
    const shown = element.offsetWidth > 0 && width >= 1 && height >= 1;
    style.transition = '';
    this.#watcher.settled();
    const pixelRatio = [element, ...boxesAround(element)].reduce(
      (ratio, box) => ratio * (pixelsOf(getComputedStyle(box), 'zoom') || 1),
      this.screenPixelRatio,
    );
    return { width: shown ? width : shape.width, height: shown ? height : shape.height, pixelRatio };
  }

  get screenPixelRatio(): number {
    return this.#view.devicePixelRatio;
  }

  /** Places the canvas, and returns the layout as it is in the element: inside any border that the canvas has. */
  place({ viewport, canvas }: Layout): Layout {
    const { style } = this.#canvas;
    const { transition } = style;
    style.transition = 'none';
    for (const [name, pixels] of Object.entries(canvas)) style.setProperty(name, `${pixels}px`, 'important');
    const [left, top] = [canvas.left + this.#canvasEdges('left'), canvas.top + this.#canvasEdges('top')];
    // Reading the edges has applied the new size, so it will not be animated.
    style.transition = transition;
    return { viewport, canvas: { ...canvas, left, top } };
  }

  #canvasEdges(...sides: string[]): number {
    const padding = pixelsOf(getComputedStyle(this.#canvas), ...sides.map((side) => `padding-${side}`));
    return padding + bordersOf(this.#canvas, ...sides);
  }
}
