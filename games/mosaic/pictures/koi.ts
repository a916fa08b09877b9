import { DropShadowFilter, Shape, Sprite, type Graphics } from 'clipstage';
import { glow, HEIGHT, layer, outward, polygon, seeded, WIDTH, type Random } from './brush.js';

const CENTRE_X = 720;
const CENTRE_Y = 480;

/** A leaf shape from the origin, pointing along `angle`. */
function petal(pen: Graphics, x: number, y: number, angle: number, length: number, spread: number): void {
  const at = (turn: number, reach: number): [number, number] => [
    x + Math.cos(angle + turn) * length * reach,
    y + Math.sin(angle + turn) * length * reach,
  ];
  pen.moveTo(x, y).curveTo(...at(-spread, 0.8), ...at(0, 1));
  pen.curveTo(...at(spread, 0.8), x, y).endFill();
}

/** A fish that swims round the middle of the pond, with its nose at the angle `head`. */
function fish(random: Random, orbit: number, head: number, length: number, skin: number, spots: number[]): Sprite {
  const whole = new Sprite();
  const angleAt = (along: number): number => head - (along * length) / orbit;
  const at = (along: number, aside = 0): [number, number] => [
    CENTRE_X + Math.cos(angleAt(along)) * (orbit + aside),
    CENTRE_Y + Math.sin(angleAt(along)) * (orbit + aside),
  ];
  const girth = (along: number): number => length * (0.125 * Math.sin(Math.PI * along ** 0.52) ** 0.9 + 0.014 * along);
  const steps = Array.from({ length: 61 }, (_, i) => (i / 60) ** 2);
  const outline = [...steps.map((t) => at(t, girth(t))), ...steps.reverse().map((t) => at(t, -girth(t)))].flat();

  const pen = layer(whole);
  const fin = (along: number, aside: number, turn: number, size: number): void => {
    const backward = angleAt(along) - Math.PI / 2 + turn;
    for (const fan of [-0.22, 0, 0.22])
      petal(pen.beginFill(skin, 0.5), ...at(along, aside), backward + fan, size * (1 - Math.abs(fan) / 2), 0.3);
  };
  for (const side of [-1, 1]) {
    fin(0.24, side * girth(0.24) * 0.8, side * 0.9, length * 0.22);
    fin(0.58, side * girth(0.58) * 0.7, side * 0.6, length * 0.13);
    fin(0.97, 0, side * 0.36 - 0.15, length * 0.3);
  }
  polygon(pen.beginFill(skin), ...outline);

  const markings = whole.addChild(new Shape());
  spots.forEach((color, i) => {
    const along = 0.1 + (i * 0.75) / spots.length;
    for (let blob = 0; blob < 5; blob++) {
      const centre = at(along + random(-0.04, 0.04), girth(along) * (random(-0.5, 0.5) + (i ? (i % 2) - 0.5 : 0)));
      markings.graphics
        .beginFill(color)
        .drawCircle(...centre, girth(along) * random(0.35, 0.6))
        .endFill();
    }
  });
  const body = whole.addChild(new Shape());
  polygon(body.graphics.beginFill(0), ...outline);
  markings.mask = body;

  const details = layer(whole);
  for (const side of [-1, 1])
    details
      .beginFill(0x14202e)
      .drawCircle(...at(0.075, side * girth(0.075) * 0.78), length / 85)
      .endFill();
  details
    .lineStyle(length / 110, 0xffffff, 0.55)
    .moveTo(...at(0.32))
    .curveTo(...at(0.48, length / 40), ...at(0.66));
  whole.filters = [new DropShadowFilter(30, 60, 0x021c2b, 0.5, 20, 20, 1, 2)];
  return whole;
}

function lilyPad(pen: Graphics, x: number, y: number, radius: number, notch: number): void {
  const rim = (angle: number, reach = 1): [number, number] => {
    const r = radius * reach * (1 + 0.012 * Math.sin(angle * 9));
    return [x + Math.cos(notch + angle) * r, y + Math.sin(notch + angle) * r];
  };
  const edge = Array.from({ length: 81 }, (_, i) => rim(0.16 + (i / 80) * (2 * Math.PI - 0.32)));
  polygon(
    outward(pen, x, y, radius, [0, 0xb5dd6a], [0.6, 0x62b85a], [0.93, 0x379a5c], [1, 0x7fcb6a]),
    x,
    y,
    ...edge.flat(),
  );
  pen.lineStyle(2, 0xe2f7a8, 0.35);
  for (let vein = 1; vein < 12; vein++) pen.moveTo(x, y).lineTo(...rim((vein * Math.PI) / 6, 0.88));
  pen.lineStyle();
}

function lotus(pen: Graphics, x: number, y: number, radius: number): void {
  for (const [ring, tip] of [0xf2558f, 0xff8fb8, 0xffc9dc].entries()) {
    const length = radius * (1 - ring * 0.23);
    for (let i = 0; i < 10; i++) {
      outward(pen, x, y, length, [0.25, 0xffffff], [1, tip]);
      petal(pen, x, y, ((i + ring / 2) * Math.PI) / 5, length, 0.5);
    }
  }
  outward(pen, x, y, radius * 0.18, [0, 0xffe680], [1, 0xffa928])
    .drawCircle(x, y, radius * 0.18)
    .endFill();
}

/** Koi circling among water lilies, from above. */
export function koi(): Sprite {
  const picture = new Sprite();
  const random = seeded(8);
  const water = layer(picture);
  outward(water, CENTRE_X, CENTRE_Y - 60, 950, [0, 0x17a5a8], [0.5, 0x0b6a80], [1, 0x07294a]);
  water.drawRect(0, 0, WIDTH, HEIGHT).endFill();
  for (let i = 0; i < 14; i++) glow(water, random(0, WIDTH), random(0, HEIGHT), random(120, 260), 0x6ff0d0, 0.12);

  picture.addChild(fish(random, 470, 0.15, 220, 0xffc83c, [0xffe9a0, 0xff9f1f, 0xffe9a0]));
  picture.addChild(fish(random, 480, 3.45, 190, 0xff8a4a, [0xfff4e6, 0xfff4e6]));
  picture.addChild(fish(random, 235, 5.75, 500, 0xfff6ea, [0xee3b2b, 0xee3b2b, 0x1d2433, 0xee3b2b]));
  picture.addChild(fish(random, 245, 2.6, 480, 0xff7424, [0xfff6ea, 0x1d2433, 0xfff6ea, 0xffb13c]));

  const ripples = layer(picture);
  for (const [x, y, rings] of [
    [CENTRE_X, CENTRE_Y, 5],
    [1130, 170, 4],
    [330, 790, 4],
  ]) {
    for (let i = 1; i <= rings; i++) ripples.lineStyle(2.5, 0xd8fff6, 0.45 / i).drawCircle(x, y, 10 * i + 5 * i * i);
  }

  const afloat = picture.addChild(new Sprite());
  afloat.filters = [new DropShadowFilter(22, 60, 0x021c2b, 0.55, 16, 16, 1, 2)];
  const leaves = layer(afloat);
  const pads = [
    [110, 130, 165],
    [345, 70, 88],
    [60, 370, 66],
    [1310, 820, 180],
    [1060, 900, 92],
    [1385, 560, 70],
    [1320, 110, 96],
    [130, 850, 104],
  ];
  for (const [x, y, radius] of pads) lilyPad(leaves, x, y, radius, random(0, 6.3));
  for (const [x, y, radius] of [
    [225, 205, 105],
    [1215, 745, 122],
    [1365, 175, 58],
  ])
    lotus(leaves, x, y, radius);
  for (let i = 0; i < 9; i++)
    petal(
      leaves.beginFill(0xffc0d6),
      200 + i * 130,
      i % 2 ? random(40, 150) : random(800, 920),
      random(0, 6.3),
      30,
      0.55,
    );
  return picture;
}
