import { sourceOf } from '../platform/class-source.js';
import { callHandler } from './guard.js';

// ActionScript 2 calls `onEnterFrame` because of its name. ActionScript 3 classes give their listeners the same names,
// and those must run as listeners only: before they are added, and after they are removed, not at all.

/** For each handler of a display object, the events that a listener of that name would be added for. */
const EVENTS = {
  onEnterFrame: 'enterFrame',
  onLoad: 'complete init addedToStage',
  onUnload: 'unload removedFromStage',
  onPress: 'mouseDown',
  onRelease: 'mouseUp click',
  onReleaseOutside: 'releaseOutside mouseUp',
  onRollOver: 'rollOver mouseOver',
  onRollOut: 'rollOut mouseOut',
  onDragOver: 'rollOver mouseOver',
  onDragOut: 'rollOut mouseOut',
  onMouseDown: 'mouseDown',
  onMouseUp: 'mouseUp',
  onMouseMove: 'mouseMove',
  onKeyDown: 'keyDown',
  onKeyUp: 'keyUp',
  onSetFocus: 'focusIn',
  onKillFocus: 'focusOut',
  onChanged: 'change',
  onScroller: 'scroll',
};

export type HandlerName = keyof typeof EVENTS;
type Handler = (...args: unknown[]) => unknown;

/** The handlers that are given an argument, so that taking one says nothing. */
const GIVEN_ONE = /Focus|Changed|Scroller/;

/** What the text of a class, or of one that it extends, says about one name. */
interface Usage {
  /** It has a field of the name, or assigns to it. */
  readonly assigns: boolean;
  readonly addsListeners: boolean;
  /** It names the event, and passes the method on, binds it or wraps it in an arrow function. */
  readonly listensWithIt: boolean;
}

const UNUSED: Usage = { assigns: false, addsListeners: false, listensWithIt: false };

/** Tells the handlers of one name from the listeners. */
class Namesakes {
  readonly events: readonly string[];
  /** How many listeners have been noted. */
  notes = 0;
  readonly #name: HandlerName;
  readonly #argumentCount: number;
  /** The functions that have listened for one of `events`, and where. */
  readonly #added = new WeakMap<object, WeakSet<object>>();
  readonly #usages = new WeakMap<object, Usage>();
  /** Some listener calls a method of this name, on an object that cannot be known. */
  #forwarded = false;

  constructor(name: HandlerName) {
    this.#name = name;
    this.#argumentCount = GIVEN_ONE.test(name) ? 1 : 0;
    this.events = EVENTS[name].split(' ');
  }

  note(target: object, listener: Handler): void {
    const name = this.#name;
    const forwards = listener.name === `bound ${name}` || sourceOf(listener).includes(`.${name}(`);
    this.notes++;
    this.#forwarded ||= forwards;
    const own = (target as Record<string, unknown>)[name];
    for (const added of forwards && typeof own === 'function' ? [listener, own] : [listener]) {
      this.#added.set(added, (this.#added.get(added) ?? new WeakSet()).add(target));
    }
  }

  isListener(object: object, method: Handler): boolean {
    const targets = this.#added.get(method);
    if (targets?.has(object)) return true;
    const name = this.#name;
    const { assigns, addsListeners, listensWithIt } = this.#usageIn(object.constructor);
    const takesEvent = (addsListeners || this.#forwarded) && method.length > this.#argumentCount;
    if (!(targets || listensWithIt || takesEvent)) return false;
    // A function from elsewhere that was assigned to the property is a handler, whatever the class does.
    if (!Object.hasOwn(object, name) || method.name === `bound ${name}`) return true;
    return assigns && (method.name === '' || method.name === name);
  }

  #usageIn(type: unknown): Usage {
    if (typeof type !== 'function') return UNUSED;
    let usage = this.#usages.get(type);
    if (!usage)
      this.#usages.set(type, (usage = this.#read(sourceOf(type), this.#usageIn(Object.getPrototypeOf(type)))));
    return usage;
  }

  #read(source: string, inherited: Usage): Usage {
    const name = this.#name;
    const assignment = new RegExp(`\\b${name}\\s*=[^=]|\\(this,\\s*["']${name}["']`);
    const callback = new RegExp(`this\\.${name}\\.bind\\(|,\\s*this\\.${name}\\s*[,)]|=>[\\s{]*this\\.${name}\\(`);
    const constants = this.events.map((type) => `\\.${type.replace(/[A-Z]/g, '_$&').toUpperCase()}\\b`);
    const event = new RegExp(`${constants.join('|')}|['"\`](${this.events.join('|')})['"\`]`);
    return {
      assigns: inherited.assigns || assignment.test(source),
      addsListeners: inherited.addsListeners || source.includes('.addEventListener('),
      listensWithIt: inherited.listensWithIt || (callback.test(source) && event.test(source)),
    };
  }
}

let namesakes: Map<string, Namesakes> | undefined;

function allNamesakes(): Map<string, Namesakes> {
  return (namesakes ??= new Map((Object.keys(EVENTS) as HandlerName[]).map((name) => [name, new Namesakes(name)])));
}

export function isHandlerName(name: string): name is HandlerName {
  return Object.hasOwn(EVENTS, name);
}

/** Call when a listener is added. */
export function noteListener(target: object, type: string, listener: unknown): void {
  for (const named of allNamesakes().values()) if (named.events.includes(type)) named.note(target, listener as Handler);
}

/** Until this number changes, a function that `handlerOf` has given for an object is still its handler. */
export function handlersVersion(name: HandlerName): number {
  return allNamesakes().get(name)!.notes;
}

/** The object's ActionScript 2 handler of that name. An ActionScript 3 listener that has the name is not one. */
export function handlerOf(object: object, name: HandlerName): Handler | undefined {
  const method = (object as Record<string, unknown>)[name];
  if (typeof method !== 'function') return undefined;
  return allNamesakes()
    .get(name)!
    .isListener(object, method as Handler)
    ? undefined
    : (method as Handler);
}

/** Calls the object's ActionScript 2 handler of that name, if it has one. */
export function runHandler(object: object, name: HandlerName, args?: readonly unknown[]): void {
  callHandler(handlerOf(object, name), object, args);
}
