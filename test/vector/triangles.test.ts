import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IDENTITY } from '../../src/geom/affine.js';
import { Contours } from '../../src/vector/contours.js';
import { Path } from '../../src/vector/path.js';
import { Stroker, StrokeOutline } from '../../src/vector/stroker.js';
import { triangulate } from '../../src/vector/triangulate.js';
import { searchLength } from '../support/length.js';

// Corners lie on a coarse grid, so that edges often touch and overlap. The probes lie off every line between them.
const corner = fc.tuple(fc.integer({ min: 0, max: 12 }), fc.integer({ min: 0, max: 12 }));
const PROBES = Array.from({ length: 400 }, (_, i) => [
  ((i * Math.SQRT2) % 1) * 14 - 1.00137,
  ((i * Math.PI) % 1) * 14 - 1.00071,
]);
const RUNS = { numRuns: searchLength(100, 600), seed: 12 };

/** An outline round (x, y) that never crosses itself, though it may be far from convex. */
const simple = fc
  .tuple(corner, fc.array(fc.integer({ min: 1, max: 8 }), { minLength: 3, maxLength: 14 }), fc.boolean())
  .map(([[x, y], reaches, flipped]) =>
    reaches.map((reach, i) => {
      const angle = ((flipped ? -2 : 2) * Math.PI * i) / reaches.length;
      return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
    }),
  );
const outline = fc.oneof(fc.array(corner, { minLength: 3, maxLength: 9 }), simple);

function pathOf(outlines) {
  const path = new Path();
  for (const points of outlines) points.forEach(([x, y], i) => path[i ? 'lineTo' : 'moveTo'](x, y));
  return path;
}

/** By the angles that the edges span, as seen from the point. */
function winding(points, [x, y]) {
  const turns = points.map(([ax, ay], i) => {
    const [bx, by] = points[(i + 1) % points.length];
    return Math.atan2((ax - x) * (by - y) - (ay - y) * (bx - x), (ax - x) * (bx - x) + (ay - y) * (by - y));
  });
  return Math.round(turns.reduce((sum, turn) => sum + turn) / (2 * Math.PI));
}

const covering = (triangles, probe) => triangles.filter((triangle) => winding(triangle, probe) !== 0).length;

test('the triangles of a fill cover once what its rule fills, and nothing else', () => {
  fc.assert(
    fc.property(fc.array(outline, { minLength: 1, maxLength: 3 }), fc.boolean(), (outlines, nonZero) => {
      const triangles = [];
      const pair = (ax, ay, bx, by, cx, cy, dx, dy) =>
        triangles.push(
          [
            [ax, ay],
            [bx, by],
            [cx, cy],
          ],
          [
            [ax, ay],
            [cx, cy],
            [dx, dy],
          ],
        );
      triangulate(new Contours().trace(pathOf(outlines), IDENTITY, 1), nonZero, { pair });
      const wrong = PROBES.slice(0, 120).filter((probe) => {
        const turns = outlines.reduce((sum, points) => sum + winding(points, probe), 0);
        return covering(triangles, probe) !== Number(nonZero ? turns !== 0 : turns % 2 !== 0);
      });
      expect(wrong).toEqual([]);
    }),
    RUNS,
  );
});

function distance([x, y], [ax, ay], [bx, by]) {
  const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0;
  const t = Math.max(0, Math.min(1, along));
  return Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay));
}

test('a round line covers the points within half its width of the path', () => {
  const TOLERANCE = 0.02;
  const line = fc.uniqueArray(corner, { minLength: 2, maxLength: 6, selector: String });
  fc.assert(
    fc.property(line, fc.constantFrom(0.3, 1, 2.5), (points, radius) => {
      const triangles = [];
      const sink = {
        moveTo: (x, y) => triangles.push([[x, y]]),
        lineTo: (x, y) => triangles.at(-1).push([x, y]),
        closePath() {},
      };
      const stroke = { cap: 'round', join: 'round' };
      new Stroker().trace(pathOf([points]), IDENTITY, stroke, radius, TOLERANCE, new StrokeOutline(sink, radius));
      const wrong = PROBES.filter((probe) => {
        const nearest = Math.min(...points.slice(1).map((to, i) => distance(probe, points[i], to)));
        return Math.abs(nearest - radius) > TOLERANCE && covering(triangles, probe) > 0 !== nearest < radius;
      });
      expect(wrong).toEqual([]);
    }),
    { ...RUNS, numRuns: 100 },
  );
});
