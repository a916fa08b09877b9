import * as api from 'clipstage';
import { ArgumentError, BitmapData, Point, Rectangle, Shader, ShaderFilter, Shape } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { kernel } from './kernels.js';
import { STAGE, USES, wrongPixels } from './uses.js';

function openStage(resolution = 1) {
  const stage = createTestStage({ ...STAGE, resolution });
  onTestFinished(() => stage.destroy());
  return stage;
}

describe.each([1, 2])('on the CPU renderer at resolution %i', (resolution) => {
  test.each(USES)('$name', (use) => expect(wrongPixels(use, api, openStage(resolution))).toEqual([]));
});

const swap = () => new ShaderFilter(Shader.compile(kernel('dst = sampleNearest(src, p).bgra;', 'input image4 src;')));

test('applyFilter writes the result at the point', () => {
  const [source, target] = [new BitmapData(2, 1, true, 0xff112233), new BitmapData(4, 1, true, 0xff000000)];
  target.applyFilter(source, source.rect, new Point(1, 0), swap());
  expect([...target.getVector(target.rect)]).toEqual([0xff000000, 0xff332211, 0xff332211, 0xff000000]);
});

test("as in Flash, applyFilter takes no notice of the source rectangle's size", () => {
  const [source, target] = [new BitmapData(3, 1, true, 0xff112233), new BitmapData(4, 1, true, 0xff000000)];
  target.applyFilter(source, new Rectangle(0, 0, 1, 1), new Point(), swap());
  expect([...target.getVector(target.rect)]).toEqual([0xff332211, 0xff332211, 0xff332211, 0xff000000]);
  expect(target.generateFilterRect(new Rectangle(1, 0, 1, 1), swap())).toEqual(target.rect);
});

test('a copy of a filter shares the shader and keeps the extensions', () => {
  const [shape, filter] = [new Shape(), Object.assign(swap(), { leftExtension: 3.7, topExtension: -1 })];
  shape.filters = [filter];
  filter.leftExtension = 9;
  const [copy] = shape.filters as ShaderFilter[];
  expect(copy.shader).toBe(filter.shader);
  expect([copy.leftExtension, copy.topExtension]).toEqual([3, 0]);
});

test('a shader that does not suit a use is refused when it is assigned', () => {
  const shape = new Shape();
  expect(() => (shape.filters = [new ShaderFilter()])).toThrow(ArgumentError);
  expect(() => new ShaderFilter({} as any)).toThrow(TypeError);
  expect(() => (shape.blendShader = swap().shader)).toThrow(/A blend needs two inputs/);
  expect(() => shape.graphics.beginShaderFill(swap().shader)).toThrow(/"src" is missing/);
  expect(() => shape.graphics.beginShaderFill(Shader.compile(kernel('', '', 'float2')))).toThrow(/3 or 4 channels/);
  const endless = Shader.compile(kernel('while (dst.r < 1.0) dst.r += by;', 'parameter float by;'));
  expect(() => (shape.filters = [new ShaderFilter(endless)])).toThrow(RangeError);
  expect([shape.filters, shape.blendMode]).toEqual([[], 'normal']);
});

test('a loop that runs away while drawing gives a warning, and the frame is still drawn', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const stage = openStage();
  const shader = Shader.compile(kernel('while (p.y > 5.0) dst.r++; dst = pixel4(1);'));
  stage.addChild(new Shape()).graphics.beginShaderFill(shader).drawRect(0, 0, 24, 24);
  const picture = stage.snapshot();
  expect([picture.getPixel(3, 3), picture.getPixel(3, 9)]).toEqual([0xffffff, 0x000066]);
  expect(warn.mock.calls.join()).toContain('ran past the limit');
});
