import { Bitmap } from '../../display/bitmap.js';
import { refuse } from '../checks.js';
import { ImageObject, type ImageSource } from './image-object.js';

/** Weak, so that a member does not keep alive every sprite that ever showed it. */
const spritesOf = /* @__PURE__ */ new WeakMap<CastMember, Set<WeakRef<CastSprite>>>();
const dropWhenCollected = /* @__PURE__ */ new FinalizationRegistry<() => void>((drop) => drop());

function asImage(source: ImageSource): ImageObject {
  return source instanceof ImageObject ? source : new ImageObject(source);
}

/**
 * A picture that any number of sprites show. Its image is a reference: editing or replacing it changes them all.
 *
 * @example
 * const photo = member(original.duplicate());
 * stage.addChild(sprite(photo));
 * photo.image = mosaic(original, 3);
 */
export class CastMember {
  name: string;
  #image: ImageObject;

  constructor(image: ImageSource, name = '') {
    this.#image = asImage(image);
    this.name = name;
  }

  get image(): ImageObject {
    return this.#image;
  }
  set image(image: ImageSource) {
    this.#image = asImage(image);
    for (const reference of spritesOf.get(this) ?? []) {
      const shown = reference.deref();
      if (shown) shown.bitmapData = this.#image.bitmapData;
    }
  }

  get width(): number {
    return this.#image.width;
  }

  get height(): number {
    return this.#image.height;
  }

  /** A new member with a copy of the image. */
  duplicate(): CastMember {
    return new CastMember(this.#image.duplicate(), this.name);
  }
}

/** A `Bitmap` that shows whatever image its cast member holds. Make one with `sprite()`. */
export class CastSprite extends Bitmap {
  readonly #reference = new WeakRef<CastSprite>(this);
  #member!: CastMember;

  constructor(member: CastMember) {
    super();
    this.member = member;
  }

  get member(): CastMember {
    return this.#member;
  }
  set member(member: CastMember) {
    if (!(member instanceof CastMember)) refuse('member', 'a cast member, made by member(image)', member);
    spritesOf.get(this.#member)?.delete(this.#reference);
    dropWhenCollected.unregister(this);
    dropWhenCollected.register(this, enlist(member, this.#reference), this);
    this.#member = member;
    this.bitmapData = member.image.bitmapData;
  }
}

/** Returns the way to undo it, in a closure that does not hold the sprite. */
function enlist(member: CastMember, reference: WeakRef<CastSprite>): () => void {
  const sprites = spritesOf.get(member) ?? new Set();
  spritesOf.set(member, sprites.add(reference));
  return () => sprites.delete(reference);
}

/** Makes a cast member that holds this image or `BitmapData`, not a copy. */
export function member(image: ImageSource, name = ''): CastMember {
  return new CastMember(image, name);
}

/** Makes a display object that shows the member. */
export function sprite(member: CastMember): CastSprite {
  return new CastSprite(member);
}
