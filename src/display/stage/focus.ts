import { callHandler } from '../../events/guard.js';
import { FocusEvent } from '../../events/input-events.js';
import { childrenOf, type DisplayNode } from '../display-node.js';
import type { DisplayObjectContainer } from '../display-object-container.js';
import { interactive, isTabStop, textInputOf } from './roles.js';
import type { StageCore } from './stage-core.js';

function gatherBelow(node: DisplayNode, stops: DisplayNode[]): number {
  if (!(node.owner as Partial<DisplayObjectContainer>).tabChildren) return 0;
  const children = childrenOf(node);
  let cost = children.length;
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    const object = child.shown && !child.deaf ? interactive(child) : null;
    if (!object) continue;
    if (isTabStop(object)) stops.push(child);
    cost += gatherBelow(child, stops);
  }
  return cost;
}

function rank(node: DisplayNode): number {
  const { tabIndex } = interactive(node)!;
  return tabIndex >= 0 ? tabIndex : Number.MAX_SAFE_INTEGER;
}

const byRank = (a: DisplayNode, b: DisplayNode): number => rank(a) - rank(b);

/** Fills the empty `stops` with the objects that Tab stops at, in order. Returns how many objects it looked at. */
export function findTabStops(top: DisplayNode, stops: DisplayNode[]): number {
  const cost = top.shown && !top.deaf ? gatherBelow(top, stops) : 0;
  if (stops.length > 1) stops.sort(byRank);
  return cost;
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
    const stops: DisplayNode[] = [];
    findTabStops(this.#core.node, stops);
    if (backward) stops.reverse();
    this.set(stops.at(stops.indexOf(this.node!) + 1) ?? null);
  }

  forget(node: DisplayNode): void {
    if (this.node === node) this.node = null;
  }
}
