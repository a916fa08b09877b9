import { runHandler } from '../../events/handlers.js';
import { FocusEvent } from '../../events/input-events.js';
import { Key } from '../../input/key.js';
import { globalBounds, toGlobal } from '../tree/bounds.js';
import { childrenOf, type DisplayNode } from '../tree/display-node.js';
import { interactive, isTabStop, textInputOf } from './roles.js';

/** What the focus needs of a stage. */
export interface FocusScene {
  readonly node: DisplayNode;
  readonly keys: { dropButton(): void };
  readonly host: { focusChanged(): void } | null;
}

function gatherBelow(node: DisplayNode, stops: DisplayNode[]): number {
  if (!(node.owner as { tabChildren?: boolean }).tabChildren) return 0;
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

/** Flash reads the stage along lines that rise by one in six, so a row may be a little uneven and still go from the left. */
function readingPlace(node: DisplayNode): number {
  const { left, top, right } = globalBounds(node);
  const { x, y } = left <= right ? { x: left, y: top } : toGlobal(node, { x: 0, y: 0 });
  return 6 * y + x;
}

/** Objects with the same index, or in the same place, stay in the order of the display list. */
function sortStops(stops: DisplayNode[]): void {
  const places = new Map(stops.map((node) => [node, interactive(node)!.tabIndex >= 0 ? 0 : readingPlace(node)]));
  stops.sort((a, b) => rank(a) - rank(b) || places.get(a)! - places.get(b)!);
}

/** Fills the empty `stops` with the objects that Tab stops at, in order. Returns how many objects it looked at. */
export function findTabStops(top: DisplayNode, stops: DisplayNode[]): number {
  const cost = top.shown && !top.deaf ? gatherBelow(top, stops) : 0;
  if (stops.length > 1) sortStops(stops);
  return cost;
}

/** Which object the keys go to. */
export class Focus {
  node: DisplayNode | null = null;
  readonly #scene: FocusScene;

  constructor(scene: FocusScene) {
    this.#scene = scene;
  }

  set(wanted: DisplayNode | null): void {
    const next = wanted === this.#scene.node ? null : wanted;
    if (next === this.node) return;
    const from = interactive(this.node);
    const to = interactive(next);
    this.node = next;
    this.#scene.keys.dropButton();
    if (from) {
      from.dispatchEvent(new FocusEvent(FocusEvent.FOCUS_OUT, true, false, to));
      runHandler(from, 'onKillFocus', [to]);
    }
    if (to && this.node === next) {
      to.dispatchEvent(new FocusEvent(FocusEvent.FOCUS_IN, true, false, from));
      runHandler(to, 'onSetFocus', [from]);
    }
    this.#scene.host?.focusChanged();
  }

  /** A clicked button does not take the focus, or the Space that a game uses would go on pressing it. */
  followPress(button: DisplayNode | null, target: DisplayNode): void {
    const pressed = target.parent && target;
    if (pressed !== this.node && !this.#ask(FocusEvent.MOUSE_FOCUS_CHANGE, pressed)) return;
    let node: DisplayNode | null = target.stage && target;
    while (node && !textInputOf(node) && !interactive(node)?.tabEnabled) node = node.parent;
    if (node || button !== this.node) this.set(node && interactive(node)?.enabled ? node : null);
  }

  /** Whether the game lets Tab move the focus. */
  mayTab(backward: boolean): boolean {
    const type = FocusEvent.KEY_FOCUS_CHANGE;
    if (!(this.node ?? this.#scene.node).owner.willTrigger(type)) return true;
    return this.#ask(type, this.#nextStop(backward), backward, Key.TAB);
  }

  /** Moves to the next or the previous stop. Past either end nothing has the focus, as it has left for the page. */
  tab(backward: boolean): void {
    this.set(this.#nextStop(backward));
    const field = textInputOf(this.node);
    field?.select(0, field.text.length);
  }

  forget(node: DisplayNode): void {
    if (this.node === node) this.node = null;
  }

  #nextStop(backward: boolean): DisplayNode | null {
    const stops: DisplayNode[] = [];
    findTabStops(this.#scene.node, stops);
    if (backward) stops.reverse();
    return stops.at(stops.indexOf(this.node!) + 1) ?? null;
  }

  #ask(type: string, next: DisplayNode | null, shiftKey = false, keyCode = 0): boolean {
    const { owner } = this.node ?? this.#scene.node;
    return owner.dispatchEvent(new FocusEvent(type, true, true, interactive(next), shiftKey, keyCode));
  }
}
