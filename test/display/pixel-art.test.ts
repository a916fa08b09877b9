import { Bitmap, BitmapData, PNGEncoderOptions, Rectangle, Sprite } from 'clipstage';
import { Camera, loadTileMap } from 'clipstage/game';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';

const rowOf = (stage) => {
  const picture = stage.snapshot();
  return Array.from({ length: picture.width }, (_, x) => picture.getPixel(x, 0));
};

test('no bitmap is smoothed, at any quality', () => {
  const stage = createTestStage({ width: 6, height: 1, pixelArt: true });
  const picture = new BitmapData(2, 1, false, 0);
  picture.setPixel(1, 0, 255);
  stage.addChild(new Bitmap(picture, 'never', true)).scaleX = 3;
  stage.quality = 'best';
  expect(rowOf(stage)).toEqual([0, 0, 0, 255, 255, 255]);
  expect([stage.pixelArt, createTestStage().pixelArt]).toEqual([true, false]);
});

test('a resolution still counts, under every scale mode', () => {
  const stage = createTestStage({ width: 6, height: 4, pixelArt: true, resolution: 2 });
  for (const mode of ['showAll', 'noBorder', 'exactFit', 'noScale']) {
    stage.scaleMode = mode;
    expect(stage.snapshot().rect).toMatchObject({ width: 12, height: 8 });
  }
});

test('a zoomed map keeps its pixels of one size as a camera pans', async () => {
  const stage = createTestStage({ width: 24, height: 2, pixelArt: true });
  const stripes = new BitmapData(2, 2, false, 0);
  stripes.fillRect(new Rectangle(1, 0, 1, 2), 255);
  const image = `data:image/png;base64,${Buffer.from(stripes.encode(stripes.rect, new PNGEncoderOptions())).toString('base64')}`;
  const tile = { tilewidth: 2, tileheight: 2 };
  const size = { width: 400, height: 1 };
  const map = await loadTileMap(
    JSON.stringify({
      ...tile,
      ...size,
      orientation: 'orthogonal',
      tilesets: [
        { ...tile, firstgid: 1, name: 'stripes', image, imagewidth: 2, imageheight: 2, columns: 1, tilecount: 1 },
      ],
      layers: [{ ...size, type: 'tilelayer', name: 'far', parallaxx: 0.7, data: Array(400).fill(1) }],
    }),
    { smoothing: true },
  );
  const camera = new Camera(stage.addChild(map.create()), { zoom: 3 });
  for (let x = 355; x < 375; x += 1.37) {
    camera.x = x;
    const row = rowOf(stage).map((color) => ({ 0: 'a', 255: 'b' })[color] ?? '?');
    expect('aaabbb'.repeat(5)).toContain(row.join(''));
  }
});

test('things in the world keep their distance as a camera pans', () => {
  const stage = createTestStage({ width: 40, height: 1, pixelArt: true });
  const world = stage.addChild(new Sprite());
  for (const x of [20, 25.4]) world.addChild(new Bitmap(new BitmapData(1, 1, false, 0))).x = x;
  const camera = new Camera(world);
  for (let step = 0; step < 10; step++) {
    camera.x += 0.13;
    const row = rowOf(stage);
    expect(row.lastIndexOf(0) - row.indexOf(0)).toBe(5);
  }
});
