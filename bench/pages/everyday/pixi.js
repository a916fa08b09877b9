import {
  autoDetectRenderer,
  BitmapText,
  ColorMatrixFilter,
  Container,
  FillGradient,
  Graphics,
  Sprite,
  Texture,
} from 'pixi.js';
import { measureScene } from './measure.js';
import { H, TILE_COLORS, tileCanvas, W } from './scenes.js';

export async function measure(name, options) {
  const size = { width: W, height: H, resolution: 2, autoDensity: true };
  const renderer = await autoDetectRenderer({ ...size, antialias: true, preference: 'webgl' });
  document.body.append(renderer.canvas);
  const root = new Container();
  const tiles = TILE_COLORS.map((color) => Texture.from(tileCanvas(color)));
  const colorStops = [0xffffff, 0x204080].map((color, offset) => ({ color, offset }));
  const shade = new FillGradient({ start: { x: 0, y: 0 }, end: { x: 1, y: 0 }, colorStops });
  const kit = {
    canvas: renderer.canvas,
    root,
    render: () => renderer.render(root),
    // A camera is a render group, as Pixi's manual advises.
    group: (parent) => parent.addChild(new Container({ isRenderGroup: parent === root && !root.children.length })),
    shape: (parent) => parent.addChild(new Graphics()),
    tile: (parent, i) => parent.addChild(new Sprite(tiles[i])),
    // As its users would choose for text that changes.
    text: (parent) => parent.addChild(new BitmapText({ style: { fontFamily: 'Arial', fontSize: 24, fill: 0xffffff } })),
    clear: (shape) => shape.clear(),
    line: (shape, color, width, points) =>
      shape.poly(points.flat(), false).stroke({ color, width, cap: 'round', join: 'round' }),
    polygon: (shape, color, points) => shape.poly(points.flat()).fill(color),
    disc: (shape, color, radius, shaded) =>
      shape
        .circle(0, 0, radius)
        .fill(shaded ? shade : color)
        .stroke({ color: 0xffffff, width: 2 }),
    move: (object, x, y) => (object.position.set(x, y), object),
    scale: (object, scale) => object.scale.set(scale),
    turn: (object, degrees) => (object.angle = degrees),
    remove: (object) => object.destroy(),
    grey(object) {
      const filter = new ColorMatrixFilter({ resolution: 2 });
      filter.desaturate();
      object.filters = [filter];
    },
  };
  return measureScene(kit, name, options);
}
