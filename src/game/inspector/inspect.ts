import type { DisplayObject } from '../../display/display-object.js';
import { CORE, Stage } from '../../display/stage.js';
import { describeNode, nodeOf } from '../../display/tree/arguments.js';
import { describeValue } from '../../platform/errors.js';
import type { Inspector } from './inspector.js';

function checkInPage(stage: Stage): HTMLCanvasElement {
  if (stage.destroyed) throw new Error('Cannot inspect a stage that has been destroyed');
  if (!stage.canvas) throw new Error('The inspector needs a page. In a test, print dumpTree(stage)');
  return stage.canvas;
}

/**
 * Opens the inspector over a stage, or over an object's stage with that object selected. It is downloaded on the first
 * call. A page has one at a time.
 * @example
 * if (location.search.includes('inspect')) await inspect(stage);
 */
export async function inspect(target: DisplayObject): Promise<Inspector> {
  const node = nodeOf(target, 'What is inspected');
  const { stage } = target;
  if (!stage) throw new Error(`Cannot inspect ${describeNode(node)}, which is not on a stage`);
  checkInPage(stage);
  const { openPanel } = await import('./panel.js');
  const inspector = openPanel(stage[CORE], checkInPage(stage));
  if (target !== stage) inspector.selected = target;
  return inspector;
}

/**
 * Has a key open and close the inspector. `key` is a `KeyboardEvent`'s `code`, and the game does not hear it. Returns
 * the function that stops it. On a test stage it does nothing.
 * @example
 * inspectOnKey(stage);
 */
export function inspectOnKey(stage: Stage, key = 'F9'): () => void {
  if (!(stage instanceof Stage)) throw new TypeError(`inspectOnKey takes a stage; got ${describeValue(stage)}`);
  if (typeof key !== 'string' || !/^[A-Z]\w+$/.test(key)) {
    throw new TypeError(`The inspector's key must be a code such as "F9" or "KeyI"; got ${describeValue(key)}`);
  }
  const core = stage[CORE];
  const view = stage.destroyed ? null : stage.canvas?.ownerDocument.defaultView;
  let opening = false;
  const toggle = (event: KeyboardEvent): void => {
    const typing = event.key?.length === 1 && (event.composedPath()[0] as Element).matches?.('input, textarea');
    if (event.code !== key || typing) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (event.repeat || opening) return;
    const wasOpen = core.aside !== null;
    opening = true;
    void inspect(stage)
      .then((inspector) => wasOpen && inspector.close(), reportError)
      .finally(() => (opening = false));
  };
  const stop = (): void => {
    view?.removeEventListener('keydown', toggle, true);
    core.clock.followers.delete(follower);
  };
  const follower = { clockDestroyed: stop };
  view?.addEventListener('keydown', toggle, true);
  core.clock.followers.add(follower);
  return stop;
}
