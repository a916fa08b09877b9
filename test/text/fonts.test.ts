import { ByteArray, loadFont, TextFormat } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';
import { blockFont } from '../assets/art/block-font.js';
import { FACE_WIDTHS, loadInOrders, SYNTHESISED, synthesised } from './font-faces.js';

const widthIn = (font) => new TextFormat(font, 10).getTextExtent('A').width;

test('each face takes its own file, whatever the order of loading', async () => {
  expect(await loadInOrders()).toEqual(FACE_WIDTHS);
});

test('a face without a file is made from the regular one', async () => {
  expect(await synthesised(createTestStage({ width: 200, height: 100 }))).toEqual(SYNTHESISED);
});

test('a face that is loaded again takes the later file', async () => {
  const widths = [];
  for (const ems of [2, 3, 2]) {
    await loadFont('Again', blockFont(ems));
    widths.push(widthIn('Again'));
  }
  expect(widths).toEqual([20, 30, 20]);
});

test('a font may come from a ByteArray, which is then free for other use', async () => {
  const bytes = new ByteArray(blockFont(7));
  await loadFont('Stored', bytes);
  bytes.toUint8Array().fill(0);
  expect(widthIn('Stored')).toBe(70);
});

function header(signature, unpacked, directoryAt, directory) {
  const bytes = Buffer.alloc(80);
  bytes.write(signature);
  bytes.writeUInt16BE(1, 12);
  bytes.writeUInt32BE(unpacked, 16);
  bytes.set(directory, directoryAt);
  return bytes;
}

test.each([
  ['a WOFF header', header('wOFF', 2 ** 30, 44, [])],
  ['a WOFF table', header('wOFF', 100, 56, [0x40, 0, 0, 0])],
  ['a WOFF2 table', header('wOF2', 100, 48, [0, 0x84, 0x80, 0x80, 0x80, 0])],
  ["a WOFF2 table's transformed length", header('wOF2', 100, 48, [10, 1, 0x84, 0x80, 0x80, 0x80, 0])],
])('a font is refused unopened if %s claims a gigabyte', async (_, bytes) => {
  await expect(loadFont('Huge', bytes)).rejects.toThrow(/unpacks to 1073741824 bytes/);
});
