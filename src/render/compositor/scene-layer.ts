import { copyAffine, IDENTITY } from '../../geom/affine.js';
import type { Box } from '../../geom/box.js';
import { ItemList, type Item } from '../item.js';
import { MOVED, REGROUPED, RESTYLED, TINTED, type SceneNode } from '../scene-node.js';
import type { Shared } from './caches/resources.js';
import type { Studio } from './caches/studio.js';
import type { Carrier } from './carrier.js';
import { EVERYTHING } from './content/content.js';
import type { Dependencies } from './dependencies.js';
import { Drafts } from './drafts.js';
import { NodeView, type ViewHolder } from './node-view.js';
import { settleTileEdges } from './tile-edges.js';
import type { Borrower, DirectDrawing, DrawingBackend, Layer, LayerOptions } from './view.js';

// Each group costs a draw call or two, so there are few unless they are large or move.
const GROUP_SIZE = { kept: 64, least: 256, large: 2048 };
const MOST_GROUPS = { still: 3, small: 6 };

const always = (): boolean => true;

/** Lists the items of `view`, and of all below it but the members of groups. Returns the new length of the list. */
function listItems(view: NodeView, items: Item[], count: number): number {
  const own = view.content?.items;
  if (own) for (let i = 0; i < own.length; i++) items[count++] = own[i];
  if (!view.carrier) return listChildren(view, items, count);
  items[count] = view.carrier.group;
  return count + 1;
}

function listChildren({ children }: NodeView, items: Item[], count: number): number {
  for (let i = 0; i < children.length; i++) count = listItems(children[i], items, count);
  return count;
}

/** Holds the views of a tree, and lists their items in order. */
export class SceneLayer implements ViewHolder {
  readonly studio: Studio<DrawingBackend>;
  readonly list: ItemList;
  readonly drafts: Drafts;
  readonly silhouette: boolean;
  readonly budgeted: boolean;
  readonly measured: boolean;
  readonly direct: DirectDrawing | null;
  readonly retained: boolean;
  readonly erasable: (node: SceneNode) => boolean;
  readonly polled: Set<Dependencies> | null;
  borrowers: Map<Item, Borrower> | null = null;
  hasLooseTiles = false;
  readonly #mayDraft: boolean;
  readonly #base: NodeView;
  readonly #root: NodeView;
  readonly #carriers: Carrier<NodeView>[] = [];

  constructor(studio: Studio<DrawingBackend>, root: SceneNode, options: LayerOptions) {
    this.studio = studio;
    this.drafts = new Drafts(studio);
    this.silhouette = options.silhouette ?? false;
    this.measured = options.measured ?? false;
    this.budgeted = options.budgeted ?? false;
    this.direct = options.direct ? studio.backend.direct : null;
    this.erasable = options.erasable ?? always;
    this.polled = options.polled ?? null;
    this.retained = this.polled !== null && (this.direct?.retains ?? false);
    this.list = new ItemList([], this.polled !== null);
    this.#mayDraft = options.mayDraft ?? false;
    this.#base = new NodeView(root, this, null, options.clip, this.list);
    copyAffine(options.matrix ?? IDENTITY, this.#base);
    this.#root = new NodeView(root, this, this.#base, options.clip, this.list);
    this.#root.update(EVERYTHING);
    this.#relist();
  }

  get mayDraft(): boolean {
    return this.#mayDraft && this.studio.allowDrafts;
  }

  get box(): Readonly<Box> {
    return this.#base.clip.box;
  }

  set box(box: Readonly<Box>) {
    this.#base.clip = { box, coverage: null };
  }

  inner(root: SceneNode, options: LayerOptions): Layer {
    return new SceneLayer(this.studio, root, options);
  }

  update(): boolean {
    if (this.#root.node.changes) this.#root.update(0);
    this.drafts.settle();
    return this.#relist();
  }

  markDrawn(): void {
    this.list.markDrawn();
    for (let i = 0; i < this.#carriers.length; i++) this.#carriers[i].group.list.markDrawn();
  }

  releaseLists(): void {
    this.list.release();
    for (const { group } of this.#carriers) group.list.release();
  }

  /**
   * Whether a container should hold its `size` descendants as a group: so that it can move them cheaply, or so that its
   * comings and goings spare the `listed` items around it. `changes` are its own.
   */
  wantsGroup(size: number, listed: number, isGroup: boolean, changes: number): boolean {
    const dwarfed = listed >= Math.max(GROUP_SIZE.large, 2 * size);
    if (isGroup) return size >= GROUP_SIZE.kept || dwarfed;
    if (!this.retained) return false;
    const count = this.#carriers.length;
    if (size < GROUP_SIZE.least) return dwarfed && (changes & REGROUPED) !== 0 && count < MOST_GROUPS.small;
    const moved = (changes & (MOVED | TINTED | RESTYLED)) !== 0;
    return count < MOST_GROUPS.still || (moved && (count < MOST_GROUPS.small || size >= GROUP_SIZE.large));
  }

  replaceCarrier(old: Carrier<NodeView> | null, next: Carrier<NodeView> | null): void {
    old?.group.list.release();
    if (old) this.#carriers.splice(this.#carriers.indexOf(old), 1);
    if (next) this.#carriers.push(next);
  }

  resourcesInUse(): Shared[] {
    const used: Shared[] = [];
    this.#root.forEach(({ content, clipper }) => {
      content?.collect(used);
      if (clipper) used.push(...clipper.resources);
    });
    return used;
  }

  dispose(): void {
    this.#root.dispose();
    this.list.release();
  }

  /** Returns whether any list has changes. */
  #relist(): boolean {
    const { list } = this;
    let changed = list.hasChanges;
    if (list.reordered) list.items.length = listItems(this.#root, list.items, 0);
    if (changed && this.hasLooseTiles) settleTileEdges(list);
    for (let i = 0; i < this.#carriers.length; i++) {
      const { head, group } = this.#carriers[i];
      changed ||= group.list.hasChanges;
      if (group.list.reordered) group.list.items.length = listChildren(head, group.list.items, 0);
    }
    return changed;
  }
}
