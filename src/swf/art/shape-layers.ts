import type { Layer, Paint, Stroke } from '../../vector/layer.js';
import { Path } from '../../vector/path.js';
import { EDGE, traceRun, TWIPS, type Run } from '../format/shapes/edges.js';
import { mixFill, mixNumber, pointsAt } from '../format/shapes/morph.js';
import type { ShapeBody } from '../format/shapes/read-shape.js';
import { sidesByFill, traceOutlines } from '../format/shapes/stitch.js';
import type { Pen } from '../format/shapes/styles.js';
import { isShared, JoinedFills } from './joined-fills.js';
import { paintOf, type Palette } from './paints.js';
import type { ShapeLayer } from './shape-art.js';

/** Browsers disagree on whether a line of no length has caps, so a dot is this long. */
const DOT = 0.01;

/** Lines as the pen drew them: each a list of runs that follow on. */
function strokesOf(runs: readonly Run[]): Run[][] {
  const strokes: Run[][] = [];
  runs.forEach((run, i) =>
    !run.lifted && runs[i - 1]?.to === run.from ? strokes.at(-1)!.push(run) : strokes.push([run]),
  );
  return strokes;
}

/** A short line at one end of a run, pointing as the run does there, to bear a cap. */
function traceStub(points: readonly number[], { from, to }: Run, atEnd: boolean, path: Path): void {
  const edge = atEnd ? to - EDGE : from;
  const tip = atEnd ? edge + 4 : edge;
  const inner = Number.isNaN(points[edge + 2]) ? 2 * edge + 4 - tip : edge + 2;
  const angle = Math.atan2(points[inner + 1] - points[tip + 1], points[inner] - points[tip]);
  const [x, y] = [points[tip] / TWIPS, points[tip + 1] / TWIPS];
  path.moveTo(x, y);
  path.lineTo(x + DOT * Math.cos(angle), y + DOT * Math.sin(angle));
}

function lineLayers(points: readonly number[], runs: readonly Run[], width: number, pen: Pen, paint: Paint): Layer[] {
  const { startCap, endCap, join, miterLimit, scaling, hinted, closes } = pen;
  const layerWith = (cap: CanvasLineCap): Layer => {
    const stroke: Stroke = { width, scaling, cap, join, miterLimit, cutsMiters: true, hinted };
    return { path: new Path(closes), paint, stroke, nonZero: false };
  };
  // A stroke has one kind of cap, so two that differ are layers of their own.
  const layers = (startCap === endCap ? [startCap] : (['butt', startCap, endCap] as const)).map(layerWith);
  const [{ path }, start, end] = layers;
  for (const stroke of strokesOf(runs)) {
    const [first, last] = [stroke[0], stroke.at(-1)!];
    const [x, y] = [points[first.from], points[first.from + 1]];
    const returns = x === points[last.to - 2] && y === points[last.to - 1];
    path.moveTo(x / TWIPS, y / TWIPS);
    if (returns && last.to - first.from === EDGE && Number.isNaN(points[first.from + 2]))
      path.lineTo(x / TWIPS + DOT, y / TWIPS);
    else for (const run of stroke) traceRun(points, run, false, TWIPS, path);
    if (!start || (returns && closes)) continue;
    if (startCap !== 'butt') traceStub(points, first, false, start.path);
    if (endCap !== 'butt') traceStub(points, last, true, end.path);
  }
  return layers.filter((layer) => layer.path.size > 0);
}

function groupBy(runs: readonly Run[], key: 'table' | 'line'): Run[][] {
  const groups: Run[][] = [];
  for (const run of runs) (groups[run[key]] ??= []).push(run);
  return groups;
}

/** Table by table, the fills in the order of their styles, and then the lines. A style that is not there is none. */
export function shapeLayers(body: ShapeBody, nonZero: boolean, ratio: number, palette: Palette): ShapeLayer[] {
  const points = pointsAt(body, ratio);
  const layers: ShapeLayer[] = [];
  groupBy(body.runs, 'table').forEach((runs, table) => {
    const { fills, lines } = body.tables[table];
    const sides = sidesByFill(runs);
    const byStyle: ShapeLayer[] = [];
    const first = layers.length;
    let closed = true;
    fills.forEach((ends, i) => {
      if (!sides[i + 1]) return;
      const path = new Path();
      if (!traceOutlines(points, sides[i + 1]!, TWIPS, path)) closed = false;
      layers.push((byStyle[i + 1] = { path, paint: paintOf(mixFill(ends, ratio), palette), stroke: null, nonZero }));
    });
    if (layers.length > first + 1 && runs.some(isShared))
      layers[first].joined = new JoinedFills(byStyle, points, runs, closed);
    const lined = groupBy(runs, 'line');
    lines.forEach(({ widths, fills: ends, pen }, i) => {
      if (!lined[i + 1]) return;
      const paint = paintOf(mixFill(ends, ratio), palette);
      layers.push(...lineLayers(points, lined[i + 1], mixNumber(widths, ratio), pen, paint));
    });
  });
  return layers;
}
