import type { Affine } from '../../../geom/affine.js';
import { intersectBoxes, noBox, padBox, pixelBox, type Box } from '../../../geom/box.js';
import type { VectorArt } from '../../art.js';
import type { Shared } from '../../compositor/caches/resources.js';
import { DirectContent, NO_ITEMS, tintItem } from '../../compositor/content/content.js';
import type { Placement } from '../../compositor/view.js';
import type { Mesh, MeshFigure } from './mesh.js';

/** Art as a mesh, with the images that the mesh reads. */
export abstract class FigureContent<Kind extends Mesh> extends DirectContent {
  override items: readonly MeshFigure[] = NO_ITEMS;
  protected mesh: Kind | null = null;
  protected images: readonly Shared[] = NO_ITEMS;

  collect(used: Shared[]): void {
    if (this.mesh) used.push(this.mesh);
    for (const image of this.images) used.push(image);
  }

  override dispose(): void {
    super.dispose();
    const { resources } = this.view.layer.studio;
    this.mesh = resources.swap(this.mesh, null);
    this.images = resources.swapAll(this.images, NO_ITEMS);
  }

  /** `place` is the view itself for figures that a group may carry. */
  protected placeFigures(place: Readonly<Placement>, matrix: Readonly<Affine>, changes: number): void {
    const { view, items } = this;
    const box = place === view && view.space ? null : this.#boxAt(place);
    for (let i = 0; i < items.length; i++) {
      items[i].place(matrix, box);
      tintItem(items[i], place.tint, changes);
    }
  }

  /** Only a mask needs to know how far its figures reach. */
  #boxAt(place: Readonly<Placement>): Readonly<Box> {
    const { node, layer } = this.view;
    if (!layer.measured) return place.clip.box;
    const painted = (node.art as VectorArt).paintedBounds(place, layer.studio.scale, noBox());
    return intersectBoxes(padBox(pixelBox(painted), 1), place.clip.box);
  }
}
