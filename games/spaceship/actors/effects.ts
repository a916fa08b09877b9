import { Point, Sprite, Strong, Tween, type DisplayObject } from 'clipstage';
import { tween, type TweenValues } from 'clipstage/game';
import { drawFlash, drawRing, drawShard } from '../art/actors.js';
import { shapeOf } from '../art/paint.js';
import { CYAN } from '../art/palette.js';
import { Label } from '../ui/label.js';

type Place = Pick<Point, 'x' | 'y'>;

/** The layer of things that are only for show. Each plays once and removes itself. */
export class Effects extends Sprite {
  #lastWords: Label | null = null;

  /** With reduced motion, nothing shakes, flashes or scatters. */
  get #calm(): boolean {
    return this.stage?.reducedMotion ?? true;
  }

  /** Throws shards out from a point. */
  burst(at: Point, color: number, count: number, reach: number): void {
    if (this.#calm) return;
    for (let i = 0; i < count; i++) {
      const angle = Math.random() * 2 * Math.PI;
      const { x, y } = Point.polar(reach * (0.4 + Math.random()), angle);
      const shard = Object.assign(shapeOf(drawShard, color, 2 + (i % 3)), { rotation: (angle * 180) / Math.PI });
      this.#play(shard, at, 0.5 + Math.random() * 0.4, { x: at.x + x, y: at.y + y });
    }
  }

  /** A spark that falls behind from an engine. */
  exhaust(at: Point): void {
    if (this.#calm) return;
    const spark = Object.assign(shapeOf(drawShard, CYAN, 2), { rotation: 90 });
    this.#play(spark, at, 0.4, { y: at.y + 46, alpha: 0 });
  }

  flash(at: Point): void {
    if (!this.#calm) this.#play(shapeOf(drawFlash), at, 0.45);
  }

  /** A ring that grows to `radius` around `centre`, and follows it. */
  ripple(centre: Place, color: number, radius: number): void {
    const ring = shapeOf(drawRing, color, radius);
    ring.scaleX = ring.scaleY = this.#calm ? 1 : 0.62;
    this.#play(ring, centre, 0.5, { scaleX: 1, scaleY: 1 }, () => Object.assign(ring, { x: centre.x, y: centre.y }));
  }

  /** A ring of darts that rush outward: a drawn ring of this size would cost far more pixels. */
  shockwave(at: Point, color: number, radius: number): void {
    this.ripple(at, color, 80);
    for (let degrees = 0; degrees < 360; degrees += 7.5) {
      const end = at.add(Point.polar(radius, (degrees * Math.PI) / 180));
      const dart = Object.assign(shapeOf(drawShard, color, 8), { rotation: degrees });
      this.#play(dart, this.#calm ? end : at, 0.6, { x: end.x, y: end.y });
    }
  }

  showFor(object: DisplayObject, seconds: number): void {
    this.#play(object, object, seconds);
  }

  /** Words that float up from a point. */
  say(at: Point, text: string, color: number): void {
    const words = new Label(text, { size: 20, color, bold: true });
    this.#play(words, { x: at.x, y: at.y - 50 }, 1, this.#calm ? {} : { y: at.y - 86 });
    // Two at once could not be read.
    if (this.#lastWords?.hitTest(words)) this.#lastWords.visible = false;
    this.#lastWords = words;
  }

  /** Jolts `target` about its origin. */
  shake(target: DisplayObject): void {
    if (this.#calm) return;
    const jolt = new Tween({ force: 0 }, 'force', Strong.easeOut, 14, 0, 0.7, true);
    jolt.onMotionChanged = () => {
      target.x = Math.round(Math.sin(jolt.time * 90) * jolt.position);
      target.y = Math.round(Math.cos(jolt.time * 70) * jolt.position);
    };
  }

  /** Fades `effect` out, while it goes `to` other values, quickly at first. */
  #play(
    effect: DisplayObject,
    at: Place,
    seconds: number,
    to: TweenValues<DisplayObject> = {},
    onUpdate?: () => void,
  ): void {
    const duration = 1000 * seconds;
    Object.assign(this.addChild(effect), { x: at.x, y: at.y });
    tween(effect, { alpha: 0 }, { duration, ease: Strong.easeIn });
    tween(effect, to, { duration, ease: Strong.easeOut, onUpdate, onComplete: () => this.removeChild(effect) });
  }
}
