import { callHandler } from '../../events/guard.js';
import { FocusEvent } from '../../events/input-events.js';
import { childrenOf, type DisplayNode } from '../display-node.js';
import type { DisplayObjectContainer } from '../display-object-container.js';
import { interactive, isTabStop, textInputOf } from './roles.js';
import type { StageCore } from './stage-core.js';

/** The objects that Tab stops at, in order, and how many objects it took to find them. */
export function findTabStops(top: DisplayNode): { stops: DisplayNode[]; cost: number } {
  const stops: DisplayNode[] = [];
  let cost = 0;
  const visit = (node: DisplayNode): void => {
    cost++;
    const object = node.shown && !node.deaf ? interactive(node) : null;
    if (!object) return;
    if (node !== top && isTabStop(object)) stops.push(node);
    if ((object as Partial<DisplayObjectContainer>).tabChildren) for (const child of childrenOf(node)) visit(child);
  };
  visit(top);
  const rank = (node: DisplayNode): number => {
    const { tabIndex } = interactive(node)!;
    return tabIndex >= 0 ? tabIndex : Number.MAX_SAFE_INTEGER;
  };
  return { stops: stops.sort((a, b) => rank(a) - rank(b)), cost };
}

/** Which object the keys go to. */
export class Focus {
  node: DisplayNode | null = null;
  readonly #core: StageCore;

  constructor(core: StageCore) {
    this.#core = core;
  }

  set(wanted: DisplayNode | null): void {
    const next = wanted === this.#core.node ? null : wanted;
    if (next === this.node) return;
    const from = interactive(this.node);
    const to = interactive(next);
    this.node = next;
    this.#core.keys.dropButton();
    if (from) {
      from.dispatchEvent(new FocusEvent(FocusEvent.FOCUS_OUT, true, false, to));
      callHandler(from.onKillFocus, from, [to]);
    }
    if (to && this.node === next) {
      to.dispatchEvent(new FocusEvent(FocusEvent.FOCUS_IN, true, false, from));
      callHandler(to.onSetFocus, to, [from]);
    }
    this.#core.host?.focusChanged();
  }

  /** A clicked button does not take the focus, or the Space that a game uses would go on pressing it. */
  followPress(button: DisplayNode | null, target: DisplayNode): void {
    let node: DisplayNode | null = target;
    while (node && !textInputOf(node) && !interactive(node)?.tabEnabled) node = node.parent;
    if (node || button !== this.node) this.set(node && interactive(node)?.enabled ? node : null);
  }

  /** Moves to the next or the previous stop. Past either end nothing has the focus, as it has left for the page. */
  tab(backward: boolean): void {
    const { stops } = findTabStops(this.#core.node);
    if (backward) stops.reverse();
    this.set(stops.at(stops.indexOf(this.node!) + 1) ?? null);
  }

  forget(node: DisplayNode): void {
    if (this.node === node) this.node = null;
  }
}
