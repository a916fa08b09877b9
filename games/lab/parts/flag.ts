import { Matrix, MovieClip, Shape } from 'clipstage';

export function createFlag(): MovieClip {
  const flag = new MovieClip();
  const g = flag.graphics;
  // A displacement stays within the object's bounds, so an invisible box leaves room for the waves.
  g.beginFill(0, 0).drawRect(-230, -190, 470, 380);
  g.beginFill(0xff5c8a).drawRect(-208, -140, 420, 240);
  g.beginFill(0xfff4e0).drawRect(-208, -92, 420, 144);
  g.beginFill(0x4636b8).drawRect(-208, -76, 420, 112);
  g.beginFill(0xfff4e0).drawCircle(0, -20, 88).beginFill(0x4636b8).drawCircle(0, -20, 76);
  g.beginFill(0xffc247).moveTo(0, -82);
  for (let i = 1; i < 10; i++) {
    const radius = i % 2 ? 26 : 62;
    g.lineTo(radius * Math.sin((i * Math.PI) / 5), -20 - radius * Math.cos((i * Math.PI) / 5));
  }
  g.beginFill(0xd9d4f5).drawRoundRect(-220, -150, 12, 340, 8).beginFill(0xffc247).drawCircle(-214, -160, 14);

  // The folds' shade travels with the wave map: 180 pixels from crest to crest, 3 pixels a frame.
  const folds = flag.addChild(new Shape()).graphics;
  const box = new Matrix();
  let frame = 0;
  flag.onEnterFrame = () => {
    box.createGradientBox(90, 240, 0, -230 + 3 * (frame++ % 60), 0);
    folds.clear().beginGradientFill('linear', [0x14112b, 0x14112b], [0.3, 0], [0, 220], box, 'reflect');
    folds.drawRect(-208, -140, 420, 240);
  };
  flag.onEnterFrame();
  return flag;
}
