import { loadFont } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';
import { blockFont } from './block-font.js';
import { LATE_FONT, showLateFont } from './font-check.js';

test('text on show takes a font when it arrives', async () => {
  expect(await showLateFont(createTestStage(), blockFont())).toEqual(LATE_FONT);
});

test('a bad file or name is refused with its cause', async () => {
  await expect(loadFont('Cut', blockFont().slice(0, 60))).rejects.toThrow(/not a WOFF2.*or it is damaged/);
  await expect(loadFont('Page', Buffer.from('<!doctype html><p>'))).rejects.toThrow(/HTML page/);
  await expect(loadFont('a", b', blockFont())).rejects.toThrow(/without quotes or commas/);
});
