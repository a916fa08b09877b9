import { Probe } from '../../../display/interaction/hit-test.js';
import { childrenOf, type DisplayNode } from '../../../display/tree/display-node.js';
import type { PointLike } from '../../../geom/point.js';
import type { Choice } from '../choice.js';
import type { Overlay } from './overlay.js';

/** In the window's pixels: a pick this near to the last one is at the same spot. */
const SAME_SPOT = 6;

/** Every object whose own art can be seen at a point of the stage, front first, whether or not it heeds the pointer. */
function objectsAt(stage: DisplayNode, point: Readonly<PointLike>): DisplayNode[] {
  const probe = new Probe(point, true);
  const found: DisplayNode[] = [];
  const visit = (node: DisplayNode): void => {
    if (node.maskOf || node.tint?.alphaMultiplier === 0 || !probe.enter(node)) return;
    if (probe.onArt(node)) found.push(node);
    const { x, y } = probe;
    for (const child of childrenOf(node)) {
      visit(child);
      probe.x = x;
      probe.y = y;
    }
  };
  visit(stage);
  return found.reverse();
}

/** While it is on, the overlay takes the pointer from the game, and a click chooses what is under it. */
export class Picker {
  readonly #surface: HTMLElement;
  #last = { x: NaN, y: NaN };

  constructor(stage: DisplayNode, overlay: Overlay, choice: Choice) {
    const surface = (this.#surface = overlay.element);
    /** The frontmost or, at the spot of the last pick, the one behind that. */
    const candidateAt = (event: MouseEvent): DisplayNode => {
      const found = objectsAt(stage, overlay.toStage(event));
      const again = Math.hypot(event.clientX - this.#last.x, event.clientY - this.#last.y) <= SAME_SPOT;
      return found[again ? found.indexOf(choice.chosen()!) + 1 : 0] ?? found[0] ?? stage;
    };
    surface.addEventListener('pointermove', (event) => choice.hover(candidateAt(event)));
    surface.addEventListener('pointerleave', () => choice.hover(null));
    // The panel keeps the focus.
    surface.addEventListener('mousedown', (event) => event.preventDefault());
    surface.addEventListener('click', (event) => {
      const node = candidateAt(event);
      this.#last = { x: event.clientX, y: event.clientY };
      this.toggle();
      choice.hover(null);
      choice.choose(node);
    });
  }

  get on(): boolean {
    return this.#surface.classList.contains('picking');
  }

  toggle(): void {
    this.#surface.classList.toggle('picking');
  }
}
