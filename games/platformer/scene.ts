import { library, Sprite, type DisplayObject } from 'clipstage';
import { Camera, ParticleEmitter, TileMap, type ParticleOptions } from 'clipstage/game';

/** An emitter of one of the recipes in `effects.json`. */
export function effect(name: string): ParticleEmitter {
  const { image, ...recipe } = library.getData<Record<string, ParticleOptions & { image: string }>>('effects')[name];
  return new ParticleEmitter({ ...recipe, image: library.getBitmap(image) });
}

/** A map with a camera and weather. The title and the ending are no more than this. */
export class Scene extends Sprite {
  readonly map: TileMap;
  readonly camera: Camera;
  readonly #effects = new Map<string, ParticleEmitter>();

  constructor(readonly id: string) {
    super();
    this.map = this.addChild(TileMap.fromLibrary(id, { spawn: { fox: 'fox', effect: ({ name }) => effect(name) } }));
    this.camera = new Camera(this.map, { bounds: this.map.area });
    this.camera.follow(this.map.placeOf(this.map.getObject('view')));
    this.map.addChild(effect(String(this.map.properties.weather))).source = this.camera;
  }

  protected burst(name: string, count: number, at: DisplayObject): void {
    if (!this.#effects.has(name)) this.#effects.set(name, this.map.addChild(effect(name)));
    this.#effects.get(name)!.burst(count, at);
  }
}
