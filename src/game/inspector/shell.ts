import type { StageCore } from '../../display/core/stage-core.js';
import { addStyles, element } from './dom.js';
import { STYLES } from './styles.js';

const PRIVATE_EVENTS = [
  ...['keypress', 'beforeinput', 'input', 'wheel', 'click', 'dblclick', 'contextmenu', 'focusin', 'focusout'],
  ...['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'touchstart', 'touchmove', 'touchend'],
];

/** The inspector's one element in the page. The page's styles stay out of it, and what the user does stays in. */
export class Shell {
  readonly #host = element('div', { 'data-clipstage-inspector': '' });
  readonly root = this.#host.attachShadow({ mode: 'open' });
  readonly #core: StageCore;
  readonly #stageElement: HTMLElement;
  readonly #formerFocus: Element | null;

  constructor(core: StageCore, canvas: HTMLCanvasElement) {
    const host = this.#host;
    const page = canvas.ownerDocument;
    this.#core = core;
    this.#stageElement = canvas.parentElement!;
    this.#formerFocus = page.activeElement;
    while (this.#formerFocus?.shadowRoot?.activeElement) this.#formerFocus = this.#formerFocus.shadowRoot.activeElement;
    // Outside the body, whose layout and transforms are the game's. All but an open dialog's contents may be inert.
    (canvas.closest('dialog') ?? page.documentElement).append(host);
    addStyles(this.root, STYLES);
    core.aside = host;

    for (const type of PRIVATE_EVENTS)
      host.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
    // The release of a key that went down in the game is the game's.
    const held = new Set<string>();
    host.addEventListener('keydown', (event) => {
      if (!event.repeat) held.add(event.code);
      event.stopPropagation();
    });
    host.addEventListener('keyup', (event) => held.delete(event.code) && event.stopPropagation());
  }

  /** Gives the keys to the game. */
  focusStage(): void {
    this.#stageElement.focus({ preventScroll: true });
  }

  /** Leaves the page, and puts the focus back if it has it. */
  remove(): void {
    const former = this.#formerFocus as HTMLElement | null;
    if (this.root.activeElement && former !== this.#host.ownerDocument.body) {
      if (former?.isConnected) former.focus({ preventScroll: true });
      else this.focusStage();
    }
    this.#host.remove();
    this.#core.aside = null;
  }
}
