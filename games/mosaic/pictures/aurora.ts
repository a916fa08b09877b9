import { Sprite, type Graphics } from 'clipstage';
import { crags, downward, glow, HEIGHT, land, layer, pine, polygon, seeded, stars, WIDTH } from './brush.js';
import type { Random, Skyline } from './brush.js';

/** Upright rays that rise from a wavy hem and fade from green to violet. */
function curtain(pen: Graphics, random: Random, hem: Skyline, height: number, strength: number): void {
  for (let x = -20, flicker = 0.8; x < WIDTH + 20; x += 6) {
    flicker += (random(0.3, 1.3) - flicker) * 0.4;
    const bottom = hem(x);
    const top = bottom - height * (0.55 + flicker * 0.5);
    const alpha = Math.min(1, strength * flicker * (0.75 + 0.25 * Math.sin(x / 170)));
    downward(
      pen,
      top,
      bottom,
      [0, 0xb04cff, 0],
      [0.35, 0x7a6bff, alpha * 0.3],
      [0.7, 0x1fe0b0, alpha * 0.6],
      [0.93, 0xa8ffb8, alpha],
      [1, 0x5cffb0, 0],
    );
    pen.drawRect(x, top, 6, bottom - top).endFill();
  }
}

function peak(pen: Graphics, random: Random, x: number, top: number, foot: number): void {
  const height = foot - top;
  const edge = (lean: number, wobble: number): number[][] =>
    Array.from({ length: 8 }, (_, i) => [
      x + (lean * height * (i + 1)) / 8 + random(-wobble, wobble),
      top + (height * (i + 1)) / 8,
    ]);
  const [left, spine, right] = [edge(-1.25, 13), edge(0.12, 30), edge(1.3, 13)];
  downward(pen, top, foot, [0, 0xd5fff0], [0.5, 0x6fb5c9], [1, 0x27508a]);
  polygon(pen, x, top, ...left.flat(), ...[...right].reverse().flat());
  downward(pen, top, foot, [0, 0x4a6fb0], [1, 0x182a5e]);
  polygon(pen, x, top, ...spine.flat(), ...right.reverse().flat());
}

function tent(pen: Graphics): void {
  pen.beginFill(0xffb04a, 0.18).drawEllipse(-190, -18, 350, 64).endFill();
  glow(pen, -10, -30, 300, 0xff9a3c, 0.6);
  polygon(downward(pen, -120, 10, [0, 0xe8502e], [1, 0xff9a3c]), -40, -122, 75, -108, 150, -4, 50, 12);
  polygon(downward(pen, -120, 10, [0, 0xffa53c], [1, 0xffd66b]), -40, -122, 50, 12, -125, 6);
  pen
    .beginFill(0xfff8d6)
    .moveTo(-40, -92)
    .curveTo(-34, -20, 2, 10)
    .lineTo(-80, 8)
    .curveTo(-46, -22, -40, -92)
    .endFill();
  pen.lineStyle(1.5, 0xffe2b0, 0.7).moveTo(-185, 14).lineTo(-40, -122).moveTo(75, -108).lineTo(200, 2);
}

/** Northern lights over a camp in the snow. */
export function aurora(): Sprite {
  const picture = new Sprite();
  const random = seeded(21);
  const sky = layer(picture);
  downward(sky, 0, 720, [0, 0x070a2b], [0.55, 0x12245c], [1, 0x12707f]).drawRect(0, 0, WIDTH, HEIGHT).endFill();
  stars(sky, random, 420, 640);
  glow(sky, 640, 400, 700, 0x2fe8b0, 0.3);

  const lights = layer(picture, {}, 7);
  curtain(lights, random, (x) => 500 - x * 0.03 + 34 * Math.sin(x / 150 + 2), 220, 0.5);
  curtain(lights, random, (x) => 450 - x * 0.16 + 70 * Math.sin(x / 190 - 1) + 20 * Math.sin(x / 71), 400, 1.05);

  const pen = layer(picture);
  for (const [x, top] of [
    [680, 560],
    [1330, 520],
    [90, 530],
    [380, 470],
    [1040, 420],
  ])
    peak(pen, random, x, top, 770);
  const forest = crags(random, 775, 22, 200);
  for (let x = 0; x < WIDTH; x += random(7, 18)) pine(pen, random, x, forest(x) + 10, random(34, 74), 0x0e1f48);
  land(downward(pen, 740, 900, [0, 0x4f97b5], [1, 0x24468a]), (x) => 765 + 16 * Math.sin(x / 210 + 1));
  const drift = (x: number): number => 850 + 34 * Math.sin(x / 300 + 2.6);
  land(downward(pen, 810, HEIGHT, [0, 0x7fb8d6], [1, 0x2a4590]), drift);
  for (const [x, height] of [
    [60, 400],
    [165, 290],
    [1235, 260],
    [1320, 380],
    [1410, 470],
  ]) {
    pine(pen, random, x, drift(x) + 50, height, 0x081230);
  }
  tent(layer(picture, { x: 640, y: 865 }));
  return picture;
}
