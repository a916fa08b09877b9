import { Color } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';
import { square } from '../kit.js';

test('setRGB paints the object, and keeps its alpha', () => {
  const stage = createTestStage({ width: 20, height: 20, backgroundColor: 0 });
  const clip = square(stage, 0, 0, 0x123456);
  clip.alpha = 0.5;
  new Color(clip).setRGB(0xfe8000);
  expect(stage.snapshot().getPixel(5, 5)).toBe(0x7f4000);
  expect(new Color(clip).getRGB()).toBe(0xfe8000);
  expect(new Color(clip).getTransform()).toEqual({ ra: 0, rb: 254, ga: 0, gb: 128, ba: 0, bb: 0, aa: 50, ab: 0 });
});

test('setTransform changes what it is given, in 256ths and 16 bits', () => {
  const clip = square();
  const color = new Color(clip);
  color.setTransform({ ra: '50', rb: -20.7, ga: 33 });
  color.setTransform({ bb: 65536 + 9, aa: 25 });
  const ga = (84 / 256) * 100;
  expect(color.getTransform()).toEqual({ ra: 50, rb: -20, ga, gb: 0, ba: 100, bb: 9, aa: 25, ab: 0 });
  expect(clip._alpha).toBe(25);
});

test('it needs a display object', () => {
  expect(() => new Color('ship')).toThrow('Color takes a display object; got "ship"');
});
