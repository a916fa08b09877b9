import {
  Bitmap,
  BitmapData,
  ColorMatrixFilter,
  createStage,
  Matrix,
  Shape,
  Sprite,
  TextField,
  TextFormat,
} from 'clipstage';
import { poseAsGpu } from '../../../scripts/lib/pose-as-gpu.mjs';
import { measureScene } from './measure.js';
import { H, TILE_COLORS, W } from './scenes.js';

const GREY = [0.3, 0.6, 0.1, 0, 0, 0.3, 0.6, 0.1, 0, 0, 0.3, 0.6, 0.1, 0, 0, 0, 0, 0, 1, 0];
const trace = (graphics, points) => points.forEach(([x, y], i) => (i ? graphics.lineTo(x, y) : graphics.moveTo(x, y)));

export async function createKit(renderer) {
  const stage = await createStage({
    width: W,
    height: H,
    resolution: 2,
    backgroundColor: 0,
    renderer,
    autoStart: false,
  });
  const tiles = TILE_COLORS.map((color) => new BitmapData(32, 32, false, color));
  return {
    canvas: stage.canvas,
    root: stage.root,
    render: () => stage.render(),
    group: (parent) => parent.addChild(new Sprite()),
    shape: (parent) => parent.addChild(new Shape()),
    tile: (parent, i) => parent.addChild(new Bitmap(tiles[i])),
    text: (parent) =>
      Object.assign(parent.addChild(new TextField()), {
        defaultTextFormat: new TextFormat('Arial', 24, 0xffffff),
        width: 120,
        height: 32,
      }),
    clear: (shape) => shape.graphics.clear(),
    line: ({ graphics }, color, width, points) => trace(graphics.lineStyle(width, color), points),
    polygon(shape, color, points) {
      trace(shape.graphics.beginFill(color), points);
      shape.graphics.endFill();
      return shape;
    },
    disc(shape, color, radius, shaded) {
      const across = new Matrix();
      across.createGradientBox(2 * radius, 2 * radius, 0, -radius, -radius);
      if (shaded) shape.graphics.beginGradientFill('linear', [0xffffff, 0x204080], null, null, across);
      else shape.graphics.beginFill(color);
      shape.graphics.lineStyle(2, 0xffffff).drawCircle(0, 0, radius).endFill();
      return shape;
    },
    move: (object, x, y) => ((object.x = x), (object.y = y), object),
    scale: (object, scale) => (object.scaleX = object.scaleY = scale),
    turn: (object, degrees) => (object.rotation = degrees),
    remove: (object) => object.parent.removeChild(object),
    grey: (object) => (object.filters = [new ColorMatrixFilter(GREY)]),
  };
}

export async function measure(name, { renderer = 'webgl', ...options } = {}) {
  if (!options.whole) poseAsGpu();
  return measureScene(await createKit(renderer), name, options);
}
