import { copyAffine, IDENTITY, type Affine } from '../../geom/affine.js';
import { QuadList, type Clip, type Quad } from '../quad.js';
import { MOVED, SceneNode } from '../scene-node.js';
import { EVERYTHING, SETTLED } from './content.js';
import type { Dependencies } from './dependencies.js';
import type { Resource } from './resources.js';
import type { Studio } from './studio.js';
import type { SurfaceContent } from './surface-content.js';
import { View } from './view.js';

export interface LayerOptions {
  readonly clip: Clip;
  /** From the space that the root sits in to the layer's pixels. */
  readonly matrix?: Readonly<Affine>;
  /** The stage's layer is kept and follows change marks; any other is built, drawn and thrown away. */
  readonly kept?: boolean;
  /** Drawn as a mask: all or nothing. */
  readonly silhouette?: boolean;
  readonly mayDraft?: boolean;
  /** Which nodes with the `alpha` or `erase` blend have something to act on; all by default. */
  readonly erasable?: (node: SceneNode) => boolean;
}

/** A tree of nodes as a list of quads for one target: the screen, a surface or a mask. */
export class Layer {
  readonly studio: Studio;
  readonly list = new QuadList();
  readonly silhouette: boolean;
  readonly erasable: (node: SceneNode) => boolean;
  /** Null unless the layer is kept. */
  readonly polled: Set<Dependencies> | null;
  /** The quads that get a surface only while they are drawn. */
  readonly borrowers = new Map<Quad, SurfaceContent>();
  readonly #mayDraft: boolean;
  readonly #root: View;
  readonly #awaitingRest: View[] = [];

  constructor(studio: Studio, root: SceneNode, options: LayerOptions) {
    this.studio = studio;
    this.silhouette = options.silhouette ?? false;
    this.erasable = options.erasable ?? ((): boolean => true);
    this.polled = options.kept ? new Set() : null;
    this.#mayDraft = options.mayDraft ?? false;
    const base = new View(new SceneNode(), this, null, options.clip);
    copyAffine(options.matrix ?? IDENTITY, base);
    this.#root = new View(root, this, base, options.clip);
    this.#root.update(EVERYTHING);
    this.#listQuads();
  }

  get mayDraft(): boolean {
    return this.#mayDraft && this.studio.allowDrafts;
  }

  get hasDrafts(): boolean {
    return this.#awaitingRest.length > 0;
  }

  inner(root: SceneNode, options: LayerOptions): Layer {
    return new Layer(this.studio, root, options);
  }

  /** Follows the changes since the last frame, visiting only what changed. Returns whether there is anything to draw. */
  update(): boolean {
    if (this.polled?.size) for (const dependencies of this.polled) dependencies.poll();
    if (this.#root.node.changes) this.#root.update(0);
    if (this.hasDrafts) this.#settle();
    if (this.list.reordered) this.#listQuads();
    return this.list.reordered || this.list.changedCount > 0;
  }

  awaitRest(view: View): void {
    view.awaitingRest = true;
    this.#awaitingRest.push(view);
  }

  resourcesInUse(): Resource[] {
    const used: Resource[] = [];
    this.#root.forEach(({ content, clipper }) => {
      if (content?.resource) used.push(content.resource);
      for (const resource of clipper?.resources ?? []) used.push(resource);
    });
    return used;
  }

  dispose(): void {
    this.#root.dispose();
  }

  /** Sharpens the drafts that did not change on this frame, as many as there is time for. */
  #settle(): void {
    const { studio } = this;
    const waiting = this.#awaitingRest;
    let kept = 0;
    studio.rasters.renewTime();
    for (let i = 0; i < waiting.length; i++) {
      const view = waiting[i];
      const due = !studio.allowDrafts || (view.draftedAt !== studio.frame && studio.rasters.hasTime);
      if (view.drafts && due) view.update(MOVED | SETTLED);
      if (view.drafts) waiting[kept++] = view;
      else view.awaitingRest = false;
    }
    if (kept < waiting.length) waiting.length = kept;
  }

  #listQuads(): void {
    const { quads } = this.list;
    let count = 0;
    this.#root.forEach(({ content }) => {
      if (!content) return;
      content.quad.index = count;
      quads[count++] = content.quad;
    });
    quads.length = count;
  }
}
