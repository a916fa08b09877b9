import { Bitmap, BitmapData, GlowFilter, loadSpriteSheet, Matrix, Point, Rectangle, Shape, Sprite } from 'clipstage';
import {
  crowded,
  expectPixel,
  expectSameOffEdges,
  expectSamePicture,
  expectThat,
  group,
  rectangle,
  screenOf,
} from './kit.js';

const COLORS = [0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff, 0x800000, 0x008000, 0x000080];
/** Columns of 4, 2 and 6 pixels, and rows of 3, 4 and 5. */
const XS = [0, 4, 6, 12];
const YS = [0, 3, 7, 12];
const grid = () => new Rectangle(4, 3, 2, 4);

const cellsOf = (xs, ys) =>
  COLORS.map((color, i) => {
    const [column, row] = [i % 3, Math.floor(i / 3)];
    return [color, new Rectangle(xs[column], ys[row], xs[column + 1] - xs[column], ys[row + 1] - ys[row])];
  });

/** The nine colours between these edges. */
function cells(xs = XS, ys = YS, picture = new BitmapData(12, 12, true, 0)) {
  for (const [color, area] of cellsOf(xs, ys)) picture.fillRect(area, 0xff000000 + color);
  return picture;
}

const onWhite = (xs, ys, scale = 1) => cells(xs, ys, new BitmapData(100 * scale, 80 * scale, false, 0xffffff));

function drawCells(object) {
  for (const [color, { x, y, width, height }] of cellsOf(XS, YS))
    object.graphics.beginFill(color).drawRect(x, y, width, height);
  return object;
}

function holding(child) {
  const holder = new Sprite();
  holder.addChild(child);
  return holder;
}

const PANELS = {
  bitmap: () => new Bitmap(cells()),
  'smoothed bitmap': () => new Bitmap(cells(), 'auto', true),
  drawing: () => drawCells(new Shape()),
  'bitmap child': () => holding(new Bitmap(cells())),
  'shape child': () => holding(drawCells(new Shape())),
};

const place = (parent, panel, properties) => parent.addChild(Object.assign(panel, { scale9Grid: grid() }, properties));

/** Both what the player sees and a snapshot, which a page may draw in another way. */
function expectShown(stage, expected, what) {
  try {
    expectSamePicture(screenOf(stage), expected);
    expectSamePicture(stage.snapshot(), expected);
  } catch (error) {
    throw new Error(`${what}: ${error.message}`, { cause: error });
  }
}

/** The panel at (10, 10), 60 wide and 48 high. */
const WIDE = { x: 10, y: 10, scaleX: 5, scaleY: 4 };
const wide = () => onWhite([10, 14, 64, 70], [10, 13, 53, 58]);

export const slices = {
  async 'corners keep their size as a panel grows, shrinks and flips'(open) {
    const stage = await open();
    for (const [name, make] of Object.entries(PANELS)) {
      const panel = place(stage, make(), WIDE);
      expectShown(stage, wide(), name);
      // Half the corners' width, and exactly their height.
      Object.assign(panel, { scaleX: 5 / 12, scaleY: 8 / 12 });
      expectShown(stage, onWhite([10, 12, 12, 15], [10, 13, 13, 18]), `small ${name}`);
      Object.assign(panel, { x: 90, scaleX: -5, scaleY: 4 });
      const mirrored = new BitmapData(100, 80, false);
      mirrored.draw(wide(), new Matrix(-1, 0, 0, 1, 100, 0));
      expectShown(stage, mirrored, `mirrored ${name}`);
      Object.assign(panel, WIDE, { scale9Grid: null });
      expectPixel(screenOf(stage), 20, 15, COLORS[0]);
      stage.removeChild(panel);
    }
  },

  async 'the scale of a parent and of the screen enlarges the corners too'(open) {
    const stage = await open({ resolution: 2 });
    const parent = group(stage, { scaleX: 1.5, scaleY: 0.5 });
    for (const [name, make] of Object.entries(PANELS)) {
      const panel = place(parent, make(), { x: 2, y: 10, scaleX: 3, scaleY: 4 });
      expectShown(stage, onWhite([6, 18, 96, 114], [10, 13, 53, 58], 2), name);
      parent.removeChild(panel);
    }
  },

  async 'a translucent bitmap has no gap and no overlap at any scale, place or turn'(open) {
    const stage = await open({ resolution: 2.625, width: 40, height: 40, backgroundColor: 0 });
    const parent = group(stage, { x: 20, y: 20 });
    const panel = place(parent, new Bitmap(new BitmapData(12, 12, true, 0x80ffffff)), {});
    for (let i = 0; i < 24; i++) {
      const [scaleX, scaleY] = [0.55 + ((i * 0.377) % 2), 0.55 + ((i * 0.611) % 2)];
      Object.assign(panel, { scaleX, scaleY, x: -6 * scaleX, y: -6 * scaleY, smoothing: i % 2 === 0 });
      Object.assign(parent, { x: 20 + i * 0.05, rotation: [0, 0, 90, i * 13][i % 4] });
      const picture = screenOf(stage);
      const back = panel.transform.concatenatedMatrix;
      back.invert();
      for (let y = 0; y < picture.height; y++) {
        for (let x = 0; x < picture.width; x++) {
          const at = back.transformPoint(new Point((x + 0.5) / 2.625, (y + 0.5) / 2.625));
          if (Math.max(Math.abs(at.x - 6), Math.abs(at.y - 6)) < 5.2) expectPixel(picture, x, y, 0x808080);
        }
      }
    }
  },

  async 'it is sliced inside a surface, a group, a turned parent and a mask'(open) {
    const stage = await open();
    for (const [name, make] of Object.entries(PANELS)) {
      const parent = crowded(group(stage));
      const panel = place(parent, make(), { ...WIDE, x: 3 });
      screenOf(stage);
      parent.x = 7;
      expectShown(stage, wide(), `${name} in a group`);
      panel.cacheAsBitmap = true;
      expectShown(stage, wide(), `cached ${name}`);
      panel.filters = [new GlowFilter(0, 0)];
      panel.scaleX = 2;
      expectShown(stage, onWhite([10, 14, 28, 34], [10, 13, 53, 58]), `filtered ${name}`);
      Object.assign(panel, WIDE, { filters: [], cacheAsBitmap: false });
      parent.transform.matrix = new Matrix(0, 1, 1, 0);
      const turned = new BitmapData(100, 80, false);
      turned.draw(wide(), new Matrix(0, 1, 1, 0));
      expectShown(stage, turned, `${name} in a turned parent`);
      parent.transform.matrix = new Matrix();
      panel.mask = rectangle(parent, 0, 0, 0, 66, 80);
      expectShown(stage, onWhite([10, 14, 64, 66], [10, 13, 53, 58]), `masked ${name}`);
      stage.removeChild(parent);
    }
  },

  async 'a rounded mask keeps its corners'(open) {
    const stage = await open();
    const mask = new Shape();
    mask.graphics.beginFill(0).drawRoundRect(0, 0, 20, 20, 16);
    const sheet = rectangle(stage, 0, 0, 0, 100, 80);
    sheet.mask = stage.addChild(Object.assign(mask, { scale9Grid: new Rectangle(8, 8, 4, 4), scaleX: 5, scaleY: 4 }));
    const picture = screenOf(stage);
    expectPixel(picture, 1, 1, 0xffffff);
    expectPixel(picture, 4, 4, 0);
    mask.graphics.clear().beginFill(0).drawRect(0, 0, 20, 20);
    expectPixel(screenOf(stage), 1, 1, 0);
  },

  async 'a drawing is as if drawn at that size: lines keep their width, and fills fit their shapes'(open) {
    const stage = await open();
    const stripes = cells();
    const draw = (width, height) => {
      const shape = Object.assign(new Shape(), { x: 6, y: 6 });
      const box = new Matrix();
      box.createGradientBox(width, height);
      shape.graphics.lineStyle(4, 0x000080).beginGradientFill('linear', [0xff0000, 0xffff00], [1, 1], [0, 255], box);
      shape.graphics.drawRoundRect(0, 0, width, height, 20).endFill().lineStyle();
      shape.graphics.beginBitmapFill(stripes, new Matrix((width - 16) / 12, 0, 0, (height - 16) / 12, 8, 8), false);
      shape.graphics.drawRect(8, 8, width - 16, height - 16);
      return shape;
    };
    const plain = stage.addChild(draw(88, 64));
    const expected = stage.snapshot();
    stage.removeChild(plain);
    stage.addChild(
      Object.assign(draw(40, 40), { scale9Grid: new Rectangle(10, 10, 20, 20), scaleX: 2.2, scaleY: 1.6 }),
    );
    expectSameOffEdges(screenOf(stage), expected, 3);
    expectSameOffEdges(stage.snapshot(), expected, 3);
  },

  async 'it follows edits of its bitmap, and draws nothing at rest'(open) {
    const stage = await open();
    for (const matrix of [new Matrix(), new Matrix(0, 1, 1, 0)]) {
      const parent = group(stage);
      parent.transform.matrix = matrix;
      const { bitmapData } = place(parent, new Bitmap(cells()), WIDE);
      stage.render();
      bitmapData.fillRect(grid(), 0xff123456);
      expectPixel(screenOf(stage), 30, 30, 0x123456);
      stage.render();
      expectThat(stage.stats.drawCalls === 0, 'no drawing at rest');
      bitmapData.dispose();
      expectPixel(screenOf(stage), 30, 30, 0xffffff);
      stage.removeChild(parent);
    }
  },

  async 'a trimmed or turned frame of a sheet is sliced as the whole frame is, and shows none of its neighbours'(open) {
    const stage = await open();
    for (const rotated of [false, true]) {
      const image = new BitmapData(20, 20, false, 0);
      image.draw(cells(), rotated ? new Matrix(0, 1, -1, 0, 16, 4) : new Matrix(1, 0, 0, 1, 4, 4));
      const frame = { x: 4, y: 4, w: 12, h: 12 };
      const panel = { frame, rotated, spriteSourceSize: { x: 3, y: 1 }, sourceSize: { w: 20, h: 16 } };
      const clip = stage.addChild((await loadSpriteSheet({ frames: { panel } }, { image })).create('panel'));
      Object.assign(clip, { scale9Grid: new Rectangle(7, 4, 2, 4), width: 90, height: 64 });
      expectShown(stage, onWhite([3, 7, 79, 85], [1, 4, 56, 61]), rotated ? 'turned' : 'trimmed');
      stage.removeChild(clip);
    }
  },
};
