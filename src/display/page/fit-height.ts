// CSS cannot say "fill the parent if it has a height, and otherwise give it one": a percentage fails in many parents
// that have a height, and an aspect ratio bursts a flex or grid item. So heights are tried out, between two paints.

/** Higher than any room. */
const HUGE = 1e5;

/** The sum of lengths of a computed style. */
export function pixelsOf(style: CSSStyleDeclaration, ...names: string[]): number {
  return names.reduce((sum, name) => sum + (parseFloat(style.getPropertyValue(name)) || 0), 0);
}

/** The elements whose boxes hold this one, innermost first, through slots and shadow roots. */
export function boxesAround(element: Element): HTMLElement[] {
  const outer = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  if (!outer) return [];
  const hasBox = !/^(inline|contents)$/.test(getComputedStyle(outer).display);
  return hasBox ? [outer as HTMLElement, ...boxesAround(outer)] : boxesAround(outer);
}

const isColumn = (style: CSSStyleDeclaration): boolean =>
  style.display.includes('flex') && style.flexDirection.includes('column');

function contentHeight(style: CSSStyleDeclaration): number {
  const edges = pixelsOf(style, 'padding-top', 'padding-bottom', 'border-top-width', 'border-bottom-width');
  return pixelsOf(style, 'height') - (style.boxSizing === 'border-box' ? edges : 0);
}

/** Whether a box takes the height that the one around it has left over. */
function takesLeftover(inner: CSSStyleDeclaration, outer: CSSStyleDeclaration): boolean {
  if (isColumn(outer)) return Number(inner.flexGrow) > 0;
  if (outer.display.includes('table')) return true;
  if (!/flex|grid/.test(outer.display)) return pixelsOf(inner, 'height') > contentHeight(outer) - 1;
  return /normal|stretch/.test(inner.alignSelf === 'auto' ? outer.alignItems : inner.alignSelf);
}

/** Whether `scrollHeight` has the bottom padding of a box with visible overflow. Firefox's does, but not in a grid. */
function countsPadding(host: HTMLElement, display: string): boolean {
  const [outer, inner] = [`display:${display};height:0;padding-bottom:4px`, 'height:8px'].map((css) => {
    const box = host.ownerDocument.createElement('div');
    box.style.cssText = `all:initial;display:block;${css}`;
    return box;
  });
  host.appendChild(outer).append(inner);
  const counts = outer.scrollHeight > 10;
  outer.remove();
  return counts;
}

/** What the page offers an element, in CSS pixels. */
interface Offer {
  /** The parent's height when the element asks for none, and how much of that its other children leave. */
  whole: number;
  spare: number;
  /** Whether the parent's height is its own or is handed down, and so does not come from its content. */
  given: boolean;
  /** Whether nothing makes the parent higher. */
  rigid: boolean;
  /** The most that the element should ask for. */
  limit: number;
}

function findOffer(element: HTMLElement, boxes: HTMLElement[]): Offer {
  const { style, ownerDocument: page } = element;
  const root = page.scrollingElement ?? page.documentElement;
  const styles = boxes.map((box) => getComputedStyle(box));
  // The boxes around one that is out of the flow do not grow with it, which says nothing of their heights.
  const loose = styles.findIndex(({ position, float }) => /absolute|fixed/.test(position) || float !== 'none');
  const flow = loose < 0 ? boxes : boxes.slice(0, loose + 1);
  const [high, higher, low] = [HUGE, 2 * HUGE, 0].map((height) => {
    style.height = `${height}px`;
    return [...flow, root as HTMLElement].map((box) => ({
      outer: box.offsetHeight,
      inner: box.clientHeight,
      overflow: box.scrollHeight - box.clientHeight,
    }));
  });

  // The first box that stops growing, or else the window, and the height at which the element would overflow it.
  const found = flow.findIndex((_, i) => higher[i].outer === high[i].outer);
  const bound = found < 0 ? flow.length : found;
  const padding = (...sides: string[]): number => (found < 0 ? 0 : pixelsOf(styles[found], ...sides));
  const boundHeight = high[bound].inner - padding('padding-top', 'padding-bottom');
  // Centring and zoom change how much of each pixel overflows.
  const slope = (higher[bound].overflow - high[bound].overflow) / HUGE;
  const below = padding('padding-bottom');
  const uncounted =
    below > 0 && styles[found].overflowY === 'visible' && !countsPadding(element, styles[found].display) ? below : 0;
  const free = slope > 0 ? HUGE - (high[bound].overflow + uncounted) / slope : boundHeight;
  // Among much else, the stage is part of something that is meant to scroll.
  const crowdedLimit = bound === 0 || boxes[0] === page.body ? boundHeight : Infinity;
  const limit = free * Math.max(1, slope) >= boundHeight / 2 ? free : crowdedLimit;

  const isRigid = (i: number): boolean =>
    (i === found && high[i].outer <= low[i].outer) || /^\d/.test(styles[i].aspectRatio);
  const fillsWindow = (i: number): boolean =>
    low[i].outer > 0.8 * root.clientHeight && (parseFloat(styles[i].minHeight) > 0 || styles[i].display === 'table');
  const isGiven = (i: number): boolean =>
    isRigid(i) || fillsWindow(i) || (i + 1 < flow.length && takesLeftover(styles[i], styles[i + 1]) && isGiven(i + 1));
  const given = isGiven(0);

  const whole = contentHeight(styles[0]);
  const taken =
    bound === 0 ? boundHeight - free : high[0].inner - pixelsOf(styles[0], 'padding-top', 'padding-bottom') - HUGE;
  // The readings are rounded to whole pixels.
  let spare = taken > 1 ? whole - taken : whole;
  if (/flex|grid/.test(styles[0].display)) {
    Object.assign(style, { height: 'auto', alignSelf: 'stretch', flexGrow: isColumn(styles[0]) ? '1' : '' });
    spare = pixelsOf(getComputedStyle(element), 'height');
    Object.assign(style, { alignSelf: '', flexGrow: '' });
  }
  return { whole, spare, given, rigid: isRigid(0), limit: limit >= 1 ? limit : Infinity };
}

/**
 * Gives an element the height that its parent has for it. Where the parent has none it takes `natural()`, the height
 * that suits its present width. A `modest` element has no use for more than that. The result depends on the rest of the
 * page alone, never on the height before, so nothing can creep or flicker.
 */
export function fitHeight(element: HTMLElement, natural: () => number, modest: boolean): void {
  const { style } = element;
  const boxes = boxesAround(element);
  if (boxes.length === 0) return;
  const parent = getComputedStyle(boxes[0]);
  const scrolled = boxes.map((box) => box.scrollTop);
  const setHeight = (pixels: number): void => void (style.height = `${pixels}px`);
  Object.assign(style, { minHeight: '', marginTop: '', flexShrink: isColumn(parent) ? '0' : '' });

  const { whole, spare, given, rigid, limit } = findOffer(element, boxes);
  const alone = spare > whole - 1;
  setHeight(0);
  if (rigid && whole < 1 && boxes[0].clientHeight > 0) {
    // The old way to an aspect ratio: no height, and a share of the width as padding.
    style.marginTop = `-${parent.paddingTop}`;
    setHeight(pixelsOf(parent, 'padding-top', 'padding-bottom'));
  } else if (given && spare >= Math.max(1, Math.min(natural(), whole / 2))) {
    // Where a percentage works, it holds nothing open: two stages side by side can shrink again.
    if (alone) style.minHeight = '100%';
    if (Math.abs(element.offsetHeight - spare) >= 1) {
      style.minHeight = '';
      setHeight(modest && !alone && !rigid ? Math.min(spare, natural()) : spare);
    }
  } else {
    const least = parseFloat(parent.minHeight) >= whole ? spare : 0;
    const wanted = (): number => Math.max(least, Math.min(natural(), limit));
    const first = wanted();
    setHeight(first);
    // A scrollbar may have come. Follow the narrower width, unless that sends the scrollbar away again.
    const second = wanted();
    setHeight(second);
    if (wanted() !== second) setHeight(first);
    // Follows a parent that is stretched to match its neighbours.
    if (alone && !given) style.minHeight = '100%';
  }
  // While the element had no height, there was less to scroll.
  boxes.forEach((box, i) => box.scrollTop !== scrolled[i] && box.scrollTo({ top: scrolled[i], behavior: 'instant' }));
}
