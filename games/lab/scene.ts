import { BitmapData, MovieClip, Sprite } from 'clipstage';
import { MAPS, OVERLAYS, STAGE, SUBJECTS } from './catalog.js';
import { createBackdrop } from './parts/backdrop.js';
import { paintLighthouse } from './parts/lighthouse.js';
import { activeLayers, filterOf, mapsOf, needsLayer, overlayOptions, type OwnPicture, type Setup } from './setup.js';

let lighthouse: BitmapData | undefined;

/** Shows a setup. It knows nothing of the page, so tests run it in Node. */
export class Scene extends Sprite {
  subject = new MovieClip();
  overlay: MovieClip | null = null;
  #maps = new Map<string, BitmapData>();
  #built = '';
  #picture: OwnPicture | null = null;

  /** While only filters change, the subject is kept, and so is its animation. */
  show(setup: Setup, picture: OwnPicture | null = null): this {
    const built = JSON.stringify([setup.subject, setup.backdrop, mapsOf(setup)]);
    if (built !== this.#built || picture !== this.#picture) this.#build(setup, picture);
    [this.#built, this.#picture] = [built, picture];

    this.subject.filters = activeLayers(setup).map((layer) => filterOf(layer, (id) => this.#maps.get(id)!));
    this.subject.blendMode = setup.blendMode;
    this.blendMode = needsLayer(setup) ? 'layer' : 'normal';

    if (this.overlay) this.removeChild(this.overlay);
    this.overlay =
      setup.overlay && this.addChild(OVERLAYS[setup.overlay.id].create(this.subject, overlayOptions(setup) as never));
    return this;
  }

  /** The filtered subject's colour at a point of the stage, or null where it is clear. */
  colorAt(x: number, y: number): number | null {
    const pixels = new BitmapData(STAGE.width, STAGE.height, true, 0);
    pixels.draw(this.subject, this.subject.transform.matrix);
    return pixels.getPixel32(x, y) >>> 24 ? pixels.getPixel(x, y) : null;
  }

  #build(setup: Setup, own: OwnPicture | null): void {
    const { id, values } = setup.subject;
    const options = id === 'picture' ? { picture: own?.pixels ?? (lighthouse ??= paintLighthouse()) } : values;
    this.removeChildren();
    this.overlay = null;
    this.addChild(createBackdrop({ style: setup.backdrop }));
    this.subject = this.addChild(SUBJECTS[id].create(options as never));
    this.subject.x = STAGE.width / 2;
    this.subject.y = STAGE.height / 2;
    this.#maps = new Map(mapsOf(setup).map((map) => [map, MAPS[map].create(this.subject)]));
  }
}
