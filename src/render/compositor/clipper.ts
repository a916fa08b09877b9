import { compose, copyAffine, type Affine } from '../../geom/affine.js';
import { hasArea, includeBox, intersectBoxes, noBox, transformBox, box, type Box } from '../../geom/box.js';
import { Fingerprint } from '../../geom/fingerprint.js';
import { NO_TINT } from '../../geom/tint.js';
import { boxPath } from '../../vector/path.js';
import type { VectorArt } from '../art.js';
import { Figure, ItemList, type Clip, type Item } from '../item.js';
import { ALIGNED, Quad } from '../quad.js';
import { RESTYLED, SceneNode } from '../scene-node.js';
import { Resource, type Shared } from './caches/resources.js';
import { Motion } from './content/content.js';
import { standIn } from './content/draw-surface.js';
import { Dependencies, NO_NEEDS } from './dependencies.js';
import { snap } from './painted-bounds.js';
import { Survey } from './survey.js';
import type { Placement, View } from './view.js';

const NOTHING: Clip = { box: { left: 0, top: 0, right: 0, bottom: 0 }, coverage: null };

function rectangleArt(edges: Readonly<Box>): VectorArt {
  const { left, top, right, bottom } = edges;
  return {
    kind: 'vector',
    key: new Fingerprint().numbers([left, top, right, bottom]).value,
    sources: [],
    layered: false,
    layers: [{ path: boxPath(edges), paint: { kind: 'solid', color: 0, alpha: 1 }, stroke: null, nonZero: false }],
    paintedBounds: (matrix, _scale, out) => transformBox(edges, matrix, out),
    paint(context, { matrix: { a, b, c, d, tx, ty } }): void {
      context.setTransform(a, b, c, d, tx, ty);
      context.fillRect(left, top, right - left, bottom - top);
    },
  };
}

/**
 * Narrows a view's clip by its mask and scroll rectangle. The clip goes down to each item rather than flattening the
 * object, so that blend modes inside a mask still reach what lies behind it.
 */
export class Clipper {
  readonly #view: View;
  readonly #motion = new Motion();
  #dependencies: Dependencies | null = null;
  #held: Shared[] = [];
  #draft = false;

  constructor(view: View) {
    this.#view = view;
  }

  /** `parent` is the space that the node sits in. A surface scrolls inside itself, so passes no `scrollRect`. */
  narrow(parent: Readonly<Placement>, scrollRect: Readonly<Box> | null, changes: number): Clip {
    const view = this.#view;
    const { node, layer } = view;
    const mayDraft = this.#motion.note(layer.studio.frame, changes) && layer.mayDraft;
    const old = this.#held;
    this.#held = [];
    this.#draft = false;

    let { clip } = parent;
    if (scrollRect) clip = this.#scroll(clip, scrollRect, mayDraft);
    // As in Flash, a mask layer does nothing inside a mask.
    if (node.mask && !(layer.silhouette && node.children[0]?.holder === node))
      clip = this.#mask(clip, node.mask, parent, mayDraft);
    else this.#dependencies?.set(NO_NEEDS);
    layer.studio.resources.swapAll(old, []);
    view.noteDraft(2, this.#draft);
    return clip;
  }

  get resources(): readonly Shared[] {
    return this.#held;
  }

  dispose(): void {
    this.#held = this.#view.layer.studio.resources.swapAll(this.#held, []);
    this.#dependencies?.set(NO_NEEDS);
    this.#view.noteDraft(2, false);
  }

  #scroll(clip: Clip, scrollRect: Readonly<Box>, mayDraft: boolean): Clip {
    const view = this.#view;
    if (!hasArea(scrollRect)) return NOTHING;
    if (view.b === 0 && view.c === 0) {
      const { left, top, right, bottom } = transformBox(scrollRect, view);
      const edges = intersectBoxes(clip.box, box(snap(left), snap(top), snap(right), snap(bottom)));
      return hasArea(edges) ? { box: edges, coverage: clip.coverage } : NOTHING;
    }
    const shape = new SceneNode();
    copyAffine(view, shape);
    shape.art = rectangleArt(scrollRect);
    return this.#cover(clip, shape, true, mayDraft);
  }

  #mask(clip: Clip, mask: SceneNode, parent: Readonly<Affine>, mayDraft: boolean): Clip {
    const { node, layer } = this.#view;
    const survey = new Survey(layer.studio.frame, layer.polled !== null).mask(node, mask);
    if (layer.polled) (this.#dependencies ??= new Dependencies(node, RESTYLED, layer.polled)).set(survey);
    const { placement } = survey.masks[0];
    if (!placement) return NOTHING;

    const soft = (node.softlyMasked || (node.cached && mask.cached)) && !layer.silhouette;
    const { tint, filters, cacheAsBitmap, opaqueBackground } = mask;
    const look = soft ? { tint, filters, cacheAsBitmap, opaqueBackground } : undefined;
    const shape = standIn(mask, compose(parent, placement), look);
    return this.#cover(clip, shape, !soft, mayDraft);
  }

  #cover(clip: Clip, shape: SceneNode, silhouette: boolean, mayDraft: boolean): Clip {
    const outer = this.#view.layer;
    const { backend, resources } = outer.studio;
    const layer = outer.inner(shape, { clip, silhouette, mayDraft, measured: true, direct: outer.direct !== null });
    const items = layer.list.items.filter((item) => (item.image || item instanceof Figure) && hasArea(item));
    const used = layer.resourcesInUse();
    const edges = items.reduce((all: Box, item) => includeBox(all, item), noBox());

    let narrowed = NOTHING;
    if (items.length === 1 && isPlain(items[0])) {
      narrowed = { box: edges, coverage: { image: items[0].image!, x: -items[0].tx, y: -items[0].ty } };
    } else if (items.length > 0) {
      const image = backend.composeCoverage(new ItemList(items), edges);
      used.push(resources.add(new Resource(image)));
      narrowed = { box: edges, coverage: { image, x: edges.left, y: edges.top } };
    }
    for (const resource of used) this.#held.push(resources.swap(null, resource));
    this.#draft ||= layer.drafts.any;
    layer.dispose();
    return narrowed;
  }
}

/** Whether an item's image can serve as the coverage just as it is. */
function isPlain(item: Item): boolean {
  return item instanceof Quad && item.sampling === ALIGNED && item.tint === NO_TINT && item.coverage === null;
}
