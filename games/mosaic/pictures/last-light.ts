import { Sprite, type Graphics } from 'clipstage';
import { crags, downward, glow, HEIGHT, land, layer, pine, polygon, seeded, stars, streak, WIDTH } from './brush.js';

const SHORE = 660;
const SUN_X = 860;
const INK = 0x170f33;

function canoe(pen: Graphics): void {
  pen.beginFill(INK, 0.25).drawEllipse(-84, 4, 168, 18).endFill();
  pen.beginFill(INK).moveTo(-92, -16).curveTo(0, 4, 92, -16).curveTo(80, 12, 50, 12).lineTo(-50, 12);
  pen.curveTo(-80, 12, -92, -16).endFill();
  pen.beginFill(INK).moveTo(-36, 0).curveTo(-36, -44, -18, -44).curveTo(-4, -44, -8, 0).endFill();
  pen.beginFill(INK).drawCircle(-17, -52, 8).endFill();
  polygon(pen.beginFill(INK), -35, -55, -17, -66, 1, -55);
  pen.lineStyle(5, INK).moveTo(-16, -34).lineTo(8, -26).lineStyle(3, INK).moveTo(18, -46).lineTo(-16, 24);
}

/** A sunset over mountains and a lake. */
export function lastLight(): Sprite {
  const picture = new Sprite();
  const random = seeded(11);
  const pen = layer(picture);

  downward(pen, 0, 560, [0, 0x2a1a63], [0.32, 0x8a2f8c], [0.6, 0xf2547d], [0.82, 0xff9a5c], [1, 0xffd97a]);
  pen.drawRect(0, 0, WIDTH, SHORE).endFill();
  stars(pen, random, 110, 220);
  glow(pen, SUN_X, 400, 560, 0xffd98a, 0.8);
  for (const radius of [250, 195]) pen.beginFill(0xffe9b0, 0.11).drawCircle(SUN_X, 400, radius).endFill();
  downward(pen, 255, 520, [0, 0xfffbe0], [1, 0xffcf6b]).drawCircle(SUN_X, 400, 145).endFill();
  for (const [x, y, length] of [
    [330, 250, 340],
    [1150, 300, 360],
    [640, 345, 260],
    [1270, 165, 200],
  ]) {
    streak(pen.beginFill(0xffb59a, 0.55), x, y, length, 16);
    streak(pen.beginFill(0xffb59a, 0.55), x - length * 0.12, y - 16, length * 0.45, 16);
    streak(pen.beginFill(0xff8f94, 0.5), x + length * 0.25, y + 22, length * 0.7, 9);
  }

  const ranges = [
    [0xd9588a, 0xff9f7c],
    [0xa23d87, 0xf0717f],
    [0x6b2b7c, 0xb94c88],
    [0x3d1f63, 0x6f2f7d],
  ];
  const skylines = ranges.map(([peak, mist], i) => {
    const rough = crags(random, 545 + i * 40, 95 - i * 22, 190);
    // The ranges fall toward the sun, which sets in the valley.
    const skyline = (x: number): number => rough(x) - (150 - i * 22) * (1 - Math.exp(-(((x - SUN_X) / 480) ** 2)));
    land(downward(pen, 320 + i * 70, 600 + i * 25, [0, peak], [1, mist]), skyline, SHORE + 20);
    return skyline;
  });

  downward(pen, SHORE, HEIGHT, [0, 0xffb070], [0.3, 0xf0607f], [0.7, 0x8a2f8c], [1, 0x3f2070]);
  pen.drawRect(0, SHORE, WIDTH, HEIGHT - SHORE).endFill();
  for (const skyline of skylines.slice(1)) {
    land(pen.beginFill(0x4a2170, 0.3), (x) => SHORE + Math.max(0, SHORE - skyline(x)) * 0.62, SHORE);
  }
  for (let y = SHORE + 6; y < HEIGHT; y += 7 + (y - SHORE) / 22) {
    const near = (y - SHORE) / (HEIGHT - SHORE);
    const length = random(110, 300) * (1 - near * 0.45);
    streak(pen.beginFill(0xfff0b8, 0.95 - near * 0.75), SUN_X + random(-45, 45), y, length, 3 + near * 6);
    streak(pen.beginFill(0xffc0b0, 0.22), random(0, WIDTH), y, random(60, 220), 2 + near * 3);
  }

  const bank = (x: number): number => 800 + 260 * Math.exp(-(((x - 860) / 480) ** 4)) + 10 * Math.sin(x / 60);
  land(pen.beginFill(INK), (x) => Math.min(HEIGHT, bank(x)));
  const pines = [
    [30, 470],
    [125, 580],
    [215, 400],
    [290, 290],
    [365, 210],
    [1345, 270],
    [1415, 400],
  ];
  for (const [x, height] of pines) pine(pen, random, x, bank(x), height, INK);

  pen.lineStyle(3, 0x4a1d5e);
  for (const [x, y, span] of [
    [1010, 215, 18],
    [1062, 188, 14],
    [965, 170, 12],
    [1085, 232, 10],
  ]) {
    pen.moveTo(x - span, y).curveTo(x - span / 2, y - span / 2, x, y + span / 4);
    pen.curveTo(x + span / 2, y - span / 2, x + span, y - 2);
  }
  canoe(layer(picture, { x: 800, y: 775 }));
  return picture;
}
