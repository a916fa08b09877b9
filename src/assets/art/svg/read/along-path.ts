import { IDENTITY, type Affine } from '../../../../geom/affine.js';
import { cubicAt, type Path } from '../../../../vector/path.js';

const CHORDS_PER_CURVE = 64;

/** Visits the path as short chords, each with the distance to its start. Returns the whole length. */
function walk(
  path: Path,
  matrix: Readonly<Affine>,
  visit?: (x: number, y: number, dx: number, dy: number, from: number, size: number) => void,
): number {
  let [penX, penY, startX, startY, distance] = [0, 0, 0, 0, 0];
  const lineTo = (x: number, y: number): void => {
    const size = Math.sqrt((x - penX) ** 2 + (y - penY) ** 2);
    if (size > 0) visit?.(penX, penY, (x - penX) / size, (y - penY) / size, distance, size);
    distance += size;
    penX = x;
    penY = y;
  };
  path.play(
    {
      moveTo: (x, y) => void ([penX, penY, startX, startY] = [x, y, x, y]),
      lineTo,
      bezierCurveTo(x1, y1, x2, y2, x, y) {
        const [x0, y0] = [penX, penY];
        for (let t = 0; (t += 1 / CHORDS_PER_CURVE) <= 1;) lineTo(cubicAt(x0, x1, x2, x, t), cubicAt(y0, y1, y2, y, t));
      },
      closePath: () => lineTo(startX, startY),
    },
    matrix,
  );
  return distance;
}

export function isCurved(path: Path): boolean {
  let curved = false;
  path.play({ moveTo() {}, lineTo() {}, closePath() {}, bezierCurveTo: () => void (curved = true) }, IDENTITY);
  return curved;
}

export const lengthOf = (path: Path, matrix: Readonly<Affine>): number => walk(path, matrix);

/** For each distance along the path, a transform with its origin there and its x along it; nothing past the ends. */
export function placesAlong(
  path: Path,
  matrix: Readonly<Affine>,
  distances: readonly number[],
): (Affine | undefined)[] {
  const places: (Affine | undefined)[] = [];
  const waiting = [...distances.keys()].filter((i) => distances[i] >= 0).sort((i, j) => distances[j] - distances[i]);
  walk(path, matrix, (x, y, dx, dy, from, size) => {
    while (waiting.length > 0 && distances[waiting.at(-1)!] <= from + size) {
      const index = waiting.pop()!;
      const past = distances[index] - from;
      places[index] = { a: dx, b: dy, c: -dy, d: dx, tx: x + past * dx, ty: y + past * dy };
    }
  });
  return places;
}
