import { noBox, type Box } from '../../../geom/box.js';
import { includePoint } from '../../../vector/layer-bounds.js';
import type { PathSink } from '../../../vector/path.js';
import type { BitReader } from '../bit-reader.js';
import { checkLimit } from '../limits.js';

/** In one shape. The largest that we know of has 269,000. */
const MAX_EDGES = 2_000_000;

/** In a pixel. */
export const TWIPS = 20;
/** The numbers that an edge takes: the x and y of its start, its control point and its end. */
export const EDGE = 6;

/** Edges that follow one another and have the same styles. Styles count from 1, and 0 is none. */
export interface Run {
  /** Where in the points it starts and ends. */
  readonly from: number;
  to: number;
  /** Which of the shape's style tables it uses. */
  readonly table: number;
  readonly left: number;
  readonly right: number;
  readonly line: number;
  /** Whether the pen was lifted before it. */
  readonly lifted: boolean;
}

export interface Edges {
  /** In twips. A straight edge has NaN for a control point. */
  readonly points: number[];
  /** Of a morph shape: where each of the points ends up. */
  readonly endPoints?: readonly number[];
  readonly runs: readonly Run[];
}

/** Reads a SHAPE. `readStyles` is called where a record brings a new style table. */
export function readEdges(reader: BitReader, readStyles?: () => void): Edges {
  const points: number[] = [];
  const runs: Run[] = [];
  let indexBits = reader.u8();
  let [x, y, table, left, right, line] = [0, 0, 0, 0, 0, 0];
  let run: Run | null = null;
  let lifted = true;
  // Some writers leave out the end record.
  for (let kind; (kind = reader.left > 0 ? reader.ub(6) : lastKind(reader));) {
    if (kind & 32) {
      if (!run) runs.push((run = { from: points.length, to: 0, table, left, right, line, lifted }));
      lifted = false;
      const bits = (kind & 15) + 2;
      const x0 = x;
      const y0 = y;
      let controlX = NaN;
      let controlY = NaN;
      if (!(kind & 16)) {
        controlX = x += reader.sb(bits);
        controlY = y += reader.sb(bits);
      }
      const slanted = !(kind & 16) || reader.flag();
      const upright = !slanted && reader.flag();
      if (!upright) x += reader.sb(bits);
      if (slanted || upright) y += reader.sb(bits);
      run.to = points.push(x0, y0, controlX, controlY, x, y);
      checkLimit(run.to / EDGE, MAX_EDGES, 'it has more edges than #');
      continue;
    }
    run = null;
    if (kind & 1) {
      const bits = reader.ub(5);
      x = reader.sb(bits);
      y = reader.sb(bits);
      lifted = true;
    }
    if (kind & 2) left = reader.ub(indexBits >> 4);
    if (kind & 4) right = reader.ub(indexBits >> 4);
    if (kind & 8) line = reader.ub(indexBits & 15);
    if (kind & 16) {
      if (!readStyles) throw new SyntaxError('an outline brings styles where none can be');
      readStyles();
      indexBits = reader.u8();
      table++;
      lifted = true;
    }
  }
  return { points, runs };
}

/** The next record's first six bits, from the last byte of the data; the end, if they are not all there. */
function lastKind(reader: BitReader): number {
  try {
    return reader.ub(6);
  } catch {
    return 0;
  }
}

/** In pixels, and as Ruffle measures a morph: by the ends of edges, and halfway from a curve's end to its control point. */
export function roughBox(points: readonly number[]): Box {
  const rough = noBox();
  const include = (p: number, q: number): void =>
    includePoint(rough, (points[p] + points[q]) / 2 / TWIPS, (points[p + 1] + points[q + 1]) / 2 / TWIPS, 0);
  for (let i = 0; i < points.length; i += EDGE) {
    include(i, i);
    include(i + 2, i + 4);
    include(i + 4, i + 4);
  }
  return rough;
}

/** Plays a run's edges, forwards or back, on from the point that the sink is at. Twips are divided by `unit`. */
export function traceRun(points: readonly number[], run: Run, backwards: boolean, unit: number, sink: PathSink): void {
  const start = backwards ? 4 : 0;
  const end = 4 - start;
  const step = backwards ? -EDGE : EDGE;
  for (let i = backwards ? run.to - EDGE : run.from; i >= run.from && i < run.to; i += step) {
    const x = points[i + end];
    const y = points[i + end + 1];
    const controlX = 2 * points[i + 2];
    const controlY = 2 * points[i + 3];
    // Worked out alike from either end, so that the fills on the two sides of a curve get the very same one.
    if (Number.isNaN(controlX)) sink.lineTo(x / unit, y / unit);
    else {
      sink.bezierCurveTo(
        (points[i + start] + controlX) / (3 * unit),
        (points[i + start + 1] + controlY) / (3 * unit),
        (x + controlX) / (3 * unit),
        (y + controlY) / (3 * unit),
        x / unit,
        y / unit,
      );
    }
  }
}
