import { affine, compose, type Affine } from '../../geom/affine.js';
import { box, heightOf, widthOf, type Box } from '../../geom/box.js';
import type { BitmapArt, CustomArt, VectorArt } from '../art.js';
import { REPAINTED, type SceneNode } from '../scene-node.js';
import { Resource, type Shared } from './caches/resources.js';
import { Content, EVERYTHING, QuadContent, tintItem } from './content/content.js';
import { directPainter } from './content/paint-directly.js';
import { contentFor } from './forms.js';
import { snap } from './painted-bounds.js';
import type { View } from './view.js';

/** A piece of sliced art. */
export interface Part {
  readonly art: VectorArt | BitmapArt;
  /** For a bitmap, the box that it fills in the node's space. */
  readonly area?: Readonly<Box>;
}

/** Art as a `scale9Grid` has reshaped it. */
export interface Slices extends CustomArt {
  /** A drawing at its final size, or a bitmap as it was. */
  readonly whole: VectorArt | BitmapArt;
  /** From the space of `whole` to the node's. */
  readonly matrix: Readonly<Affine>;
  /** The drawing alone, or up to nine cells of the bitmap. */
  readonly parts: readonly Part[];
}

/** The longest side of the picture in which a turned bitmap's cells are joined. Past that it is enlarged. */
const LONGEST_JOINED = 2048;

/** A view for ordinary content to draw a part in. It lies in the layer's pixels, whatever group `outer` is in. */
function partView(outer: View, art: Part['art']): View {
  const self = (): View => view;
  const view = {
    ...affine(),
    node: { art, touch: (change) => outer.node.touch(change) } as SceneNode,
    layer: outer.layer,
    space: null,
    pin: self,
    pixelMatrix: self,
    holdWithin() {},
    noteDraft: outer.noteDraft.bind(outer),
  } as unknown as View;
  return view;
}

/** Turned cells cannot meet on whole pixels, so they are drawn upright into one picture, and that is turned. */
class JoinedContent extends QuadContent {
  update(changes: number): void {
    const { view, quad } = this;
    const { studio } = view.layer;
    const art = view.node.art as Slices;
    const place = view.pin();
    const { left, top } = art.parts[0].area!;
    const { right, bottom } = art.parts.at(-1)!.area!;
    // After a quarter turn, as of a frame that was packed on its side, its pixels can be the screen's.
    const fit = place.a || place.d ? Number : snap;
    const at = (x: number, y: number): number[] => [
      fit(place.a * x + place.c * y + place.tx),
      fit(place.b * x + place.d * y + place.ty),
    ];
    const [x, y] = at(left, top);
    const [[a, b, width], [c, d, height]] = [at(right, top), at(left, bottom)].map(([toX, toY]) => {
      const length = Math.min(LONGEST_JOINED, Math.round(Math.hypot(toX - x, toY - y)) || 1);
      return [(toX - x) / length, (toY - y) / length, length];
    });
    const image = this.resource?.image;
    if (changes & REPAINTED || image?.width !== width || image.height !== height) {
      const matrix = fitting(box(left, top, right, bottom), box(0, 0, width, height));
      const parts: Shared[] = [];
      const options = { matrix, width, height, alphaMultiplier: 1, alphaOffset: 0 };
      const joined = new Resource(directPainter(view.layer)(art as never, options as never, parts));
      joined.parts = parts;
      this.hold(studio.resources.add(joined));
      this.dependOn({ sources: art.sources, masks: [], live: false });
    }
    quad.place(affine(a, b, c, d, x, y), studio.smoothing ?? (art.whole as BitmapArt).smoothing, place.clip.box);
    tintItem(quad, place.tint, changes);
  }
}

/** Takes one box onto another. Along an axis on which the first has no length, it only moves. */
export function fitting(from: Readonly<Box>, to: Readonly<Box>): Affine {
  const a = widthOf(from) ? widthOf(to) / widthOf(from) : 1;
  const d = heightOf(from) ? heightOf(to) / heightOf(from) : 1;
  return affine(a, 0, 0, d, to.left - a * from.left, to.top - d * from.top);
}

/** Draws `Slices`, each part by the content that such art always has. A bitmap's cells meet on whole pixels. */
export class SlicedContent extends Content {
  #contents: Content[] = [];
  #kind: unknown;

  update(changes: number): void {
    const { view } = this;
    const place = view.pin();
    const { whole, matrix, parts: all } = view.node.art as Slices;
    // In a mask, a bitmap counts as its whole rectangle.
    const parts = view.layer.silhouette ? [{ art: whole }] : all;
    const joined = parts[0].area && (place.b || place.c);
    const kind = joined ? null : whole.kind + parts.length;
    const fresh = kind !== this.#kind;
    if (fresh) {
      this.dispose();
      this.#kind = kind;
      this.#contents = joined
        ? [new JoinedContent(view)]
        : parts.map(({ art }) => contentFor(partView(view, art), 'open')!);
      changes |= EVERYTHING;
    }
    const contents = this.#contents;
    for (let i = 0; i < contents.length; i++) {
      if (!joined) {
        const { art, area } = parts[i] as Part;
        const part = contents[i].view as { -readonly [Key in keyof View]: View[Key] };
        part.node.art = art;
        part.tint = place.tint;
        part.clip = place.clip;
        part.blend = view.blend;
        part.list = view.list;
        compose(place, matrix, part);
        if (area) {
          const frame = (art as BitmapArt).frame!;
          part.tx = snap(place.a * area.left + place.tx);
          part.ty = snap(place.d * area.top + place.ty);
          part.a = (snap(place.a * area.right + place.tx) - part.tx) / widthOf(frame);
          part.d = (snap(place.d * area.bottom + place.ty) - part.ty) / heightOf(frame);
        }
      }
      contents[i].update(changes);
    }
    if (contents.length === 1) this.items = contents[0].items;
    else if (fresh) this.items = contents.flatMap(({ items }) => items);
  }

  collect(used: Shared[]): void {
    for (const content of this.#contents) content.collect(used);
  }

  override dispose(): void {
    for (const content of this.#contents) content.dispose();
    this.view.noteDraft(1, false);
  }
}
