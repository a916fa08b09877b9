import { describeValue } from '../platform/errors.js';
import { callHandler } from './guard.js';
import { Roster } from './roster.js';

/** An ActionScript 2 listener list: plain objects, whose methods are called by name. */
export class Broadcaster<Listener extends object> extends Roster<Listener> {
  override add(listener: Listener): void {
    if (typeof listener !== 'object' || listener === null) {
      throw new TypeError(`addListener takes an object with handler methods; got ${describeValue(listener)}`);
    }
    super.add(listener);
  }

  broadcast(method: keyof Listener, ...args: unknown[]): void {
    if (this.size > 0) this.forEach((listener) => callHandler(listener[method], listener, args));
  }
}
