import { keyPlaces } from '../../input/key-places.js';
import { Key } from '../../input/key.js';
import type { StageCore } from '../core/stage-core.js';
import type { KeySample } from '../interaction/keys.js';
import { textInputOf } from '../interaction/roles.js';

/** What a browser reports while an input method has the keyboard. */
const COMPOSING = 229;
const COMMAND = 91;
/** Shift, Control, Alt and Command, whose releases are always reported. */
const MODIFIERS = [16, 17, 18, COMMAND];
const CONTROL_CHARACTERS: Partial<Record<number, number>> = { 8: 8, 9: 9, 13: 13, 27: 27, 46: 127 };
const LOCKS = { CapsLock: 20, NumLock: 144 };
/** Firefox numbers these keys in its own way. */
const FIREFOX_CODES: Partial<Record<number, number>> = { 59: 186, 61: 187, 173: 189, 224: COMMAND };

/** The elements of the stages that the user has not turned away from, oldest first. */
const waiting = /* @__PURE__ */ new Set<HTMLElement>();

/** A dead key, an input method or a script that is not Latin may give no code. The key then has that of its place. */
function keyCodeOf({ keyCode, code, key = '' }: KeyboardEvent): number {
  if (key === 'Meta') return COMMAND;
  if (keyCode && keyCode !== COMPOSING) return FIREFOX_CODES[keyCode] ?? keyCode;
  if (/^[a-z ]$/i.test(key)) return key.toUpperCase().charCodeAt(0);
  const places = keyPlaces();
  return places.get(code) ?? places.get(key) ?? places.get(`${key}Left`) ?? places.get(`Digit${key}`) ?? 0;
}

function toSample(event: KeyboardEvent): KeySample {
  const { key = '', location, altKey, shiftKey } = event;
  const keyCode = keyCodeOf(event);
  const charCode = key.length === 1 ? key.charCodeAt(0) : (CONTROL_CHARACTERS[keyCode] ?? 0);
  const code = event.code === 'Unidentified' ? '' : event.code;
  return { keyCode, charCode, code, location, ctrlKey: event.ctrlKey || event.metaKey, altKey, shiftKey };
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
  const runsOn = (system: string): boolean => view.navigator.userAgent.includes(system);
  const inside = (event: Event): boolean => {
    if (event.composedPath().includes(element)) return true;
    // The path leaves out what is in a closed shadow root.
    const root = element.getRootNode() as Partial<ShadowRoot>;
    if (!root.host) return false;
    const { type, clientX, clientY } = event as PointerEvent;
    return element.contains(
      (type === 'pointerdown' ? root.elementFromPoint?.(clientX, clientY) : root.activeElement) ?? null,
    );
  };
  const readLocks = (event: KeyboardEvent): void => {
    for (const [name, code] of Object.entries(LOCKS)) {
      // A browser that fills in a form sends plain events under the name of keys.
      const on = !!event.getModifierState?.(name);
      if (on !== input.toggledKeys.has(code)) core.take('lock', code, on);
    }
  };
  const isFirstWaiting = (): boolean => [...waiting].find((other) => other.offsetWidth > 0) === element;
  const usesKeys = (): boolean =>
    input.polled || input.keyListeners.size > 0 || stage.hasEventListener('keyDown') || core.focus.node !== null;

  waiting.add(element);
  signal.addEventListener('abort', () => waiting.delete(element));

  const keyDown = (event: KeyboardEvent): void => {
    const focused = inside(event);
    const unclaimed = [page.body, page.documentElement, page, view].includes(event.target as HTMLElement);
    if (!focused && !(unclaimed && isFirstWaiting())) return;
    const sample = toSample(event);
    const { keyCode } = sample;
    const typing = textInputOf(core.focus.node) !== null;
    if (event.isComposing || (event.keyCode === COMPOSING && (typing || !keyCode))) return;
    readLocks(event);
    core.take('active', true);
    // Under Command a Mac reports no releases, so a key that is struck again still seems to be down.
    if (event.metaKey && !event.repeat && keys.holds(sample)) core.take('keyUp', sample);
    const used = core.take('keyDown', sample);
    // It reports Caps Lock as going down when the lock comes on, however soon the key comes up.
    if (keyCode === Key.CAPSLOCK && runsOn('Mac')) core.take('keyUp', sample);
    if (used || (!typing && scrollsPage(sample) && (focused || usesKeys()))) event.preventDefault();
    else if (keyCode === Key.TAB && !core.destroyed) beforeTab();
  };
  const keyUp = (event: KeyboardEvent): void => {
    const sample = toSample(event);
    readLocks(event);
    if (keys.holds(sample)) core.take('keyUp', sample);
    if (sample.keyCode === COMMAND) {
      const codes = [...input.heldKeys].filter((key) => typeof key === 'number');
      core.take(
        'keysLost',
        codes.filter((keyCode) => !MODIFIERS.includes(keyCode)),
      );
    }
    // Of two Shifts held together, Windows reports only the release of the last.
    if (sample.keyCode === Key.SHIFT && !sample.shiftKey && runsOn('Windows')) core.take('keysLost', [Key.SHIFT]);
  };
  const turn = (event: Event): void => {
    if (event.target === core.aside) return;
    const here = inside(event);
    if (here) waiting.add(element);
    else waiting.delete(element);
    core.take('active', here);
  };

  view.addEventListener('keydown', keyDown, { signal });
  view.addEventListener('keyup', keyUp, { signal, capture: true });
  view.addEventListener('pointerdown', turn, { signal, capture: true });
  view.addEventListener('focusin', turn, { signal });
  view.addEventListener('blur', () => core.take('active', false), { signal });
  view.addEventListener('focus', () => waiting.has(element) && core.take('active', true), { signal });
  page.addEventListener('visibilitychange', () => core.take('active', !page.hidden && waiting.has(element)), {
    signal,
  });
}
