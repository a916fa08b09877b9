import { coordinate } from '../../../../graphics/paints.js';
import { Path } from '../../../../vector/path.js';
import type { Budget } from '../limits.js';

export interface Outline {
  readonly path: Path;
  /** An arc becomes several curves. These are the steps of the path, counted from 0, that end inside one. */
  readonly withinArcs: ReadonlySet<number>;
  /** What is wrong with the data. The path has the commands before that, as in a browser. */
  readonly error: string | null;
}

const NUMBER = /[\s,]*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)/iy;
const FLAG = /[\s,]*([01])/y;
const COMMAND = /[\s,]*([a-z]?)/iy;
const ARGUMENTS: Readonly<Record<string, number>> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 };
const NO_ARCS: ReadonlySet<number> = new Set();

/** Writes SVG's commands, in absolute coordinates, as lines and cubic curves. */
class Pen {
  readonly path = new Path();
  withinArcs: Set<number> | undefined;
  x = 0;
  y = 0;
  #startX = 0;
  #startY = 0;
  #steps = 0;
  #closed = false;

  constructor(private readonly budget: Budget) {}

  move(x: number, y: number): void {
    this.#closed = false;
    this.#step(x, y, 2);
    this.path.moveTo((this.#startX = this.x), (this.#startY = this.y));
  }

  line(x: number, y: number): void {
    this.#step(x, y, 2);
    this.path.lineTo(this.x, this.y);
  }

  cubic(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#step(x, y, 6);
    this.path.bezierCurveTo(coordinate(x1), coordinate(y1), coordinate(x2), coordinate(y2), this.x, this.y);
  }

  quadratic(cx: number, cy: number, x: number, y: number): void {
    const third = (end: number, control: number): number => end + ((control - end) * 2) / 3;
    this.cubic(third(this.x, cx), third(this.y, cy), third(x, cx), third(y, cy), x, y);
  }

  arc(rx: number, ry: number, degrees: number, large: boolean, clockwise: boolean, x: number, y: number): void {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    // Half the chord, where the ellipse is the unit circle.
    let u = (cos * (x - this.x) + sin * (y - this.y)) / (2 * rx);
    let v = (cos * (y - this.y) - sin * (x - this.x)) / (2 * ry);
    const half = Math.hypot(u, v);
    if (!(half > 1e-12 && half < Infinity)) return this.line(x, y);
    const growth = Math.max(1, half);
    [rx, ry, u, v] = [rx * growth, ry * growth, u / growth, v / growth];
    const short = 2 * Math.asin(Math.min(1, half));
    const sweep = (large ? 2 * Math.PI - short : short) * (clockwise ? 1 : -1);
    const count = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-6) || 1;
    const handle = (4 / 3) * Math.tan(Math.abs(sweep) / count / 4);
    const chord = 2 * Math.sin(Math.abs(sweep) / count / 2);
    /** A step of `size` on the unit circle, `share` of the way along the arc, in user units. */
    const along = (share: number, size: number): [number, number] => {
      const direction = Math.atan2(v, u) + sweep * (share - 0.5);
      const [du, dv] = [rx * size * Math.cos(direction), ry * size * Math.sin(direction)];
      return [cos * du - sin * dv, sin * du + cos * dv];
    };
    for (let i = 1; i <= count; i++) {
      const [dx, dy] = along((i - 0.5) / count, chord);
      const [endX, endY] = i < count ? [this.x + dx, this.y + dy] : [x, y];
      const [outX, outY] = along((i - 1) / count, handle);
      const [inX, inY] = along(i / count, handle);
      this.cubic(this.x + outX, this.y + outY, endX - inX, endY - inY, endX, endY);
      if (i < count) (this.withinArcs ??= new Set()).add(this.#steps - 1);
    }
  }

  close(): void {
    if (this.#closed) return;
    this.#step(this.#startX, this.#startY, 1);
    this.path.closePath();
    this.#closed = true;
  }

  #step(x: number, y: number, size: number): void {
    this.budget.spend('pathNumbers', size);
    this.#closed = false;
    this.#steps++;
    this.x = coordinate(x);
    this.y = coordinate(y);
  }
}

/** Reads the `d` of a path. `implied` is the command for numbers that come before any, as in `points`. */
export function parsePath(data: string, budget: Budget, implied?: 'M'): Outline {
  const pen = new Pen(budget);
  const p: number[] = [];
  let at = 0;
  let command: string = implied ?? '';
  let previous = '';
  // The last control point, which S and T mirror.
  let [cx, cy] = [0, 0];
  const read = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const found = pattern.exec(data);
    if (found) at = pattern.lastIndex;
    return found?.[1];
  };
  const finish = (error: string | null): Outline => ({
    path: pen.path,
    withinArcs: pen.withinArcs ?? NO_ARCS,
    error: error && `${error} at character ${at + 1}`,
  });

  for (;;) {
    const letter = read(COMMAND);
    if (!letter && at === data.length) return finish(null);
    if (letter ? implied : previous === 'z') return finish('a number or a command is out of place');
    command = letter || command;
    const kind = command.toLowerCase();
    if (!previous && kind !== 'm') return finish('"M" is missing');
    if (!(kind in ARGUMENTS)) return finish(`"${command}" is no command`);
    for (let i = 0; i < ARGUMENTS[kind]; i++) {
      const text = read(kind === 'a' && (i === 3 || i === 4) ? FLAG : NUMBER);
      // Browsers drop an odd number at the end of `points` without remark.
      if (text === undefined) return finish(implied && !data.slice(at).trim() ? null : 'a number is missing');
      p[i] = coordinate(+text);
    }
    const { x, y } = pen;
    const [dx, dy] = command === kind ? [x, y] : [0, 0];
    const mirrors = (kind === 's' ? 'cs' : 'qt').includes(previous);
    const [mirrorX, mirrorY] = mirrors ? [2 * x - cx, 2 * y - cy] : [x, y];
    if (kind === 'm') pen.move(p[0] + dx, p[1] + dy);
    else if (kind === 'l') pen.line(p[0] + dx, p[1] + dy);
    else if (kind === 'h') pen.line(p[0] + dx, y);
    else if (kind === 'v') pen.line(x, p[0] + dy);
    else if (kind === 'c') pen.cubic(p[0] + dx, p[1] + dy, (cx = p[2] + dx), (cy = p[3] + dy), p[4] + dx, p[5] + dy);
    else if (kind === 's') pen.cubic(mirrorX, mirrorY, (cx = p[0] + dx), (cy = p[1] + dy), p[2] + dx, p[3] + dy);
    else if (kind === 'q') pen.quadratic((cx = p[0] + dx), (cy = p[1] + dy), p[2] + dx, p[3] + dy);
    else if (kind === 't') pen.quadratic((cx = mirrorX), (cy = mirrorY), p[0] + dx, p[1] + dy);
    else if (kind === 'a') pen.arc(Math.abs(p[0]), Math.abs(p[1]), p[2], !!p[3], !!p[4], p[5] + dx, p[6] + dy);
    else pen.close();
    previous = kind;
    if (kind === 'm') command = command === 'm' ? 'l' : 'L';
  }
}
