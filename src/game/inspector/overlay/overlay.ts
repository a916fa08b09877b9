import type { StageCore } from '../../../display/core/stage-core.js';
import { pixelsOf } from '../../../display/page/fit-height.js';
import type { DisplayNode } from '../../../display/tree/display-node.js';
import { affine, inverse, type Affine } from '../../../geom/affine.js';
import type { PointLike } from '../../../geom/point.js';
import type { RectangleLike } from '../../../geom/rectangle-boxes.js';
import { element } from '../dom.js';
import { Pen } from './pen.js';
import { COLORS } from '../styles.js';
import { traceBodies } from './trace-bodies.js';
import { drawLabel, MOST_BOXES, traceAllBounds, traceObject } from './trace-bounds.js';

/** What is drawn over the stage. */
export interface Marks {
  readonly chosen: DisplayNode | null;
  readonly hovered: DisplayNode | null;
  readonly allBounds: boolean;
  /** The containers whose bodies are drawn. */
  readonly worlds: readonly DisplayNode[];
}

/** A canvas of the inspector's own that lies over the stage's, so that no mark is in the game's tree or pictures. */
export class Overlay {
  readonly element = element('canvas', { class: 'overlay', 'aria-hidden': 'true' });
  /** Where the stage's picture is in the window, and how the stage's coordinates lie in that. */
  #area: RectangleLike = { x: 0, y: 0, width: 0, height: 0 };
  #fromStage: Affine = affine();
  #fit = '';

  constructor(
    private readonly core: StageCore,
    private readonly canvas: HTMLCanvasElement,
  ) {}

  /** Follows the stage's canvas. Returns whether that has moved, or shows the stage in another way. */
  follow(): boolean {
    const { canvas } = this;
    const { viewport } = this.core;
    const outer = canvas.getBoundingClientRect();
    const style = getComputedStyle(canvas);
    const zoom = canvas.offsetWidth > 0 ? outer.width / canvas.offsetWidth : 0;
    const [left, top, right, bottom] = ['left', 'top', 'right', 'bottom'].map(
      (side) => zoom * pixelsOf(style, `border-${side}-width`, `padding-${side}`),
    );
    const [width, height] = [outer.width - left - right, outer.height - top - bottom];
    const [across, down] = [width / viewport.width, height / viewport.height];
    const { scaleX, scaleY, offsetX, offsetY } = viewport;
    this.#area = { x: outer.left + left, y: outer.top + top, width, height };
    this.#fromStage = affine(scaleX * across, 0, 0, scaleY * down, offsetX * across, offsetY * down);
    const fit = JSON.stringify([this.#area, this.#fromStage, devicePixelRatio]);
    if (fit === this.#fit) return false;
    this.#fit = fit;
    const { x, y } = this.#area;
    Object.assign(this.element.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
    return true;
  }

  toStage({ clientX, clientY }: MouseEvent): PointLike {
    const { a, d, tx, ty } = inverse(this.#fromStage) ?? affine();
    return { x: a * (clientX - this.#area.x) + tx, y: d * (clientY - this.#area.y) + ty };
  }

  draw({ chosen, hovered, allBounds, worlds }: Marks): void {
    const { core, element } = this;
    const { width, height } = this.#area;
    const marked = (node: DisplayNode | null): node is DisplayNode => node?.stage === core && node !== core.node;
    // With nothing to show, it holds no pixels for the browser to lay over each frame.
    const scale = marked(chosen) || marked(hovered) || allBounds || worlds.length > 0 ? devicePixelRatio : 0;
    const size = { width: Math.round(width * scale), height: Math.round(height * scale) };
    if (size.width !== element.width || size.height !== element.height) Object.assign(element, size);
    if (size.width * size.height === 0) return;
    const context = element.getContext('2d')!;
    context.setTransform(size.width / width, 0, 0, size.height / height, 0, 0);
    context.clearRect(0, 0, width, height);
    context.beginPath();
    const pen = new Pen(context, this.#fromStage, width, height);
    const whole = !allBounds || traceAllBounds(pen, core.node);
    for (const container of worlds) if (container.stage === core) traceBodies(pen, container);
    if (marked(chosen)) traceObject(pen, chosen, COLORS.amber, 0.06);
    if (marked(hovered) && hovered !== chosen) traceObject(pen, hovered, COLORS.cyan, 0.2);
    if (!whole) drawLabel(pen, `Bounds of the first ${MOST_BOXES.toLocaleString('en')} only`, COLORS.cyan, 0, 0);
  }
}
