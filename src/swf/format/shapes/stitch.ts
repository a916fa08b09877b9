// A shape is a heap of edges in any order, each with a fill on its left and one on its right.
import type { PathSink } from '../../../vector/path.js';
import { EDGE, traceRun, type Run } from './edges.js';

/** A run as a part of one fill's outline. That of a left fill runs backwards, so that all turn the same way. */
export interface Side {
  readonly run: Run;
  readonly backwards: boolean;
}

/** The sides of each fill, by its number. A run with one fill on both sides is no part of its outline. */
export function sidesByFill(runs: readonly Run[]): (Side[] | undefined)[] {
  const sides: Side[][] = [];
  for (const run of runs) {
    if (run.left === run.right) continue;
    if (run.left) (sides[run.left] ??= []).push({ run, backwards: true });
    if (run.right) (sides[run.right] ??= []).push({ run, backwards: false });
  }
  return sides;
}

const firstPoint = ({ run, backwards }: Side): number => (backwards ? run.to - EDGE + 4 : run.from);
const lastPoint = ({ run, backwards }: Side): number => (backwards ? run.from : run.to - EDGE + 4);

/** Joins the sides of a fill end to end, and plays the outlines. Twips are divided by `unit`. False if one is open. */
export function traceOutlines(
  points: readonly number[],
  sides: readonly Side[],
  unit: number,
  sink: PathSink,
): boolean {
  const keyOf = (at: number): number => points[at] * 2 ** 26 + points[at + 1];
  const leaving = new Map<number, Side[]>();
  /** How many more sides leave a point than arrive. Only an outline that does not close has any. */
  const surplus = new Map<number, number>();
  for (const side of sides) {
    const from = keyOf(firstPoint(side));
    const to = keyOf(lastPoint(side));
    if (!leaving.get(from)?.push(side)) leaving.set(from, [side]);
    surplus.set(from, (surplus.get(from) ?? 0) + 1).set(to, (surplus.get(to) ?? 0) - 1);
  }
  const follow = (start: number): void => {
    let side = leaving.get(start)!.pop();
    if (side) sink.moveTo(points[firstPoint(side)] / unit, points[firstPoint(side) + 1] / unit);
    while (side) {
      traceRun(points, side.run, side.backwards, unit, sink);
      const end = keyOf(lastPoint(side));
      side = end === start ? undefined : leaving.get(end)?.pop();
    }
  };
  // An open outline is followed from its head, so that one straight line closes it.
  for (const [start, count] of surplus) for (let i = 0; i < count; i++) follow(start);
  for (const [start, waiting] of leaving) while (waiting.length > 0) follow(start);
  return [...surplus.values()].every((count) => count === 0);
}
