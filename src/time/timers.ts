import { callHandler } from '../events/guard.js';
import { describeValue } from '../platform/errors.js';

interface Entry {
  readonly id: number;
  readonly fire: () => void;
  /** Null for a timeout. */
  readonly interval: number | null;
  due: number;
}

// A timer that repeats, or that a timer sets, waits at least this many milliseconds: otherwise time could stand still.
const MIN_WAIT = 1;

// Shared by all stages, so that one stage's id never clears another's timer.
let nextId = 1;

export function checkDelay(delay: unknown): number {
  if (typeof delay === 'number' && delay >= 0 && delay < Infinity) return delay;
  throw new RangeError(`A delay must be a finite number of milliseconds, 0 or more; got ${describeValue(delay)}`);
}

/** The timeouts and intervals of one clock. */
export class Timers {
  readonly #clock: { readonly time: number };
  /** Latest first, so that the next to fire is at the cheap end. */
  readonly #queue: Entry[] = [];
  readonly #byId = new Map<number, Entry>();
  #firing = false;

  constructor(clock: { readonly time: number }) {
    this.#clock = clock;
  }

  /** The timer that is due first. */
  get next(): { readonly due: number } | undefined {
    return this.#queue.at(-1);
  }

  /** Returns the id for `clear`. */
  add(fire: () => void, delay: number, repeats: boolean): number {
    const wait = Math.max(checkDelay(delay), repeats || this.#firing ? MIN_WAIT : 0);
    const entry = { id: nextId++, fire, interval: repeats ? wait : null, due: this.#clock.time + wait };
    this.#byId.set(entry.id, entry);
    this.#enqueue(entry);
    return entry.id;
  }

  /** Takes Flash's two argument lists: (function, delay, …args) and (object, methodName, delay, …args). */
  addCall([first, ...rest]: unknown[], repeats: boolean): number {
    if (typeof first === 'function' && typeof rest[0] !== 'string') {
      const [delay = 0, ...args] = rest;
      return this.add(() => callHandler(first, undefined, args), delay as number, repeats);
    }
    const [name, delay = 0, ...args] = rest as [string, number?, ...unknown[]];
    const owner = first as Record<string, unknown> | null | undefined;
    if (typeof owner?.[name] !== 'function') {
      const got = `${describeValue(first)} and ${describeValue(name)}`;
      throw new TypeError(`A timer takes a function, or an object and the name of one of its methods; got ${got}`);
    }
    return this.add(() => callHandler(owner[name], owner, args), delay, repeats);
  }

  clear(id: number): void {
    const entry = this.#byId.get(id);
    if (!entry) return;
    this.#byId.delete(id);
    this.#queue.splice(this.#queue.indexOf(entry, this.#placeOf(entry.due)), 1);
  }

  clearAll(): void {
    this.#queue.length = 0;
    this.#byId.clear();
  }

  fireNext(): void {
    const entry = this.#queue.pop();
    if (!entry) return;
    if (entry.interval === null) {
      this.#byId.delete(entry.id);
    } else {
      entry.due += entry.interval;
      this.#enqueue(entry);
    }
    this.#firing = true;
    try {
      callHandler(entry.fire, undefined);
    } finally {
      this.#firing = false;
    }
  }

  #enqueue(entry: Entry): void {
    this.#queue.splice(this.#placeOf(entry.due), 0, entry);
  }

  /** The index of the first entry that is due no later than `due`. */
  #placeOf(due: number): number {
    let low = 0;
    for (let high = this.#queue.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#queue[middle].due > due) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
