import { Key } from '../../../input/key.js';
import type { KeySample } from '../keys.js';
import { textInputOf } from '../roles.js';
import type { StageCore } from '../stage-core.js';

/** What a browser reports while an input method has the keyboard. */
const COMPOSING = 229;
const CONTROL_CHARACTERS = [8, 9, 13, 27];
const LOCKS = { CapsLock: 20, NumLock: 144 };
/** Firefox numbers these keys in its own way. */
const FIREFOX_CODES: Partial<Record<number, number>> = { 59: 186, 61: 187, 173: 189, 224: 91 };

/** The elements of the stages that the user has not turned away from, oldest first. */
const waiting = /* @__PURE__ */ new Set<HTMLElement>();

function toSample(event: KeyboardEvent): KeySample {
  const { key = '', location, altKey, shiftKey } = event;
  const keyCode = FIREFOX_CODES[event.keyCode] ?? event.keyCode;
  const charCode = key.length === 1 ? key.charCodeAt(0) : CONTROL_CHARACTERS.includes(keyCode) ? keyCode : 0;
  return { keyCode, charCode, location, ctrlKey: event.ctrlKey || event.metaKey, altKey, shiftKey };
}

function scrollsPage({ keyCode, ctrlKey, altKey }: KeySample): boolean {
  return keyCode >= Key.SPACE && keyCode <= Key.DOWN && !ctrlKey && !altKey;
}

/**
 * Passes the page's keys to the stage while its element has the focus. While nothing at all has the focus, as when a
 * page has just loaded, they go to the first stage that the user has not clicked away from.
 */
export function listenToKeys(core: StageCore, element: HTMLElement, signal: AbortSignal, beforeTab: () => void): void {
  const { keys, input, stage } = core;
  const page = element.ownerDocument;
  const view = page.defaultView ?? window;
  const inside = (event: Event): boolean => event.composedPath().includes(element);
  const isFirstWaiting = (): boolean => [...waiting].find((other) => other.offsetWidth > 0) === element;
  const usesKeys = (): boolean =>
    input.polled || input.keyListeners.size > 0 || stage.hasEventListener('keyDown') || core.focus.node !== null;

  waiting.add(element);
  signal.addEventListener('abort', () => waiting.delete(element));

  const keyDown = (event: KeyboardEvent): void => {
    const focused = inside(event);
    const unclaimed = [page.body, page.documentElement, page, view].includes(event.target as HTMLElement);
    if (!focused && !(unclaimed && isFirstWaiting())) return;
    if (event.isComposing || event.keyCode === COMPOSING) return;
    for (const [name, code] of Object.entries(LOCKS)) {
      input.toggledKeys[event.getModifierState(name) ? 'add' : 'delete'](code);
    }
    core.setActive(true);
    const sample = toSample(event);
    const typing = textInputOf(core.focus.node) !== null;
    const used = core.run(() => keys.press(sample));
    if (used || (!typing && scrollsPage(sample) && (focused || usesKeys()))) event.preventDefault();
    else if (sample.keyCode === Key.TAB && !core.destroyed) beforeTab();
  };
  const keyUp = (event: KeyboardEvent): void => {
    const sample = toSample(event);
    if (!input.heldKeys.has(sample.keyCode)) return;
    core.run(() => {
      keys.release(sample);
      // A Mac reports no release of a key that went up while Command was down.
      if (event.key === 'Meta') keys.releaseAll();
    });
  };
  const turn = (event: Event): void => {
    const here = inside(event);
    if (here) waiting.add(element);
    else waiting.delete(element);
    core.setActive(here);
  };

  view.addEventListener('keydown', keyDown, { signal });
  view.addEventListener('keyup', keyUp, { signal, capture: true });
  view.addEventListener('pointerdown', turn, { signal, capture: true });
  view.addEventListener('focusin', turn, { signal });
  view.addEventListener('blur', () => core.setActive(false), { signal });
  view.addEventListener('focus', () => waiting.has(element) && core.setActive(true), { signal });
  page.addEventListener('visibilitychange', () => core.setActive(!page.hidden && waiting.has(element)), { signal });
}
