import earcut from 'earcut';
import libtess from 'libtess';
import { meanOf, turnAround, type Contours } from './contours.js';
import { clustersOf, crossesItself, nestingOf } from './crossings.js';

/** Takes the pieces of a fill, which do not overlap. */
export interface FillSink {
  /** The triangles (0, 1, 2) and (0, 2, 3). */
  pair(x0: number, y0: number, x1: number, y1: number, x2: number, y2: number, x3: number, y3: number): void;
}

/** Cuts a fill into triangles, each part of it by the quickest way that is right for that part. */
export function triangulate(contours: Contours, nonZero: boolean, sink: FillSink): void {
  if (contours.count === 1 && fan(contours, 0, sink)) return;
  for (const cluster of clustersOf(contours)) {
    if (cluster.length === 1 && fan(contours, cluster[0], sink)) continue;
    const nested = crossesItself(contours, cluster) ? null : nestingOf(contours, cluster, nonZero);
    if (nested) clipEars(contours, nested, sink);
    else sweep(contours, cluster, nonZero, sink);
  }
}

/** False, with nothing written, unless the polygon is star-shaped about its middle. */
function fan(contours: Contours, contour: number, sink: FillSink): boolean {
  const { points: p } = contours;
  const start = contours.startOf(contour);
  const end = contours.ends[contour];
  const x = meanOf(p, start, end, 0);
  const y = meanOf(p, start, end, 1);
  if (!turnAround(p, start, end, x, y)) return false;
  if (end - start <= 8 && turnsOneWay(p, start, start + 2, start + 4, end - 2)) {
    sink.pair(p[start], p[start + 1], p[start + 2], p[start + 3], p[start + 4], p[start + 5], p[end - 2], p[end - 1]);
    return true;
  }
  for (let i = start; i < end; i += 4) {
    const second = i + 2 < end ? i + 2 : start;
    const third = i + 4 < end ? i + 4 : start;
    sink.pair(x, y, p[i], p[i + 1], p[second], p[second + 1], p[third], p[third + 1]);
  }
  return true;
}

/** Whether the diagonal from `a` to `c` lies inside the four points. */
function turnsOneWay(p: Float64Array, a: number, b: number, c: number, d: number): boolean {
  const dx = p[c] - p[a];
  const dy = p[c + 1] - p[a + 1];
  return (dx * (p[b + 1] - p[a + 1]) - dy * (p[b] - p[a])) * (dx * (p[d + 1] - p[a + 1]) - dy * (p[d] - p[a])) <= 0;
}

/** For one outline and its holes, none of which cross. */
function clipEars(contours: Contours, outlineAndHoles: readonly number[], sink: FillSink): void {
  const flat: number[] = [];
  const holes: number[] = [];
  for (const contour of outlineAndHoles) {
    if (flat.length > 0) holes.push(flat.length / 2);
    for (let i = contours.startOf(contour); i < contours.ends[contour]; i++) flat.push(contours.points[i]);
  }
  writeTriangles(flat, earcut(flat, holes), sink);
}

/** For any outlines at all. */
function sweep(contours: Contours, cluster: readonly number[], nonZero: boolean, sink: FillSink): void {
  const { gluEnum, windingRule } = libtess;
  const flat: number[] = [];
  const corners: number[] = [];
  // A vertex's data is its number in `flat`, in an array because the library takes 0 for none.
  const numbered = ([x, y]: number[]): number[] => [flat.push(x, y) / 2 - 1];
  // The library goes wrong on coordinates that differ only by rounding error, so it is shown them on a fine grid.
  const { points } = contours;
  let reach = Number.MIN_VALUE;
  for (const contour of cluster) {
    for (let i = contours.startOf(contour); i < contours.ends[contour]; i++)
      reach = Math.max(reach, Math.abs(points[i]));
  }
  const grid = 2 ** (Math.ceil(Math.log2(reach)) - 26);
  const sweeper = new libtess.GluTesselator();
  sweeper.gluTessCallback(gluEnum.GLU_TESS_VERTEX, ([index]: number[]) => corners.push(index));
  sweeper.gluTessCallback(gluEnum.GLU_TESS_COMBINE, numbered);
  // Asking for edge flags rules out fans and strips.
  sweeper.gluTessCallback(gluEnum.GLU_TESS_EDGE_FLAG, () => {});
  sweeper.gluTessProperty(
    gluEnum.GLU_TESS_WINDING_RULE,
    nonZero ? windingRule.GLU_TESS_WINDING_NONZERO : windingRule.GLU_TESS_WINDING_ODD,
  );
  sweeper.gluTessNormal(0, 0, 1);
  sweeper.gluTessBeginPolygon(null);
  for (const contour of cluster) {
    sweeper.gluTessBeginContour();
    for (let i = contours.startOf(contour); i < contours.ends[contour]; i += 2) {
      const point = [points[i], points[i + 1]];
      sweeper.gluTessVertex(
        [Math.round(point[0] / grid) * grid, Math.round(point[1] / grid) * grid, 0],
        numbered(point),
      );
    }
    sweeper.gluTessEndContour();
  }
  sweeper.gluTessEndPolygon();
  writeTriangles(flat, corners, sink);
}

/** Pairs each triangle with the next where they share an edge. */
function writeTriangles(flat: readonly number[], corners: ArrayLike<number>, sink: FillSink): void {
  for (let i = 0; i < corners.length; i += 3) {
    let a = corners[i];
    let b = corners[i + 1];
    let c = corners[i + 2];
    let d = c;
    for (let n = 0; n < 9 && i + 3 < corners.length; n++) {
      const ours = n % 3;
      const theirs = (n - ours) / 3;
      if (corners[i + ours] !== corners[i + 3 + theirs]) continue;
      if (corners[i + ((ours + 2) % 3)] !== corners[i + 3 + ((theirs + 1) % 3)]) continue;
      a = corners[i + ours];
      b = corners[i + ((ours + 1) % 3)];
      c = corners[i + ((ours + 2) % 3)];
      d = corners[i + 3 + ((theirs + 2) % 3)];
      i += 3;
      break;
    }
    a *= 2;
    b *= 2;
    c *= 2;
    d *= 2;
    sink.pair(flat[a], flat[a + 1], flat[b], flat[b + 1], flat[c], flat[c + 1], flat[d], flat[d + 1]);
  }
}
