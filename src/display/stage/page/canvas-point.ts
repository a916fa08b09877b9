import type { PointLike } from '../../../geom/point.js';

// Only the browser knows every transform above an element, perspective and all, and it undoes them in an event's
// `offsetX`. That leaves the canvas's own zoom, padding and fit.

const AXES = [
  { size: 'width', start: 'left', end: 'right', offset: 'offsetX', client: 'clientX' },
  { size: 'height', start: 'top', end: 'bottom', offset: 'offsetY', client: 'clientY' },
] as const;

/** One direction of a canvas's box, in its own CSS pixels. */
interface Span {
  readonly border: number;
  readonly padding: number;
  readonly content: number;
  readonly whole: number;
}

function spanOf(style: CSSStyleDeclaration, { size, start, end }: (typeof AXES)[number]): Span {
  const pixels = (property: string): number => parseFloat(style.getPropertyValue(property)) || 0;
  const [border, padding] = [pixels(`border-${start}-width`), pixels(`padding-${start}`)];
  const edges = border + padding + pixels(`padding-${end}`) + pixels(`border-${end}-width`);
  const content = pixels(size) - (style.boxSizing === 'border-box' ? edges : 0);
  return { border, padding, content, whole: content + edges };
}

/** How many of `offsetX`'s pixels make one of the canvas's. Browsers differ on whether CSS `zoom` counts, so this asks. */
function offsetUnit(canvas: HTMLCanvasElement, shown: DOMRect, across: Span): number {
  let zoom = 1;
  for (let level: Element | null = canvas; level;) {
    zoom *= parseFloat(getComputedStyle(level).zoom) || 1;
    level = level.assignedSlot ?? level.parentElement ?? (level.parentNode as ShadowRoot | null)?.host ?? null;
  }
  if (zoom === 1) return 1;
  const middle = new MouseEvent('locate', { clientX: shown.x + shown.width / 2, clientY: shown.y + shown.height / 2 });
  let unit = 1;
  canvas.addEventListener('locate', () => (unit = middle.offsetX / (across.whole / 2 - across.border)), { once: true });
  canvas.dispatchEvent(middle);
  return Math.abs(unit - zoom) < Math.abs(unit - 1) ? zoom : 1;
}

/** The size at which `object-fit` shows the canvas's pixels. */
function fittedSize({ width, height }: HTMLCanvasElement, fit: string, [across, down]: Span[]): number[] {
  const [x, y] = [across.content / width, down.content / height];
  const scale = { contain: Math.min(x, y), cover: Math.max(x, y), none: 1, 'scale-down': Math.min(x, y, 1) }[fit];
  return scale ? [width * scale, height * scale] : [across.content, down.content];
}

/** One half of a computed `object-position`, such as `50%`, `4px` or `calc(100% - 4px)`, in pixels. */
function positionIn(spare: number, position = '50%'): number {
  let pixels = 0;
  for (const [, number, unit] of position.replaceAll(' ', '').matchAll(/([-+]?[\d.]+)(%|px)/g)) {
    pixels += unit === '%' ? (spare * +number) / 100 : +number;
  }
  return pixels;
}

/** Where an event is on the picture of the canvas that it was sent to, from 0 to 1 across and down. */
export function pointOnCanvas(canvas: HTMLCanvasElement, event: MouseEvent): PointLike {
  const style = getComputedStyle(canvas);
  const shown = canvas.getBoundingClientRect();
  const spans = AXES.map((axis) => spanOf(style, axis));
  const unit = offsetUnit(canvas, shown, spans[0]);
  const offsets = AXES.map(({ offset }) => event[offset] / unit);
  // Some offsets are rounded to whole pixels. On an upright canvas, the box on the screen gives the same and finer.
  const upright = AXES.map(
    ({ client, start, size }, i) => ((event[client] - shown[start]) * spans[i].whole) / shown[size] - spans[i].border,
  );
  const rounded = AXES.every(({ offset }) => Number.isInteger(event[offset]));
  const slack = rounded ? 1 / unit : 0.01;
  const inPadding = upright.every((value, i) => Math.abs(value - offsets[i]) <= slack) ? upright : offsets;

  const sizes = fittedSize(canvas, style.objectFit, spans);
  const positions = style.objectPosition.match(/calc\(.*?\)|\S+/g);
  const [x, y] = spans.map(({ padding, content }, i) => {
    const start = padding + positionIn(content - sizes[i], positions?.[i]);
    // A canvas that is hidden in mid-drag has no size.
    return sizes[i] > 0 ? (inPadding[i] - start) / sizes[i] : 0;
  });
  return { x, y };
}
