import { affine, compose, type Affine } from '../../geom/affine.js';
import { composeTints, NO_TINT, plainTint, type Tint } from '../../geom/tint.js';
import type { BlendModeName } from '../../pixels/blend-mode.js';
import type { Clip, ItemList } from '../item.js';
import { MOVED, REGROUPED, REPAINTED, RESTYLED, SceneNode, TINTED } from '../scene-node.js';
import { Carrier, FREE, PINNED, PixelPlacement, ZOOM_BOUND, type Member, type Tie } from './carrier.js';
import { Clipper } from './clipper.js';
import { EVERYTHING, SETTLED, type Content } from './content/content.js';
import type { Draft, Drafts } from './drafts.js';
import { contentFor, formOf, type Form } from './forms.js';
import { applyScroll } from './painted-bounds.js';
import type { Layer, Placement, View } from './view.js';

const NO_VIEWS: readonly NodeView[] = [];
const scratch = /* @__PURE__ */ affine();

/** What a view asks of its layer, beyond what content may. */
export interface ViewHolder extends Layer {
  readonly drafts: Drafts;
  wantsGroup(size: number, listed: number, isGroup: boolean, changes: number): boolean;
  replaceCarrier(old: Carrier<NodeView> | null, next: Carrier<NodeView> | null): void;
}

/** Follows one node's changes, and passes them on to its content and its children. */
export class NodeView implements View, Draft, Member {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  tx = 0;
  ty = 0;
  readonly node: SceneNode;
  readonly layer: ViewHolder;
  /** Null only for a base: the view that a layer puts under its root, or a group under its members. */
  readonly parent: NodeView | null;
  tint: Readonly<Tint> = NO_TINT;
  /** Meaningless in a group's space. */
  clip: Clip;
  blend: BlendModeName = 'normal';
  space: Carrier<NodeView> | null = null;
  list: ItemList;
  content: Content | null = null;
  clipper: Clipper | null = null;
  /** Set if its children are a group. */
  carrier: Carrier<NodeView> | null = null;
  children: readonly NodeView[] = NO_VIEWS;
  drafts = 0;
  draftedAt = 0;
  patience = 1;
  settledAt = 0;
  awaitingRest = false;
  /** What its children lie under: itself, or its group's base. */
  #inner: NodeView = this;
  /** How many views a move of it would visit, itself included. */
  #weight = 1;
  #form: Form = 'hidden';
  #artKind: string | undefined;
  #ownTint: Tint | null = null;
  #inPixels: PixelPlacement | null = null;
  #tie: Tie = FREE;
  #nextTie: Tie = FREE;
  #tiedTo: Carrier<NodeView> | null = null;
  #tiedVersion = 0;
  /** Set while a regrouping looks for the children that have gone. */
  #kept = false;

  constructor(node: SceneNode, layer: ViewHolder, parent: NodeView | null, clip: Clip, list: ItemList) {
    this.node = node;
    this.layer = layer;
    this.parent = parent;
    this.clip = clip;
    this.list = list;
  }

  /** Brings the view up to date with the node's own changes and the `inherited` ones. */
  update(inherited: number): void {
    const { node } = this;
    const parent = this.parent!.#inner;
    const own = this.layer.polled ? node.changes : 0;
    if (own) node.changes = 0;
    let changes = inherited | own;
    if (this.#tie !== FREE && this.#tiedVersion !== this.#tiedTo!.version) changes |= MOVED | TINTED;
    this.list = parent.list;
    // What a mask masks may have cleared its marks already.
    if (changes & ~(MOVED | TINTED) || node.maskOf) changes |= this.#reform();
    if (this.#form === 'hidden') return this.#forgetMarks();
    if (changes & RESTYLED) changes |= MOVED | TINTED;
    const hasChildren = this.#form === 'open' && (this.children.length > 0 || (changes & REGROUPED) !== 0);
    const regrouped = hasChildren && this.#chooseCarrier(inherited & REGROUPED ? 0 : own);
    if (regrouped) changes |= MOVED | TINTED;

    if (changes & (MOVED | TINTED)) this.#place(parent, changes);
    if (this.#form === 'flat' || changes & (MOVED | TINTED | REPAINTED)) this.#updateContent(parent.space, changes);
    if (hasChildren) this.#updateChildren(changes, regrouped);
  }

  catchUp(changes: number): void {
    const carrier = this.#tiedTo!;
    if (this.#tiedVersion === carrier.version) return;
    if (this.space) this.#updateContent(carrier, changes);
    else this.update(changes);
  }

  pin(): Readonly<Placement> {
    if (!this.space) return this;
    this.#nextTie = PINNED;
    return (this.#inPixels ??= new PixelPlacement()).set(this.space.head, this);
  }

  holdWithin(least: number, most: number): void {
    if (!this.space) return;
    if (this.#nextTie === FREE) this.#nextTie = ZOOM_BOUND;
    this.space.narrowZoom(least, most);
  }

  pixelMatrix(): Readonly<Affine> {
    return this.space ? compose(this.space.head, this, scratch) : this;
  }

  noteDraft(part: 1 | 2, draft: boolean, patience = 1): void {
    if (!draft) {
      this.drafts &= ~part;
      return;
    }
    this.patience = this.drafts & ~part ? Math.min(this.patience, patience) : patience;
    this.drafts |= part;
    this.draftedAt = this.layer.studio.frame;
    this.layer.drafts.add(this);
  }

  /** Visits this view and all below it, from back to front. */
  forEach(visit: (view: NodeView) => void): void {
    visit(this);
    for (const child of this.children) child.forEach(visit);
  }

  dispose(): void {
    this.#empty();
    if (this.node.view === this) this.node.view = null;
  }

  #empty(): void {
    this.content?.dispose();
    this.clipper?.dispose();
    for (const child of this.children) child.dispose();
    this.content = this.clipper = null;
    this.children = NO_VIEWS;
    this.drafts = 0;
    this.#weight = 1;
    this.#retie(null, FREE);
    if (this.carrier) this.#setCarrier(null);
  }

  #forgetMarks(): void {
    if (this.layer.polled) this.node.forgetChangedChildren();
  }

  /** Gives the view the form and content that the node now calls for. Returns the changes that follow from that. */
  #reform(): number {
    const form = formOf(this.node, this.layer);
    const artKind = form === 'open' ? this.node.art?.kind : undefined;
    if (form === this.#form && artKind === this.#artKind) return 0;

    const reformed = form !== this.#form;
    if (reformed) this.#empty();
    else this.content?.dispose();
    this.#form = form;
    this.#artKind = artKind;
    this.content = contentFor(this, form);
    this.list.reordered = true;
    return reformed ? EVERYTHING : REPAINTED | TINTED;
  }

  /** Makes the children a group, or no longer one, by their number. Returns whether that changed. */
  #chooseCarrier(ownChanges: number): boolean {
    const size = Math.max(this.#weight, this.node.children.length);
    const isGroup = this.carrier !== null;
    if (this.layer.wantsGroup(size, this.list.items.length, isGroup, ownChanges) === isGroup) return false;
    this.#setCarrier(this.carrier ? null : new Carrier<NodeView>(this));
    return true;
  }

  #setCarrier(carrier: Carrier<NodeView> | null): void {
    this.layer.replaceCarrier(this.carrier, carrier);
    this.carrier = carrier;
    this.#inner = carrier ? new NodeView(new SceneNode(), this.layer, null, this.clip, carrier.group.list) : this;
    if (carrier) this.#inner.space = carrier;
    this.list.reordered = true;
  }

  #place(parent: NodeView, changes: number): void {
    const { node } = this;
    const scrollRect = this.#form === 'open' ? node.scrollRect : null;
    const clips = scrollRect !== null || node.mask !== null;
    // A clip is a matter of pixels, and so is a group's own matrix: both leave the space of any group around them.
    const leaves = parent.space !== null && (clips || this.carrier !== null);
    const under = leaves ? (this.#inPixels ??= new PixelPlacement()).set(parent.space!.head, parent) : parent;
    this.space = leaves ? null : parent.space;
    if (changes & TINTED || leaves) this.#inheritTint(under);
    if (!(changes & MOVED)) return;

    compose(under, node, this);
    this.blend = node.blendMode === 'normal' || this.layer.silhouette ? parent.blend : node.blendMode;
    if (scrollRect) applyScroll(node, this);
    this.clip = clips ? (this.clipper ??= new Clipper(this)).narrow(under, scrollRect, changes) : under.clip;
    if (clips || !this.clipper) return;
    this.clipper.dispose();
    this.clipper = null;
  }

  #inheritTint(under: Readonly<Placement>): void {
    const { tint } = this.node;
    if (!tint || this.layer.silhouette) this.tint = under.tint;
    else this.tint = composeTints(under.tint, tint, (this.#ownTint ??= plainTint()));
  }

  /** `around` is the group whose space the node sits in. */
  #updateContent(around: Carrier<NodeView> | null, changes: number): void {
    const { content, list, blend } = this;
    this.#nextTie = around && !this.space ? PINNED : FREE;
    if (content) {
      const before = content.items;
      content.update(changes);
      const { items } = content;
      if (items !== before) list.reordered = true;
      for (let i = 0; i < items.length; i++) {
        const item = items[i];
        const coverage = item.carried ? null : (this.space?.head ?? this).clip.coverage;
        if (item.coverage !== coverage || item.blend !== blend) {
          item.coverage = coverage;
          item.blend = blend;
          item.restyled = true;
        }
        list.noteChange(item);
      }
    }
    this.#retie(around, this.#nextTie);
  }

  #retie(carrier: Carrier<NodeView> | null, tie: Tie): void {
    if (carrier !== this.#tiedTo || tie !== this.#tie) {
      this.#tiedTo?.retie(this, this.#tie, FREE);
      carrier?.retie(this, FREE, tie);
      this.#tiedTo = carrier;
      this.#tie = tie;
    }
    if (carrier) this.#tiedVersion = carrier.version;
  }

  /** `moveAll` says that the children have just joined or left a group. */
  #updateChildren(changes: number, moveAll: boolean): void {
    const { node, carrier } = this;
    const moved = changes & (MOVED | TINTED | SETTLED);
    const inherited = carrier && !moveAll ? 0 : moved;
    if (moved) carrier?.follow();
    if (changes & REGROUPED) {
      this.#regroup(inherited);
    } else if (inherited) {
      const { children } = this;
      for (let i = 0; i < children.length; i++) this.#updateChild(children[i], inherited);
    } else {
      const { changedChildren, changedCount } = node;
      for (let i = 0; i < changedCount; i++) this.#updateChild(changedChildren![i]!.view as NodeView, 0);
    }
    if (moved) carrier?.updateTied();
    this.#forgetMarks();
  }

  /** What the view adds to its parent's weight. */
  get #load(): number {
    return this.carrier ? 1 : this.#weight;
  }

  #updateChild(child: NodeView, inherited: number): void {
    const before = child.#load;
    child.update(inherited);
    this.#weight += child.#load - before;
  }

  #regroup(inherited: number): void {
    const { layer } = this;
    const { list } = this.#inner;
    const old = this.children;
    const children = this.node.children.map((node) => {
      const known = layer.polled ? (node.view as NodeView | null) : null;
      const view = known?.parent === this ? known : new NodeView(node, layer, this, this.clip, list);
      view.#kept = view === known;
      return view;
    });
    // Those that have gone go first, so that newcomers find the budget free.
    for (const view of old) if (!view.#kept) view.dispose();
    this.children = children;
    list.reordered = true;
    let weight = 1;
    for (const view of children) {
      const kept = view.#kept;
      view.#kept = false;
      if (layer.polled) view.node.view = view;
      if (!kept) view.update(EVERYTHING);
      else if (inherited || view.node.changes || view.node.maskOf) view.update(inherited);
      weight += view.#load;
    }
    this.#weight = weight;
  }
}
