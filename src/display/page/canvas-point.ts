import type { PointLike } from '../../geom/point.js';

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

let habits: { readonly zoomed: boolean; readonly fromBorder: boolean } | undefined;

/** Browsers differ on whether offsets grow with CSS `zoom` and count the border, so this tries each on a spare element. */
function offsetHabits(page: Document): NonNullable<typeof habits> {
  if (habits) return habits;
  const [plain, zoomed, bordered] = ['', 'zoom:2', 'border-left:100px solid'].map((css) => {
    const spare = page.documentElement.appendChild(page.createElement('div'));
    spare.style.cssText = `all:initial;position:fixed;left:0;top:0;width:9px;height:9px;${css}`;
    const event = new MouseEvent('locate', { clientX: 9000, clientY: 7000 });
    let offset = 0;
    spare.addEventListener(event.type, () => (offset = event.offsetX));
    spare.dispatchEvent(event);
    spare.remove();
    return offset;
  });
  return (habits = { zoomed: zoomed / plain > 0.75, fromBorder: Math.abs(plain - bordered) < 5 });
}

function zoomOf(element: Element | null): number {
  if (!element) return 1;
  const above = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return (parseFloat(getComputedStyle(element).zoom) || 1) * zoomOf(above ?? null);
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
  const zoom = zoomOf(canvas);
  const unit = zoom !== 1 && offsetHabits(canvas.ownerDocument).zoomed ? zoom : 1;
  const offsets = spans.map(
    ({ border }, i) =>
      event[AXES[i].offset] / unit - (border && offsetHabits(canvas.ownerDocument).fromBorder ? border : 0),
  );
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
