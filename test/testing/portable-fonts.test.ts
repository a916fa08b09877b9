import { loadFont, loadSvg, TextField, TextFormat } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { blockFont } from '../assets/art/block-font.js';

// Given to the canvas behind Clipstage's back, as the machine's fonts are. Its A is three ems wide.
const { GlobalFonts } = await import('@napi-rs/canvas');
GlobalFonts.register(Buffer.from(blockFont(3)), 'Installed');

const portable = () => createTestStage({ width: 60, height: 30, portableFonts: true });
const label = (font, text = 'A', format = {}) =>
  Object.assign(new TextField(), { defaultTextFormat: { font, size: 100, ...format }, autoSize: 'left', text });

// The widths are those of Arial, Times New Roman and Courier New, in 2,048ths of an em.
test.each([
  ['_sans', {}, 1366 + 1139],
  ['_sans', { bold: true }, 1479 + 1251],
  ['_serif', {}, 1479 + 1024],
  ['_serif', { italic: true }, 1251 + 1024],
  ['_serif', { bold: true, italic: true }, 1366 + 1024],
  ['_typewriter', {}, 2 * 1229],
  ['Georgia', {}, 1479 + 1024],
  ['DejaVu Sans Mono', {}, 2 * 1229],
  ['MS Sans Serif', {}, 1366 + 1139],
  ['Installed', {}, 1366 + 1139],
  ['Installed, monospace', {}, 2 * 1229],
])('%s %o has a stand-in', (font, format, units) => {
  portable();
  expect(Math.abs(label(font, 'Ab', format).textWidth - (100 * units) / 2048)).toBeLessThan(0.1);
});

test('Greek and Cyrillic are there, and any other character is the same box', () => {
  const stage = portable();
  const field = stage.addChild(label('_sans', '', { size: 20 }));
  const pictureOf = (text) => (
    (field.text = text),
    stage.snapshot().getVector({ x: 0, y: 0, width: 60, height: 30 }).join()
  );
  const boxes = ['語', '😀', '❤\ufe0f', '→', 'ა'].map(pictureOf);
  expect(new Set(boxes).size).toBe(1);
  expect(field.textWidth).toBe(15);
  expect(new Set([boxes[0], ...['Ж', 'λ', 'ł', ''].map(pictureOf)]).size).toBe(5);
});

test("a game's own font is kept, and what it lacks comes from the stand-in", async () => {
  portable();
  await loadFont('Own Serif', blockFont(2));
  expect(label('own serif, _typewriter', 'Ab').textWidth).toBeCloseTo(260, 0);
});

test('each stage keeps its own fonts, whichever is the newest', () => {
  const early = label('Installed');
  const [before, first, after] = [createTestStage(), portable(), createTestStage()];
  const fields = [before, first, after].map((stage) => stage.addChild(label('Installed')));
  const widths = () => fields.map(({ width }) => Math.round(width));
  expect(widths()).toEqual([304, 71, 304]);
  expect(new TextFormat('Installed', 100).getTextExtent('A').width).toBe(300);
  portable();
  expect(widths()).toEqual([304, 71, 304]);
  expect(new TextFormat('Installed', 100).getTextExtent('A').width).toBeCloseTo(66.7, 1);
  expect([after, first, before].map((stage) => Math.round(stage.addChild(early).width))).toEqual([304, 71, 304]);
});

test("an SVG's text is set in the stand-ins too", async () => {
  const stage = portable();
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const svg = await loadSvg(
    '<svg width="60" height="30"><text y="20" font-size="20" font-family="Installed">A</text></svg>',
  );
  stage.addChild(svg.create());
  expect(stage.snapshot().getColorBoundsRect(0xffffff, 0xffffff, false).width).toBeCloseTo(14, -0.5);
});
