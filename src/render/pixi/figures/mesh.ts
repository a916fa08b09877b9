import type { Affine } from '../../../geom/affine.js';
import type { Box } from '../../../geom/box.js';
import { Shared } from '../../compositor/caches/resources.js';
import { Figure } from '../../item.js';
import { NO_BLOCK, type Block, type Table } from '../table.js';
import { CELL_ENTRIES, type CellWriter } from './cells.js';

/** What meshes need of the backend. */
export interface MeshStore {
  readonly table: Table;
  /** Runs any draw that has been put off and that reads the mesh. */
  finishWith(mesh: Mesh): void;
}

/** Cells and their paints, kept in the table. */
export class Mesh extends Shared {
  cells: Block = NO_BLOCK;
  paints: Block = NO_BLOCK;
  count = 0;
  /** Whether it has edges to smooth, lines, and paints that are not solid. */
  hasEdges = false;
  hasLines = false;
  hasPaints = false;
  readonly #store: MeshStore;

  constructor(store: MeshStore) {
    super();
    this.#store = store;
  }

  get bytes(): number {
    return 16 * (this.cells.size + this.paints.size);
  }

  /** Replaces the cells from `first` on. False if there is no room for them beside the lists that must draw them. */
  setCells(first: number, { data, count }: CellWriter): boolean {
    const { table } = this.#store;
    const entries = (first + count) * CELL_ENTRIES;
    if (entries > this.cells.size && table.used + 2 * entries > table.capacity / 2) return false;
    this.cells = this.#write(this.cells, first * CELL_ENTRIES, data, count * CELL_ENTRIES);
    this.count = first + count;
    return true;
  }

  /** Replaces the entries from `first` on. */
  setPaints(first: number, values: readonly number[]): void {
    this.hasPaints = first + values.length > 0;
    if (values.length > 0) this.paints = this.#write(this.paints, first, Float32Array.from(values), values.length / 4);
  }

  release(): void {
    this.#store.finishWith(this);
    this.#store.table.give(this.cells);
    this.#store.table.give(this.paints);
  }

  #write(block: Block, first: number, values: Float32Array, count: number): Block {
    const { table } = this.#store;
    const entries = first + count;
    this.#store.finishWith(this);
    // What has grown once will grow again.
    if (entries > block.size) block = table.enlarge(block, block.size ? entries + (entries >> 1) : entries, first);
    table.write(block.start + first, values, count);
    return block;
  }
}

/** A run of a mesh's cells, with the one image that they may read. */
export class MeshFigure extends Figure {
  mesh!: Mesh;
  first = 0;
  count = 0;
  /** Whether that image is a sheet of glyphs. */
  lettered = false;
  /** Whole pixels added after the corners have been rounded, so that the samples it covers are the same anywhere. */
  shiftX = 0;
  shiftY = 0;

  showCells(mesh: Mesh, first: number, count: number): void {
    this.mesh = mesh;
    this.first = first;
    this.count = count;
    this.restyled = true;
  }

  /** With no box, its group carries it. */
  place(matrix: Readonly<Affine>, box: Readonly<Box> | null): void {
    this.setMatrix(matrix);
    this.carried = box === null;
    if (box) this.limitTo(box);
  }
}

/** `figures` if there are `count` of them, and otherwise a new list that keeps as many as it can. */
export function figuresFor(figures: readonly MeshFigure[], count: number): readonly MeshFigure[] {
  if (figures.length === count) return figures;
  const list: MeshFigure[] = [];
  for (let i = 0; i < count; i++) list.push(i < figures.length ? figures[i] : new MeshFigure());
  return list;
}
