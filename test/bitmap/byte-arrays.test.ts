import { BitmapData, ByteArray, Endian, Matrix, PNGEncoderOptions } from 'clipstage';
import { expect, test } from 'vitest';

function pair() {
  const bitmap = new BitmapData(2, 1, false);
  bitmap.setVector(bitmap.rect, [0xff102030, 0xff405060]);
  return bitmap;
}

test('pixels are written at the position, in the byte order', () => {
  const bytes = new ByteArray();
  bytes.endian = Endian.LITTLE_ENDIAN;
  bytes.writeByte(7);
  pair().copyPixelsToByteArray(pair().rect, bytes);
  expect([...bytes.toUint8Array()]).toEqual([7, 0x30, 0x20, 0x10, 255, 0x60, 0x50, 0x40, 255]);
  expect(bytes.position).toBe(9);
});

test('pixels are read from the position, which moves past them', () => {
  const bytes = new ByteArray(Uint8Array.of(7, 255, 1, 2, 3, 255, 4, 5, 6, 7));
  const bitmap = pair();
  bytes.position = 1;
  bitmap.setPixels(bitmap.rect, bytes);
  expect(bitmap.getVector(bitmap.rect)).toEqual([0xff010203, 0xff040506]);
  expect(bytes.position).toBe(9);
  expect(() => bitmap.setPixels(bitmap.rect, bytes)).toThrow('covers 2 pixels, but only 0 were given');
});

test('a file is encoded into a ByteArray, and loads from it', async () => {
  const bytes = new ByteArray();
  expect(pair().encode(pair().rect, new PNGEncoderOptions(), bytes)).toBe(bytes);
  bytes.position = 1;
  expect(bytes.readUTFBytes(3)).toBe('PNG');
  expect((await BitmapData.load(bytes.toUint8Array())).compare(pair())).toBe(0);
});

test('drawWithQuality smooths unless the quality is low', () => {
  const reds = ['best', 'low'].map((quality) => {
    const wide = new BitmapData(4, 1);
    wide.drawWithQuality(pair(), new Matrix(2), null, null, null, true, quality);
    return wide.getPixel(1, 0) >> 16;
  });
  expect(reds).toEqual([0x10 + 0x30 / 4, 0x10]);
});
