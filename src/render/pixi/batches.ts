import type { TextureSource } from 'pixi.js';
import { onlyFades } from '../../geom/tint.js';
import type { BlendModeName } from '../../pixels/blend-mode.js';
import { ALIGNED, type Coverage, type Quad, type QuadList, type Sampling } from '../quad.js';
import type { Program } from './device.js';
import { QuadMesh } from './quad-mesh.js';
import type { Region } from './textures.js';

/** On software WebGL, a quad of more pixels than this is worth a call of its own with the cheapest shader. */
const LARGE_QUAD = 128 * 128;

/** A run of quads that one call can draw. */
export interface Batch {
  readonly first: number;
  end: number;
  readonly blend: BlendModeName;
  readonly coverage: Coverage | null;
  /** Takes no other quad. */
  readonly alone: boolean;
  readonly textures: TextureSource[];
  sampling: Sampling;
  tinted: boolean;
  program: Program | null;
}

function blendOf({ blend }: Quad): BlendModeName {
  return blend === 'layer' ? 'normal' : blend;
}

/** A quad list as a mesh and batches, patched in place while the list keeps its order. */
export class BatchedList {
  readonly batches: Batch[] = [];
  mesh = new QuadMesh(16);
  readonly #software: boolean;
  #list: QuadList | null = null;
  /** For each quad, its batch; null for one that had nothing to draw. */
  readonly #batchOf: (Batch | null)[] = [];

  constructor(software: boolean) {
    this.#software = software;
  }

  update(list: QuadList): void {
    if (list !== this.#list || list.reordered || !this.#patch(list)) this.#rebuild(list.quads);
    this.#list = list;
  }

  /** Lets go of the list, and of all that it refers to. */
  forget(): void {
    this.#list = null;
    this.batches.length = this.#batchOf.length = 0;
  }

  /** False if a change does not fit the batches as they are. */
  #patch({ changed, changedCount }: QuadList): boolean {
    const { mesh } = this;
    for (let i = 0; i < changedCount; i++) {
      const quad = changed[i]!;
      mesh.writePlace(quad.index, quad);
      if (!quad.restyled) continue;
      const batch = this.#batchOf[quad.index];
      if (!batch || !quad.image) {
        if (batch || quad.image) return false;
        continue;
      }
      const unit = batch.textures.indexOf((quad.image as Region).texture);
      if (unit < 0 || batch.blend !== blendOf(quad) || batch.coverage !== quad.coverage) return false;
      if (quad.sampling > batch.sampling || (!batch.tinted && !onlyFades(quad.tint))) return false;
      mesh.writeStyle(quad.index, quad, unit);
      quad.restyled = false;
    }
    return this.#texturesAlive();
  }

  #texturesAlive(): boolean {
    const { batches } = this;
    for (let i = 0; i < batches.length; i++) {
      const { textures } = batches[i];
      for (let unit = 0; unit < textures.length; unit++) if (textures[unit].destroyed) return false;
    }
    return true;
  }

  #rebuild(quads: readonly Quad[]): void {
    const { capacity } = this.mesh;
    if (quads.length > capacity || (capacity > 1024 && quads.length < capacity / 8)) {
      this.mesh.destroy();
      this.mesh = new QuadMesh(Math.max(16, Math.ceil(1.5 * quads.length)));
    }
    const { mesh, batches } = this;
    batches.length = 0;
    this.#batchOf.length = quads.length;
    let batch: Batch | undefined;
    for (let slot = 0; slot < quads.length; slot++) {
      const quad = quads[slot];
      mesh.writePlace(slot, quad);
      quad.restyled = false;
      this.#batchOf[slot] = null;
      if (!quad.image) continue;

      const { texture, width, height } = quad.image as Region;
      const alone = quad.blendKernel !== null || (this.#software && width * height > LARGE_QUAD && quads.length < 1000);
      if (!batch || alone || !this.#takes(batch, quad, texture)) {
        const { coverage } = quad;
        batch = {
          first: slot,
          end: slot,
          blend: blendOf(quad),
          coverage,
          alone,
          textures: [],
          sampling: ALIGNED,
          tinted: false,
          program: null,
        };
        batches.push(batch);
      }
      const known = batch.textures.indexOf(texture);
      mesh.writeStyle(slot, quad, known >= 0 ? known : batch.textures.push(texture) - 1);
      batch.end = slot + 1;
      if (quad.sampling > batch.sampling) batch.sampling = quad.sampling;
      batch.tinted ||= !onlyFades(quad.tint);
      this.#batchOf[slot] = batch;
    }
  }

  #takes(batch: Batch, quad: Quad, texture: TextureSource): boolean {
    if (batch.alone || batch.blend !== blendOf(quad) || batch.coverage !== quad.coverage) return false;
    return batch.textures.length < (this.#software ? 2 : 8) || batch.textures.includes(texture);
  }
}
