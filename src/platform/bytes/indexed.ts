export interface Indexed {
  /** The byte at an index, or `undefined` past the end. Setting one past the end lengthens the array. */
  [index: number]: number;
}

interface Resizable {
  length: number;
  toUint8Array(): Uint8Array;
}

const indexOf = (key: string | symbol): number =>
  typeof key === 'string' && String(+key >>> 0) === key ? Number(key) : -1;

/**
 * A base class that answers `bytes[i]`. The proxy is at the far end of the prototype chain, where only a name that the
 * object lacks reaches it, so methods run at full speed.
 */
export function indexedBase(): new () => Indexed {
  function Base(): void {}
  Base.prototype = new Proxy(
    {},
    {
      get(target, key, bytes: Resizable) {
        const index = indexOf(key);
        return index < 0 ? Reflect.get(target, key, bytes) : bytes.toUint8Array()[index];
      },
      set(target, key, value: number, bytes: Resizable) {
        const index = indexOf(key);
        if (index < 0) return Reflect.set(target, key, value, bytes);
        if (index >= bytes.length) bytes.length = index + 1;
        bytes.toUint8Array()[index] = value;
        return true;
      },
    },
  );
  return Base as unknown as new () => Indexed;
}
