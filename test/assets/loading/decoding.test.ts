import { fileURLToPath } from 'node:url';
import { BitmapData, JPEGEncoderOptions, LoadError, PNGEncoderOptions, Rectangle } from 'clipstage';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { SAVED_AS } from '../../support/encodings.js';
import { bytesOf, expectPicture, FILES, FIXTURES, summarise } from './pictures.js';

test.each(FILES)('%s loads by its content, whatever its name', async (file) => {
  expectPicture(file, summarise(await BitmapData.load(new File([bytesOf(file)], 'picture.txt'))));
});

test.each(SAVED_AS)('an SVG in %s loads like the clean file', async (_, save) => {
  expectPicture('shapes.svg', summarise(await BitmapData.load(save(String(bytesOf('shapes.svg'))))));
});

test('a path, a file URL, a data URL and an ArrayBuffer all load', async () => {
  const url = new URL('rgb.png', FIXTURES);
  const bytes = bytesOf('rgb.png');
  for (const source of [
    url,
    fileURLToPath(url),
    `data:;base64,${bytes.toString('base64')}`,
    Uint8Array.from(bytes).buffer,
  ]) {
    expectPicture('rgb.png', summarise(await BitmapData.load(source)));
  }
});

test.each(FILES)('%s cut short is refused as truncated', async (file) => {
  const cut = new File([bytesOf(file).subarray(0, -9)], file);
  await expect(BitmapData.load(cut)).rejects.toMatchObject({
    reason: 'truncated',
    message: expect.stringContaining(file),
  });
});

test.each([
  ['nowhere.png', 'missing', /"nowhere\.png": there is no such file/],
  [new File([], 'empty.png'), 'format', /"empty\.png": it is empty/],
  [new File(['%PDF-1.7'], 'scan.jpg'), 'format', /"scan\.jpg": it is a PDF document/],
  [new File(['<svg width="99999" height="9"/>'], 'wide.svg'), 'tooLarge', /99999×9, past the limit/],
])('%s is refused with its cause', async (source, reason, message) => {
  await expect(BitmapData.load(source)).rejects.toMatchObject({ reason, message: expect.stringMatching(message) });
});

test('a size past the limit is refused from the header alone', async () => {
  const header = Buffer.from(bytesOf('rgb.png').subarray(0, 33));
  for (const at of [16, 20]) header.writeUInt32BE(30_000, at);
  await expect(BitmapData.load(header)).rejects.toThrow(/30000×30000, past the limit/);
  expect(() => new BitmapData(16_384, 8193)).toThrow(/past the limit of 32767 a side and 134217728 pixels/);
});

test('any damaged byte gives a picture or a LoadError', async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...FILES), fc.nat(400), fc.nat(255), async (file, at, value) => {
      const bytes = Buffer.from(bytesOf(file));
      bytes[at % bytes.length] = value;
      const outcome = await BitmapData.load(bytes).catch((error) => error);
      if (!(outcome instanceof BitmapData)) expect(outcome).toBeInstanceOf(LoadError);
    }),
    { seed: 4, numRuns: 400 },
  );
});

test('an encoded PNG holds the straight colours, and an encoded JPEG reads back', async () => {
  const picture = new BitmapData(3, 1, true, 0);
  picture.setVector(picture.rect, [0xff102030, 0x80ff0000, 0]);
  const { data } = PNG.sync.read(Buffer.from(picture.encode(new Rectangle(0, 0, 2, 1), new PNGEncoderOptions())));
  expect([...data]).toEqual([0x10, 0x20, 0x30, 255, 255, 0, 0, 0x80]);
  const photo = await BitmapData.load(bytesOf('rgb.png'));
  expectPicture('.jpg', summarise(await BitmapData.load(photo.encode(photo.rect, new JPEGEncoderOptions(95)))));
});
