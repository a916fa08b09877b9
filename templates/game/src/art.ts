import { BevelFilter, BlurFilter, GlowFilter, library, Matrix, type Graphics } from 'clipstage';

export const WIDTH = 640;
export const HEIGHT = 480;
export const PILLAR_WIDTH = 64;

/** Starts a fill that runs through `colors` from the top of the stage to the bottom. */
function beginFade(pen: Graphics, colors: number[]): Graphics {
  const box = new Matrix();
  box.createGradientBox(WIDTH, HEIGHT, Math.PI / 2);
  const alphas = colors.map(() => 1);
  const ratios = colors.map((_, i) => (255 * i) / (colors.length - 1));
  return pen.beginGradientFill('linear', colors, alphas, ratios, box);
}

/** A ridge two stages wide, which repeats, so that it can scroll for ever. */
function drawHills(pen: Graphics, color: number, top: number, waves: number): void {
  pen.beginFill(color).moveTo(0, HEIGHT);
  for (let x = 0; x <= 2 * WIDTH; x += 8) {
    const turn = (2 * Math.PI * x) / WIDTH;
    pen.lineTo(x, top + 16 * Math.sin(turn * waves) + 12 * Math.sin(turn * (waves + 1) + 2));
  }
  pen.lineTo(2 * WIDTH, HEIGHT).endFill();
}

library.define('Sky', (sky) => {
  beginFade(sky.graphics, [0x120d33, 0x2f1f66, 0x8a3a86, 0xff8a6b, 0xffc98a]).drawRect(0, 0, WIDTH, HEIGHT);
  for (let i = 1; i <= 60; i++) {
    const y = (i * i * 37) % 230;
    sky.graphics.beginFill(0xffffff, 0.9 - y / 300).drawCircle((i * 197) % WIDTH, y + 4, 0.6 + (i % 3) * 0.35);
  }
  const moon = sky.createEmptyMovieClip('moon', 0);
  moon.graphics.beginFill(0xfff3d6).drawCircle(540, 84, 30);
  moon.graphics.beginFill(0xe9d5b8).drawCircle(530, 76, 7).drawCircle(551, 92, 5).drawCircle(532, 98, 3);
  moon.filters = [new GlowFilter({ color: 0xffd9c0, blurX: 48, blurY: 48, strength: 1, quality: 2 })];
  sky.cacheAsBitmap = true;
});

library.define('FarHills', (hills) => drawHills(hills.graphics, 0x6a2f7a, 370, 2));
library.define('NearHills', (hills) => drawHills(hills.graphics, 0x2a1650, 425, 1));

// The tip is at the origin, and the rest is below.
library.define('Pillar', (pillar) => {
  const left = -PILLAR_WIDTH / 2;
  pillar.graphics.beginFill(0x17424f).drawRect(left + 7, 20, PILLAR_WIDTH - 14, HEIGHT - 100);
  pillar.graphics.beginFill(0x2fa88c).drawRoundRect(left, 0, PILLAR_WIDTH, 28, 20);
  pillar.filters = [new BevelFilter({ distance: 3, highlightColor: 0x9dffd9, highlightAlpha: 0.5, shadowAlpha: 0.5 })];
});

library.define('Firefly', (fly) => {
  const lamp = fly.createEmptyMovieClip('lamp', 0);
  lamp.graphics.beginFill(0xfff27a).drawEllipse(-20, -9, 24, 19);
  lamp.filters = [new GlowFilter({ color: 0xffd23c, blurX: 28, blurY: 28, strength: 2.2, quality: 2 })];

  const wing = fly.createEmptyMovieClip('wing', 1);
  wing.graphics.beginFill(0xdff6ff, 0.8).drawEllipse(-7, -26, 13, 24);
  wing.rotation = -30;
  wing.filters = [new BlurFilter(2, 2)];

  const head = fly.createEmptyMovieClip('head', 2);
  head.graphics.beginFill(0xff5c8a).drawCircle(6, 0, 10);
  head.graphics.beginFill(0xffffff).drawCircle(10, -2, 4.5);
  head.graphics.beginFill(0x1b1240).drawCircle(11.5, -2, 2.2);
});
