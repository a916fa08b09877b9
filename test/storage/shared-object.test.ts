import { readFileSync } from 'node:fs';
import { SharedObject, type TextStorage } from 'clipstage';
import fc from 'fast-check';
import { beforeEach, describe, expect, it, vi } from 'vitest';

const KEY = 'clipstage:/:save';
let storage: TextStorage;
const reload = () => SharedObject.useStorage(storage);
const refuse = (name: string) => () => {
  throw new DOMException('No', name);
};

beforeEach(() => {
  storage = SharedObject.useStorage();
});

describe('saving', () => {
  it('keeps flushed data over a reload, and only that', () => {
    const save = SharedObject.getLocal('save');
    save.data.level = 4;
    expect(save.flush()).toBe('flushed');
    save.data.level = 5;
    expect(SharedObject.getLocal('save')).toBe(save);
    reload();
    expect(SharedObject.getLocal('save').data).toEqual({ level: 4 });
    expect(SharedObject.getLocal('save', '/other').data).toEqual({});
    SharedObject.useStorage();
    expect(SharedObject.getLocal('save').data).toEqual({});
  });

  it('clears to fresh defaults, in the same object', () => {
    const defaults = { items: ['map'] };
    const save = SharedObject.getLocal('save', { defaults });
    const { data } = save;
    data.items.push('key');
    save.flush();
    save.clear();
    expect([data, defaults]).toEqual([{ items: ['map'] }, { items: ['map'] }]);
    expect(storage.getItem(KEY)).toBeNull();
  });

  it('counts its size in UTF-8 bytes', () => {
    const save = SharedObject.getLocal('save');
    expect(save.size).toBe(0);
    save.setProperty('a', 'é');
    expect(save.getSize()).toBe('{"format":1,"version":1,"data":{"a":""}}'.length + 2);
  });

  it('does not let an idle tab overwrite a busy one when it closes', () => {
    const idle = SharedObject.getLocal('save', { defaults: { best: 0 } });
    reload();
    const busy = SharedObject.getLocal('save', { defaults: { best: 0 } });
    busy.data.best = 9;
    busy.close();
    idle.close();
    expect(JSON.parse(storage.getItem(KEY)!).data).toEqual({ best: 9 });
  });

  it("reloads another tab's data, unless that would lose a change or cannot be read", () => {
    const options = { defaults: { best: 0, names: ['a'] } };
    const mine = SharedObject.getLocal('save', options);
    const { data } = mine;
    reload();
    const theirs = SharedObject.getLocal('save', options);
    const theyScore = (best: number) => (theirs.setProperty('best', best), theirs.flush());
    theyScore(9);
    expect([mine.reload(), data.best]).toEqual([true, 9]);
    const { names } = data;
    expect([mine.reload(), data.names === names]).toEqual([false, true]);

    storage.setItem(KEY, '{"format":1,"version":2,"data":{}}');
    expect([mine.reload(), mine.problem?.code, data.best]).toEqual([false, 'newer', 9]);
    theirs.clear();
    expect([mine.reload(), mine.problem, data.best]).toEqual([true, null, 0]);

    data.best = 3;
    theyScore(12);
    expect([mine.reload(), data.best]).toEqual([false, 3]);
  });

  it('gives back any JSON, whatever its keys', () => {
    const key = fc.constantFrom('$', 'value', '__proto__', 'constructor', 'a');
    const fields = fc.dictionary(key, fc.oneof(fc.jsonValue(), fc.dictionary(key, fc.constantFrom('Date', 1))));
    fc.assert(
      fc.property(fields, (value) => {
        storage = SharedObject.useStorage();
        SharedObject.getLocal('save', { defaults: value }).flush();
        reload();
        const { data } = SharedObject.getLocal('save');
        expect(JSON.stringify(data)).toBe(JSON.stringify(value));
        expect(Object.getPrototypeOf(data)).toBe(Object.prototype);
      }),
      { seed: 1 },
    );
  });

  it('names what cannot be saved, and keeps the last save', () => {
    const save = SharedObject.getLocal('save');
    save.flush();
    const before = storage.getItem(KEY);
    save.data.self = save.data;
    expect(() => save.flush()).toThrow(/data\.self\.self.*contains itself/);
    save.data.self = [new Float32Array(2)];
    expect(() => save.flush()).toThrow('Float32Array data.self.0');
    expect(storage.getItem(KEY)).toBe(before);
  });

  it('refuses bad names and versions', () => {
    expect(() => SharedObject.getLocal('my save')).toThrow(/without spaces.*"my save"/);
    expect(() => SharedObject.getLocal('')).toThrow(/needs a name/);
    expect(() => SharedObject.getLocal('save', { version: 1.5 })).toThrow(/whole number/);
    SharedObject.getLocal('save');
    expect(() => SharedObject.getLocal('save', { version: 2 })).toThrow(/already open at version 1/);
  });
});

describe('format 1', () => {
  const fixture = readFileSync(new URL('fixtures/format-1.txt', import.meta.url), 'utf8');
  const data = {
    name: 'Zoë',
    levels: [1, 2.5, null],
    record: Infinity,
    when: new Date('1970-01-02T00:00:00Z'),
    seen: new Set(['a']),
    stars: new Map([[1, 3]]),
    map: Uint8Array.of(0, 1, 255),
    huge: 12n,
    price: { $: 5 },
  };

  it.each([fixture, `\uFEFF${fixture}\r\n`])('is read', (text) => {
    storage.setItem(KEY, text);
    expect(SharedObject.getLocal('save', { version: 3 }).data).toEqual(data);
  });

  it('is written', () => {
    const save = SharedObject.getLocal('save', { version: 3 });
    Object.assign(save.data, data);
    save.flush();
    expect(storage.getItem(KEY)).toBe(fixture);
  });
});

describe('versions', () => {
  const first = '{"format":1,"version":1,"data":{"score":"70"}}';

  it('migrates old data once, over the defaults', () => {
    storage.setItem(KEY, first);
    const migrate = vi.fn((old) => ({ best: Number(old.score) }));
    const open = () => SharedObject.getLocal('save', { version: 2, defaults: { best: 0, muted: false }, migrate });
    expect(open().data).toEqual({ best: 70, muted: false });
    open().flush();
    reload();
    expect(open().data.best).toBe(70);
    expect(migrate.mock.calls).toEqual([[{ score: '70' }, 1]]);
  });

  it.each([refuse('Oops'), () => undefined as never])('leaves data that fails to migrate in place', (migrate) => {
    storage.setItem(KEY, first);
    const save = SharedObject.getLocal('save', { version: 2, defaults: { best: 0 }, migrate });
    expect([save.data, save.flush(), save.problem?.code]).toEqual([{ best: 0 }, 'pending', 'migration']);
    expect(storage.getItem(KEY)).toBe(first);
  });

  it.each(['{"format":1,"version":2,"data":{"best":1}}', '{"format":2,"body":"…"}'])('never overwrites %s', (text) => {
    const openedEarlier = SharedObject.getLocal('save');
    storage.setItem(KEY, text);
    reload();
    const save = SharedObject.getLocal('save');
    expect([save.data, save.problem?.code]).toEqual([{}, 'newer']);
    expect([save.flush(), openedEarlier.flush()]).toEqual(['pending', 'pending']);
    expect(storage.getItem(KEY)).toBe(text);
  });
});

describe('faulty storage', () => {
  it('keeps a backup of everything unreadable that it replaces', () => {
    const texts = [
      '{"format":1,"vers',
      '',
      'null',
      '{"format":1,"version":1,"data":[]}',
      '{"format":1,"version":1,"data":{"a":{"$":"What"}}}',
      '['.repeat(100_000) + ']'.repeat(100_000),
    ];
    for (const text of texts) {
      storage.setItem(KEY, text);
      reload();
      const save = SharedObject.getLocal('save', { defaults: { best: 0 } });
      expect([save.data, save.problem?.code]).toEqual([{ best: 0 }, 'corrupt']);
      expect([save.flush(), save.problem]).toEqual(['flushed', null]);
    }
    expect(texts.map((_, i) => storage.getItem(`${KEY}~${i + 1}`))).toEqual(texts);
  });

  it('leaves unreadable text in place when there is no room for the backup', () => {
    storage.setItem(KEY, 'junk');
    const setItem = (key, text) => (key === KEY ? storage.setItem(key, text) : refuse('QuotaExceededError')());
    SharedObject.useStorage({ ...storage, setItem });
    expect(SharedObject.getLocal('save').flush()).toBe('pending');
    expect(storage.getItem(KEY)).toBe('junk');
  });

  it('reports a full storage, and saves once there is room', () => {
    vi.spyOn(storage, 'setItem').mockImplementationOnce(refuse('QuotaExceededError'));
    const save = SharedObject.getLocal('save');
    save.onStatus = vi.fn();
    save.data.best = 3;
    expect([save.flush(), save.problem?.code]).toEqual(['pending', 'full']);
    expect(save.onStatus).toHaveBeenCalledWith(expect.objectContaining({ code: 'SharedObject.Flush.Failed' }));
    expect([save.flush(), JSON.parse(storage.getItem(KEY)!).data]).toEqual(['flushed', { best: 3 }]);
  });

  it('works in memory when blocked', () => {
    const blocked = refuse('SecurityError');
    SharedObject.useStorage({ getItem: blocked, setItem: blocked, removeItem: blocked });
    const save = SharedObject.getLocal('save', { defaults: { best: 0 } });
    save.data.best = 3;
    expect([save.flush(), save.problem?.code, save.data]).toEqual(['pending', 'blocked', { best: 3 }]);
    save.clear();
    expect(save.data).toEqual({ best: 0 });
  });

  it('does not replace a save that it was once kept from reading', () => {
    const text = '{"format":1,"version":1,"data":{"best":900}}';
    storage.setItem(KEY, text);
    vi.spyOn(storage, 'getItem').mockImplementationOnce(refuse('SecurityError'));
    expect(SharedObject.getLocal('save', { defaults: { best: 0 } }).flush()).toBe('pending');
    expect(storage.getItem(KEY)).toBe(text);
  });
});
