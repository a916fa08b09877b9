import { runInNewContext } from 'node:vm';
import { BitmapData, ByteArray, MovieClip, NetStatusEvent, SharedObject } from 'clipstage';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';

const KEY = 'clipstage:/:save';
let storage;
let warn;
beforeEach(() => {
  storage = SharedObject.useStorage();
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(() => warn.mockRestore());

function afterReload(fields: object, options = {}): any {
  const save = SharedObject.getLocal('save');
  Object.assign(save.data, fields);
  expect(save.flush()).toBe('flushed');
  SharedObject.useStorage(storage);
  return SharedObject.getLocal('save', options).data;
}

it.each([
  ['named keys of an array', Object.assign([1], { gold: 5, $: 6, '-1': 7 })],
  ['holes', Object.assign([], { 3: 2, length: 9 })],
  ['undefined', [undefined, { a: undefined }, new Map([[undefined, undefined]])]],
  ['minus zero', -0],
  ['named keys of a Map', Object.assign(new Map([[1, 2]]), { gold: 5, length: 1 })],
  ['a RegExp, a URL and boxed values', [/a.b/gi, new URL('https://example.com/a'), Object(5), Object('ab')]],
  ['an Error', Object.assign(new Error('lost'), { code: 4 })],
])('keeps %s', (_name, value) => {
  const loaded = afterReload({ value }).value;
  expect(loaded).toStrictEqual(value);
  expect(Object.entries(loaded)).toEqual(Object.entries(value));
  expect(warn).not.toHaveBeenCalled();
});

it('keeps any mixture', () => {
  const kinds = { withMap: true, withSet: true, withDate: true, withSparseArray: true, withBigInt: true };
  fc.assert(
    fc.property(fc.anything(kinds), fc.anything(kinds), (one, other) => {
      storage = SharedObject.useStorage();
      const { list } = afterReload({ list: [one, other, one] });
      expect(list).toStrictEqual([one, other, one]);
      expect(Object.is(list[0], list[2])).toBe(true);
    }),
    { seed: 1 },
  );
});

it('stores an array with a far index by its keys', () => {
  const { list } = afterReload({ list: Object.assign([], { 4e9: 1 }) });
  expect([list.length, list[4e9], storage.getItem(KEY).length < 200]).toEqual([4e9 + 1, 1, true]);
});

it('keeps a ByteArray, and objects from another frame', () => {
  const foreign = runInNewContext('[new Date(5), new Map([[1, 2]]), Uint8Array.of(3)]');
  const loaded = afterReload({ bytes: new ByteArray(Uint8Array.of(1, 2)), foreign });
  expect(loaded.bytes.readShort()).toBe(0x0102);
  expect(loaded.foreign).toEqual([new Date(5), new Map([[1, 2]]), Uint8Array.of(3)]);
});

it("keeps a class's accessors, and names one that leads back", () => {
  class Sword {
    #edge = 3;
    #owner;
    get edge() {
      return this.#edge;
    }
    set edge(edge) {
      this.#edge = edge;
    }
    get owner() {
      return this.#owner;
    }
    set owner(owner) {
      this.#owner = owner;
    }
  }
  const sword = new Sword();
  const hero = (sword.owner = { bag: [sword] });
  const loaded = afterReload({ hero, held: sword });
  expect(loaded).toEqual({ hero: { bag: [{ edge: 3 }] }, held: { edge: 3 } });
  expect(loaded.held).toBe(loaded.hero.bag[0]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/data\.hero\.bag\.0\.owner is not saved/)]]);
});

it.each([
  ['fun', () => 1],
  ['symbol', Symbol()],
  ['keyed', { [Symbol('secret')]: 1 }],
  ['clip', new MovieClip()],
  ['closed', new (class {})()],
])('names what it leaves out: %s', (name, value) => {
  expect(afterReload({ [name]: value, best: 1 }).best).toBe(1);
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(new RegExp(`data\\.${name}\\S* is not saved`)));
});

it.each([new WeakMap(), new Blob(['a']), Promise.resolve(), new BitmapData(1, 1)])('refuses %s', (value) => {
  expect(() => afterReload({ value })).toThrow(/^Cannot save the \w+ data\.value: /);
  expect(storage.getItem(KEY)).toBeNull();
});

it('gives an undefined field its default, and each row of the defaults a copy', () => {
  const { best, rows } = afterReload({ best: undefined }, { defaults: { best: 7, rows: Array(2).fill([]) } });
  expect([best, rows[0] === rows[1]]).toEqual([7, false]);
});

it('reads and writes format 2', () => {
  const text =
    '{"format":2,"version":1,"data":{"a":{"$":"Keyed","value":[{"$":"Holes","value":2},{"1":[],"x":{"$":"Undefined","value":0}}]},"b":{"$":"Ref","value":0}}}';
  storage.setItem(KEY, text);
  const save = SharedObject.getLocal<any>('save');
  expect(Object.entries(save.data.a)).toEqual([
    ['1', []],
    ['x', undefined],
  ]);
  expect(save.data.b).toBe(save.data.a[1]);
  storage.removeItem(KEY);
  save.flush();
  expect(storage.getItem(KEY)).toBe(text);
});

it("tells a listener added on 'pending' that the flush failed", async () => {
  storage.setItem(KEY, '{"format":3,"version":1,"data":{}}');
  const save = SharedObject.getLocal('save');
  expect(save.flush()).toBe('pending');
  const event = await new Promise<NetStatusEvent>((resolve) =>
    save.addEventListener(NetStatusEvent.NET_STATUS, resolve),
  );
  expect(event.info).toMatchObject({ level: 'error', code: 'SharedObject.Flush.Failed' });
});
