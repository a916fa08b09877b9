import { Shape, Sprite, type Graphics } from 'clipstage';
import { crags, downward, glow, HEIGHT, land, layer, outward, polygon, seeded, stars, WIDTH } from './brush.js';

const RADIUS = 235;
const PLACE = { x: 860, y: 370, rotation: -17 };

/** The far (−1) or near (1) half of the rings. */
function rings(pen: Graphics, half: number): void {
  const bands = [
    [1.3, 1.46, 0xc9709a, 0.6],
    [1.48, 1.8, 0xffd9a8, 0.92],
    [1.8, 1.9, 0xff9f7a, 0.9],
    [1.96, 2.14, 0xffe9c9, 0.7],
    [2.19, 2.22, 0xffffff, 0.5],
  ];
  const arc = (size: number): number[][] =>
    Array.from({ length: 121 }, (_, i) => {
      const angle = (half * i * Math.PI) / 120;
      return [Math.cos(angle) * size * RADIUS, Math.sin(angle) * size * RADIUS * 0.22];
    });
  for (const [inner, outer, color, alpha] of bands) {
    polygon(pen.beginFill(color, alpha), ...arc(outer).flat(), ...arc(inner).reverse().flat());
  }
}

function moon(pen: Graphics, x: number, y: number, radius: number, color: number): void {
  glow(pen, x, y, radius * 2.4, color, 0.35);
  outward(pen, x - radius * 0.45, y - radius * 0.4, radius * 1.6, [0, 0xffffff], [0.45, color], [1, 0x261a5e]);
  pen.drawCircle(x, y, radius).endFill();
}

function rocket(pen: Graphics): void {
  polygon(
    downward(pen, 50, 560, [0, 0xfff3c4], [0.2, 0xff8f6b, 0.7], [1, 0xff5c8a, 0]),
    -11,
    50,
    11,
    50,
    34,
    560,
    -34,
    560,
  );
  glow(pen, 0, 66, 80, 0xffd27a, 0.9);
  for (const side of [-1, 1])
    pen
      .beginFill(0xf0426a)
      .moveTo(side * 16, 6)
      .curveTo(side * 46, 30, side * 38, 72)
      .lineTo(side * 12, 46)
      .endFill();
  pen.beginFill(0xfff6ea).moveTo(0, -76).curveTo(40, -22, 15, 52).lineTo(-15, 52).curveTo(-40, -22, 0, -76).endFill();
  pen
    .beginFill(0x5a3fa0, 0.25)
    .moveTo(0, -76)
    .curveTo(40, -22, 15, 52)
    .lineTo(5, 52)
    .curveTo(20, -22, 0, -76)
    .endFill();
  pen.lineStyle(4, 0xf0426a).beginFill(0x57d9ff).drawCircle(0, -14, 10).endFill();
}

/** A ringed giant above the crags of one of its moons. */
export function ringedPlanet(): Sprite {
  const picture = new Sprite();
  const random = seeded(3);
  const sky = layer(picture);
  downward(sky, 0, 860, [0, 0x0d0930], [0.6, 0x2b1566], [1, 0x8a2f8c]).drawRect(0, 0, WIDTH, HEIGHT).endFill();
  glow(sky, 200, 180, 620, 0x2f7bff, 0.45);
  glow(sky, 1300, 700, 600, 0xff4f9a, 0.45);
  stars(sky, random, 520, 900);
  glow(sky, PLACE.x, PLACE.y, RADIUS * 2, 0xff9f7a, 0.55);
  moon(sky, 470, 160, 44, 0x6fd8f0);
  moon(sky, 1290, 560, 26, 0xc9a8ff);

  rings(layer(picture, PLACE), -1);
  const globe = picture.addChild(Object.assign(new Sprite(), PLACE));
  const clouds = layer(globe);
  const colors = [0xffd9a0, 0xff9f5c, 0xffbf7a, 0xf2685c, 0xffe6bd, 0xff8a5c, 0xd94a72];
  for (let y = -RADIUS - 60, i = 0; y < RADIUS; y += random(14, 46), i++) {
    clouds
      .beginFill(colors[i % colors.length])
      .moveTo(-RADIUS, y)
      .curveTo(0, y + 80, RADIUS, y);
    clouds
      .lineTo(RADIUS, RADIUS + 60)
      .lineTo(-RADIUS, RADIUS + 60)
      .endFill();
  }
  outward(
    clouds,
    -80,
    -110,
    RADIUS * 1.65,
    [0, 0xffffff, 0.25],
    [0.4, 0xffffff, 0],
    [0.5, 0x2b1060, 0],
    [1, 0x2b1060, 0.92],
  );
  clouds.drawRect(-RADIUS, -RADIUS, 2 * RADIUS, 2 * RADIUS).endFill();
  const disc = picture.addChild(Object.assign(new Shape(), PLACE));
  disc.graphics.beginFill(0).drawCircle(0, 0, RADIUS);
  globe.mask = disc;
  rings(layer(picture, PLACE), 1);

  const ground = layer(picture);
  land(downward(ground, 680, 880, [0, 0x6b3aa0], [1, 0xd9589a]), crags(random, 880, 110, 150));
  rocket(layer(picture, { x: 300, y: 500, rotation: 20 }));
  const near = layer(picture);
  land(downward(near, 760, 940, [0, 0x33206e], [1, 0x6b2b85]), crags(random, 935, 90, 170));
  land(near.beginFill(0x140d38), crags(random, 985, 70, 260), 990);
  return picture;
}
