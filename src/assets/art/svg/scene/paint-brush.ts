import { affine, compose, IDENTITY, inverse } from '../../../../geom/affine.js';
import { readCanvas } from '../../../../pixels/canvas-io.js';
import { PixelSource } from '../../../../pixels/source.js';
import { createContext2d } from '../../../../platform/canvas.js';
import type { Layer } from '../../../../vector/layer.js';
import { cssColor, paintLayer, setTransform } from '../../../../vector/paint-layer.js';
import type { PaintOptions } from '../../../../vector/paint-options.js';
import type { Brush, Item, Tile } from './scene.js';

type Context = CanvasRenderingContext2D;
type Painter = (context: Context, item: Item, options: PaintOptions) => void;

export const MAX_TILE_SIDE = 2048;

/** Each tile's pixels, by how many times its size has been doubled. */
const drawn = new WeakMap<Tile, PixelSource[]>();

/** The tile with at least the pixels that it covers on screen, as far as its room allows. */
function tilePixels(tile: Tile, wantedWidth: number, wantedHeight: number, paint: Painter): PixelSource {
  const sizes = drawn.get(tile) ?? drawn.set(tile, []).get(tile)!;
  const sideAt = (side: number, level: number): number => Math.min(MAX_TILE_SIDE, side << level);
  const costOf = (level: number): number =>
    level && !sizes[level] ? sideAt(tile.width, level) * sideAt(tile.height, level) : 0;
  const isShort = (side: number, wanted: number, level: number): boolean =>
    sideAt(side, level) < Math.min(MAX_TILE_SIDE, wanted - 0.01);
  let level = 0;
  while (isShort(tile.width, wantedWidth, level) || isShort(tile.height, wantedHeight, level)) level++;
  while (costOf(level) > tile.room.pixels) level--;
  if (!sizes[level]) {
    tile.room.pixels -= costOf(level);
    const [width, height] = [sideAt(tile.width, level), sideAt(tile.height, level)];
    const context = createContext2d(width, height);
    const matrix = affine(width, 0, 0, height);
    paint(context, tile.content, {
      matrix,
      width,
      height,
      scale: 1,
      alphaMultiplier: 1,
      alphaOffset: 0,
      silhouette: false,
    });
    sizes[level] = new PixelSource(readCanvas(context, width, height));
  }
  return sizes[level];
}

/** A cone paints fills only. */
export function paintBrush(context: Context, layer: Layer, brush: Brush, options: PaintOptions, paint: Painter): void {
  const placed = compose(options.matrix, brush.matrix);
  if (!inverse(placed)) return;
  if (brush.kind === 'pattern') {
    const source = tilePixels(brush.tile, Math.hypot(placed.a, placed.b), Math.hypot(placed.c, placed.d), paint);
    const matrix = compose(brush.matrix, affine(1 / source.buffer!.width, 0, 0, 1 / source.buffer!.height));
    return paintLayer(
      context,
      { ...layer, paint: { kind: 'bitmap', source, matrix, repeat: true, smooth: true } },
      options,
    );
  }
  setTransform(context, IDENTITY);
  context.beginPath();
  layer.path.play(context, options.matrix);
  setTransform(context, placed);
  const gradient = context.createRadialGradient(...brush.circles);
  for (const { offset, color, alpha } of brush.stops) gradient.addColorStop(offset, cssColor(color, alpha, options));
  context.fillStyle = gradient;
  context.fill(layer.nonZero ? 'nonzero' : 'evenodd');
}
