import { Bitmap, BitmapData, Matrix, Point, Rectangle, Shape, Sprite } from 'clipstage';
import { createTestStage, seededRandom } from 'clipstage/testing';
import { expect, test } from 'vitest';

test.each([true, false])('a bitmap takes its thousandth blit as a new one would, transparent: %s', (transparent) => {
  const random = seededRandom(3);
  const below = (limit) => Math.floor(random() * limit);
  const sheet = new BitmapData(150, 150, true, 0);
  sheet.noise(5, 0, 255, 15);
  const target = new BitmapData(131, 140, transparent, 0x80406080);
  const stage = createTestStage({ width: 131, height: 140 });
  stage.addChild(new Bitmap(target));
  stage.render();
  let fresh = target.clone();
  for (let i = 0; i < 1000; i++) {
    const area = i % 97 ? new Rectangle(below(140), below(140), 1 + below(40), 1 + below(40)) : sheet.rect;
    const point = new Point(below(150) - 15, below(150) - 15);
    fresh = fresh.clone();
    // Every seventh is from the bitmap onto itself.
    for (const each of [target, fresh]) each.copyPixels(i % 7 ? sheet : each, area, point, null, null, true);
  }
  expect(target.compare(fresh)).toBe(0);
  const shown = stage.snapshot();
  stage.removeChildren();
  stage.addChild(new Bitmap(fresh));
  expect(shown.compare(stage.snapshot())).toBe(0);
  stage.destroy();
});

test('a small drawing is stamped as it is drawn inside a container, and follows its edits', () => {
  const holder = new Sprite();
  const shape = holder.addChild(new Shape());
  const [stamped, drawn] = [0, 1].map(() => new BitmapData(60, 60, true, 0x40ff0000));
  for (let i = 0; i < 260; i++) {
    if (i % 65 === 0)
      shape.graphics
        .lineStyle(2, 0x300 * i)
        .beginFill(0x0000ff, 0.5)
        .drawCircle(i / 50, 0, 6);
    const matrix = new Matrix(1 + Math.floor(i / 100), 0, 0, 1, ((i * 13.25) % 70) - 5, ((i * 7.1) % 70) - 5);
    const clip = i % 3 ? null : new Rectangle(10, 10, 30, 30);
    stamped.draw(shape, matrix, null, null, clip);
    drawn.draw(holder, matrix, null, null, clip);
  }
  expect(stamped.compare(drawn)).toBe(0);
  expect(stamped.getVector(stamped.rect).filter((pixel) => pixel !== 0x40ff0000).length).toBeGreaterThan(1000);
});
