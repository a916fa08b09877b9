import { BitmapData, ColorTransform, Matrix, Shape } from 'clipstage';

export function paintLighthouse(): BitmapData {
  const picture = new BitmapData(1080, 720, false);
  const shape = new Shape();
  const g = shape.graphics;
  const flush = (): void => {
    picture.draw(shape, new Matrix(2, 0, 0, 2));
    g.clear();
  };
  const wash = (colors: number[], top: number, height: number): void => {
    const box = new Matrix();
    box.createGradientBox(540, height, Math.PI / 2, 0, top);
    g.beginGradientFill('linear', colors, null, null, box).drawRect(0, top, 540, height);
  };
  const polygon = (color: number, ...points: number[]): void => {
    g.beginFill(color).moveTo(points[0], points[1]);
    for (let i = 2; i < points.length; i += 2) g.lineTo(points[i], points[i + 1]);
  };
  let seed = 7;
  const random = (): number => (seed = (seed * 16807) % 2147483647) / 2147483647;

  wash([0x1f5fbf, 0x4fa3e3, 0xa8dcec, 0xffdfa8], 0, 220);
  flush();
  const texture = new BitmapData(540, 220, false);
  texture.perlinNoise(170, 44, 5, 12, false, true, 7, true);
  texture.colorTransform(texture.rect, new ColorTransform(3, 3, 3, 1, -255, -255, -255));
  texture.colorTransform(texture.rect, new ColorTransform(1.6, 1.5, 1.4, 1, -190, -180, -170));
  picture.draw(texture, new Matrix(2, 0, 0, 2), null, 'screen', null, true);

  for (const radius of [62, 48, 37]) g.beginFill(0xfff3c9, 0.22).drawCircle(128, 158, radius);
  g.beginFill(0xfffbe6).drawCircle(128, 158, 27);
  polygon(0x8fa6cf, 0, 220, 0, 188, 30, 176, 62, 198, 84, 193, 130, 220);
  polygon(0x7391c2, 170, 220, 222, 200, 250, 207, 300, 184, 380, 220);
  wash([0x4cc0d0, 0x1683b0, 0x0c4a85], 220, 140);
  for (let i = 0; i < 190; i++) {
    const depth = random();
    const x = i % 2 ? 540 * random() : 128 + (random() - random()) * (30 + 70 * depth);
    g.beginFill(i % 2 ? 0xbdf2ff : 0xfff3c9, i % 2 ? 0.3 : 0.75);
    g.drawEllipse(x - 10, 222 + 136 * depth ** 1.5, 6 + 26 * depth * random(), 1 + 1.6 * depth);
  }

  polygon(0x6b3a2a, 186, 280, 248, 280, 238, 293, 195, 293);
  polygon(0xfffaf0, 218, 206, 218, 276, 184, 276);
  polygon(0xffc247, 222, 218, 222, 276, 250, 276);

  polygon(0x5a4460, 262, 360, 288, 318, 304, 314, 320, 262, 540, 240, 540, 360);
  polygon(0xa87a68, 262, 360, 288, 318, 304, 314, 320, 262, 366, 262, 346, 306, 328, 322, 318, 360);
  polygon(0x7a5a66, 386, 262, 440, 262, 424, 312, 396, 360, 366, 360, 390, 304);
  polygon(0x463655, 476, 262, 540, 262, 540, 360, 452, 360, 482, 316);
  g.beginFill(0x4fae54).moveTo(312, 266).cubicCurveTo(340, 226, 470, 216, 540, 232).lineTo(540, 286);
  g.cubicCurveTo(460, 296, 400, 262, 312, 266);
  for (let i = 0; i < 46; i++) {
    const along = random();
    g.beginFill([0xffe14d, 0xffffff, 0xff8fb8][i % 3]).drawCircle(
      345 + 190 * along,
      250 + (10 + 24 * along) * random(),
      1.7,
    );
  }

  polygon(0xfff4e0, 420, 214, 482, 214, 482, 246, 420, 246);
  polygon(0x34407a, 414, 216, 428, 194, 476, 194, 490, 216);
  for (const x of [440, 462]) g.beginFill(0x34407a).drawRect(x, 223, 10, 12);
  for (let band = 0; band < 5; band++) {
    const [y, half] = [98 + 30 * band, 16 + 2.4 * band];
    polygon(band % 2 ? 0xfffaf0 : 0xe63946, 396 - half, y, 396 + half, y, 398.4 + half, y + 30, 393.6 - half, y + 30);
  }
  g.beginFill(0x2a1a5e, 0.2).moveTo(402, 98).lineTo(412, 98).lineTo(424, 248).lineTo(406, 248);
  g.beginFill(0x2a1a5e).drawRoundRect(389, 226, 13, 22, 8).drawRect(392, 136, 7, 12).drawRect(373, 92, 46, 7);
  g.beginFill(0xffe14d).drawRect(384, 70, 24, 22);
  polygon(0x2a1a5e, 378, 71, 396, 50, 414, 71);
  g.endFill().lineStyle(2, 0x2a1a5e).moveTo(392, 71).lineTo(392, 92).moveTo(400, 71).lineTo(400, 92);
  for (const [x, y] of [
    [250, 84],
    [282, 62],
    [300, 104],
  ]) {
    g.moveTo(x - 10, y - 2)
      .curveTo(x - 4, y - 6, x, y + 1)
      .curveTo(x + 4, y - 6, x + 10, y - 3);
  }
  flush();
  return picture;
}
