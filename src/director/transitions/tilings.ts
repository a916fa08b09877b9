import { box, hasArea, moveBox, type Box } from '../../geom/box.js';

/** The rectangle that a transition sweeps, in whole pixels of about the screen's size. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  /** The chunk size, or null if the user gave none. */
  readonly chunk: number | null;
  /** The size of one of the user's pixels. */
  readonly unit: number;
}

/** Part of one of the two pictures, and where it is shown. */
export interface Piece {
  readonly incoming: boolean;
  readonly from: Box;
  readonly to: Box;
}

/** Pieces that cover the sheet once, so that neither picture shows through the other. Progress runs 0–1. */
export type Tiling = (sheet: Sheet, progress: number) => Piece[];

/** −1 is left or up. */
export type Heading = -1 | 0 | 1;

function piece(incoming: boolean, to: Box, dx = 0, dy = 0): Piece {
  return { incoming, from: moveBox(to, -dx, -dy), to };
}

/** How far along `length` an edge has come, in whole chunks. */
function travelled({ chunk }: Sheet, length: number, progress: number): number {
  const step = chunk ?? 1;
  return progress >= 1 ? length : Math.max(0, Math.floor((progress * length) / step + 1e-9) * step);
}

/** `inner`, and the other picture around it. */
function framed({ width, height }: Sheet, inner: Piece, dx = 0, dy = 0): Piece[] {
  const { left, top, right, bottom } = inner.to;
  const around = [
    box(0, 0, width, top),
    box(0, bottom, width, height),
    box(0, top, left, bottom),
    box(right, top, width, bottom),
  ];
  return [inner, ...around.map((to) => piece(!inner.incoming, to, dx, dy))].filter(({ to }) => hasArea(to));
}

/** What stays on the sheet of a picture moved by that much. */
function remainder({ width, height }: Sheet, dx: number, dy: number): Box {
  return box(Math.max(0, dx), Math.max(0, dy), width + Math.min(0, dx), height + Math.min(0, dy));
}

/** An edge crosses the sheet. A cover moves the new picture with it, a reveal the old one, and a push both. */
export function slide(kind: 'wipe' | 'cover' | 'reveal' | 'push', x: Heading, y: Heading): Tiling {
  return (sheet, progress) => {
    const outX = x * travelled(sheet, sheet.width, progress);
    const outY = y * travelled(sheet, sheet.height, progress);
    if (kind === 'reveal') return framed(sheet, piece(false, remainder(sheet, outX, outY), outX, outY));
    const inX = outX - x * sheet.width;
    const inY = outY - y * sheet.height;
    const arrived = remainder(sheet, inX, inY);
    if (kind === 'wipe') return framed(sheet, piece(true, arrived));
    const moving = piece(true, arrived, inX, inY);
    return kind === 'push' ? framed(sheet, moving, outX, outY) : framed(sheet, moving);
  };
}

/** A centred window opens on the new picture or closes on the old one. A zoom fits the whole picture into it. */
export function iris(opens: boolean, axes: 'x' | 'y' | 'both' | 'zoom'): Tiling {
  return (sheet, progress) => {
    const { width, height } = sheet;
    const margin = (length: number): number => {
      const half = Math.ceil(length / 2);
      return opens ? half - travelled(sheet, half, progress) : travelled(sheet, half, progress);
    };
    const left = axes === 'y' ? 0 : margin(width);
    const top = axes === 'x' ? 0 : margin(height);
    const to = box(left, top, Math.max(left, width - left), Math.max(top, height - top));
    return framed(sheet, { incoming: opens, to, from: axes === 'zoom' ? box(0, 0, width, height) : to });
  };
}

/** The band at `index` of `count` that share `length`. */
function band(length: number, count: number, index: number): [number, number] {
  return [Math.round((index * length) / count), Math.round(((index + 1) * length) / count)];
}

/** One band across the sheet, cut at `cuts` into runs that alternate between the pictures. */
function lane(upright: boolean, [near, far]: [number, number], incomingFirst: boolean, cuts: number[]): Piece[] {
  return cuts
    .slice(1)
    .map((end, i) => {
      const to = upright ? box(near, cuts[i], far, end) : box(cuts[i], near, end, far);
      return piece(incomingFirst === (i % 2 === 0), to);
    })
    .filter(({ to }) => hasArea(to));
}

function times<T>(count: number, make: (index: number) => T[]): T[] {
  return Array.from({ length: count }, (_, index) => make(index)).flat();
}

const SLATS = 12;

/** Slats fill downward, or to the right. */
export function blinds(downward: boolean): Tiling {
  return (sheet, progress) => {
    const [length, breadth] = downward ? [sheet.height, sheet.width] : [sheet.width, sheet.height];
    const slat = Math.max(2, 2 * (sheet.chunk ?? 1), Math.ceil(length / SLATS));
    const filled = travelled(sheet, slat, progress);
    const cuts = times(Math.ceil(length / slat), (i) => [i * slat, Math.min(length, i * slat + filled)]);
    return lane(downward, [0, breadth], true, [...cuts, length]);
  };
}

/** Half of the squares fill downward, and then the other half. */
export function checkerboard(): Tiling {
  return (sheet, progress) => {
    const { width, height } = sheet;
    const side = Math.max(sheet.chunk ?? 1, Math.ceil(Math.max(width, height) / SLATS));
    const filled = travelled(sheet, 2 * side, progress);
    const onSheet = (y: number): number => Math.max(0, Math.min(height, y));
    return times(Math.ceil(width / side), (column) => {
      const cuts = times(Math.ceil(height / side / 2) + 1, (i) => {
        const top = (2 * i - (column % 2)) * side;
        return [onSheet(top), onSheet(top + filled)];
      });
      return lane(true, [column * side, Math.min(width, (column + 1) * side)], true, [...cuts, height]);
    });
  };
}

const STRIPS = 16;

/** Strips grow from one edge, each starting after its neighbour in the direction `build`. */
export function strips(edge: 'left' | 'right' | 'top' | 'bottom', build: Heading): Tiling {
  const upright = edge === 'top' || edge === 'bottom';
  const forward = edge === 'top' || edge === 'left';
  return (sheet, progress) => {
    const [length, breadth] = upright ? [sheet.height, sheet.width] : [sheet.width, sheet.height];
    return times(STRIPS, (i) => {
      const delay = (build > 0 ? i : STRIPS - 1 - i) / (STRIPS - 1);
      const grown = travelled(sheet, length, 2 * progress - delay);
      return lane(upright, band(breadth, STRIPS, i), forward, [0, forward ? grown : length - grown, length]);
    });
  };
}
