// A canvas antialiases each fill by itself, so what lies behind shows through an edge that two fills share.
// The cure is to let the lower fill run on a little under the upper.
import { IDENTITY } from '../geom/affine.js';
import type { PixelSource } from '../pixels/source.js';
import { Contours } from './contours.js';
import type { Layer, Paint } from './layer.js';

/** For each layer that has any, the edges that it shares with a later one: x0, y0, x1 and y1 of each. */
export type Seams = ReadonlyMap<Layer, readonly number[]>;

/** An edge of the fill `owner`, as the stretch from `from` to `to` of a line. */
interface Edge {
  readonly owner: number;
  readonly from: number;
  readonly to: number;
}

/** The points offset · (−dy, dx) + t · (dx, dy). */
interface Line {
  readonly dx: number;
  readonly dy: number;
  readonly offset: number;
  readonly edges: Edge[];
}

const NUDGE = 1e-4;
/** In tolerances: between one and six pixels. */
const JUNCTION = 32;
const SHARED = -1;
const contours = /* @__PURE__ */ new Contours();
const opacities = /* @__PURE__ */ new WeakMap<PixelSource, { version: number; opaque: boolean }>();

export function isOpaque(paint: Paint): boolean {
  if (paint.kind === 'solid') return paint.alpha === 1;
  if (paint.kind === 'shader') return false;
  if (paint.kind !== 'bitmap') return paint.stops.every(({ alpha }) => alpha === 1);
  const { source } = paint;
  const { version } = source;
  let known = opacities.get(source);
  if (known?.version !== version) {
    const opaque = !paint.mesh && !!source.buffer?.data.every((pixel) => pixel >= 0xff000000);
    opacities.set(source, (known = { version, opaque }));
  }
  return known.opaque;
}

/** Tells which points a fill holds, looking only at the edges level with each. */
function insideTest({ path, nonZero }: Layer, tolerance: number): (x: number, y: number) => boolean {
  let [top, bottom, count] = [Infinity, -Infinity, 0];
  contours.trace(path, IDENTITY, tolerance).eachEdge((_x, y) => {
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
    count++;
  });
  const bandOf = (y: number): number => Math.floor((Math.sqrt(count) * (y - top)) / (bottom - top));
  const bands: number[][] = [];
  contours.eachEdge((x0, y0, x1, y1) => {
    const last = bandOf(Math.max(y0, y1));
    for (let band = bandOf(Math.min(y0, y1)); band <= last; band++) (bands[band] ??= []).push(x0, y0, x1, y1);
  });
  return (x, y) => {
    const edges = bands[bandOf(y)] ?? [];
    let winding = 0;
    for (let i = 0; i < edges.length; i += 4) {
      if (edges[i + 1] <= y === edges[i + 3] <= y) continue;
      const dy = edges[i + 3] - edges[i + 1];
      if (edges[i] + ((edges[i + 2] - edges[i]) * (y - edges[i + 1])) / dy > x) winding += Math.sign(dy);
    }
    return (nonZero ? winding : winding & 1) !== 0;
  };
}

/** The lines on which more than one of the fills may have an edge. */
function sharedLines(fills: readonly Layer[], tolerance: number): Iterable<Line> {
  // Seven numbers for each edge. Most share no line, and a first pass finds those without making an object for each.
  const all: number[] = [];
  fills.forEach(({ path }, owner) =>
    contours.trace(path, IDENTITY, tolerance).eachEdge((x0, y0, x1, y1) => {
      // The odd slant makes no common direction a borderline case.
      const length = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2) * (x1 - x0 + 0.0123 * (y1 - y0) > 0 ? 1 : -1);
      const dx = (x1 - x0) / length;
      const dy = (y1 - y0) / length;
      const offset = dx * y0 - dy * x0;
      const key = Math.round(offset * 509.3) * 2 ** 18 + Math.round((dy + 1) * 65521.7) * 2 + (dx < 0 ? 1 : 0);
      all.push(key, owner, dx, dy, offset, dx * x0 + dy * y0, dx * x1 + dy * y1);
    }),
  );
  const bits = Math.min(22, Math.ceil(Math.log2(all.length + 2)));
  const slotOf = (key: number): number => Math.imul((key | 0) ^ (key / 2 ** 32), 0x9e3779b1) >>> (32 - bits);
  const owners = new Int32Array(2 ** bits);
  for (let i = 0; i < all.length; i += 7) {
    const slot = slotOf(all[i]);
    owners[slot] = owners[slot] === 0 || owners[slot] === all[i + 1] + 1 ? all[i + 1] + 1 : SHARED;
  }
  const lines = new Map<number, Line>();
  for (let i = 0; i < all.length; i += 7) {
    if (owners[slotOf(all[i])] !== SHARED) continue;
    let line = lines.get(all[i]);
    if (!line) lines.set(all[i], (line = { dx: all[i + 2], dy: all[i + 3], offset: all[i + 4], edges: [] }));
    line.edges.push({
      owner: all[i + 1],
      from: Math.min(all[i + 5], all[i + 6]),
      to: Math.max(all[i + 5], all[i + 6]),
    });
  }
  return lines.values();
}

/** Finds where two opaque fills lie side by side. In a silhouette every fill is opaque. */
export function findSeams(layers: readonly Layer[], tolerance: number, silhouette: boolean): Seams {
  const seams = new Map<Layer, number[]>();
  const fills = layers.filter(({ stroke }) => !stroke);
  const opaque = silhouette || fills.length < 2 ? fills : fills.filter(({ paint }) => isOpaque(paint));
  if (opaque.length < 2) return seams;
  const tests: ReturnType<typeof insideTest>[] = [];

  for (const { dx, dy, offset, edges } of sharedLines(opaque, tolerance)) {
    const xAt = (t: number, aside = 0): number => t * dx - (offset + aside) * dy;
    const yAt = (t: number, aside = 0): number => t * dy + (offset + aside) * dx;
    const sideOf = (owner: number, t: number): number => {
      const holds = (tests[owner] ??= insideTest(opaque[owner], tolerance));
      return +holds(xAt(t, NUDGE), yAt(t, NUDGE)) - +holds(xAt(t, -NUDGE), yAt(t, -NUDGE));
    };
    const shared: Edge[] = [];
    edges.sort((a, b) => a.from - b.from);
    edges.forEach((edge, i) => {
      // A pile of shapes on one baseline shares no edge, and must not cost the square of its height.
      for (let j = i + 1; j < Math.min(edges.length, i + 9) && edges[j].from < edge.to - NUDGE; j++) {
        const { owner, from } = edges[j];
        const to = Math.min(edge.to, edges[j].to);
        if (sideOf(owner, (from + to) / 2) * sideOf(edge.owner, (from + to) / 2) >= 0) continue;
        shared.push({ owner: Math.min(owner, edge.owner), from, to });
      }
    });
    shared.sort((a, b) => a.from - b.from);
    shared.forEach(({ owner, from, to }, i) => {
      // Where one seam follows another, the lower of their fills runs on under the junction.
      const overrun = (next: Edge | undefined, gap: number): number =>
        next && gap < NUDGE && next.owner > owner ? Math.min(next.to - next.from, JUNCTION * tolerance) : 0;
      const start = from - overrun(shared[i - 1], from - shared[i - 1]?.to);
      const end = to + overrun(shared[i + 1], shared[i + 1]?.from - to);
      if (!seams.has(opaque[owner])) seams.set(opaque[owner], []);
      seams.get(opaque[owner])!.push(xAt(start), yAt(start), xAt(end), yAt(end));
    });
  }
  return seams;
}
