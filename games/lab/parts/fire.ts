import { Bitmap, BitmapData, Matrix, MovieClip, Point, Shape } from 'clipstage';

export function createFire(options: {
  baseX: number;
  baseY: number;
  octaves: number;
  seed: number;
  heat: number;
}): MovieClip {
  const { baseX, baseY, octaves, seed, heat } = options;
  const noise = new BitmapData(270, 180, false);
  const flames = new BitmapData(270, 180);
  const fire = new MovieClip();
  Object.assign(fire.addChild(new Bitmap(flames, 'auto', true)), { x: -270, y: -180, scaleX: 2, scaleY: 2 });

  const logs = fire.addChild(new Shape()).graphics;
  logs
    .lineStyle(30, 0x3a1a14)
    .moveTo(-190, 188)
    .lineTo(60, 168)
    .lineStyle(32, 0x55281a)
    .moveTo(-40, 170)
    .lineTo(190, 188);
  logs.lineStyle(28, 0x6b3520).moveTo(-110, 194).lineTo(100, 196);

  // Darkness is taken from the noise: none at the hearth, all of it at the rim.
  const box = new Matrix();
  box.createGradientBox(330, 400, 0, -30, -30);
  const cooling = new Shape();
  cooling.graphics
    .beginGradientFill('radial', [0, 0x505050, 0xffffff], [1, 1, 1], [0, 120, 215], box)
    .drawRect(0, 0, 270, 180);

  // Red comes first as the heat rises, then yellow, then white.
  const channel = (level: number): number => Math.max(0, Math.min(255, Math.round(level * 255)));
  const palette = Array.from({ length: 256 }, (_, value) => {
    const t = (value * heat) / 255;
    return (
      (channel(9 * t) << 24) | (channel(0.6 + 2 * t) << 16) | (channel(1.7 * t - 0.15) << 8) | channel(2.2 * t - 1.3)
    );
  });
  const nothing = palette.map(() => 0);

  const offsets = Array.from({ length: octaves }, () => new Point());
  fire.onEnterFrame = () => {
    noise.perlinNoise(baseX, baseY, octaves, seed, false, true, 7, true, offsets);
    noise.draw(cooling, null, null, 'subtract');
    flames.paletteMap(noise, noise.rect, new Point(), palette, nothing, nothing, nothing);
    offsets.forEach((offset, octave) => offset.offset(0, 1.6 + 0.7 * octave));
  };
  fire.onEnterFrame();
  return fire;
}
