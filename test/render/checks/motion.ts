// What a player sees while things move must be what the CPU paints of the same scene from nothing.
import {
  Bitmap,
  BitmapData,
  BlurFilter,
  ColorMatrixFilter,
  ColorTransform,
  DisplacementMapFilter,
  GlowFilter,
  Point,
  Rectangle,
  TextField,
  TextFormat,
} from 'clipstage';
import { exhibit, GALLERY, trace } from '../gallery.js';
import {
  crowded,
  disc,
  drawnAfresh,
  expectPixel,
  expectSameOffEdges,
  expectSamePicture,
  expectThat,
  expectValues,
  group,
  isOnGpu,
  rectangle,
  screenOf,
} from './kit.js';

const TOLERANCE = 8;
/** As for random scenes: one pixel in 500. */
const expectAsDrawn = (stage, picture = screenOf(stage)) =>
  expectSameOffEdges(picture, drawnAfresh(stage), TOLERANCE, (picture.width * picture.height) / 500);

const onGpu = (stage, expected) => isOnGpu(stage) && expectValues(stage.stats, expected);

const POSES = [
  {},
  { x: 0.4, y: 3.3 },
  { scaleX: 1.6, scaleY: 1.6 },
  { scaleX: 9, scaleY: 9, x: -300, y: -150 },
  { scaleX: 1.3, scaleY: 0.7, rotation: 20, x: 40, y: 5 },
  { scaleX: -1, scaleY: 1, rotation: 0, x: 120, y: 20, alpha: 0.6 },
];

const posed = (name) => async (open) => {
  const stage = await open({ width: 160, height: 160, backgroundColor: 0xe8e8e0 });
  for (const world of [group(stage), crowded(group(stage))]) {
    exhibit(world, name);
    for (const pose of POSES) {
      // Only on WebGL do faded fills meet without a seam.
      if (pose.alpha && name === 'fills side by side') continue;
      Object.assign(world, pose);
      stage.render();
      expectAsDrawn(stage, stage.snapshot());
    }
    stage.removeChild(world);
  }
};

/** A crowd of every sort of member, among them those that a group cannot carry. */
function village(parent) {
  const world = crowded(group(parent));
  const tile = new BitmapData(12, 12, false, 0x30a060);
  for (let i = 0; i < 20; i++)
    Object.assign(world.addChild(new Bitmap(tile)), { x: 14 * (i % 10), y: 14 * Math.floor(i / 10) });
  disc(world, 0xc03020, 20, 55, 14);
  disc(world, 0x2030c0, 55, 55, 10, { filters: [new GlowFilter(0xffff00)] });
  rectangle(world, 0x804080, 70, 10, 25, 50, { blendMode: 'difference' });
  rectangle(group(world, { mask: disc(world, 0, 115, 55, 13) }), 0x006060, 100, 40, 30, 20);
  const inner = crowded(group(world, { x: 10, y: 80, scrollRect: new Rectangle(0, 0, 50, 20) }));
  disc(inner, 0x604000, 40, 10, 20);
  return { world, inner };
}

const GREY = [0.3, 0.6, 0.1, 0, 0, 0.3, 0.6, 0.1, 0, 0, 0.3, 0.6, 0.1, 0, 0, 0, 0, 0, 1, 0];
const underFilters = (filters) => async (open) => {
  const stage = await open({ width: 640, height: 480 });
  const world = group(stage, { filters: filters() });
  const pixels = new BitmapData(40, 40, false, 0x2080e0);
  world.graphics.beginBitmapFill(pixels).drawRect(10, 10, 600, 450);
  const ball = world.addChild(Object.assign(new Bitmap(new BitmapData(50, 50, false, 0xff4000)), { x: 100, y: 100 }));
  const steps = [
    () => (ball.x += 31),
    () => (ball.y += 17),
    () => (ball.x += 31),
    () => pixels.fillRect(new Rectangle(0, 0, 20, 20), 0xff00ff00),
    () => (world.x += 13),
    () => rectangle(world, 0xffff00, 580, 200, 55, 100),
    () => (ball.visible = false),
    () => (world.filters = [new BlurFilter(3, 0)]),
    () => (world.alpha = 0.5),
    () => world.graphics.clear(),
  ];
  stage.render();
  for (const step of steps) {
    step();
    expectAsDrawn(stage);
  }
  stage.removeChild(world);
  stage.render();
  expectValues(stage.stats, { surfaces: 0, textureBytes: 0 });
};

function label(parent, text) {
  const field = Object.assign(new TextField(), {
    defaultTextFormat: new TextFormat('Arial', 20, 0),
    width: 100,
    height: 40,
  });
  return parent.addChild(Object.assign(field, { text }));
}

/** The share of a picture's ink that lies in pixels which are nearly solid. Blurring lowers it. */
function crispness(picture) {
  const inks = picture.getVector(picture.rect).map((pixel) => 255 - (pixel & 255));
  const total = (least) => inks.reduce((sum, ink) => sum + (ink >= least ? ink : 0), 0);
  return total(230) / total(0);
}

export const motion = {
  ...Object.fromEntries(Object.keys(GALLERY).map((name) => [`${name}, in many poses`, posed(name)])),

  async 'a drawing that is redrawn or grows'(open) {
    const stage = await open();
    const { graphics } = group(stage);
    for (let t = 0; t < 12; t++) {
      if (t % 5 === 0) graphics.clear().moveTo(5, 5);
      if (t % 2 === 0) graphics.lineStyle(2 + (t % 3), 0x112233 * (t % 7), 0.7);
      if (t % 5 === 2) graphics.beginFill(0xff8000, 0.5);
      graphics.curveTo(50, 7 * t, 10 + ((37 * t) % 80), 10 + ((53 * t) % 60));
      expectAsDrawn(stage);
    }
  },

  async 'equal drawings part ways when one is edited'(open) {
    const stage = await open();
    const [first, second] = [25, 70].map((x) => disc(stage, 0xff0000, x, 40, 15));
    stage.render();
    onGpu(stage, { vectorRedraws: 1, drawCalls: 1 });
    first.graphics.beginFill(0x0000ff).drawRect(-5, -5, 10, 10);
    expectAsDrawn(stage);
    second.graphics.clear().beginFill(0x00ff00).drawCircle(0, 0, 9);
    expectAsDrawn(stage);
  },

  async 'art that turns and grows is sharp at once, and is not cut again'(open) {
    const stage = await open();
    const star = group(stage, { x: 50, y: 40 });
    trace(star.graphics.beginFill(0), [
      [0, -4],
      [1, -1],
      [4, 0],
      [1, 1],
      [0, 4],
      [-3, 0],
    ]);
    stage.render();
    for (let t = 1; t < 9; t++) {
      Object.assign(star, { rotation: 11 * t, scaleX: 1.4 ** t, scaleY: 1.4 ** t });
      const picture = screenOf(stage);
      onGpu(stage, { vectorRedraws: 0, drawCalls: 1 });
      expectAsDrawn(stage, picture);
    }
  },

  async 'a curve stays round at a million times its size'(open) {
    const stage = await open();
    const ball = group(stage);
    // The point of this curve at t = 0.3 is (0.6, 0.42), where it climbs by 0.4 for each 1 along.
    ball.graphics.beginFill(0).moveTo(0, 0).curveTo(1, 1, 2, 0);
    for (const zoom of [1000, 100_000, 1_500_000]) {
      Object.assign(ball, { scaleX: zoom, scaleY: zoom, x: 50 - 0.6 * zoom, y: 40 - 0.42 * zoom });
      const picture = screenOf(stage);
      expectPixel(picture, 50, 38, 0, 0);
      expectPixel(picture, 50, 42, 0xffffff, 0);
    }
  },

  async 'text that changes'(open) {
    const stage = await open();
    const field = Object.assign(label(stage, ''), { x: 3.3, y: 10 });
    for (const text of ['0', 'Score 1,250', '', 'Too long for its field', '99']) {
      field.text = text;
      expectAsDrawn(stage);
      onGpu(stage, { vectorRedraws: 0, drawCalls: text ? 1 : 0 });
    }
  },

  async 'text that grows stays sharp, and at a reading size is exact at rest'(open) {
    const stage = await open({ width: 300, height: 200 });
    const field = label(stage, 'Boom');
    for (let t = 0; t < 12; t++) {
      field.scaleX = field.scaleY = 1.5 * 1.13 ** t;
      const [seen, exact] = [screenOf(stage), drawnAfresh(stage)].map(crispness);
      expectThat(seen > 0.75 * exact, `text nearly as crisp as ${exact} at ${field.scaleX} times, not ${seen}`);
    }
    field.scaleX = field.scaleY = 1.3;
    for (let frame = 0; frame < 50; frame++) stage.render();
    stage.backgroundColor = 0xfffffe;
    expectSamePicture(screenOf(stage), drawnAfresh(stage), TOLERANCE);
  },

  async 'a mask that moves and is redrawn'(open) {
    const stage = await open();
    for (const world of [group(stage), crowded(group(stage))]) {
      rectangle(world, 0x2040c0, 0, 0, 100, 40);
      world.addChild(new Bitmap(new BitmapData(100, 40, false, 0xc04020))).y = 40;
      const mask = (world.mask = group(stage));
      for (let t = 0; t < 6; t++) {
        mask.graphics
          .clear()
          .beginFill(0)
          .drawCircle(0, 0, 15 + 3 * t);
        if (t > 2)
          trace(mask.graphics.beginFill(0), [
            [0, 0],
            [0, 45],
            [-40, 10],
          ]);
        if (t > 4) mask.graphics.drawCircle(-10, 15, 5);
        Object.assign(mask, { x: 30 + 7.3 * t, y: 35 });
        expectAsDrawn(stage);
      }
      stage.removeChildren();
    }
  },

  async 'a crowd follows its container, whatever is in it'(open) {
    const stage = await open({ width: 160, height: 120 });
    const { world, inner } = village(stage);
    const steps = [
      () => (world.x = 5.3),
      () => (world.alpha = 0.5),
      () => ([world.y, inner.alpha] = [-9, 0.7]),
      () => (world.transform.colorTransform = new ColorTransform(0.5, 1, 1, 1, 0, 60, 0, 0)),
      () => (world.scaleX = world.scaleY = 1.5),
      () => (inner.scrollRect = new Rectangle(15, -4, 50, 20)),
      () => (world.scrollRect = new Rectangle(10, 5, 90, 70)),
      () => (world.mask = disc(stage, 0, 70, 50, 45)),
      () => (world.x -= 20),
      () => world.swapChildrenAt(0, world.numChildren - 1),
      () => world.removeChildren(1, 280),
      () => (world.x += 11),
      () => (world.x += 11),
    ];
    stage.render();
    for (const step of steps) {
      step();
      expectAsDrawn(stage);
    }
  },

  async 'a crowd that leaves takes its memory with it'(open) {
    const stage = await open();
    const world = crowded(group(stage));
    stage.render();
    world.removeChildren();
    stage.render();
    expectValues(stage.stats, { textureBytes: 0 });
  },

  async 'a crowd past the budget is the same'(open) {
    const stage = await open({ width: 160, height: 120 });
    const { world } = village(stage);
    const roomy = stage.snapshot();
    stage.surfaceBudget = 0;
    for (const x of [0, 9, 0]) {
      world.x = x;
      stage.render();
    }
    expectSamePicture(stage.snapshot(), roomy);
  },

  async 'objects come and go among thousands that stay'(open) {
    const stage = await open();
    const world = crowded(group(stage), 2500);
    const shots = group(world);
    rectangle(world, 0x00c000, 0, 30, 100, 20);
    for (let t = 0; t < 8; t++) {
      disc(shots, 0x200000 * t, 10 + 9 * t, 30, 8);
      if (t > 3) shots.removeChildAt(0);
      world.x = t;
      expectAsDrawn(stage);
    }
  },

  'a world that changes under a colour matrix': underFilters(() => [new ColorMatrixFilter(GREY)]),
  'a world that changes under a displacement': underFilters(() => [
    new DisplacementMapFilter(new BitmapData(300, 300, false, 0xc04080), new Point(), 1, 2, 40, 40, 'clamp'),
  ]),

  async 'every edit of a bitmap reaches the screen'(open) {
    const stage = await open({ width: 300, height: 200 });
    const pixels = new BitmapData(200, 200, false, 0x406080);
    const stamp = new BitmapData(20, 20, true, 0xc0ff8000);
    stage.addChild(new Bitmap(pixels));
    stage.addChild(Object.assign(new Bitmap(pixels, 'never', true), { x: 200, scaleX: 0.25, scaleY: 0.125 }));
    const at = (t) => new Point((t * 53) % 190, (t * 89) % 190);
    const area = (t) => new Rectangle(at(t).x - 5, at(t).y - 5, 37, 21);
    const edits = [
      (t) => pixels.setPixel(at(t).x, at(t).y, 0xffffff),
      (t) => pixels.fillRect(area(t), 0xff00ff00),
      (t) => pixels.copyPixels(stamp, stamp.rect, at(t)),
      (t) => pixels.colorTransform(area(t), new ColorTransform(0.2)),
      (t) => pixels.applyFilter(stamp, stamp.rect, at(t), new BlurFilter(40, 40)),
      (t) => pixels.draw(stamp, { a: 2, b: 1, c: 0, d: 1, tx: at(t).x, ty: at(t).y }),
      (t) => pixels.copyChannel(stamp, stamp.rect, at(t), 1, 4),
      (t) => pixels.setVector(new Rectangle(at(t).x, at(t).y, 2, 1), [0xffff00ff, 0xff00ffff]),
      (t) => pixels.scroll(t, 3),
    ];
    stage.render();
    [...edits, ...edits].forEach((edit, t) => {
      if (t >= edits.length) pixels.lock();
      edit(t);
      if (t % 2) stage.render();
      edit(t + 40);
      if (t >= edits.length) pixels.unlock();
      expectSamePicture(screenOf(stage), drawnAfresh(stage), 3);
    });
  },
};
