import { Matrix, Shape } from 'clipstage';

export function createBackdrop({ style }: { style: string }): Shape {
  const backdrop = new Shape();
  const g = backdrop.graphics;
  if (style === 'stripes') {
    [0x14112b, 0x4636b8, 0xd9408f, 0xff7a45, 0xffd04d, 0x35c79a, 0x3aa9f0, 0xf4f1ff].forEach((color, i) => {
      g.beginFill(color).drawRect(80 * i, 0, 80, 440);
    });
    return backdrop;
  }
  const box = new Matrix();
  box.createGradientBox(900, 700, 0, -130, -160);
  const paper = style === 'paper';
  g.beginGradientFill('radial', paper ? [0xfffaf0, 0xe6d8c3] : [0x30286b, 0x120f2b], [1, 1], [0, 255], box);
  g.drawRect(0, 0, 640, 440).beginFill(paper ? 0x6b5335 : 0xb49bff, 0.16);
  for (let y = 20; y < 440; y += 40) for (let x = 20; x < 640; x += 40) g.drawCircle(x, y, 1.5);
  return backdrop;
}
