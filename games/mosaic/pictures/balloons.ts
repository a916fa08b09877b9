import { Sprite, type Graphics } from 'clipstage';
import { downward, glow, HEIGHT, land, layer, outward, polygon, seeded, WIDTH } from './brush.js';

/** The part of an envelope of radius `r` between two seams, which run from −1 at its left edge to 1 at its right. */
function gore(pen: Graphics, r: number, left: number, right: number): void {
  pen.moveTo(0, -r).cubicCurveTo(left * r * 0.56, -r, left * r, -r * 0.58, left * r, -r * 0.04);
  pen.cubicCurveTo(left * r, r * 0.52, left * r * 0.42, r * 0.9, left * r * 0.2, r * 1.28);
  pen.lineTo(right * r * 0.2, r * 1.28);
  pen.cubicCurveTo(right * r * 0.42, r * 0.9, right * r, r * 0.52, right * r, -r * 0.04);
  pen.cubicCurveTo(right * r, -r * 0.58, right * r * 0.56, -r, 0, -r).endFill();
}

function balloon(pen: Graphics, r: number, colors: readonly number[]): void {
  pen.lineStyle(r / 90, 0x5a3340);
  for (const side of [-1, -0.35, 0.35, 1]) pen.moveTo(side * r * 0.17, r * 1.3).lineTo(side * r * 0.1, r * 1.54);
  pen.lineStyle();
  const seam = (i: number): number => -Math.cos((i * Math.PI) / 11);
  // Each gore runs on under the later ones, so that no sky shows between them.
  for (let i = 0; i < 11; i++) gore(pen.beginFill(colors[i % colors.length]), r, seam(i), 1);
  outward(
    pen,
    -r * 0.4,
    -r * 0.35,
    r * 1.7,
    [0, 0xffffff, 0.35],
    [0.4, 0xffffff, 0],
    [0.5, 0x40205a, 0],
    [1, 0x40205a, 0.5],
  );
  gore(pen, r, -1, 1);
  polygon(pen.beginFill(0x5a3340), -r * 0.21, r * 1.26, r * 0.21, r * 1.26, r * 0.16, r * 1.35, -r * 0.16, r * 1.35);
  glow(pen, 0, r * 1.41, r * 0.16, 0xffc93c, 1);
  pen
    .beginFill(0xb9773f)
    .drawRoundRect(-r * 0.11, r * 1.54, r * 0.22, r * 0.17, r * 0.07)
    .endFill();
  pen
    .beginFill(0x6e4030)
    .drawRoundRect(-r * 0.125, r * 1.52, r * 0.25, r * 0.05, r * 0.05)
    .endFill();
}

function cloud(pen: Graphics, x: number, y: number, size: number): void {
  for (const [along, radius] of [
    [-1.5, 0.5],
    [-0.75, 0.85],
    [0.2, 1.15],
    [1.15, 0.7],
    [1.8, 0.4],
  ]) {
    const [middle, r] = [x + along * size, radius * size];
    downward(pen, y - size * 1.2, y, [0, 0xffffff], [1, 0xffe9dc]).moveTo(middle - r, y);
    pen.cubicCurveTo(middle - r, y - r * 1.35, middle + r, y - r * 1.35, middle + r, y).endFill();
  }
}

/** Hot-air balloons over hills on a summer morning. */
export function balloons(): Sprite {
  const picture = new Sprite();
  const random = seeded(5);
  const pen = layer(picture);

  downward(pen, 0, 720, [0, 0x2b8fdc], [0.45, 0x7fd0ee], [0.8, 0xffe6c9], [1, 0xffc59e]);
  pen.drawRect(0, 0, WIDTH, HEIGHT).endFill();
  glow(pen, 210, 620, 520, 0xfff6cf, 1);
  pen.beginFill(0xfffdf0).drawCircle(210, 620, 62).endFill();
  for (const [x, y, size] of [
    [190, 230, 66],
    [1270, 470, 84],
    [800, 590, 52],
    [930, 130, 40],
  ])
    cloud(pen, x, y, size);

  const hills = [
    [0x9fb7d9, 0xd9d2d6],
    [0x72b5b4, 0xb5d9bd],
    [0x8fce6a, 0x3fa37c],
    [0xe3d95a, 0x62b45c],
    [0x2f9670, 0x14615c],
  ];
  hills.forEach(([crest, foot], i) => {
    const base = 680 + i * 54;
    const skyline = (x: number): number =>
      base + (22 + i * 5) * Math.sin(x / (150 + i * 38) + i * 2.1) + 12 * Math.sin(x / 97 + i * 5) * (1 - i / 5);
    land(downward(pen, base - 45, base + 95, [0, crest], [1, foot]), skyline);
    for (let grove = 0; i > 1 && grove < 4; grove++) {
      const start = (grove + random(0.1, 0.7)) * (WIDTH / 4);
      for (let tree = 0; tree < 3; tree++) {
        const x = start + tree * i * 7;
        const height = random(11, 21) * i;
        const y = skyline(x) + 8;
        downward(pen, y - height, y, [0, i < 4 ? 0x35967a : 0x1c7563], [1, i < 4 ? 0x1e6f68 : 0x0f4a4e]);
        pen.moveTo(x, y - height).cubicCurveTo(x + height * 0.16, y - height * 0.8, x + height * 0.28, y, x, y);
        pen.cubicCurveTo(x - height * 0.28, y, x - height * 0.16, y - height * 0.8, x, y - height).endFill();
      }
    }
  });

  balloon(layer(picture, { x: 905, y: 560 }), 24, [0xf58fa8, 0xfff3e2]);
  balloon(layer(picture, { x: 1330, y: 170 }), 42, [0x7b5be0, 0xffd45c]);
  balloon(layer(picture, { x: 160, y: 400 }), 54, [0xff7aa2, 0xfff3e2]);
  balloon(layer(picture, { x: 1075, y: 330, rotation: 3 }), 112, [0x0fa3a3, 0xfff3e2, 0x22407f, 0xfff3e2]);
  balloon(
    layer(picture, { x: 580, y: 300, rotation: -3 }),
    225,
    [0xe8335a, 0xff7a3c, 0xffc93c, 0xfff3e2, 0xffc93c, 0xff7a3c],
  );
  return picture;
}
