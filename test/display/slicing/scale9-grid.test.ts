import {
  ArgumentError,
  Bitmap,
  BitmapData,
  loadSvg,
  Matrix,
  MouseEvent,
  Rectangle,
  Shape,
  SimpleButton,
  Sprite,
  TextField,
} from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { searchLength } from '../../support/length.js';

const GRID = new Rectangle(10, 10, 10, 10);

/** A white square of 30, whose first 10 columns are black. */
function framed(object = new Shape()) {
  object.graphics.beginFill(0xffffff).drawRect(0, 0, 30, 30).beginFill(0).drawRect(0, 0, 10, 30);
  return object;
}

function square(x, width, object = new Shape()) {
  object.graphics.beginFill(0).drawRect(x, 0, width, 30);
  return object;
}

/** A stage with a clear panel of 30 by 30, which is shown 120 wide. */
function withPanel() {
  const stage = createTestStage({ width: 130, height: 40 });
  const panel = stage.root.createEmptyMovieClip('panel', 1);
  panel.graphics.beginFill(0, 0).drawRect(0, 0, 30, 30).endFill();
  return { stage, panel: Object.assign(panel, { scale9Grid: GRID, scaleX: 4 }) };
}

/** The first dark column, and the one after the last. */
function darkIn(picture, y = 5) {
  const dark = Array.from({ length: picture.width }, (_, x) => (picture.getPixel(x, y) & 255) < 128);
  return [dark.indexOf(true), dark.lastIndexOf(true) + 1];
}
const dark = (stage) => darkIn(stage.snapshot());

describe('the property', () => {
  test('is null at first, and is copied both ways', () => {
    const shape = framed();
    expect(shape.scale9Grid).toBeNull();
    const given = GRID.clone();
    shape.scale9Grid = given;
    given.x = shape.scale9Grid.y = 1;
    expect(shape.scale9Grid).toEqual(GRID);
  });

  test.each([
    [-1, 10, 10, 10],
    [10, 10, 10, 21],
    [10, 10, 0, 10],
    [20, 10, -5, 10],
    [NaN, 10, 10, 10],
    [10, 10, Infinity, 10],
  ])('refuses %d, %d, %d × %d, and keeps what it had', (...edges) => {
    const shape = Object.assign(framed(), { scale9Grid: GRID });
    expect(() => (shape.scale9Grid = new Rectangle(...edges))).toThrow(ArgumentError);
    expect(shape.scale9Grid).toEqual(GRID);
  });

  test('is refused on an object with nothing to slice, or if it is no rectangle', () => {
    const deep = new Sprite();
    deep.addChild(new Sprite()).addChild(framed());
    for (const object of [new Shape(), new TextField(), deep]) {
      expect(() => (object.scale9Grid = GRID)).toThrow(/has none yet/);
    }
    expect(() => (framed().scale9Grid = 5 as never)).toThrow(TypeError);
  });

  test('may be a field of a subclass, which then has it to itself', () => {
    class Panel extends Sprite {
      scale9Grid = new Rectangle(1, 2, 3, 4);
    }
    expect(new Panel().scale9Grid).toEqual(new Rectangle(1, 2, 3, 4));
  });

  test('goes with duplicateMovieClip', () => {
    const { stage, panel } = withPanel();
    square(0, 10, panel).duplicateMovieClip('copy', 2);
    panel.removeMovieClip();
    expect(dark(stage)).toEqual([0, 10]);
  });
});

describe('what is sliced', () => {
  test('shapes and bitmaps among the children, under their own matrices', () => {
    const { stage, panel } = withPanel();
    const children = [square(0, 5), new Bitmap(new BitmapData(5, 30, false, 0))];
    for (const child of children) {
      panel.addChild(Object.assign(child, { x: 15, scaleX: 2 }));
      expect(dark(stage)).toEqual([60, 115]);
      child.x = 0;
      expect(dark(stage)).toEqual([0, 10]);
      // Out of the panel, it is itself again.
      stage.addChild(child).x = 15;
      expect(dark(stage)).toEqual([15, 25]);
      stage.removeChild(child);
    }
  });

  test('not a sprite, a grandchild, or a child with a grid of its own', () => {
    const { stage, panel } = withPanel();
    const holder = new Sprite();
    holder.addChild(square(0, 10));
    for (const child of [square(0, 10, new Sprite()), holder]) {
      panel.addChild(child);
      expect(dark(stage)).toEqual([0, 40]);
      panel.removeChild(child);
    }
    const child = panel.addChild(framed());
    child.scale9Grid = GRID;
    expect(dark(stage)).toEqual([0, 40]);
    child.scale9Grid = null;
    expect(dark(stage)).toEqual([0, 10]);
  });

  test('not text', () => {
    const { stage, panel } = withPanel();
    panel.addChild(Object.assign(new TextField(), { width: 10, height: 30, background: true, backgroundColor: 0 }));
    expect(dark(stage)).toEqual([0, 40]);
  });

  test("a button's state, and an SVG's outlines", async () => {
    const stage = createTestStage({ width: 130, height: 40 });
    const svg = await loadSvg(`<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30">
      <rect width="30" height="30" fill="#fff"/><path d="M2.5 0V15" transform="scale(2)" stroke="#000" stroke-width="2"/></svg>`);
    for (const [object, edges] of [
      [new SimpleButton(framed()), [0, 10]],
      [svg.create(), [3, 7]],
    ]) {
      stage.addChild(Object.assign(object, { scale9Grid: GRID, scaleX: 4 }));
      expect(dark(stage)).toEqual(edges);
      stage.removeChild(object);
    }
  });

  test('nothing while the object is rotated, or its art no longer holds the grid', () => {
    const { stage, panel } = withPanel();
    square(0, 10, panel).rotation = 0.1;
    expect(dark(stage)).toEqual([0, 40]);
    panel.rotation = 0;
    expect(dark(stage)).toEqual([0, 10]);
    panel.graphics.clear();
    square(0, 10, panel);
    expect(dark(stage)).toEqual([0, 40]);
  });

  test('a grid on the edge leaves three slices', () => {
    const { stage, panel } = withPanel();
    square(0, 10, panel).scale9Grid = new Rectangle(10, 0, 20, 30);
    expect(dark(stage)).toEqual([0, 10]);
  });

  test("a curve's control point moves as any point does", () => {
    const { stage, panel } = withPanel();
    // From x = 0 by way of 16, which goes to 70, and back: the tip is at half of that.
    panel.graphics.beginFill(0).moveTo(0, 0).curveTo(16, 15, 0, 30);
    expect(darkIn(stage.snapshot(), 15)).toEqual([0, 35]);
  });

  test('cached twins of one size on screen keep their own corners', () => {
    const stage = createTestStage({ width: 130, height: 80 });
    const parent = stage.addChild(Object.assign(new Sprite(), { y: 40, scaleX: 2 }));
    stage.addChild(Object.assign(framed(), { scale9Grid: GRID, scaleX: 4, cacheAsBitmap: true }));
    parent.addChild(Object.assign(framed(), { scale9Grid: GRID, scaleX: 2, cacheAsBitmap: true }));
    expect([5, 45].map((y) => darkIn(stage.snapshot(), y)[1])).toEqual([10, 20]);
  });
});

test('bounds, width and height are those of plain scaling', () => {
  const shape = Object.assign(framed(), { scale9Grid: GRID, width: 120, height: 15 });
  createTestStage().addChild(shape).stage.render();
  expect([shape.scaleX, shape.scaleY, shape.width, shape.height]).toEqual([4, 0.5, 120, 15]);
  expect(shape.getBounds()).toEqual(new Rectangle(0, 0, 30, 30));
});

test('the pointer hits what is drawn, among many children too', () => {
  const { stage, panel } = withPanel();
  panel.graphics.clear();
  for (let i = 0; i < 100; i++) panel.addChild(square(i % 2 ? 0 : 29, 1));
  panel.addChildAt(square(9, 3), 0);
  const clicks = [];
  panel.addEventListener(MouseEvent.CLICK, (event) => clicks.push(event.stageX));
  for (const x of [2, 60, 8, 10, 29, 31, 117, 119.5]) stage.click(x, 5);
  expect(clicks).toEqual([10, 29, 119.5]);
});

test('hit tests agree with the picture at any scale, before it is drawn', () => {
  const stage = createTestStage({ width: 130, height: 10 });
  const agree = (x, width, scaleX) => {
    const shape = stage.addChild(square(x, Math.min(width, 30 - x)));
    shape.graphics.beginFill(0, 0).drawRect(0, 20, 30, 10);
    Object.assign(shape, { scale9Grid: GRID, scaleX, x: scaleX < 0 ? 125 : 0 });
    const hits = Array.from({ length: 130 }, (_, x) => shape.hitTestPoint(x + 0.5, 5, true));
    const picture = stage.snapshot();
    hits.forEach((hit, x) => expect(picture.getPixel(x, 5)).not.toBe(hit ? 0xffffff : 0));
    stage.removeChild(shape);
  };
  const scales = fc.integer({ min: -40, max: 40 }).map((tenths) => tenths / 10);
  fc.assert(fc.property(fc.nat(29), fc.integer({ min: 1, max: 30 }), scales, agree), {
    seed: 1,
    numRuns: searchLength(12, 200),
  });
});

test("BitmapData.draw slices an object only under the object's own scale", () => {
  const { stage, panel } = withPanel();
  square(0, 10, panel);
  const drawn = (...args) => {
    const picture = new BitmapData(130, 40, false);
    picture.draw(...args);
    return darkIn(picture)[1];
  };
  const doubled = new Matrix(2, 0, 0, 1);
  expect([
    drawn(panel),
    drawn(panel, doubled),
    drawn(panel, panel.transform.matrix),
    drawn(stage.root, doubled),
  ]).toEqual([10, 20, 10, 20]);
  drawn(panel);
  expect(dark(stage)).toEqual([0, 10]);
});

test('moving or fading a panel slices nothing again', () => {
  const { stage, panel } = withPanel();
  panel.addChild(square(0, 10));
  stage.render();
  Object.assign(panel, { x: 3, alpha: 0.5 });
  stage.render();
  expect(stage.stats.vectorRedraws).toBe(0);
});
