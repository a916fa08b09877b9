import { boxesAround } from './fit-height.js';

const isElement = (node: Node): node is Element => node.nodeType === Node.ELEMENT_NODE;

/** One for each stage, in the order in which they hear of a new window. */
const rechecks = /* @__PURE__ */ new Set<() => void>();

/** What decides an element's room: whatever shares the flow of its parent, and the boxes around. */
function surroundings(element: Element): Node[] {
  const inFlow = (node: Node): boolean =>
    node === element || !isElement(node) || !/absolute|fixed/.test(getComputedStyle(node).position);
  return [...[...(element.parentNode?.childNodes ?? [element])].filter(inFlow), ...boxesAround(element)];
}

function sizeOf(node: Node): string {
  if (!isElement(node)) return '';
  const { width, height, padding } = getComputedStyle(node);
  return `${width} ${height} ${padding} ${node.clientWidth}`;
}

/**
 * Says when an element's room may have changed. Browsers report an error to the page if a size that anyone observes
 * changes while observers are being told. So at that moment `changed` is called with `observing` set, and must leave the
 * page's layout alone; it is called again afterwards.
 */
export class RoomWatcher {
  observing = false;
  readonly #element: Element;
  readonly #resizes: ResizeObserver;
  readonly #children: MutationObserver;
  #sizes = new Map<Node, string>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(element: Element, view: typeof window, changed: () => void, signal: AbortSignal) {
    this.#element = element;
    this.#resizes = new view.ResizeObserver(() => {
      if (!this.#isStale()) return;
      this.observing = true;
      try {
        changed();
      } finally {
        this.observing = false;
        this.#stop();
        if (!signal.aborted) this.#timer = setTimeout(changed);
      }
    });
    this.#children = new view.MutationObserver(() => this.#isStale() && changed());
    const resized = (): void => {
      changed();
      // The stages that heard first measured their rooms while this one still had its old size.
      for (const earlier of rechecks) {
        if (earlier === recheck) break;
        earlier();
      }
    };
    const recheck = (): void => void (this.#isStale() && changed());
    rechecks.add(recheck);
    view.addEventListener('resize', resized, { signal });
    const watchPixelRatio = (): void => {
      const query = view.matchMedia(`(resolution: ${view.devicePixelRatio}dppx)`);
      query.addEventListener('change', () => (watchPixelRatio(), changed()), { once: true, signal });
    };
    watchPixelRatio();
    signal.addEventListener('abort', () => (rechecks.delete(recheck), this.#stop()));
  }

  /** The element fits the page as it is now. */
  settled(): void {
    const { parentNode } = this.#element;
    const nodes = surroundings(this.#element);
    this.#stop();
    this.#sizes = new Map(nodes.map((node) => [node, sizeOf(node)]));
    if (parentNode) this.#children.observe(parentNode, { childList: true });
    // Not at once: the caller may be in an observer of its own, where a new observation counts as a change.
    this.#timer = setTimeout(() => nodes.filter(isElement).forEach((each) => this.#resizes.observe(each)));
  }

  #isStale(): boolean {
    const nodes = surroundings(this.#element);
    return nodes.length !== this.#sizes.size || nodes.some((node) => this.#sizes.get(node) !== sizeOf(node));
  }

  #stop(): void {
    clearTimeout(this.#timer);
    this.#resizes.disconnect();
    this.#children.disconnect();
  }
}
