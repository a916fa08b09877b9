import { affine, compose, IDENTITY, inverse } from '../../../../geom/affine.js';
import { clamp } from '../../../../graphics/paints.js';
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

/** An enlarged tile of up to this many pixels and elements is drawn anew for exactly the pixels that it covers. */
const SMALL_AREA = 2 ** 15;
const SMALL_COST = 50;

/** Each tile's pixels, by how many times its size has been doubled. */
const doubled = new WeakMap<Tile, PixelSource[]>();
let lastExact: { tile: WeakRef<Tile>; source: PixelSource } | undefined;
/** A tile within another is never drawn anew, or the work would multiply with each level. */
let nesting = 0;

function drawTile({ content }: Tile, width: number, height: number, paint: Painter): PixelSource {
  const context = createContext2d(width, height);
  const matrix = affine(width, 0, 0, height);
  nesting++;
  try {
    paint(context, content, { matrix, width, height, scale: 1, alphaMultiplier: 1, alphaOffset: 0, silhouette: false });
  } finally {
    nesting--;
  }
  return new PixelSource(readCanvas(context, width, height));
}

/** The tile with at least the pixels that it covers on screen, as far as its room allows. */
function tilePixels(tile: Tile, wantedWidth: number, wantedHeight: number, paint: Painter): PixelSource {
  const [width, height] = [wantedWidth, wantedHeight].map((side) => clamp(Math.ceil(side - 0.01), 1, MAX_TILE_SIDE));
  const sideAt = (side: number, level: number): number => Math.min(MAX_TILE_SIDE, side << level);
  let level = 0;
  while (sideAt(tile.width, level) < width || sideAt(tile.height, level) < height) level++;
  if (level > 0 && !nesting && width * height <= SMALL_AREA && tile.cost <= SMALL_COST) {
    const known = lastExact?.tile.deref() === tile ? lastExact.source.buffer : null;
    if (known?.width !== width || known.height !== height)
      lastExact = { tile: new WeakRef(tile), source: drawTile(tile, width, height, paint) };
    return lastExact!.source;
  }
  const sizes = doubled.get(tile) ?? doubled.set(tile, []).get(tile)!;
  const costOf = (at: number): number => (at && !sizes[at] ? sideAt(tile.width, at) * sideAt(tile.height, at) : 0);
  while (costOf(level) > tile.room.pixels) level--;
  tile.room.pixels -= costOf(level);
  return (sizes[level] ??= drawTile(tile, sideAt(tile.width, level), sideAt(tile.height, level), paint));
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
