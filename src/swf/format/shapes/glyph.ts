import type { PathSink } from '../../../vector/path.js';
import { BitReader } from '../bit-reader.js';
import { readEdges } from './edges.js';
import { sidesByFill, traceOutlines } from './stitch.js';

/** Plays the outlines of a font's SHAPE, to be filled even-odd, with its coordinates multiplied by `scale`. */
export function traceGlyph(bytes: Uint8Array, scale: number, sink: PathSink): void {
  if (bytes.length === 0) return;
  const { points, runs } = readEdges(new BitReader(bytes));
  sidesByFill(runs).forEach((sides) => traceOutlines(points, sides!, 1 / scale, sink));
}
