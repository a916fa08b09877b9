import { describeValue } from '../platform/errors.js';
import type { EventMap } from './event-map.js';
import { Event, EventPhase, FLOW } from './event.js';
import { callHandler } from './guard.js';
import { noteListener } from './handlers.js';

declare module '../platform/later-classes.js' {
  interface LaterClasses {
    eventDispatcher: EventDispatcher;
  }
}

/** The key of the method that gives the next object up an event's path. */
export const EVENT_PARENT: unique symbol = Symbol('eventParent');
/** The key of the method that is told when listeners of a type come or go. */
export const LISTENERS_CHANGED: unique symbol = Symbol('listenersChanged');
/** The key of the method that runs one object's listeners, with no capture or bubbling. */
export const NOTIFY: unique symbol = Symbol('notify');

interface Registration {
  readonly listener: unknown;
  readonly capture: boolean;
  readonly priority: number;
}

/**
 * Sends events to listeners. On the display list an event is captured from the stage down, and may bubble back up.
 * @example
 * stage.addEventListener(KeyboardEvent.KEY_DOWN, (event) => console.log(event.keyCode));
 */
export class EventDispatcher {
  // Lists are replaced, never edited, so that a dispatch under way keeps the listeners it began with.
  #listeners: Map<string, readonly Registration[]> | null = null;
  readonly #target: EventDispatcher | null;

  /** With a `target`, events name that as their source: a class that cannot extend this one holds one instead. */
  constructor(target?: Pick<EventDispatcher, 'dispatchEvent'> | null) {
    this.#target = typeof target?.dispatchEvent === 'function' ? (target as EventDispatcher) : null;
  }

  /** Higher priorities run first, and equal ones in the order added. Adding a listener twice adds it once. */
  addEventListener<Type extends keyof EventMap>(
    type: Type,
    listener: (this: this, event: EventMap[Type]) => void,
    useCapture?: boolean,
    priority?: number,
    useWeakReference?: boolean,
  ): void;
  addEventListener<E extends Event = Event>(
    type: string,
    listener: (this: this, event: E) => void,
    useCapture?: boolean,
    priority?: number,
    useWeakReference?: boolean,
  ): void;
  addEventListener(type: string, listener: unknown, useCapture = false, priority = 0): void {
    if (typeof type !== 'string') throw new TypeError(`An event type must be a string; got ${describeValue(type)}`);
    if (typeof listener !== 'function') {
      throw new TypeError(`The listener for "${type}" must be a function; got ${describeValue(listener)}`);
    }
    const capture = !!useCapture;
    const list = (this.#listeners ??= new Map<string, readonly Registration[]>()).get(type) ?? [];
    if (list.some((entry) => entry.listener === listener && entry.capture === capture)) return;
    const longer = [...list, { listener, capture, priority }].sort((a, b) => b.priority - a.priority);
    this.#listeners.set(type, longer);
    noteListener(this, type, listener);
    this[LISTENERS_CHANGED]?.(type);
  }

  removeEventListener<Type extends keyof EventMap>(
    type: Type,
    listener: (this: this, event: EventMap[Type]) => void,
    useCapture?: boolean,
  ): void;
  removeEventListener<E extends Event = Event>(
    type: string,
    listener: (this: this, event: E) => void,
    useCapture?: boolean,
  ): void;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- so that an override may name any class of event
  removeEventListener(type: string, listener: (event: any) => void, useCapture?: boolean): void;
  removeEventListener(type: string, listener: unknown, useCapture = false): void {
    const rest = this.#listeners?.get(type)?.filter((e) => e.listener !== listener || e.capture !== !!useCapture);
    if (!rest) return;
    if (rest.length > 0) this.#listeners?.set(type, rest);
    else this.#listeners?.delete(type);
    this[LISTENERS_CHANGED]?.(type);
  }

  hasEventListener(type: string): boolean {
    return this.#listeners?.has(type) ?? false;
  }

  /** Whether this object or one of its ancestors listens for the type. */
  willTrigger(type: string): boolean {
    return this.hasEventListener(type) || (this[EVENT_PARENT]?.()?.willTrigger(type) ?? false);
  }

  /** Returns false if a listener called `preventDefault()`. An event that was dispatched before is cloned. */
  dispatchEvent(event: Event): boolean {
    if (!(event instanceof Event)) {
      throw new TypeError(`dispatchEvent takes Clipstage's Event, not the page's; got ${describeValue(event)}`);
    }
    if (event.target) event = event.clone();
    const flow = event[FLOW];
    flow.target = this.#target ?? this;
    const path: EventDispatcher[] = [];
    for (let above = this[EVENT_PARENT]?.(); above; above = above[EVENT_PARENT]?.()) path.push(above);

    for (let i = path.length - 1; i >= 0; i--) path[i][NOTIFY](event, EventPhase.CAPTURING_PHASE);
    this[NOTIFY](event, EventPhase.AT_TARGET);
    if (event.bubbles) for (const above of path) above[NOTIFY](event, EventPhase.BUBBLING_PHASE);
    return !flow.prevented;
  }

  /** @internal */
  [NOTIFY](event: Event, phase: number): void {
    const list = this.#listeners?.get(event.type);
    const flow = event[FLOW];
    if (!list || flow.stopped) return;
    flow.currentTarget = this.#target ?? this;
    flow.phase = phase;
    const capturing = phase === EventPhase.CAPTURING_PHASE;
    for (const { listener, capture } of list) {
      if (capture === capturing && event[FLOW].stopped !== 'now') callHandler(listener, this, [event]);
    }
  }

  /** @internal */
  [EVENT_PARENT]?(): EventDispatcher | null;
  /** @internal */
  [LISTENERS_CHANGED]?(type: string): void;
}
