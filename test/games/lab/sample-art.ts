// Draws games/lab/viewer/sample.swf. After a change here, run viewer.test.ts with CLIPSTAGE_WRITE_SAMPLE=1.
import { as2, doAction } from '../../swf/support/build-scripts.js';
import * as build from '../../swf/support/build-swf.js';
import type { MatrixParts, Part, PlaceParts } from '../../swf/support/build-swf.js';

const { BitWriter, fixed, fixed8, label, matrix, place, rect, rgba, signedBits, tag, twips, u16 } = build;
const { abs, cos, max, min, PI, sin } = Math;
const [INK, AMBER, PINK, CYAN, MINT] = [0x14112b, 0xffc247, 0xff5c8a, 0x57d9ff, 0x63e6b0];

/** A start, then for each edge its end, or its control point and its end. */
type Path = number[][];
/** A colour, or a gradient's from top to bottom. */
type Figure = [path: Path, paint: number | number[], outline?: number];

function oval(x: number, y: number, across: number, down = across): Path {
  const at = (eighths: number, reach = 1) => [
    x + reach * across * cos((eighths * PI) / 4),
    y + reach * down * sin((eighths * PI) / 4),
  ];
  return [at(0), ...times(8, (i) => [...at(i + 0.5, 1 / cos(PI / 8)), ...at(i + 1)])];
}

function slab(x: number, y: number, width: number, height: number, r: number): Path {
  const [right, bottom] = [x + width, y + height];
  // prettier-ignore
  return [
    [x + r, y], [right - r, y], [right, y, right, y + r], [right, bottom - r], [right, bottom, right - r, bottom],
    [x + r, bottom], [x, bottom, x, bottom - r], [x, y + r], [x, y, x + r, y],
  ];
}

function star(x: number, y: number, size: number): Path {
  return times(11, (i) => {
    const reach = i % 2 ? size * 0.45 : size;
    return [x + reach * sin((i * PI) / 5), y - reach * cos((i * PI) / 5)];
  });
}

const times = <Item>(count: number, make: (i: number) => Item) => Array.from({ length: count }, (_, i) => make(i));
const spanOf = (path: Path, axis: number) => {
  const values = path.flatMap((edge) => edge.filter((_, i) => i % 2 === axis));
  return [min(...values), max(...values)];
};

function fillStyle([path, paint]: Figure): Part {
  if (typeof paint === 'number') return [0, rgba(paint)];
  const [top, bottom] = spanOf(path, 1);
  const scale = (bottom - top) / 1638.4;
  const stops = paint.map((color, i) => [Math.round((255 * i) / (paint.length - 1)), rgba(color)]);
  return [0x10, matrix({ a: 0, b: scale, c: -scale, d: 0, ty: (top + bottom) / 2 }), paint.length, stops];
}

const definitions: Part[] = [];
const define = (write: (id: number) => Part) => definitions.push(write(definitions.length + 1));
const clip = (frames: Part[][]) => define((id) => build.sprite(id, frames));

/** A DefineShape3 of one figure. */
function shape(figure: Figure) {
  const [[start, ...edges], , outline = 0] = figure;
  let pen = start.map(twips);
  const bits = new BitWriter()
    .write(4, 1, 1)
    .write(6, 0b001101)
    .sized(5, ...pen)
    .write(1, 1, outline > 0);
  for (const edge of edges) {
    const points = [...pen, ...edge.map(twips)];
    const steps = points.slice(2).map((value, i) => value - points[i]);
    const size = max(2, signedBits(...steps));
    bits.write(1, 1, edge.length === 2).write(4, size - 2);
    if (edge.length === 2) bits.write(1, 1);
    bits.write(size, ...steps);
    pen = points.slice(-2);
  }
  const [[left, right], [top, bottom]] = [spanOf(figure[0], 0), spanOf(figure[0], 1)];
  const bounds = rect(left - outline, top - outline, right - left + 2 * outline, bottom - top + 2 * outline);
  const styles = [1, fillStyle(figure), 1, u16(twips(outline)), rgba(INK)];
  return define((id) => tag(32, u16(id), bounds, styles, bits.write(6, 0).done()));
}

const drawn = (figures: Figure[]) => figures.map((figure, i) => place(i + 1, { id: shape(figure) }));
const drawing = (...figures: Figure[]) => clip([drawn(figures)]);
const glow = (color: number, size: number) => [2, rgba(color), fixed(size), fixed(size), fixed8(1.6), 0x22];

function pose(tx: number, ty: number, turn = 0, across = 1, down = across): MatrixParts {
  return { a: across * cos(turn), b: across * sin(turn), c: -down * sin(turn), d: down * cos(turn), tx, ty };
}

/** Frames in which each of `cast`, back to front, has the pose that `poses` gives it. `phase` goes once round. */
function animate(cast: PlaceParts[], count: number, poses: (phase: number) => MatrixParts[], isFirst = true): Part[][] {
  return times(count, (frame) =>
    poses((2 * PI * frame) / count).map((matrix, i) => place(20 + i, { ...(isFirst && !frame && cast[i]), matrix })),
  );
}

const METAL = [0xf4f1ff, 0xb9b2e6];
const eyes = drawing([oval(-15, 0, 6, 8), CYAN], [oval(15, 0, 6, 8), CYAN]);
const blinking = clip(animate([{ id: eyes }], 60, (t) => [pose(0, 0, 0, 1, min(1, 0.1 + abs(t - 4) * 4))]));
const bulb = drawing([oval(0, 0, 8), [0xffb3c8, PINK], 3]);
const head = clip([
  [
    drawn([
      [slab(-2, -88, 4, 24, 1), INK],
      [slab(-53, -46, 106, 26, 8), PINK, 3],
      [slab(-45, -68, 90, 68, 24), METAL, 3],
      [slab(-34, -55, 68, 42, 16), [0x241f45, INK]],
    ]),
    place(10, { id: blinking, name: 'eyes', matrix: pose(0, -35) }),
    place(11, { id: bulb, name: 'bulb', matrix: pose(0, -91), filters: [glow(PINK, 14)] }),
  ],
]);
const body = drawing(
  [slab(-11, -72, 22, 14, 2), 0x6a62a3, 3],
  [slab(-33, -64, 66, 66, 18), [MINT, 0x25a98c], 3],
  [oval(0, -33, 16), INK],
  [star(0, -32.5, 12), AMBER],
);
const arm = drawing([slab(-7, -7, 14, 44, 7), METAL, 3], [oval(0, 40, 11), [AMBER, 0xf08c2e], 3]);
const leg = drawing([slab(-7, -6, 14, 36, 6), METAL, 3], [slab(-12, 24, 30, 16, 8), [PINK, 0xc93a6b], 3]);
const LIMBS = Object.entries({ farArm: arm, farLeg: leg, nearLeg: leg, body, head, nearArm: arm });

function robotPose({ lift = 0, dip = 0, step = 0, stride = 0, far = -0.3, near = 0.3, nod = 0 }) {
  const hip = dip - lift - 40;
  return [
    pose(34, hip - 50, far),
    pose(14, -lift - 40 - max(0, step), -stride),
    pose(-17, -lift - 40 - max(0, -step), stride),
    pose(0, hip),
    pose(0, hip - 69, nod),
    pose(-34, hip - 50, near),
  ];
}

function move(name: string, count: number, next: string, poseAt: (t: number) => Parameters<typeof robotPose>[0]) {
  const cast = LIMBS.map(([name, id]) => ({ name, id }));
  const frames = animate(cast, count, (t) => robotPose(poseAt(t)), name === 'walk');
  frames[0].push(label(name));
  frames[count - 1].push(doAction(as2.gotoLabel(next), as2.play));
  return frames;
}

const ease = (t: number) => min(1, 2 * sin(t / 2));
const Robot = clip([
  ...move('walk', 25, 'walk', (t) => ({
    dip: -3 * abs(sin(t)),
    step: 9 * sin(t),
    far: -0.3 + 0.4 * sin(t),
    near: 0.3 - 0.4 * sin(t),
    nod: 0.05 * sin(2 * t),
  })),
  ...move('idle', 40, 'idle', (t) => ({ dip: 2 - 2 * cos(t), nod: 0.03 * sin(t) })),
  ...move('wave', 40, 'idle', (t) => ({ near: 0.3 + ease(t) * (1.75 + 0.3 * sin(4 * t)), nod: 0.12 * ease(t) })),
  ...move('jump', 24, 'walk', (t) => ({
    lift: 30 * sin(t / 2) ** 2,
    stride: 0.4 * ease(t),
    far: -0.3 - 1.5 * ease(t),
    near: 0.3 + 1.5 * ease(t),
  })),
]);

const face = drawing(
  [oval(0, 0, 24), [0xffe9a8, 0xf08c2e], 3],
  [oval(0, 0, 17), [0xf08c2e, AMBER]],
  [star(0, 1, 13), 0xfff6d8],
);
const Coin = clip(
  animate([{ id: face, name: 'face' }], 30, (t) => [pose(0, 4 * sin(t), 0, 0.12 + 0.88 * abs(cos(t / 2)), 1)]),
);

const jelly = drawing(
  [
    [
      [-40, 0],
      [-46, -56, 0, -58],
      [46, -56, 40, 0],
      [0, 8, -40, 0],
    ],
    [0xd9ccff, 0x8a63f0],
    3,
  ],
  [oval(-13, -28, 4.5, 7), INK],
  [oval(13, -28, 4.5, 7), INK],
  [
    [
      [-7, -16],
      [0, -4, 7, -16],
      [-7, -16],
    ],
    INK,
  ],
  [oval(-22, -43, 5, 3), 0xffffff],
);
const hop = (t: number) => [pose(0, -26 * max(0, sin(t)), 0, 1 - 0.14 * sin(t), 1 + 0.18 * sin(t))];
const slimeFrames = animate([{ id: jelly, name: 'jelly' }], 26, hop);
// So that the sample has a warning to show.
slimeFrames[13].push(doAction(as2.trace('splat')));
const Slime = clip(slimeFrames);

const lid = drawing([slab(0, -26, 84, 26, 12), [0xd9824a, 0xa8552f], 3], [slab(35, -26, 14, 32, 3), AMBER, 3]);
const box = drawing([slab(-42, -42, 84, 42, 5), [0xa8552f, 0x6e3322], 3], [slab(-7, -42, 14, 42, 2), AMBER, 3]);
const inChest = Object.entries({ prize: Coin, box, lid }).map(([name, id]) => ({ name, id }));
const opened = (t: number) => sin(t / 4);
const chestFrames = animate(inChest, 18, (t) => [
  pose(6, -22 - 52 * opened(t), 0, 0.2 + 0.6 * opened(t)),
  pose(0, 0),
  pose(-42, -42, -1.7 * opened(t)),
]);
chestFrames[0].push(label('shut'), doAction(as2.stop));
chestFrames[1].push(label('open'));
chestFrames[17].push(doAction(as2.stop));
const Chest = clip(chestFrames);

const scenery = drawing(
  [slab(0, 0, 480, 320, 12), [0x14112b, 0x4a2f7d, 0xe0679a]],
  ...times(18, (i): Figure => [star(20 + ((i * 173) % 440), 18 + ((i * 59) % 130), 2 + (i % 3)), 0xf4f1ff]),
  [oval(392, 70, 28), [0xfff6d8, AMBER]],
  [
    [
      [0, 220],
      [90, 150, 210, 225],
      [360, 140, 480, 215],
      [480, 290],
      [0, 290],
      [0, 220],
    ],
    [0x3b2a6b, 0x241f45],
  ],
  [slab(0, 268, 480, 52, 12), [0x25a98c, 0x14515a]],
);

const scene = [
  place(1, { id: scenery }),
  place(2, { id: Robot, name: 'robot', matrix: pose(130, 286, 0, 0.85) }),
  place(3, { id: Slime, name: 'slime', matrix: pose(290, 286, 0, 0.8) }),
  place(4, { id: Chest, name: 'chest', matrix: pose(405, 288, 0, 0.85) }),
  times(3, (i) => place(5 + i, { id: Coin, matrix: pose(245 + 45 * i, 165 - 16 * (i % 2), 0, 0.6) })),
];

export const sampleSwf = () =>
  build.swf([[tag(9, build.rgb(INK)), definitions, build.exportAssets({ Robot, Slime, Coin, Chest }), scene]], {
    width: 480,
    height: 320,
    frameRate: 30,
    zlib: true,
  });
