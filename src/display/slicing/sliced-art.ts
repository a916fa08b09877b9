import { compose, IDENTITY, inverse, type Affine } from '../../geom/affine.js';
import { box, hasArea, intersectBoxes, moveBox, noBox, pixelBox, transformBox, type Box } from '../../geom/box.js';
import type { ArtGeometry } from '../../graphics/art-geometry.js';
import { Drawing } from '../../graphics/drawing.js';
import type { BitmapArt, VectorArt } from '../../render/art.js';
import { artBounds } from '../../render/compositor/painted-bounds.js';
import { fitting, SlicedContent, type Part, type Slices } from '../../render/compositor/sliced-content.js';
import type { View } from '../../render/compositor/view.js';
import { includeLayer } from '../../vector/layer-bounds.js';
import type { Paint, PlacedLayer } from '../../vector/layer.js';
import { Path } from '../../vector/path.js';

export type Sliceable = (VectorArt | BitmapArt) & ArtGeometry;

/** Where a grid sends each x and each y. The results are at final size: the object's own scale is in them. */
export type Stretch = readonly [x: (x: number) => number, y: (y: number) => number];

const stretchBox = ({ left, top, right, bottom }: Box, [x, y]: Stretch): Box =>
  box(x(left), y(top), x(right), y(bottom));

/** As in Flash, the points of an outline are moved, and nothing is cut where it crosses a line of the grid. */
function stretchPath(from: Path, toGrid: Readonly<Affine>, [toX, toY]: Stretch): Path {
  const path = new Path();
  let x0 = 0;
  let y0 = 0;
  from.play(
    {
      moveTo: (x, y) => path.moveTo(toX((x0 = x)), toY((y0 = y))),
      lineTo: (x, y) => path.lineTo(toX((x0 = x)), toY((y0 = y))),
      bezierCurveTo(x1, y1, x2, y2, x, y) {
        // A quadratic curve is kept as a cubic, but it is the quadratic's own control point that must move.
        const reach = Math.hypot(3 * (x1 - x2) + x - x0, 3 * (y1 - y2) + y - y0) < 1e-6 ? 1.5 : 1;
        const handle = (to: Stretch[0], end: number, control: number): number =>
          to(end) + (to(end + (control - end) * reach) - to(end)) / reach;
        const first = [handle(toX, x0, x1), handle(toY, y0, y1)] as const;
        path.bezierCurveTo(...first, handle(toX, x, x2), handle(toY, y, y2), toX((x0 = x)), toY((y0 = y)));
      },
      closePath: () => path.closePath(),
    },
    toGrid,
  );
  return path;
}

/** Lines keep their width, and each gradient or bitmap is stretched to fit its shape. */
function stretchLayer(layer: PlacedLayer, artToGrid: Readonly<Affine>, stretch: Stretch): PlacedLayer {
  const toGrid = compose(artToGrid, layer.matrix ?? IDENTITY);
  const { a, b, c, d, tx, ty } = toGrid;
  let { paint, stroke } = layer;
  if (paint.kind !== 'solid') {
    const area = includeLayer(noBox(), { ...layer, stroke: null }, toGrid, 1);
    const matrix = compose(fitting(area, stretchBox(area, stretch)), compose(toGrid, paint.matrix));
    const mesh = (paint as { mesh?: number[] }).mesh?.map((value, i, all) =>
      i % 5 > 1 ? value : stretch[i % 5](i % 5 ? b * all[i - 1] + d * value + ty : a * value + c * all[i + 1] + tx),
    );
    paint = { ...paint, matrix, mesh } as Paint;
  }
  if (stroke && stroke.scaling !== 'none') {
    const scale = Math.sqrt(Math.abs(a * d - b * c));
    stroke = { ...stroke, width: stroke.width * scale, dashes: stroke.dashes?.map((dash) => dash * scale) };
  }
  return { path: stretchPath(layer.path, toGrid, stretch), paint, stroke, nonZero: layer.nonZero };
}

/** Stands in for a node's art while a grid reshapes it. Its bounds stay those of the original, as in Flash. */
export class SlicedArt implements Slices, ArtGeometry {
  readonly kind = 'custom';
  readonly whole: Sliceable;
  readonly matrix: Affine;
  readonly parts: Part[] = [];

  /** `toGrid` leads from the art's space to the grid's, and `back` from the final size to the art's space. */
  constructor(
    readonly original: Sliceable,
    readonly key: number,
    readonly sources: Slices['sources'],
    grid: Readonly<Box>,
    stretch: Stretch,
    toGrid: Readonly<Affine>,
    back: Affine,
  ) {
    if (original.kind === 'vector') {
      const drawing = (this.whole = new Drawing());
      for (const layer of original.layers!) drawing.add(stretchLayer(layer, toGrid, stretch));
      this.matrix = back;
      this.parts.push({ art: drawing });
      return;
    }
    const all = original.localBounds(false);
    const placed = (pixels: Box): Box => transformBox(stretchBox(transformBox(pixels, toGrid), stretch), back);
    this.whole = original;
    this.matrix = fitting(all, placed(all));
    // A pixel that a line of the grid runs through goes with the middle, so that the corners keep their scale.
    const middle = pixelBox(transformBox(grid, inverse(toGrid)!));
    const xs = [-Infinity, middle.left, middle.right, Infinity];
    const ys = [-Infinity, middle.top, middle.bottom, Infinity];
    const { left, top } = original.frame ?? all;
    for (let row = 0; row < 3; row++) {
      for (let column = 0; column < 3; column++) {
        const cell = intersectBoxes(all, box(xs[column], ys[row], xs[column + 1], ys[row + 1]));
        const art = { ...original, frame: moveBox(cell, left, top), snapping: 'never' } as const;
        if (hasArea(cell)) this.parts.push({ art, area: placed(cell) });
      }
    }
  }

  createContent(view: unknown): unknown {
    return new SlicedContent(view as View);
  }

  paintedBounds(matrix: Readonly<Affine>, scale: number, out: Box): Box {
    return Object.assign(out, artBounds(this.whole, compose(matrix, this.matrix), scale));
  }

  localBounds(withStrokes: boolean): Box {
    return this.original.localBounds(withStrokes);
  }

  contains(x: number, y: number, fillsOnly: boolean): boolean {
    const m = inverse(this.matrix);
    return !!m && this.whole.contains(m.a * x + m.c * y + m.tx, m.b * x + m.d * y + m.ty, fillsOnly);
  }
}
