/** The six numbers of a 2D transform: x' = a·x + c·y + tx, y' = b·x + d·y + ty. A `Matrix` is one. */
export interface Affine {
  a: number;
  b: number;
  c: number;
  d: number;
  tx: number;
  ty: number;
}

export function affine(a = 1, b = 0, c = 0, d = 1, tx = 0, ty = 0): Affine {
  return { a, b, c, d, tx, ty };
}

export const IDENTITY: Readonly<Affine> = /* @__PURE__ */ affine();

export function copyAffine(from: Readonly<Affine>, out: Affine = affine()): Affine {
  out.a = from.a;
  out.b = from.b;
  out.c = from.c;
  out.d = from.d;
  out.tx = from.tx;
  out.ty = from.ty;
  return out;
}

/** `inner` first, then `outer`. `out` may be either of them. */
export function compose(outer: Readonly<Affine>, inner: Readonly<Affine>, out: Affine = affine()): Affine {
  const { a, b, c, d, tx, ty } = inner;
  const { a: oa, b: ob, c: oc, d: od } = outer;
  out.tx = oa * tx + oc * ty + outer.tx;
  out.ty = ob * tx + od * ty + outer.ty;
  out.a = oa * a + oc * b;
  out.b = ob * a + od * b;
  out.c = oa * c + oc * d;
  out.d = ob * c + od * d;
  return out;
}

/** Null when the transform flattens the plane. `out` may be `m`. */
export function inverse(m: Readonly<Affine>, out: Affine = affine()): Affine | null {
  const { a, b, c, d, tx, ty } = m;
  const determinant = a * d - b * c;
  if (determinant === 0 || !Number.isFinite(determinant)) return null;
  out.a = d / determinant;
  out.b = -b / determinant;
  out.c = -c / determinant;
  out.d = a / determinant;
  out.tx = (c * ty - d * tx) / determinant;
  out.ty = (b * tx - a * ty) / determinant;
  return out;
}

/** The most that the transform stretches any line. */
export function greatestStretch({ a, b, c, d }: Readonly<Affine>): number {
  const mean = (a * a + b * b + c * c + d * d) / 2;
  const area = a * d - b * c;
  return Math.sqrt(mean + Math.sqrt(Math.max(0, mean * mean - area * area)));
}

/** Whether circles stay round. */
export function isEven({ a, b, c, d }: Readonly<Affine>): boolean {
  return 2 * Math.abs(a * d - b * c) >= (1 - 1e-9) * (a * a + b * b + c * c + d * d);
}

/** Equal but for translation. */
export function sameLinear(m: Readonly<Affine>, n: Readonly<Affine>): boolean {
  return m.a === n.a && m.d === n.d && m.b === n.b && m.c === n.c;
}
