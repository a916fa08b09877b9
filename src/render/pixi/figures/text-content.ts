import { greatestStretch, type Affine } from '../../../geom/affine.js';
import { boxesOverlap, noBox } from '../../../geom/box.js';
import type { VectorArt } from '../../art.js';
import { SETTLED } from '../../compositor/content/content.js';
import type { View } from '../../compositor/view.js';
import { REPAINTED, TINTED } from '../../scene-node.js';
import { FigureContent } from './figure-content.js';
import { figuresFor, Mesh, type MeshStore } from './mesh.js';
import type { Grid, Typesetter } from './typesetter.js';

export interface TextStore extends MeshStore {
  readonly typesetter: Typesetter;
}

/** Scaled text takes its glyphs from the next size up on a ladder with this many rungs to a doubling. */
const RUNGS = 2;
const STEP = 2 ** (1 / RUNGS);
/** Glyphs that are this much too large, and up to a rung more, lose the least when they are resampled. */
const OVERSIZE = 1.35;

/** Frames at rest before it is sharpened. */
const PATIENCE = 4;
/** In device pixels. Scaled text that is larger gains too little from glyphs of its own, which are dear at such sizes. */
const LARGEST_SHARPENED = 40;

const bounds = /* @__PURE__ */ noBox();
const fraction = (position: number): number => position - Math.floor(position);

const smallestFor = ({ zoom, phase }: Grid): number => (0.999 * zoom) / (phase ? 1 : OVERSIZE * STEP);
const largestFor = ({ zoom, phase }: Grid): number => (1.001 * zoom) / (phase ? 1 : OVERSIZE);
const isUpright = ({ a, b, c, d }: Readonly<Affine>): boolean => b === 0 && c === 0 && a > 0 && Math.abs(a - d) < 1e-9;

/** Whether the glyphs of a grid land on whole pixels under an upright matrix. */
function isInPhase({ zoom, phase }: Grid, { a, tx, ty }: Readonly<Affine>): boolean {
  return zoom === a && phase !== null && Math.abs(phase.x - fraction(tx)) + Math.abs(phase.y - fraction(ty)) < 1e-6;
}

/** Text as glyphs from an atlas. In motion they are resampled; at rest they are made for the pixels that they cover. */
export class TextContent extends FigureContent<Mesh> {
  readonly #store: TextStore;
  #grid: Grid | null = null;
  #leastSize = 0;
  /** Whether its glyphs must be made for their pixels even in motion. */
  #crisp = false;

  constructor(view: View, store: TextStore) {
    super(view);
    this.#store = store;
  }

  /** No glyph fits the pixels of text that is turned or squashed. */
  get restsAsRaster(): boolean {
    return !isUpright(this.view.pixelMatrix());
  }

  update(changes: number): void {
    const { view } = this;
    const art = view.node.art as VectorArt;
    const wasRefused = this.refused;
    if (changes & REPAINTED) this.#grid = null;
    // Glyphs that overlap each other or a background must be flattened before they are blended.
    this.refused = view.blend !== 'normal' && (view.blend !== 'add' || art.layered);
    if (this.refused) return;

    const { mayDraft, studio } = view.layer;
    const matrix = view.pixelMatrix();
    const stretch = greatestStretch(matrix);
    const upright = isUpright(matrix);
    const held = this.#grid;
    const inRange = held !== null && stretch >= smallestFor(held) && stretch <= largestFor(held);
    const natural = Math.abs(stretch - studio.scale) < 1e-9;
    const worthSharpening = natural || this.#leastSize * stretch <= LARGEST_SHARPENED;
    const atRest = !mayDraft || (changes & SETTLED && worthSharpening && this.#isSeen(art, matrix));
    const exact = upright && (this.#crisp || atRest || (!inRange && natural));
    if (exact) {
      if (!held || !isInPhase(held, matrix)) this.#set(art, matrix, matrix.a, true);
    } else if (!held || (!inRange && studio.effort.hasTime)) {
      this.#set(art, matrix, OVERSIZE * STEP ** Math.ceil(RUNGS * Math.log2(stretch) - 1e-3), false);
    }
    if (this.#crisp && !exact) {
      if (upright) this.#set(art, matrix, matrix.a, true);
      else this.refused = true;
    }
    if (this.refused) return;
    const grid = this.#grid!;
    if (this.#crisp) {
      const place = view.pin();
      view.noteDraft(1, false);
      return this.placeFigures(place, place, wasRefused ? TINTED : changes);
    }
    view.holdWithin(Math.min(1, smallestFor(grid) / stretch), Math.max(1, largestFor(grid) / stretch));
    // A group can move it off its pixels without a word.
    view.noteDraft(1, view.space !== null || !upright || !isInPhase(grid, matrix), PATIENCE);
    this.placeFigures(view, view, wasRefused ? TINTED : changes);
  }

  #isSeen(art: VectorArt, matrix: Readonly<Affine>): boolean {
    const { box, studio } = this.view.layer;
    return boxesOverlap(art.paintedBounds(matrix, studio.scale, bounds), box);
  }

  #set(art: VectorArt, matrix: Readonly<Affine>, size: number, exact: boolean): void {
    const { a, b, c, d, tx, ty } = matrix;
    const { studio, silhouette } = this.view.layer;
    const grid = {
      zoom: exact ? size : Math.max(1 / 1024, size),
      phase: exact ? { x: fraction(tx), y: fraction(ty) } : null,
    };
    const setter = this.#store.typesetter.begin(studio, grid);
    art.setType!(
      setter,
      studio.scale / Math.hypot(a, b),
      studio.scale / Math.hypot(c, d),
      silhouette,
      exact ? matrix : undefined,
    );
    // A surface that shows the old text may be holding its mesh.
    if (this.mesh?.users !== 1) this.mesh = studio.resources.swap(this.mesh, new Mesh(this.#store));
    const { mesh } = this;
    const { runs, cells } = setter;
    this.#crisp = setter.crisp;
    this.refused = setter.failed || !mesh.setCells(0, cells);
    this.#grid = this.refused ? null : grid;
    if (this.refused) return;

    this.#leastSize = setter.leastSize;
    mesh.hasEdges = setter.hasRectangles;
    this.items = figuresFor(this.items, runs.length);
    runs.forEach(({ first, sheet }, i) => {
      const figure = this.items[i];
      figure.showCells(mesh, first, (runs[i + 1]?.first ?? mesh.count) - first);
      figure.show(sheet?.image ?? null, sheet?.frame);
      figure.lettered = sheet !== null;
    });
    const sheets = runs.flatMap(({ sheet }) => sheet ?? []);
    this.images = studio.resources.swapAll(this.images, sheets);
  }
}
