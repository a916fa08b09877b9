import { affine, compose, IDENTITY } from '../../geom/affine.js';
import { heightOf, widthOf, type Box } from '../../geom/box.js';
import { composeTints, plainTint, type Tint } from '../../geom/tint.js';
import type { PixelSource } from '../../pixels/source.js';
import type { Resource, Shared } from '../../render/compositor/caches/resources.js';
import { blendsBlindly } from '../../render/compositor/content/bitmap-content.js';
import { Content, NO_ITEMS } from '../../render/compositor/content/content.js';
import type { Placement, View } from '../../render/compositor/view.js';
import { Group, type Image } from '../../render/item.js';
import { Quad } from '../../render/quad.js';
import { REPAINTED } from '../../render/scene-node.js';
import { SwarmList } from './swarm-list.js';
import { PLACE, type Swarm } from './swarm.js';

/** What every particle of an emitter shows. */
export interface ParticleLook {
  readonly source: PixelSource;
  readonly frame: Readonly<Box>;
  readonly smoothing: boolean;
}

const matrix = /* @__PURE__ */ affine();
const ownTint = /* @__PURE__ */ plainTint();

/** Particles as one group where the backend keeps a table, and as a quad each anywhere else. */
export class SwarmContent extends Content {
  readonly #swarm: Swarm;
  readonly #look: ParticleLook;
  #resource: Resource | null = null;
  #group: Group | null = null;
  #quads: Quad[] = [];
  /** The places and then the tints of the particles, on their way to the quads. */
  #numbers = new Float32Array(0);

  constructor(view: View, swarm: Swarm, look: ParticleLook) {
    super(view);
    this.#swarm = swarm;
    this.#look = look;
    this.dependOn({ sources: [look.source], masks: [], live: false });
  }

  update(changes: number): void {
    const { view } = this;
    const { studio, silhouette, retained } = view.layer;
    const look = this.#look;
    // In a mask, a bitmap counts as its whole rectangle.
    const upload =
      this.#swarm.count === 0 ? null : silhouette ? studio.bitmaps.white() : studio.bitmaps.find(look.source);
    if (upload !== this.#resource) this.#resource = studio.resources.swap(this.#resource, upload);
    if (!upload) return this.#showNothing();
    const frame = silhouette ? upload.frame : look.frame;
    const smooth = (studio.smoothing ?? look.smoothing) && !silhouette;
    if (retained && blendsBlindly(view.blend)) this.#showGroup(upload.image, frame, smooth, changes);
    else this.#showQuads(upload.image, frame, smooth, view.pin());
  }

  collect(used: Shared[]): void {
    if (this.#resource) used.push(this.#resource);
  }

  override dispose(): void {
    super.dispose();
    this.#dropGroup();
    this.#resource = this.view.layer.studio.resources.swap(this.#resource, null);
  }

  #dropGroup(): void {
    this.#group?.list.release();
    this.#group = null;
  }

  #showNothing(): void {
    this.#dropGroup();
    this.items = NO_ITEMS;
  }

  #showGroup(image: Image, frame: Readonly<Box>, smooth: boolean, changes: number): void {
    const { view } = this;
    const group = (this.#group ??= new Group(new SwarmList(this.#swarm)));
    if (this.items[0] !== group) this.items = [group];
    const list = group.list as SwarmList;
    const { model } = list;
    model.show(image, frame);
    model.carry(IDENTITY, this.#swarm.width, this.#swarm.height, smooth);
    list.reordered ||= model.restyled || model.blend !== view.blend;
    model.blend = view.blend;
    list.stale ||= (changes & REPAINTED) !== 0;
    const place = view.pin();
    group.setMatrix(place);
    group.limitTo(place.clip.box);
    group.tint = place.tint;
  }

  #showQuads(image: Image, frame: Readonly<Box>, smooth: boolean, place: Readonly<Placement>): void {
    this.#dropGroup();
    const swarm = this.#swarm;
    const { count } = swarm;
    if (count > this.#quads.length) this.#addQuads(Math.min(swarm.capacity, count + (count >> 2)));
    const quads = (this.items = this.#quads);
    const numbers = this.#numbers;
    const tintsAt = 4 * count;
    swarm.writePlaces(numbers, 0);
    swarm.writeTints(numbers, tintsAt);
    const across = swarm.width / widthOf(frame);
    const down = swarm.height / heightOf(frame);
    const middleX = (frame.left + frame.right) / 2;
    const middleY = (frame.top + frame.bottom) / 2;
    for (let i = 0, at = 0; i < count; i++, at += 4) {
      const quad = quads[i];
      matrix.a = numbers[at + PLACE.a] * across;
      matrix.b = numbers[at + PLACE.b] * across;
      matrix.c = -numbers[at + PLACE.b] * down;
      matrix.d = numbers[at + PLACE.a] * down;
      matrix.tx = numbers[at + PLACE.x] - matrix.a * middleX - matrix.c * middleY;
      matrix.ty = numbers[at + PLACE.y] - matrix.b * middleX - matrix.d * middleY;
      quad.show(image, frame);
      quad.place(compose(place, matrix, matrix), smooth, place.clip.box);
      if (this.view.layer.silhouette) continue;
      ownTint.redMultiplier = numbers[tintsAt + at];
      ownTint.greenMultiplier = numbers[tintsAt + at + 1];
      ownTint.blueMultiplier = numbers[tintsAt + at + 2];
      ownTint.alphaMultiplier = numbers[tintsAt + at + 3];
      composeTints(place.tint, ownTint, quad.tint as Tint);
      quad.restyled = true;
    }
    for (let i = count; i < quads.length; i++) quads[i].show(null);
  }

  #addQuads(total: number): void {
    const old = this.#quads;
    this.#quads = Array.from({ length: total }, (_, i) => old[i] ?? Object.assign(new Quad(), { tint: plainTint() }));
    this.#numbers = new Float32Array(8 * total);
  }
}
