import { EventDispatcher } from '../events/event-dispatcher.js';
import { ArgumentError, describeValue } from '../platform/errors.js';
import { FORMAT, readEnvelope, writeEnvelope, type Envelope } from './envelope.js';
import { NetStatusEvent } from './net-status-event.js';
import { isFields, type Fields } from './tagged-json.js';
import { memoryStorage, pageStorage, type TextStorage } from './text-storage.js';

/** What `flush` returns: the data was written, or it was not and `problem` says why. */
export const SharedObjectFlushStatus = { FLUSHED: 'flushed', PENDING: 'pending' } as const;

/** How `SharedObject.getLocal` finds a save, and brings it up to date. */
export interface SharedObjectOptions<Data> {
  /** Values for the fields that are not stored. */
  defaults?: Data;
  /** The version of the game's data, a whole number from 1. */
  version?: number;
  /** Turns data stored under an earlier `version` into today's. */
  migrate?: (stored: Record<string, unknown>, storedVersion: number) => Partial<Data>;
  /** Keeps apart games on one site that use the same name. By default `/`. */
  localPath?: string;
}

/** Why a shared object could not be read or written. */
export interface StorageProblem {
  readonly code: 'corrupt' | 'newer' | 'migration' | 'full' | 'blocked';
  readonly message: string;
}

const opened = new Map<string, SharedObject<object>>();
let currentStorage: TextStorage | undefined;

/**
 * Data that outlives the page. Trouble with the storage never throws: see `problem`.
 *
 * @example
 * const save = SharedObject.getLocal('scores', { defaults: { best: 0 } });
 * save.data.best = Math.max(save.data.best, 120);
 * save.flush();
 */
export class SharedObject<Data extends object = Record<string, unknown>> extends EventDispatcher {
  /** Why the last read, `flush` or `clear` fell short, or null. */
  problem: StorageProblem | null = null;
  /** Called when a `flush` fails. */
  onStatus?: (info: { level: 'error'; code: 'SharedObject.Flush.Failed'; description: string }) => void;

  readonly #data = {} as Data;
  readonly #key: string;
  readonly #storage: TextStorage;
  readonly #version: number;
  readonly #defaults: string;
  readonly #migrate: SharedObjectOptions<Data>['migrate'];
  /** The data as last read or written. A tab that changed nothing must not overwrite one that did. */
  #unchanged = '';
  /** Set when something may be stored that `data` does not reflect, so that no write may replace it. */
  #unread: StorageProblem | null = null;

  private constructor(
    key: string,
    storage: TextStorage,
    { defaults, version = 1, migrate }: SharedObjectOptions<Data>,
  ) {
    super();
    this.#key = key;
    this.#storage = storage;
    this.#version = version;
    // The rows of `Array(3).fill([])` are meant to be three.
    this.#defaults = writeEnvelope(version, defaults ?? {}, false);
    this.#migrate = migrate;
    this.#reset(this.#read());
  }

  /** Opens the object of that name. Every call gives the same one, with the options of the first. */
  static getLocal<Data extends object = Record<string, unknown>>(
    name: string,
    localPathOrOptions?: string | SharedObjectOptions<Data> | null,
    _secure?: boolean,
  ): SharedObject<Data> {
    const options =
      typeof localPathOrOptions === 'string' ? { localPath: localPathOrOptions } : (localPathOrOptions ?? {});
    const { version, defaults = {}, localPath = '/' } = options;
    if (typeof name !== 'string' || !/^[^\s~%&\\;:"',<>?#]+$/.test(name)) {
      throw new ArgumentError(
        `A shared object needs a name without spaces or ~ % & \\ ; : " ' , < > ? #; got ${describeValue(name)}`,
      );
    }
    if (version !== undefined && !(Number.isInteger(version) && version > 0)) {
      throw new ArgumentError(`version must be a whole number from 1; got ${describeValue(version)}`);
    }
    if (!isFields(defaults)) throw new ArgumentError(`defaults must be an object; got ${describeValue(defaults)}`);

    const key = `clipstage:${localPath}:${name}`;
    const object = opened.get(key) ?? new SharedObject(key, (currentStorage ??= SharedObject.#usualStorage()), options);
    if (version !== undefined && version !== object.#version) {
      throw new ArgumentError(`The shared object "${name}" is already open at version ${object.#version}`);
    }
    opened.set(key, object);
    return object as SharedObject<Data>;
  }

  /**
   * Forgets the open objects, as a reload would, and keeps later ones in `storage`, which it returns.
   * The default is a new, empty one in memory: call it before each test.
   */
  static useStorage(storage: TextStorage = memoryStorage()): TextStorage {
    opened.clear();
    if (!currentStorage) SharedObject.#usualStorage();
    return (currentStorage = storage);
  }

  static #usualStorage(): TextStorage {
    if (typeof document === 'undefined') return memoryStorage();
    // Phones discard a hidden tab without `pagehide`, so both are needed.
    const closeAll = (): void => opened.forEach((object) => object.close());
    window.addEventListener('pagehide', closeAll);
    document.addEventListener('visibilitychange', () => document.hidden && closeAll());
    return pageStorage();
  }

  /** The saved fields. Change them, then call `flush`. */
  get data(): Data {
    return this.#data;
  }

  /** The bytes that `data` takes when stored, in UTF-8; 0 when it is empty. */
  get size(): number {
    return Object.keys(this.#data).length && new TextEncoder().encode(this.#text()).length;
  }

  getSize(): number {
    return this.size;
  }

  setProperty<Key extends keyof Data>(name: Key, value: Data[Key]): void {
    this.#data[name] = value;
  }

  /** Writes `data` now. On `'pending'` nothing was written, `data` is intact, and `problem` says why. */
  flush(_minDiskSpace = 0): 'flushed' | 'pending' {
    const problem = (this.problem = this.#write(this.#text()));
    if (!problem) return 'flushed';
    const info = { level: 'error', code: 'SharedObject.Flush.Failed', description: problem.message } as const;
    this.onStatus?.(info);
    queueMicrotask(() => this.dispatchEvent(new NetStatusEvent(NetStatusEvent.NET_STATUS, false, false, info)));
    return 'pending';
  }

  /** Writes `data` if it has changed. Done for every object when the page is hidden or closed. */
  close(): void {
    try {
      if (this.#text() !== this.#unchanged) this.flush();
    } catch (error) {
      console.warn(error);
    }
  }

  /**
   * Takes up what another tab has stored since, and returns whether `data` changed. Does nothing while `data` holds
   * changes that are not stored, or if what is stored cannot be read.
   */
  reload(): boolean {
    if (this.#text() !== this.#unchanged) return false;
    this.problem = this.#unread = null;
    const fields = this.#read();
    if (this.problem || writeEnvelope(this.#version, this.#withDefaults(fields)) === this.#unchanged) return false;
    this.#reset(fields);
    return true;
  }

  /** Deletes what is stored, whatever its version, and puts the defaults back in `data`. */
  clear(): void {
    this.#reset({});
    try {
      this.#storage.removeItem(this.#key);
      this.problem = this.#unread = null;
    } catch (error) {
      this.problem = this.#refusal(error);
    }
  }

  #text(): string {
    return writeEnvelope(this.#version, this.#data);
  }

  #withDefaults(fields: object): object {
    const defaults = readEnvelope(this.#defaults)?.data ?? {};
    const given = Object.entries(fields).filter(([key, value]) => value !== undefined || !Object.hasOwn(defaults, key));
    return { ...defaults, ...Object.fromEntries(given) };
  }

  #reset(fields: object): void {
    for (const key of Object.keys(this.#data)) delete (this.#data as Fields)[key];
    // Defined, not assigned, so that a stored field called __proto__ stays a field.
    Object.defineProperties(this.#data, Object.getOwnPropertyDescriptors(this.#withDefaults(fields)));
    this.#unchanged = this.#text();
  }

  #read(): object {
    const migrate = this.#migrate;
    let text: string | null;
    try {
      text = this.#storage.getItem(this.#key);
    } catch (error) {
      this.problem = this.#unread = this.#refusal(error);
      return {};
    }
    if (text === null) return {};
    const stored = readEnvelope(text);
    if (!stored) {
      this.problem = this.#problem('corrupt', 'cannot be read; it will be kept as a backup');
      return {};
    }
    if ((this.problem = this.#unread = this.#tooNew(stored))) return {};
    try {
      const data = migrate && stored.version < this.#version ? migrate(stored.data, stored.version) : stored.data;
      if (!isFields(data)) throw new TypeError(`migrate returned ${describeValue(data)}`);
      writeEnvelope(this.#version, data); // Throws if it could never be saved.
      return data;
    } catch (error) {
      const reason = `could not be brought up from version ${stored.version}: ${String(error)}`;
      this.problem = this.#unread = this.#problem('migration', reason);
      return {};
    }
  }

  #write(text: string): StorageProblem | null {
    const storage = this.#storage;
    try {
      // Read again: another tab, running a later game, may have written since.
      const oldText = storage.getItem(this.#key);
      if (oldText !== null) {
        const old = readEnvelope(oldText);
        const obstacle = old && (this.#tooNew(old) ?? this.#unread);
        if (obstacle) return obstacle;
        if (!old) this.#backUp(oldText);
      }
      storage.setItem(this.#key, text);
    } catch (error) {
      return this.#refusal(error);
    }
    this.#unchanged = text;
    return (this.#unread = null);
  }

  #backUp(text: string): void {
    let number = 1;
    while ((this.#storage.getItem(`${this.#key}~${number}`) ?? text) !== text) number++;
    this.#storage.setItem(`${this.#key}~${number}`, text);
  }

  #tooNew({ format, version }: Envelope): StorageProblem | null {
    if (format > FORMAT) return this.#problem('newer', 'has a format from a later Clipstage');
    if (version <= this.#version) return null;
    return this.#problem('newer', `has version ${version}, and this game knows only ${this.#version}`);
  }

  #refusal(error: unknown): StorageProblem {
    return /quota/i.test(String(error))
      ? this.#problem('full', 'does not fit: the storage is full')
      : this.#problem('blocked', `is out of reach: ${String(error)}`);
  }

  #problem(code: StorageProblem['code'], reason: string): StorageProblem {
    return { code, message: `The shared object ${this.#key} ${reason}` };
  }
}
