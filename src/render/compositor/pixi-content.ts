import { copyAffine } from '../../geom/affine.js';
import { hasArea, heightOf, intersectBoxes, pixelBox, widthOf } from '../../geom/box.js';
import type { PixiArt } from '../art.js';
import { Content } from './content.js';
import { artBounds } from './painted-bounds.js';
import { Resource } from './resources.js';

/** A Pixi container, drawn by Pixi into an image that then takes tints, masks and blends like any other. */
export class PixiContent extends Content {
  update(changes: number): void {
    const { view } = this;
    const { backend, resources, scale } = view.layer.studio;
    const art = view.node.art as PixiArt;
    const old = this.resource;
    this.hold(null);
    if (old) resources.freeIfUnused(old);
    this.dependOn({ sources: [], masks: [], live: true });

    const area = intersectBoxes(pixelBox(artBounds(art, view, scale)), view.clip.box);
    if (!hasArea(area)) return;
    const matrix = copyAffine(view);
    matrix.tx -= area.left;
    matrix.ty -= area.top;
    const image = backend.drawPixi(art.container, matrix, widthOf(area), heightOf(area));
    if (!image) return;
    this.hold(resources.add(new Resource(image)));
    this.quad.placeAt(area.left, area.top, view.clip.box);
    this.tintWith(view.tint, changes);
  }
}
