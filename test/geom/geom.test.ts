import { ColorTransform, Matrix, Point, Rectangle, Sprite } from 'clipstage';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const number = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const point = fc.tuple(number(-200, 200), number(-200, 200)).map(([x, y]) => new Point(x, y));
const matrix = fc.tuple(number(0.5, 2), number(0.5, 2), number(-4, 4), point).map(([sx, sy, angle, { x, y }]) => {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return new Matrix(sx * cos, sx * sin, -sy * sin, sy * cos, x, y);
});
const rectangle = fc.tuple(fc.nat(9), fc.nat(9), fc.nat(9), fc.nat(9)).map((edges) => new Rectangle(...edges));
const apply = (m, { x, y }) => new Point(m.a * x + m.c * y + m.tx, m.b * x + m.d * y + m.ty);
const check = (...args) => fc.assert(fc.property(...args), { seed: 2 });

test('concat applies one matrix and then the other, and invert undoes one', () => {
  check(matrix, matrix, point, (first, second, p) => {
    const both = first.clone();
    both.concat(second);
    const moved = both.transformPoint(p);
    both.invert();
    expect(Point.distance(moved, apply(second, apply(first, p)))).toBeLessThan(1e-9);
    expect(Point.distance(both.transformPoint(moved), p)).toBeLessThan(1e-9);
  });
});

test("rectangles' intersections and unions hold the points that they should", () => {
  check(rectangle, rectangle, fc.nat(18), fc.nat(18), (a, b, x, y) => {
    const inside = (r) => x >= r.x && x < r.x + r.width && y >= r.y && y < r.y + r.height;
    expect(a.intersection(b).contains(x, y)).toBe(inside(a) && inside(b));
    if (inside(a) || inside(b)) expect(a.union(b).contains(x, y)).toBe(true);
  });
});

test('nested objects convert points by their matrices, to the twip, and bound their content', () => {
  check(matrix, matrix, point, (outerMatrix, innerMatrix, p) => {
    const outer = new Sprite();
    const inner = outer.addChild(new Sprite());
    outer.transform.matrix = outerMatrix;
    inner.transform.matrix = innerMatrix;
    inner.graphics.beginFill(0).drawRect(p.x - 1, p.y - 1, 2, 2);
    const global = inner.localToGlobal(p);
    expect(Point.distance(global, apply(outer.transform.matrix, apply(inner.transform.matrix, p)))).toBeLessThan(0.09);
    expect(Point.distance(inner.globalToLocal(global), p)).toBeLessThan(0.2);
    expect(inner.getBounds(outer).containsPoint(apply(innerMatrix, p))).toBe(true);
  });
});

test('ColorTransform.concat applies its argument first', () => {
  const transform = new ColorTransform(0.5, 1, 1, 1, 10);
  transform.concat(new ColorTransform(3, 1, 1, 1, 100));
  expect([transform.redMultiplier, transform.redOffset]).toEqual([1.5, 60]);
});
