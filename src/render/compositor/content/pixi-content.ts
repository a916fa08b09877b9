import { copyAffine } from '../../../geom/affine.js';
import { hasArea, heightOf, intersectBoxes, pixelBox, widthOf } from '../../../geom/box.js';
import type { PixiArt } from '../../art.js';
import { Resource } from '../caches/resources.js';
import { artBounds } from '../painted-bounds.js';
import { QuadContent, tintItem } from './content.js';

/** A Pixi container, drawn by Pixi into an image that then takes tints, masks and blends like any other. */
export class PixiContent extends QuadContent {
  update(changes: number): void {
    const { view } = this;
    const { backend, resources, scale } = view.layer.studio;
    const art = view.node.art as PixiArt;
    const place = view.pin();
    this.drop();
    this.dependOn({ sources: [], masks: [], live: true });

    const area = intersectBoxes(pixelBox(artBounds(art, place, scale)), place.clip.box);
    if (!hasArea(area)) return;
    const matrix = copyAffine(place);
    matrix.tx -= area.left;
    matrix.ty -= area.top;
    const image = backend.drawPixi(art.container, matrix, widthOf(area), heightOf(area));
    if (!image) return;
    this.hold(resources.add(new Resource(image)));
    this.quad.placeAt(area.left, area.top, place.clip.box);
    tintItem(this.quad, place.tint, changes);
  }
}
