import { deflateRawSync, deflateSync, inflateRawSync, inflateSync } from 'node:zlib';
import { ArgumentError, ByteArray, Endian, EOFError, IOError } from 'clipstage';
import { build } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { LONG } from '../support/length.js';

const fromHex = (text: string) => new ByteArray(Buffer.from(text.replace(/ /g, ''), 'hex'));
const hex = (bytes: ByteArray) => Buffer.from(bytes.toUint8Array()).toString('hex');
function written(write: (bytes: ByteArray) => void) {
  const bytes = new ByteArray();
  write(bytes);
  return hex(bytes);
}

describe('numbers', () => {
  it.each([
    ['writeByte', 'readByte', -2, 'fe'],
    ['writeByte', 'readUnsignedByte', 254, 'fe'],
    ['writeBoolean', 'readBoolean', true, '01'],
    ['writeShort', 'readShort', -2, 'fffe'],
    ['writeShort', 'readUnsignedShort', 65534, 'fffe'],
    ['writeInt', 'readInt', -2, 'fffffffe'],
    ['writeUnsignedInt', 'readUnsignedInt', 0xfffffffe, 'fffffffe'],
    ['writeFloat', 'readFloat', 1.5, '3fc00000'],
    ['writeDouble', 'readDouble', -2.5, 'c004000000000000'],
  ])('%s and %s in both byte orders', (write, read, value, bigEndian) => {
    for (const endian of Object.values(Endian)) {
      const bytes = Object.assign(new ByteArray(), { endian });
      bytes[write](value);
      expect(hex(bytes)).toBe(endian === 'bigEndian' ? bigEndian : bigEndian.match(/../g).reverse().join(''));
      bytes.position = 0;
      expect([bytes[read](), bytes.bytesAvailable]).toEqual([value, 0]);
    }
  });

  it('refuses a read past the end, and stays where it was', () => {
    const bytes = fromHex('010203');
    expect(() => bytes.readInt()).toThrow(EOFError);
    expect(() => bytes.readUTFBytes(4)).toThrow('cannot read 4 bytes at position 0 of 3');
    expect(bytes.readShort()).toBe(0x0102);
    expect(() => (bytes.endian = 'middle')).toThrow(ArgumentError);
  });
});

describe('length, position and index', () => {
  it('behaves as a plain array with a cursor does', () => {
    const step = fc.tuple(fc.constantFrom('length', 'position', 'write', 'index'), fc.nat(150), fc.nat(600));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 40 }), (steps) => {
        const bytes = new ByteArray();
        const model = [];
        let at = 0;
        for (const [what, place, value] of steps) {
          if (what === 'position') bytes.position = at = place;
          else if (what === 'index') model[place] = (bytes[place] = value) % 256;
          else if (what === 'length') {
            bytes.length = model.length = place;
            at = Math.min(at, place);
          } else {
            bytes.writeByte(value);
            model[at++] = value % 256;
          }
        }
        expect([[...bytes], bytes.position]).toEqual([Array.from(model, (byte) => byte ?? 0), at]);
        expect([bytes[model.length], bytes[0]]).toEqual([undefined, model.length ? (model[0] ?? 0) : undefined]);
      }),
      { seed: 1 },
    );
  });

  it('can be subclassed and given fields', () => {
    class Packet extends ByteArray {
      kind = 'move';
    }
    const packet = new Packet();
    packet[1]++;
    packet[1] += 7;
    expect([packet.kind, hex(packet), packet instanceof ByteArray]).toEqual(['move', '0007', true]);
  });

  it('copies between arrays, and within one', () => {
    const [from, to] = [fromHex('01020304'), fromHex('aa')];
    from.position = 1;
    from.readBytes(to, 2, 2);
    expect([hex(to), to.position, from.position]).toEqual(['aa000203', 0, 3]);
    from.writeBytes(from, 1);
    expect([hex(from), from.position]).toEqual(['010203020304', 6]);
    expect(() => to.writeBytes(from, 4, 3)).toThrow(RangeError);
    expect(() => to.writeBytes(null)).toThrow(TypeError);
  });

  it('refuses to pass 1 GB', () => {
    const bytes = fromHex('01');
    expect(() => (bytes.length = -1)).toThrow(/up to 1 GB/);
    expect(() => (bytes[2 ** 30] = 1)).toThrow(/up to 1 GB/);
    expect(hex(bytes)).toBe('01');
  });
});

describe('text', () => {
  it('writes UTF-8 after its length, which must fit two bytes', () => {
    expect(written((bytes) => bytes.writeUTF('é😀'))).toBe('0006c3a9f09f9880');
    expect(fromHex('0006c3a9f09f9880').readUTF()).toBe('é😀');
    expect(() => new ByteArray().writeUTF('é'.repeat(32768))).toThrow(RangeError);
  });

  it('drops a byte-order mark, and ends a field at a zero', () => {
    const bytes = fromHex('efbbbf 6162 00 63');
    expect([bytes.readUTFBytes(7), bytes.position, String(bytes)]).toEqual(['ab', 7, 'ab\0c']);
    expect([String(fromHex('fffe 6100')), String(fromHex('feff 0061'))]).toEqual(['a', 'a']);
  });

  it.each([
    ['iso-8859-1', 'é€', 'e980'],
    ['windows-1251', 'Яa', 'df61'],
    ['shift-jis', '日本', '93fa967b'],
    ['gb2312', '中', 'd6d0'],
    ['unicode', 'aé', '6100e900'],
    ['unicodeFFFE', 'aé', '006100e9'],
  ])('reads and writes %s', (charSet, text, code) => {
    expect(written((bytes) => bytes.writeMultiByte(text, charSet))).toBe(code);
    expect(fromHex(code).readMultiByte(code.length / 2, charSet)).toBe(text);
  });

  it('writes ? for what a set lacks, and warns of an unknown set', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect(written((bytes) => bytes.writeMultiByte('日', 'iso-8859-1'))).toBe('3f');
    expect(written((bytes) => bytes.writeMultiByte('é', 'klingon'))).toBe('c3a9');
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('klingon'));
    warn.mockRestore();
  });
});

describe('compression', () => {
  it.each([
    ['zlib', deflateSync, inflateSync],
    ['deflate', deflateRawSync, inflateRawSync],
  ])("agrees with Node's %s", (algorithm, pack, unpack) => {
    const data = fc.tuple(
      fc.uint8Array({ minLength: 1, maxLength: 9000, size: 'max' }),
      fc.integer({ min: 1, max: 9 }),
    );
    fc.assert(
      fc.property(data, fc.nat(9), ([part, times], level) => {
        const plain = Buffer.concat(Array(times).fill(part));
        const ours = new ByteArray(plain);
        ours.compress(algorithm);
        expect([unpack(ours.toUint8Array()).equals(plain), ours.bytesAvailable]).toEqual([true, 0]);
        const theirs = new ByteArray(Buffer.concat([pack(plain, { level }), Buffer.alloc(level * 999, 7)]));
        theirs.uncompress(algorithm);
        expect([plain.equals(theirs.toUint8Array()), theirs.position]).toEqual([true, 0]);
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  it('leaves damaged data as it is', () => {
    const good = deflateSync('some text that is stored as it stands', { level: 0 });
    for (const bad of [good.subarray(0, -1), good.subarray(0, 15), good.subarray(2), good.with(12, 0)]) {
      const bytes = new ByteArray(bad);
      expect(() => bytes.uncompress()).toThrow(IOError);
      expect(hex(bytes)).toBe(Buffer.from(bad).toString('hex'));
    }
    expect(() => fromHex('00').compress('lzma')).toThrow(/zlib or deflate; got "lzma"/);
  });

  it('refuses what would grow past 256 MB', LONG, () => {
    // Without a final block, a flushed stream can follow itself.
    const megabyte = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: 2 });
    expect(() => new ByteArray(Buffer.concat(Array(4000).fill(megabyte))).inflate()).toThrow(/limit of 256 MB/);
  });
});

describe('objects', () => {
  const shared = { a: 'a' };

  // Worked out from the AMF 3 format.
  it.each([
    [[undefined, null, false, true], '09 09 01 00 01 02 03'],
    [[127, 128, -1, 2 ** 21, 2 ** 28], '09 0b 01 047f 048100 04ffffffff 0480c08000 0541b0000000000000'],
    [[shared, shared, {}], '09 07 01 0a0b01 0361 0600 01 0a02 0a01 01'],
    [Object.assign([1], { 20: 2, x: 5 }), '09 03 053230 0402 0378 0405 01 0401'],
    [new Date(1), '08 01 3ff0000000000000'],
    [new Map([[1, 'b']]), '11 03 00 0401 060362'],
    [fromHex('ff'), '0c 03 ff'],
  ])('writes and reads %j', (value, code) => {
    const little = { endian: Endian.LITTLE_ENDIAN };
    expect(written((bytes) => Object.assign(bytes, little).writeObject(value))).toBe(code.replace(/ /g, ''));
    expect(Object.assign(fromHex(code), little).readObject()).toEqual(value);
  });

  it("reads a class's fixed members, and vectors", () => {
    expect(fromHex('0a 23 0350 0378 0379 0401 0402').readObject()).toEqual({ x: 1, y: 2 });
    expect(fromHex('0d 03 00 ffffffff').readObject()).toEqual([-1]);
    expect(fromHex('10 03 00 032a 03').readObject()).toEqual([true]);
  });

  it('copies data that contains itself', () => {
    const bytes = new ByteArray();
    const ring = { name: 'ring', greet() {} };
    bytes.writeObject(Object.assign(ring, { next: ring }));
    bytes.position = 0;
    const copy = bytes.readObject();
    expect([Object.keys(copy), copy.next === copy]).toEqual([['name', 'next'], true]);
  });

  it('gives a value or a clear error for any bytes', () => {
    const byte = fc.oneof(fc.nat(18), fc.nat(255));
    fc.assert(
      fc.property(fc.array(byte, { maxLength: 30 }), (list) => {
        const bytes = new ByteArray(Uint8Array.from(list));
        try {
          bytes.readObject();
        } catch (error) {
          expect([error.message, bytes.position]).toEqual([expect.stringMatching(/End of file|AMF 3|only it/), 0]);
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
    expect(() => fromHex('090301'.repeat(9000)).readObject()).toThrow(/nests over 500/);
  });
});

it('is not downloaded by a game that only takes bytes', async () => {
  const entryOf = async (names: string) => {
    const stdin = { contents: `export { ${names} } from './src/index.ts'`, resolveDir: process.cwd() };
    const external = ['pixi.js', 'howler', './sample-stream.js', './stream-speaker.js'];
    const options = { stdin, external, bundle: true, minify: true, write: false, format: 'esm' } as const;
    return (await build(options)).outputFiles[0].text;
  };
  expect(await entryOf('Sound, SharedObject, Shader, ShaderJob')).not.toContain('A ByteArray holds');
  expect(await entryOf('ByteArray')).toContain('A ByteArray holds');
});
