import { affine, compose, greatestStretch, IDENTITY, inverse, isEven, type Affine } from '../../../geom/affine.js';
import { box, hasArea, heightOf, intersectBoxes, noBox, padBox, pixelBox, widthOf } from '../../../geom/box.js';
import { Fingerprint } from '../../../geom/fingerprint.js';
import { clampsColors, NO_TINT } from '../../../geom/tint.js';
import type { Kernel } from '../../../pixels/kernel.js';
import { includeLayer } from '../../../vector/layer-bounds.js';
import type { PlacedLayer, ShaderPaint } from '../../../vector/layer.js';
import type { VectorArt } from '../../art.js';
import type { ImageLookup } from '../../backend.js';
import { Resource, type Shared } from '../../compositor/caches/resources.js';
import { blendsBlindly, holdHalvings } from '../../compositor/content/bitmap-content.js';
import { NO_ITEMS, SETTLED } from '../../compositor/content/content.js';
import type { Placement, View } from '../../compositor/view.js';
import type { Image } from '../../item.js';
import { REPAINTED, TINTED } from '../../scene-node.js';
import { DrawingMesh, type Cut } from './drawing-mesh.js';
import { FigureContent } from './figure-content.js';
import { figuresFor, type MeshFigure, type MeshStore } from './mesh.js';

export interface DrawingStore extends MeshStore {
  /** By what they show, so that equal drawings share one. */
  readonly meshes: Map<number, DrawingMesh>;
  /** A kernel's picture. `placement` takes its pixels to the kernel's coordinates. */
  shade(kernel: Kernel, placement: Readonly<Affine>, width: number, height: number, imageOf: ImageLookup): Image;
}

/** Floats place a corner this many pixels away to within a quarter of one. Art that reaches further is rasterised. */
const FARTHEST = 2 ** 21;
/** Meshes are cut for sizes that are powers of two times this, which keeps round scales away from the borders. */
const HEADROOM = 2 ** 0.25;
const LEAST_FINENESS = HEADROOM / 4096;
/** Cutting a cell takes about as long as rasterising this many pixels. */
const CELL_WORK = 40;
/** In frames. Longer than a key of a slow timeline lasts. */
const HINTING_PATIENCE = 12;

const bounds = /* @__PURE__ */ noBox();
const finenessFor = (stretch: number): number =>
  Math.max(LEAST_FINENESS, HEADROOM * 2 ** Math.ceil(Math.log2(stretch / HEADROOM)));

/** A drawing as triangles that stay on the GPU. It is cut again only when it changes, or halves or doubles in size. */
export class DrawingContent extends FigureContent<DrawingMesh> {
  readonly restsAsRaster = false;
  readonly #store: DrawingStore;
  #key = NaN;
  #stale = true;
  #dashed = false;
  #hinted = false;
  /** Has wide lines that are round on screen whatever the matrix. */
  #fixedPens = false;
  #shaded = false;
  /** Has a layer through which another may show. */
  #seeThrough = false;
  /** How far it extends from its origin; negative until that is needed. */
  #reach = -1;

  constructor(view: View, store: DrawingStore) {
    super(view);
    this.#store = store;
  }

  update(changes: number): void {
    const { view } = this;
    const art = view.node.art as VectorArt;
    if (changes & REPAINTED) this.#read(art);
    const inPixels = view.pixelMatrix();
    const stretch = greatestStretch(inPixels);
    // A mesh for one place cannot be shared, so the many copies of a file's shape are hinted only at rest.
    const unhinted = this.#hinted && !!art.stock && view.layer.mayDraft && !(changes & SETTLED);
    const tailored = (this.#hinted && !unhinted) || (this.#fixedPens && !isEven(inPixels));
    const wasRefused = this.refused;
    this.refused = this.#dashed || this.#needsFlattening(art) || this.#reachesTooFar(art, stretch);
    if (this.refused) return;

    const place = tailored || this.#shaded ? view.pin() : view;
    const matrix = tailored ? affine(1, 0, 0, 1, Math.floor(place.tx), Math.floor(place.ty)) : place;
    const draft = tailored ? this.#tailor(art, place) : this.#fit(art, stretch);
    const { mesh } = this;
    this.refused = !mesh || (mesh.hasPaints && !this.#findImages(mesh, place));
    if (this.refused) return;
    if (!mesh!.hasPaints && this.images.length > 0) this.#dropImages();
    if (this.#fixedPens) view.holdWithin(0, Infinity);
    view.noteDraft(1, draft || unhinted, unhinted ? HINTING_PATIENCE : 1);
    this.placeFigures(place, matrix, wasRefused ? TINTED : changes);
  }

  #read(art: VectorArt): void {
    const { silhouette } = this.view.layer;
    const layers = art.layers!;
    const { key, sources } = art;
    this.dependOn({ sources, masks: NO_ITEMS, live: false });
    if (key === this.#key) return;
    this.#key = key;
    this.#stale = true;
    this.#reach = -1;
    this.#dashed = this.#hinted = this.#fixedPens = this.#shaded = this.#seeThrough = false;
    for (let i = 0; i < layers.length && !silhouette; i++) {
      const { stroke, paint } = layers[i];
      this.#shaded ||= paint.kind === 'shader';
      this.#seeThrough ||= i > 0 && !(paint.kind === 'solid' && paint.alpha === 1);
      if (!stroke) continue;
      this.#dashed ||= stroke.dashes !== undefined;
      this.#hinted ||= stroke.hinted;
      this.#fixedPens ||= stroke.width > 1 && stroke.scaling !== 'normal' && stroke.scaling !== 'exact';
    }
  }

  /** Whether its layers must become one picture before they are blended or tinted, as they do on the CPU. */
  #needsFlattening({ layers, layered }: VectorArt): boolean {
    const { view } = this;
    const { blend, tint } = view;
    if (layers!.length === 1) return !blendsBlindly(blend);
    if (blend !== 'normal' && blend !== 'layer') return true;
    view.holdWithin(0, Infinity);
    const outer = view.space?.head.tint ?? NO_TINT;
    const faded = tint.alphaMultiplier !== 1 || outer.alphaMultiplier !== 1;
    if (faded && (blend === 'layer' || !layered)) return true;
    return (faded || this.#seeThrough) && (clampsColors(tint) || clampsColors(outer));
  }

  #reachesTooFar(art: VectorArt, stretch: number): boolean {
    if (this.#reach < 0) {
      const { left, top, right, bottom } = art.roughBounds ?? art.paintedBounds(IDENTITY, 1, bounds);
      this.#reach = right >= left ? Math.max(-left, -top, right, bottom) : 0;
    }
    // Few drawings are within a thousand-fold zoom of the limit, and the others need not be watched.
    const room = FARTHEST / (this.#reach * stretch);
    if (room < 1000) this.view.holdWithin(0, Math.max(1, room));
    return !(room >= 1) && stretch > 0;
  }

  /** Holds a mesh for the art at about its present size. Returns true if it made do with one for another size. */
  #fit(art: VectorArt, stretch: number): boolean {
    const { view } = this;
    const { mayDraft, studio } = view.layer;
    const held = this.#stale || this.mesh?.cut!.matrix ? null : this.mesh;
    if (held && !held.dependsOnSize) return false;
    let fineness = held?.cut!.fineness ?? 0;
    let draft = false;
    if (!(stretch <= fineness && (stretch > fineness / 2 || fineness === LEAST_FINENESS))) {
      fineness = finenessFor(stretch);
      const key = (size: number): number =>
        new Fingerprint().number(this.#key).int(+view.layer.silhouette).number(size).value;
      const known = this.#store.meshes.get(key(0)) ?? this.#store.meshes.get(key(fineness));
      draft = !known && held !== null && mayDraft && !studio.effort.hasTime;
      if (known) this.#hold(known);
      else if (!draft) this.#cut(art, fineness, null, (mesh) => key(mesh.dependsOnSize ? fineness : 0));
    }
    if (draft) view.holdWithin(1, 1);
    else if (this.mesh?.dependsOnSize)
      view.holdWithin(fineness === LEAST_FINENESS ? 0 : fineness / 2 / stretch, fineness / stretch);
    return draft;
  }

  /** Holds a mesh for exactly this matrix, but for whole pixels. */
  #tailor(art: VectorArt, { a, b, c, d, tx, ty }: Readonly<Affine>): false {
    const phase = (position: number): number => Math.round((position - Math.floor(position)) * 256) / 256;
    const matrix = affine(a, b, c, d, phase(tx), phase(ty));
    const key = new Fingerprint().number(this.#key).numbers([a, b, c, d, matrix.tx, matrix.ty]).value;
    const known = this.#store.meshes.get(key);
    if (known) this.#hold(known);
    else this.#cut(art, 1, matrix, () => key);
    return false;
  }

  #cut(art: VectorArt, fineness: number, matrix: Cut['matrix'], keyOf: (mesh: DrawingMesh) => number): void {
    const { meshes } = this.#store;
    const { studio, silhouette } = this.view.layer;
    const old = this.mesh;
    // What a drawing looked like before it was edited will not be asked for again, but another size of it may be.
    const reusable = old?.users === 1 && old.origin === art && (matrix ? !!old.cut!.matrix : this.#stale);
    const mesh = reusable ? old : studio.resources.add(new DrawingMesh(this.#store));
    const forget = (): unknown => meshes.get(mesh.key) === mesh && meshes.delete(mesh.key);
    forget();
    if (mesh.cut?.fineness !== fineness) mesh.cut = null;
    const fits = mesh.build(art.layers!, { fineness, scale: studio.scale, silhouette, matrix });
    mesh.origin = art;
    mesh.lingers = fits && !matrix;
    mesh.recurs = !!art.stock;
    mesh.onFree = forget;
    studio.stats.vectorRedraws++;
    studio.effort.spend(CELL_WORK * mesh.count);
    if (fits) meshes.set((mesh.key = keyOf(mesh)), mesh);
    this.#hold(fits ? mesh : null, true);
  }

  #hold(mesh: DrawingMesh | null, rewritten = false): void {
    this.#stale = false;
    if (mesh === this.mesh && !rewritten) return;
    this.mesh = this.view.layer.studio.resources.swap(this.mesh, mesh);
    if (!mesh) return;
    const { runs } = mesh;
    this.items = figuresFor(this.items, runs.length);
    for (let i = 0; i < runs.length; i++) {
      this.items[i].showCells(mesh, runs[i].first, (runs[i + 1]?.first ?? mesh.count) - runs[i].first);
    }
  }

  #dropImages(): void {
    this.images = this.view.layer.studio.resources.swapAll(this.images, NO_ITEMS);
    for (const figure of this.items) figure.show(null);
  }

  /** False if a bitmap is disposed or too large to be a texture. */
  #findImages({ runs }: DrawingMesh, place: Readonly<Placement>): boolean {
    if (!runs[0].layer && this.images.length === 0) return true;
    const { view } = this;
    const { bitmaps, resources } = view.layer.studio;
    const images: Shared[] = [];
    const found = runs.every(({ layer }, i) => {
      const figure = this.items[i];
      if (layer?.paint.kind === 'shader') return this.#shade(figure, layer, layer.paint, place, images);
      if (layer?.paint.kind !== 'bitmap') return figure.show(null) ?? true;
      const { source, smooth, mesh, matrix } = layer.paint;
      const toPixels = compose(view.pixelMatrix(), compose(layer.matrix ?? IDENTITY, matrix));
      const upload = bitmaps.find(source, smooth && !mesh ? holdHalvings(view, toPixels) : 0);
      figure.show(upload?.image ?? null, upload?.frame);
      return upload && images.push(upload);
    });
    this.images = resources.swapAll(this.images, images);
    return found;
  }

  /** Runs a shader over the pixels that its layer covers. */
  #shade(
    figure: MeshFigure,
    layer: PlacedLayer,
    paint: ShaderPaint,
    place: Readonly<Placement>,
    images: Shared[],
  ): true {
    const { bitmaps, resources, scale } = this.view.layer.studio;
    const matrix = compose(place, layer.matrix ?? IDENTITY);
    const seen = intersectBoxes(padBox(pixelBox(includeLayer(noBox(), layer, matrix, scale)), 1), place.clip.box);
    const area = hasArea(seen) ? seen : box(0, 0, 1, 1);
    const toKernel = compose(
      inverse(compose(matrix, paint.matrix)) ?? IDENTITY,
      affine(1, 0, 0, 1, area.left, area.top),
    );
    const image = this.#store.shade(paint.kernel, toKernel, widthOf(area), heightOf(area), (source) => {
      const upload = bitmaps.find(source);
      if (upload) images.push(upload);
      return upload?.image ?? null;
    });
    images.push(resources.add(new Resource(image)));
    // The shader adds a frame's top left to a pixel's place.
    figure.show(image, box(-area.left, -area.top, 0, 0));
    return true;
  }
}
