// A canvas smooths each fill by itself, so what lies behind shows through an edge that two fills share. WebGL has no
// need of this file: there both have the very same corners.
import { affine, compose, greatestStretch, IDENTITY } from '../../geom/affine.js';
import {
  frameOf,
  hasArea,
  heightOf,
  intersectBoxes,
  noBox,
  pixelBox,
  transformBox,
  widthOf,
  type Box,
} from '../../geom/box.js';
import { createContext2d } from '../../platform/canvas.js';
import { curveSteps, FLATNESS } from '../../vector/contours.js';
import { includeLayer } from '../../vector/layer-bounds.js';
import type { Layer } from '../../vector/layer.js';
import { cssColor, paintLayer, paintUnderSeams, setTransform } from '../../vector/paint-layer.js';
import type { PaintOptions } from '../../vector/paint-options.js';
import { cubicAt, Path } from '../../vector/path.js';
import { isOpaque } from '../../vector/seams.js';
import { traceRun, TWIPS, type Run } from '../format/shapes/edges.js';
import { traceOutlines, type Side } from '../format/shapes/stitch.js';

type Context = CanvasRenderingContext2D;

/** In device pixels. Enough to fill any pixel that the edge passes through. */
const BAND = 2;
/** Fills that are fainter than this show a seam of under six levels. */
const FAINT = 0.3;

export const isShared = ({ left, right }: Run): boolean => left > 0 && right > 0 && left !== right;

interface Seams {
  /** For each fill, the edges that it shares with later ones. */
  readonly under: ReadonlyMap<Layer, Path>;
  /** The fills that share any edge, and the outline of them all. */
  readonly members: readonly Layer[];
  readonly outline: Path;
}

/** The start and end of each straight piece of a path. */
function flatEdges(path: Path, tolerance: number): number[] {
  const edges: number[] = [];
  let [x0, y0] = [0, 0];
  const lineTo = (x: number, y: number): void => void edges.push(x0, y0, (x0 = x), (y0 = y));
  const bezierCurveTo = (x1: number, y1: number, x2: number, y2: number, x: number, y: number): void => {
    const [fromX, fromY, steps] = [x0, y0, curveSteps(x0, y0, x1, y1, x2, y2, x, y, tolerance)];
    for (let i = 1; i <= steps; i++) lineTo(cubicAt(fromX, x1, x2, x, i / steps), cubicAt(fromY, y1, y2, y, i / steps));
  };
  path.play({ moveTo: (x, y) => ([x0, y0] = [x, y]), lineTo, bezierCurveTo, closePath() {} }, IDENTITY);
  return edges;
}

/** The fills of one style table, some of which share edges. */
export class JoinedFills {
  readonly fills: readonly Layer[];
  readonly #byStyle: readonly Layer[];
  readonly #points: readonly number[];
  readonly #runs: readonly Run[];
  readonly #closed: boolean;
  #seams: Seams | undefined;
  #sum: { readonly box: Box; readonly fills: readonly Layer[] } | undefined;

  /** `closed` says that every outline closes. Otherwise the fills may overlap. */
  constructor(byStyle: readonly Layer[], points: readonly number[], runs: readonly Run[], closed: boolean) {
    this.fills = byStyle.filter(Boolean);
    this.#byStyle = byStyle;
    this.#points = points;
    this.#runs = runs;
    this.#closed = closed;
  }

  paint(context: Context, options: PaintOptions): void {
    const seams = (this.#seams ??= this.#findSeams());
    const fade = options.alphaMultiplier + options.alphaOffset / 255;
    if (options.silhouette || (fade >= 1 && seams.members.every(({ paint }) => isOpaque(paint)))) {
      paintBands(context, seams, options);
    } else if (
      this.#closed &&
      seams.members.some(({ paint }) => fade * (paint.kind === 'solid' ? paint.alpha : 1) > FAINT)
    ) {
      return this.#paintSum(context, options);
    }
    for (const fill of this.fills) paintLayer(context, fill, options);
  }

  #findSeams(): Seams {
    const points = this.#points;
    const under = new Map<Layer, Path>();
    const members = new Set<Layer>();
    const sides: Side[] = [];
    for (const run of this.#runs) {
      const lower = this.#byStyle[Math.min(run.left, run.right)];
      const upper = this.#byStyle[Math.max(run.left, run.right)];
      if (!lower || !upper || lower === upper) continue;
      members.add(lower).add(upper);
      let path = under.get(lower);
      if (!path) under.set(lower, (path = new Path()));
      path.moveTo(points[run.from] / TWIPS, points[run.from + 1] / TWIPS);
      traceRun(points, run, false, TWIPS, path);
    }
    for (const run of this.#runs) {
      const backwards = members.has(this.#byStyle[run.left]);
      if (backwards !== members.has(this.#byStyle[run.right])) sides.push({ run, backwards });
    }
    const outline = new Path();
    traceOutlines(points, sides, TWIPS, outline);
    return { under, members: [...members], outline };
  }

  /** A band would show through these. Their shares of each pixel are added up aside, and laid down as one. */
  #paintSum(context: Context, options: PaintOptions): void {
    const { box, fills } = (this.#sum ??= {
      box: this.fills.reduce((all, fill) => includeLayer(all, fill, IDENTITY, 1), noBox()),
      fills: this.fills.map(withSliver),
    });
    const area = intersectBoxes(pixelBox(transformBox(box, options.matrix)), frameOf(options));
    if (!hasArea(area)) return;
    const [width, height] = [widthOf(area), heightOf(area)];
    const matrix = compose(affine(1, 0, 0, 1, -area.left, -area.top), options.matrix);
    const aside = createContext2d(width, height);
    aside.globalCompositeOperation = 'lighter';
    for (const fill of fills) paintLayer(aside, fill, { ...options, matrix, width, height });
    setTransform(context, IDENTITY);
    context.drawImage(aside.canvas, area.left, area.top);
  }
}

/** Skia smooths a convex path more roughly than the hole that it fits. An outline with no area makes it not convex. */
function withSliver(fill: Layer): Layer {
  const path = fill.path.clone();
  const { left, top } = includeLayer(noBox(), fill, IDENTITY, 1);
  path.moveTo(left, top);
  path.lineTo(left + 1, top);
  return { ...fill, path };
}

/** Lays the lower fill's paint along each shared edge. The clip keeps it from showing past a fill thinner than itself. */
function paintBands(context: Context, { under, outline }: Seams, options: PaintOptions): void {
  const { matrix, silhouette } = options;
  context.save();
  setTransform(context, IDENTITY);
  context.beginPath();
  outline.play(context, matrix);
  context.clip();
  context.lineWidth = BAND;
  context.lineCap = 'butt';
  context.lineJoin = 'bevel';
  for (const [fill, path] of under) {
    const { paint } = fill;
    if (paint.kind !== 'solid' && !silhouette) {
      paintUnderSeams(context, fill, flatEdges(path, (2 * FLATNESS) / greatestStretch(matrix)), options);
      continue;
    }
    setTransform(context, IDENTITY);
    context.beginPath();
    path.play(context, matrix);
    context.strokeStyle = paint.kind === 'solid' && !silhouette ? cssColor(paint.color, 1, options) : '#000';
    context.stroke();
  }
  context.restore();
}
