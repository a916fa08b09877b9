// How the outlines of one fill lie to each other, which decides how it can be cut into triangles.
import { boxesOverlap, noBox, type Box } from '../geom/box.js';
import type { Contours } from './contours.js';
import { includePoint } from './layer-bounds.js';

/** Past this many comparisons for each edge, the general way is the quicker. */
const MOST_TRIES = 64;

/** Groups the outlines whose boxes overlap. No group can change how another is filled. */
export function clustersOf(contours: Contours): number[][] {
  const { points, ends, count } = contours;
  const boxes: Box[] = [];
  const leaders: number[] = [];
  for (let contour = 0; contour < count; contour++) {
    const bounds = noBox();
    for (let i = contours.startOf(contour); i < ends[contour]; i += 2)
      includePoint(bounds, points[i], points[i + 1], 0);
    boxes.push(bounds);
    leaders.push(contour);
  }
  const leaderOf = (contour: number): number => {
    while (leaders[contour] !== contour) contour = leaders[contour] = leaders[leaders[contour]];
    return contour;
  };
  const order = leaders.slice().sort((a, b) => boxes[a].left - boxes[b].left);
  for (let i = 0; i < count; i++) {
    const bounds = boxes[order[i]];
    for (let j = i + 1; j < count && boxes[order[j]].left < bounds.right; j++) {
      if (boxesOverlap(bounds, boxes[order[j]])) leaders[leaderOf(order[j])] = leaderOf(order[i]);
    }
  }
  const clusters: number[][] = [];
  for (let contour = 0; contour < count; contour++) (clusters[leaderOf(contour)] ??= []).push(contour);
  return Object.values(clusters);
}

/** A stretch of an outline along which x never turns back: the places of its points, from left to right. */
type Chain = number[];

function chainsOf(contours: Contours, cluster: readonly number[]): Chain[] {
  const { points } = contours;
  const chains: Chain[] = [];
  for (const contour of cluster) {
    const start = contours.startOf(contour);
    const end = contours.ends[contour];
    let chain = [end - 2];
    let heading = NaN;
    for (let i = start; i < end; i += 2) {
      const last = chain[chain.length - 1];
      const step = Math.sign(points[i] - points[last] || points[i + 1] - points[last + 1]);
      if (step === -heading) {
        chains.push(heading < 0 ? chain.reverse() : chain);
        chain = [last];
      }
      heading = step;
      chain.push(i);
    }
    chains.push(heading < 0 ? chain.reverse() : chain);
  }
  return chains.sort((a, b) => points[a[0]] - points[b[0]]);
}

function side(p: Float64Array, a: number, b: number, c: number): number {
  return (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
}

/** Whether the edges ab and cd, whose spans of x overlap, cross or touch anywhere but at a corner between them. */
function edgesMeet(p: Float64Array, a: number, b: number, c: number, d: number): boolean {
  if (Math.max(p[a + 1], p[b + 1]) < Math.min(p[c + 1], p[d + 1])) return false;
  if (Math.min(p[a + 1], p[b + 1]) > Math.max(p[c + 1], p[d + 1])) return false;
  if (a === d || b === c) return false;
  if (a === c || b === d) return side(p, a, b, a === c ? d : c) === 0;
  return side(p, a, b, c) * side(p, a, b, d) <= 0 && side(p, c, d, a) * side(p, c, d, b) <= 0;
}

/** True if any two edges meet, and also if it would take too long to tell. */
export function crossesItself(contours: Contours, cluster: readonly number[]): boolean {
  const { points: p } = contours;
  const chains = chainsOf(contours, cluster);
  let triesLeft = MOST_TRIES * chains.reduce((sum, chain) => sum + chain.length, 0);
  for (let n = 0; n < chains.length; n++) {
    const one = chains[n];
    const right = p[one[one.length - 1]];
    for (let m = n + 1; m < chains.length && p[chains[m][0]] <= right; m++) {
      const other = chains[m];
      for (let i = 1, first = 1; i < one.length; i++) {
        while (first < other.length && p[other[first]] < p[one[i - 1]]) first++;
        for (let j = first; j < other.length && p[other[j - 1]] <= p[one[i]]; j++) {
          if (--triesLeft < 0 || edgesMeet(p, one[i - 1], one[i], other[j - 1], other[j])) return true;
        }
      }
    }
  }
  return false;
}

function areaOf(contours: Contours, contour: number): number {
  const start = contours.startOf(contour);
  let area = 0;
  for (let i = start + 4; i < contours.ends[contour]; i += 2) area += side(contours.points, start, i - 2, i);
  return area / 2;
}

function encloses(contours: Contours, outer: number, inner: number): boolean {
  const { points: p, ends } = contours;
  const point = contours.startOf(inner);
  let inside = false;
  for (let i = contours.startOf(outer), before = ends[outer] - 2; i < ends[outer]; before = i, i += 2) {
    const downward = p[i + 1] > p[point + 1];
    if (downward !== p[before + 1] > p[point + 1] && side(p, before, i, point) > 0 === downward) inside = !inside;
  }
  return inside;
}

/** Outlines that do not cross, as one outline followed by its holes; null if that is not what they are. */
export function nestingOf(contours: Contours, cluster: number[], nonZero: boolean): number[] | null {
  if (cluster.length === 1) return cluster;
  if (cluster.length > MOST_TRIES) return null;
  const sized = cluster.map((contour) => ({ contour, area: areaOf(contours, contour) }));
  const [outer, ...holes] = sized.sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const areHoles = holes.every(
    ({ contour, area }, i) =>
      !(nonZero && area * outer.area > 0) &&
      encloses(contours, outer.contour, contour) &&
      !holes.slice(0, i).some((larger) => encloses(contours, larger.contour, contour)),
  );
  return areHoles ? sized.map(({ contour }) => contour) : null;
}
