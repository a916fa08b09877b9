import { compose, type Affine } from '../../geom/affine.js';
import { composeTints, NO_TINT, plainTint, type Tint } from '../../geom/tint.js';
import type { BlendModeName } from '../../pixels/blend-mode.js';
import type { Clip } from '../quad.js';
import { MOVED, REGROUPED, REPAINTED, RESTYLED, TINTED, type SceneNode } from '../scene-node.js';
import { BitmapContent } from './bitmap-content.js';
import { Clipper } from './clipper.js';
import { EVERYTHING, SETTLED, type Content } from './content.js';
import type { Layer } from './layer.js';
import { applyScroll } from './painted-bounds.js';
import { PixiContent } from './pixi-content.js';
import { SurfaceContent } from './surface-content.js';
import { VectorContent } from './vector-content.js';

/** `open` draws its art and then each child; `flat` draws one surface. */
type Form = 'hidden' | 'open' | 'flat';

const NO_VIEWS: readonly View[] = [];

/** Whether a node comes down to a single quad, which can be blended with no flattening. */
function isOneQuad(node: SceneNode): boolean {
  const { children } = node;
  if (children.length === 0) return true;
  return !node.art && children.length === 1 && children[0].blendMode === 'normal' && isOneQuad(children[0]);
}

/** A node as it lies in one layer. The matrix takes its art and children to the layer's pixels. */
export class View implements Affine {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  tx = 0;
  ty = 0;
  readonly node: SceneNode;
  readonly layer: Layer;
  /** Null only for the base that a layer puts under its root. */
  readonly parent: View | null;
  tint: Readonly<Tint> = NO_TINT;
  clip: Clip;
  blend: BlendModeName = 'normal';
  content: Content | null = null;
  clipper: Clipper | null = null;
  children: readonly View[] = NO_VIEWS;
  /** Which of its content (1) and its clip (2) are drafts, and the frame on which one last was. */
  drafts = 0;
  draftedAt = 0;
  awaitingRest = false;
  #form: Form = 'hidden';
  #artKind: string | undefined;
  #ownTint: Tint | null = null;
  /** Set while a regrouping looks for the children that have gone. */
  #kept = false;

  constructor(node: SceneNode, layer: Layer, parent: View | null, clip: Clip) {
    this.node = node;
    this.layer = layer;
    this.parent = parent;
    this.clip = clip;
  }

  /** Brings the view up to date with the node's own changes and the `inherited` ones. */
  update(inherited: number): void {
    const { node } = this;
    const parent = this.parent!;
    let changes = inherited;
    if (this.layer.polled) {
      changes |= node.changes;
      node.changes = 0;
    }
    // What a mask masks may have cleared its marks already.
    if (changes & ~(MOVED | TINTED) || node.maskOf) changes |= this.#reform();
    if (this.#form === 'hidden') return this.#forgetMarks();
    if (changes & RESTYLED) changes |= MOVED | TINTED;

    if (changes & MOVED) this.#place(parent, changes);
    if (changes & TINTED) this.#inheritTint(parent);
    const { content } = this;
    if (content && (this.#form === 'flat' || changes & (MOVED | TINTED | REPAINTED)))
      this.#updateQuad(content, changes);
    if (this.#form === 'open' && (this.children.length > 0 || changes & REGROUPED)) this.#updateChildren(changes);
  }

  noteDraft(part: 1 | 2, draft: boolean): void {
    if (!draft) {
      this.drafts &= ~part;
      return;
    }
    this.drafts |= part;
    this.draftedAt = this.layer.studio.frame;
    if (!this.awaitingRest) this.layer.awaitRest(this);
  }

  /** Visits this view and all below it, from back to front. */
  forEach(visit: (view: View) => void): void {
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
  }

  #forgetMarks(): void {
    if (this.layer.polled) this.node.forgetChangedChildren();
  }

  #chooseForm(): Form {
    const { node, layer } = this;
    const { blendMode } = node;
    if (!node.shown) return 'hidden';
    if (layer.silhouette) return 'open';
    if ((blendMode === 'alpha' || blendMode === 'erase') && !layer.erasable(node)) return 'hidden';
    if (node.cached || node.opaqueBackground !== null || blendMode === 'shader') return 'flat';
    return blendMode === 'normal' || isOneQuad(node) ? 'open' : 'flat';
  }

  /** Gives the view the form and content that the node now calls for. Returns the changes that follow from that. */
  #reform(): number {
    const { node, layer } = this;
    const form = this.#chooseForm();
    const artKind = form === 'open' ? node.art?.kind : undefined;
    if (form === this.#form && artKind === this.#artKind) return 0;

    const reformed = form !== this.#form;
    if (reformed) this.#empty();
    else this.content?.dispose();
    this.#form = form;
    this.#artKind = artKind;
    if (form === 'flat') this.content = new SurfaceContent(this);
    else if (artKind === 'vector') this.content = new VectorContent(this);
    else if (artKind === 'bitmap') this.content = new BitmapContent(this);
    else this.content = artKind ? new PixiContent(this) : null;
    layer.list.reordered = true;
    return reformed ? EVERYTHING : REPAINTED | TINTED;
  }

  #place(parent: View, changes: number): void {
    const { node } = this;
    compose(parent, node, this);
    this.blend = node.blendMode === 'normal' || this.layer.silhouette ? parent.blend : node.blendMode;
    const scrollRect = this.#form === 'open' ? node.scrollRect : null;
    if (scrollRect) applyScroll(node, this);
    if (scrollRect || node.mask) {
      this.clip = (this.clipper ??= new Clipper(this)).narrow(parent, scrollRect, changes);
      return;
    }
    this.clip = parent.clip;
    this.clipper?.dispose();
    this.clipper = null;
  }

  #inheritTint(parent: View): void {
    const { tint } = this.node;
    if (!tint || this.layer.silhouette) this.tint = parent.tint;
    else this.tint = composeTints(parent.tint, tint, (this.#ownTint ??= plainTint()));
  }

  #updateQuad(content: Content, changes: number): void {
    const { quad } = content;
    const { coverage } = this.clip;
    content.update(changes);
    if (quad.coverage !== coverage || quad.blend !== this.blend) {
      quad.coverage = coverage;
      quad.blend = this.blend;
      quad.restyled = true;
    }
    this.layer.list.noteChange(quad);
  }

  #updateChildren(changes: number): void {
    const { node } = this;
    const inherited = changes & (MOVED | TINTED | SETTLED);
    if (changes & REGROUPED) {
      this.#regroup(inherited);
    } else if (inherited) {
      const { children } = this;
      for (let i = 0; i < children.length; i++) children[i].update(inherited);
    } else {
      const { changedChildren, changedCount } = node;
      for (let i = 0; i < changedCount; i++) (changedChildren![i]!.view as View).update(0);
    }
    this.#forgetMarks();
  }

  #regroup(inherited: number): void {
    const { layer } = this;
    const old = this.children;
    const children = this.node.children.map((node) => {
      const known = layer.polled ? (node.view as View | null) : null;
      const view = known?.parent === this ? known : new View(node, layer, this, this.clip);
      view.#kept = view === known;
      return view;
    });
    // Those that have gone go first, so that newcomers find the budget free.
    for (const view of old) if (!view.#kept) view.dispose();
    this.children = children;
    layer.list.reordered = true;
    for (const view of children) {
      const kept = view.#kept;
      view.#kept = false;
      if (layer.polled) view.node.view = view;
      if (!kept) view.update(EVERYTHING);
      else if (inherited || view.node.changes || view.node.maskOf) view.update(inherited);
    }
  }
}
