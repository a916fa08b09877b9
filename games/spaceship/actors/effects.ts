import { Point, Sprite, Strong, Tween, type DisplayObject } from 'clipstage';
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
      this.#play(shard, at, 0.5 + Math.random() * 0.4, (progress) => {
        shard.x = at.x + x * progress;
        shard.y = at.y + y * progress;
      });
    }
  }

  /** A spark that falls behind from an engine. */
  exhaust(at: Point): void {
    if (this.#calm) return;
    const spark = Object.assign(shapeOf(drawShard, CYAN, 2), { rotation: 90 });
    this.#play(spark, at, 0.4, (progress) => {
      spark.y = at.y + 46 * progress;
      spark.alpha = 1 - progress;
    });
  }

  flash(at: Point): void {
    if (!this.#calm) this.#play(shapeOf(drawFlash), at, 0.45);
  }

  /** A ring that grows to `radius` around `centre`, and follows it. */
  ripple(centre: Place, color: number, radius: number): void {
    const ring = shapeOf(drawRing, color, radius);
    this.#play(ring, centre, 0.5, (progress) => {
      ring.x = centre.x;
      ring.y = centre.y;
      ring.scaleX = ring.scaleY = this.#calm ? 1 : 0.62 + 0.38 * progress;
    });
  }

  /** A ring of darts that rush outward: a drawn ring of this size would cost far more pixels. */
  shockwave(at: Point, color: number, radius: number): void {
    this.ripple(at, color, 80);
    for (let degrees = 0; degrees < 360; degrees += 7.5) {
      const { x, y } = Point.polar(radius, (degrees * Math.PI) / 180);
      const dart = Object.assign(shapeOf(drawShard, color, 8), { rotation: degrees });
      this.#play(dart, at, 0.6, (progress) => {
        dart.x = at.x + x * (this.#calm ? 1 : progress);
        dart.y = at.y + y * (this.#calm ? 1 : progress);
      });
    }
  }

  showFor(object: DisplayObject, seconds: number): void {
    this.#play(object, object, seconds);
  }

  /** Words that float up from a point. */
  say(at: Point, text: string, color: number): void {
    const words = new Label(text, { size: 20, color, bold: true });
    this.#play(words, at, 1, (progress) => (words.y = at.y - 50 - (this.#calm ? 0 : 36 * progress)));
    // Two at once could not be read.
    if (this.#lastWords?.hitTest(words)) this.#lastWords.visible = false;
    this.#lastWords = words;
  }

  /** Jolts `target` about its origin. */
  shake(target: DisplayObject): void {
    if (this.#calm) return;
    const tween = new Tween({ force: 0 }, 'force', Strong.easeOut, 14, 0, 0.7, true);
    tween.onMotionChanged = () => {
      target.x = Math.round(Math.sin(tween.time * 90) * tween.position);
      target.y = Math.round(Math.cos(tween.time * 70) * tween.position);
    };
  }

  /** Fades `effect` out, while `animate` is given a progress that runs from 0 to 1, quickly at first. */
  #play(effect: DisplayObject, at: Place, seconds: number, animate?: (progress: number) => void): void {
    Object.assign(this.addChild(effect), { x: at.x, y: at.y });
    const fade = new Tween(effect, 'alpha', Strong.easeIn, 1, 0, seconds, true);
    fade.onMotionChanged = () => animate?.(Strong.easeOut(fade.time, 0, 1, seconds));
    fade.onMotionFinished = () => this.removeChild(effect);
    animate?.(0);
  }
}
