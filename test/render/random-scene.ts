// Seeded scenes that mix every feature of the renderers. Runs in Node and in a page.
import * as flash from 'clipstage';
import { difference } from './difference.js';

export const SIZE = { width: 160, height: 120 };

const BLENDS = [
  'layer',
  'multiply',
  'screen',
  'lighten',
  'darken',
  'difference',
  'add',
  'subtract',
  'invert',
  'alpha',
  'erase',
  'overlay',
  'hardlight',
];

export class RandomScene {
  objects = [];
  bitmaps = [];
  /** What was done, for failure messages. */
  log = [];
  #state;

  /** Without `vectors`, pictures stand in for drawings. */
  constructor(stage, seed, vectors = true) {
    this.vectors = vectors;
    this.#state = Math.imul(seed + 1, 0x9e3779b1) | 1;
    this.top = stage.addChild(new flash.Sprite());
    this.bitmaps = [0, 1].map(() => new flash.BitmapData(this.int(8, 40), this.int(8, 40), true, 0));
    for (const bitmap of this.bitmaps) for (let i = 0; i < 8; i++) this.scribble(bitmap);
    for (let i = 0; i < 10; i++) this.add();
    for (let i = 0; i < 14; i++) this.edit();
  }

  random() {
    let x = this.#state;
    x ^= x << 13;
    x ^= x >>> 17;
    this.#state = x ^= x << 5;
    return (x >>> 0) / 2 ** 32;
  }

  number = (low, high) => low + this.random() * (high - low);
  int = (low, high) => Math.floor(this.number(low, high + 1));
  chance = (odds = 0.5) => this.random() < odds;
  pick = (items) => items[this.int(0, items.length - 1)];
  color = () => this.int(0, 0xffffff);

  scribble(bitmap) {
    const area = new flash.Rectangle(this.int(-5, 25), this.int(-5, 25), this.int(4, 30), this.int(4, 30));
    bitmap.fillRect(area, ((this.pick([255, 255, 128]) << 24) | this.color()) >>> 0);
  }

  draw(object) {
    if (this.vectors) return this.drawOn(object.graphics);
    const shape = new flash.Shape();
    this.drawOn(shape.graphics);
    const pixels = new flash.BitmapData(100, 100, true, 0);
    pixels.draw(shape, new flash.Matrix(1, 0, 0, 1, 50, 50));
    Object.assign(object.addChildAt(new flash.Bitmap(pixels, 'never', true), 0), { x: -50, y: -50 });
  }

  drawOn(graphics) {
    if (this.chance(0.3)) graphics.lineStyle(this.number(0, 5), this.color());
    if (this.chance(0.15)) graphics.beginBitmapFill(this.pick(this.bitmaps));
    else graphics.beginFill(this.color(), this.pick([1, 1, 0.6]));
    if (this.chance()) graphics.drawCircle(this.number(-10, 10), this.number(-10, 10), this.number(8, 35));
    else graphics.drawRect(this.number(-30, 0), this.number(-30, 0), this.number(15, 70), this.number(15, 70));
    graphics.endFill();
  }

  containers() {
    return [this.top, this.top, ...this.objects.filter((object) => object instanceof flash.Sprite)];
  }

  add() {
    let object;
    if (this.chance(0.2)) {
      object = new flash.Bitmap(this.pick(this.bitmaps), this.pick(['auto', 'never', 'always']), this.chance());
    } else {
      object = new flash.Sprite();
      if (this.chance(0.85)) this.draw(object);
    }
    const parent = this.pick(this.containers());
    parent.addChild(object);
    object.x = parent === this.top ? this.number(0, SIZE.width) : this.number(-25, 25);
    object.y = parent === this.top ? this.number(0, SIZE.height) : this.number(-25, 25);
    this.objects.push(object);
  }

  filter() {
    const blur = { blurX: this.number(0, 9), blurY: this.number(0, 9), quality: this.int(1, 2) };
    const shade = { ...blur, strength: this.number(0.5, 2), knockout: this.chance(0.15) };
    const offset = { distance: this.number(0, 6), angle: this.number(0, 360) };
    const type = this.pick(['inner', 'outer', 'full']);
    const ramp = { colors: [this.color(), this.color(), this.color()], ratios: [0, 128, 255], type };
    const weights = Array.from({ length: 6 }, () => this.number(-0.1, 0.5));
    return this.pick([
      () => new flash.BlurFilter(blur),
      () => new flash.GlowFilter({ ...shade, color: this.color(), inner: this.chance(0.3) }),
      () => new flash.DropShadowFilter({ ...shade, ...offset, inner: this.chance(0.3), hideObject: this.chance(0.1) }),
      () => new flash.BevelFilter({ ...shade, ...offset, type }),
      () => new flash.GradientGlowFilter({ ...shade, ...offset, ...ramp, alphas: [0, 0.7, 1] }),
      () => new flash.GradientBevelFilter({ ...shade, ...offset, ...ramp, alphas: [1, 0, 1] }),
      () => new flash.ColorMatrixFilter([0.3, 0.6, 0.1, 0, 20, 0, 0.5, 0.5, 0, 0, 1, 0, 0, 0, -20, 0, 0, 0, 0.9, 0]),
      () => new flash.ConvolutionFilter(3, 2, weights, 1, 10, this.chance(), this.chance(), this.color(), 0.5),
      () => {
        const mode = this.pick(['wrap', 'clamp', 'ignore', 'color']);
        return new flash.DisplacementMapFilter(
          this.pick(this.bitmaps),
          new flash.Point(3, 2),
          1,
          4,
          14,
          -9,
          mode,
          0xff,
          1,
        );
      },
    ])();
  }

  /** Whether `mask` can mask `object` without any loop. */
  static canMask(object, mask) {
    const holds = (outer, inner) => outer instanceof flash.Sprite && outer.contains(inner);
    return mask !== object && !holds(mask, object);
  }

  edits(object) {
    return {
      move: () => Object.assign(object, { x: object.x + this.number(-20, 20), y: object.y + this.number(-20, 20) }),
      moveWhole: () => (object.x += this.int(-9, 9)),
      moveAll: () => (this.top.x += this.number(-5, 5)),
      rotate: () => (object.rotation = this.number(-180, 180)),
      scale: () => Object.assign(object, { scaleX: this.number(0.4, 1.8), scaleY: this.pick([-1, 1, 1.3]) }),
      fade: () => (object.alpha = this.pick([0, 0.3, 0.7, 1])),
      tint: () =>
        (object.transform.colorTransform = new flash.ColorTransform(this.random(), 1, 0.5, 0.9, 0, 40, -20, 0)),
      show: () => (object.visible = this.chance(0.7)),
      cache: () => (object.cacheAsBitmap = !object.cacheAsBitmap),
      filter: () => (object.filters = [this.filter()]),
      stack: () => (object.filters = [...object.filters.slice(-1), this.filter()]),
      unfilter: () => (object.filters = null),
      blend: () => (object.blendMode = this.pick(BLENDS)),
      unblend: () => (object.blendMode = 'normal'),
      background: () => (object.opaqueBackground = this.chance() ? this.color() : null),
      scroll: () =>
        (object.scrollRect = this.chance(0.8) ? new flash.Rectangle(this.int(-20, 0), this.int(-20, 0), 40, 30) : null),
      mask: () => {
        const mask = this.pick(this.objects);
        if (RandomScene.canMask(object, mask)) this.unlessLoop(() => (object.mask = mask));
      },
      ownMask: () => {
        const mask = new flash.Sprite();
        this.draw(mask);
        Object.assign(mask, { x: object.x, y: object.y, filters: this.chance() ? [new flash.BlurFilter()] : [] });
        if (this.chance(0.8)) object.parent?.addChild(mask);
        object.mask = mask;
        this.objects.push(mask);
      },
      unmask: () => (object.mask = null),
      draw: () => object.graphics && this.draw(object),
      clear: () => object.graphics?.clear(),
      paint: () => this.scribble(this.pick(this.bitmaps)),
      add: () => this.add(),
      remove: () => object.parent?.removeChild(object),
      reparent: () => {
        const parent = this.pick(this.containers());
        if (RandomScene.canMask(parent, object)) this.unlessLoop(() => parent.addChildAt(object, 0));
      },
    };
  }

  /** Longer loops through masks are refused, and leave the scene as it was. */
  unlessLoop(change) {
    try {
      change();
    } catch (error) {
      if (error.name !== 'ArgumentError') throw error;
    }
  }

  edit() {
    const object = this.pick(this.objects);
    const [name, change] = this.pick(Object.entries(this.edits(object)));
    this.log.push(`${name} ${this.objects.indexOf(object)}`);
    change();
  }
}

/** Edits a scene with frames drawn in between, and compares it with the same scene drawn for the first time. */
export function editedAgainstFresh(stage, seed, rounds) {
  const play = (editCount, afterEach) => {
    const scene = new RandomScene(stage, seed);
    afterEach();
    for (let i = 0; i < editCount; i++) {
      scene.edit();
      if (scene.chance(0.7)) afterEach();
    }
    const picture = stage.snapshot();
    stage.removeChild(scene.top);
    stage.render();
    return { picture, log: scene.log };
  };
  const edited = play(rounds, () => stage.render());
  const fresh = play(rounds, () => {});
  return { ...difference(edited.picture, fresh.picture), seed, surfacesLeft: stage.stats.surfaces };
}
