import { callHandler } from '../../events/guard.js';
import type { DisplayNode } from '../display-node.js';
import { SHOW_STATE, type ButtonState } from '../interactive-object.js';
import { interactive } from './roles.js';

type Handler = 'onPress' | 'onRelease' | 'onReleaseOutside' | 'onRollOver' | 'onRollOut' | 'onDragOver' | 'onDragOut';

export function tellButton(node: DisplayNode | null, state: ButtonState, handler?: Handler): void {
  const object = interactive(node);
  if (!object) return;
  object[SHOW_STATE]?.(object.enabled ? state : 'up');
  if (handler && node?.stage && object.enabled) callHandler(object[handler], object);
}

/** One pointer's dealings with buttons. While it holds one down, no other hears of it. */
export class ButtonTracker {
  over: DisplayNode | null = null;
  held: DisplayNode | null = null;

  moveOver(button: DisplayNode | null): void {
    const { over, held } = this;
    const next = held && button !== held ? null : button;
    if (next === over) return;
    this.over = next;
    if (held) return next ? tellButton(held, 'down', 'onDragOver') : tellButton(held, 'over', 'onDragOut');
    tellButton(over, 'up', 'onRollOut');
    tellButton(this.over, 'over', 'onRollOver');
  }

  press(): void {
    this.held = this.over;
    tellButton(this.held, 'down', 'onPress');
  }

  release(): void {
    const { over, held } = this;
    this.held = null;
    if (held === over) tellButton(held, 'over', 'onRelease');
    else tellButton(held, 'up', 'onReleaseOutside');
  }

  forget(node: DisplayNode): void {
    if (node !== this.over && node !== this.held) return;
    this.over = this.held = null;
    // The tree is in mid-change, so a button's look is put back when it is next added.
    if (interactive(node)?.[SHOW_STATE]) node.owner.addEventListener('addedToStage', showAtRest);
  }
}

function showAtRest(this: DisplayNode['owner']): void {
  this.removeEventListener('addedToStage', showAtRest);
  (this as { [SHOW_STATE]?(state: ButtonState): void })[SHOW_STATE]?.('up');
}
