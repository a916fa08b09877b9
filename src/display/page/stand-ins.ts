import type { TextInput } from '../../text/editing/text-input.js';
import type { Layout } from '../core/layout.js';
import type { StageCore } from '../core/stage-core.js';
import { findTabStops } from '../interaction/focus.js';
import { interactive, isReachable, textInputOf } from '../interaction/roles.js';
import { globalBounds } from '../tree/bounds.js';
import { collect, type DisplayNode } from '../tree/display-node.js';
import { HiddenField, type TwinHost } from './hidden-field.js';

/** Frames between two looks for new buttons. Tab and a change of focus look at once. */
const SCAN_FRAMES = 10;
/** Larger scenes are searched less often, so that the search comes to no more than this many objects a frame. */
const SCAN_VISITS = 10;
// Under 16 pixels, iOS zooms in on a field that takes the focus.
const STYLE =
  'position:absolute;box-sizing:border-box;pointer-events:none;overflow:hidden;font-size:16px;' +
  'color:transparent;outline-offset:2px;';
const BUTTON_STYLE = `all:unset;${STYLE}`;
// A field needs the browser's own rules: without `white-space: pre-wrap`, WebKit drops a typed line break.
const FIELD_STYLE = `all:revert;${STYLE}margin:0;padding:0;border:0;opacity:0;-webkit-user-select:text;user-select:text`;

function kindOf(node: DisplayNode): string {
  const field = textInputOf(node);
  return field ? `field ${field.multiline} ${field.password}` : 'button';
}

function nameOf(node: DisplayNode): string {
  const { accessibleName } = interactive(node)!;
  if (accessibleName || textInputOf(node)) return accessibleName || node.name;
  const labels = collect(node, (inner) => inner.shown && 'htmlText' in inner.owner && !textInputOf(inner));
  return (
    labels
      .map(({ owner }) => (owner as { text?: string }).text)
      .join(' ')
      .trim() || node.name
  );
}

/**
 * Unseen elements of the page that lie over the stage's buttons and input fields. They give those a place in the
 * page's Tab order, a name for screen readers, and the browser's own focus ring.
 */
export class StandIns {
  layout: Layout | null = null;
  readonly #core: StageCore;
  readonly #home: HTMLElement;
  readonly #elements = new Map<DisplayNode, HTMLElement>();
  readonly #twins = new WeakMap<HTMLElement, HiddenField>();
  /** Empty between searches. */
  readonly #found: DisplayNode[] = [];
  #stale = true;
  #visitsOwed = 0;
  /** The focus that the page was last told of. */
  #shownFocus: DisplayNode | null = null;
  #editing = false;

  constructor(core: StageCore, home: HTMLElement) {
    this.#core = core;
    this.#home = home;
    home.addEventListener('focusout', ({ relatedTarget }) => {
      if (relatedTarget && relatedTarget === core.aside) return;
      const leaves = !home.contains(relatedTarget as Node | null) && home.ownerDocument.hasFocus();
      if (relatedTarget === home || leaves) this.#takeFocus(null);
    });
  }

  /** The stage has been drawn. */
  update(changed: boolean): void {
    const { node } = this.#core.focus;
    this.#stale ||= changed;
    this.#visitsOwed = Math.max(0, this.#visitsOwed - SCAN_VISITS);
    if (node !== this.#shownFocus || (this.#visitsOwed === 0 && this.#stale)) this.scan();
    else if (node && changed) this.#describe(node, this.#elements.get(node)!);
  }

  /** Makes the elements match the stage, and the page's focus the stage's. `claim` takes the focus from the page. */
  scan(claim = false): void {
    const { focus } = this.#core;
    const home = this.#home;
    if (focus.node && !isReachable(focus.node)) return this.#takeFocus(null);
    this.#visitsOwed = Math.max(SCAN_FRAMES * SCAN_VISITS, findTabStops(this.#core.node, this.#found));
    this.#stale = false;
    this.#shownFocus = focus.node;
    // A scene without buttons gets no further, and so allocates nothing.
    if (!claim && !focus.node && this.#found.length + this.#elements.size === 0) return;
    const stops = this.#found.splice(0);
    const wanted = new Set(stops);
    if (focus.node) wanted.add(focus.node);
    const hadFocus = home.matches(':focus-within');

    this.#editing = true;
    for (const [node, element] of this.#elements) {
      if (wanted.has(node) && element.dataset.kind === kindOf(node)) continue;
      element.remove();
      this.#elements.delete(node);
    }
    let previous = home.firstElementChild!;
    for (const node of wanted) {
      const element = this.#elements.get(node) ?? this.#create(node);
      // Moving the element that has the focus would end a composition, so those before it are moved instead.
      if (!element.matches(':focus')) {
        if (previous.nextElementSibling !== element) previous.after(element);
      } else while (previous.nextElementSibling !== element) element.after(previous.nextElementSibling!);
      this.#describe(node, element);
      previous = element;
    }
    // The stage's own element is a stop only when there is no other way in.
    home.tabIndex = stops.length > 0 ? -1 : 0;
    const { activeElement, body } = home.ownerDocument;
    if (hadFocus || claim || (focus.node && activeElement === body)) {
      (this.#elements.get(focus.node!) ?? home).focus({ preventScroll: true });
    }
    this.#editing = false;
    if (focus.node) this.#describe(focus.node, this.#elements.get(focus.node)!);
  }

  #takeFocus(node: DisplayNode | null): void {
    const core = this.#core;
    if (!this.#editing && (!node || node.stage === core)) core.take('focus', node);
  }

  #create(node: DisplayNode): HTMLElement {
    const core = this.#core;
    const page = this.#home.ownerDocument;
    const field = textInputOf(node);
    const element = field ? this.#createTwin(node, field) : page.createElement('button');
    if (!field) element.setAttribute('type', 'button');
    element.dataset.kind = kindOf(node);
    element.style.cssText = field ? FIELD_STYLE : BUTTON_STYLE;
    element.addEventListener('focus', () => this.#takeFocus(node));
    // Enter and Space reach the stage as keys. This is for screen readers and voice control.
    if (!field) element.addEventListener('click', () => core.take('pressButton', node));
    this.#elements.set(node, element);
    return element;
  }

  #createTwin(node: DisplayNode, field: TextInput): HTMLElement {
    const core = this.#core;
    const host: TwinHost = {
      edit: (action) => void (core.focus.node === node && core.run(action)),
      tell: (...edit) => core.take('edit', node, ...edit),
      type: (text) => core.take('type', text),
    };
    const twin = new HiddenField(field, host, this.#home.ownerDocument);
    this.#twins.set(twin.element, twin);
    // Focus that the stage did not give has come by Tab, which in Flash selects all.
    twin.element.addEventListener('focus', () => {
      if (!this.#editing && core.focus.node !== node) host.tell('select', 0, field.text.length);
    });
    return twin.element;
  }

  #describe(node: DisplayNode, element: HTMLElement): void {
    const name = nameOf(node);
    if (element.getAttribute('aria-label') !== name) element.setAttribute('aria-label', name);
    this.#twins.get(element)?.mirror();
    const { left, top, right, bottom } = globalBounds(node);
    if (!this.layout || left > right) return;
    const { viewport: view, canvas } = this.layout;
    const [zoomX, zoomY] = [canvas.width / view.width, canvas.height / view.height];
    Object.assign(element.style, {
      left: `${canvas.left + (left * view.scaleX + view.offsetX) * zoomX}px`,
      top: `${canvas.top + (top * view.scaleY + view.offsetY) * zoomY}px`,
      width: `${(right - left) * view.scaleX * zoomX}px`,
      height: `${(bottom - top) * view.scaleY * zoomY}px`,
      outline: (interactive(node)!.focusRect ?? this.#core.stage.stageFocusRect) ? 'revert' : 'none',
    });
  }
}
