import {
  Bitmap,
  FocusEvent,
  Key,
  KeyboardEvent,
  MouseEvent,
  Point,
  Rectangle,
  Shape,
  Sprite,
  TouchEvent,
} from 'clipstage';
import type { BitmapData } from 'clipstage';
import { arrowOf } from './arrows.js';

export const MOST_ZOOM = 6;
/** A press that strays further than this is a pan, not a tap. Small hands are not steady. */
const TAP_SLACK = 12;
const MARGIN = 14;

/** Shows a page, and turns presses into taps, pans and pinches. With the keyboard, a pointer is steered over it. */
export class Easel extends Sprite {
  /** In the page's pixels. */
  onTap?: (x: number, y: number) => void;
  onZoom?: () => void;
  readonly #shadow = this.addChild(new Shape());
  readonly page = this.addChild(new Bitmap(null, 'never', true));
  readonly #crosshair = this.addChild(new Shape());
  readonly #fingers = new Map<number, Point>();
  #room = new Rectangle(0, 0, 1, 1);
  #zoom = 1;
  /** Where the pointer last was while down, and whether the press can still be a tap. */
  #press: { at: Point; tap: boolean } | null = null;

  constructor() {
    super();
    Object.assign(this, { tabEnabled: true, cursor: 'crosshair' });
    this.accessibleName = 'The page. Move with the arrow keys, and paint with Enter';
    this.#crosshair.visible = false;
    this.#crosshair.graphics.lineStyle(7, 0xffffff).drawCircle(0, 0, 11).lineStyle(3, 0x2b2350).drawCircle(0, 0, 11);

    this.addEventListener(MouseEvent.MOUSE_DOWN, () => {
      this.#press = { at: this.#mouse, tap: true };
      this.#crosshair.visible = false;
    });
    this.addEventListener(MouseEvent.MOUSE_WHEEL, (event) => {
      event.preventDefault();
      this.zoomBy(1.08 ** event.delta, this.#mouse);
    });
    this.addEventListener(TouchEvent.TOUCH_BEGIN, ({ touchPointID, stageX, stageY }) => {
      this.#fingers.set(touchPointID, new Point(stageX, stageY));
      if (this.#fingers.size > 1) this.#press = null;
    });
    this.addEventListener(KeyboardEvent.KEY_DOWN, (event) => this.#steer(event));
    this.addEventListener(FocusEvent.FOCUS_OUT, () => (this.#crosshair.visible = false));
  }

  /** 1 shows the whole page. */
  get zoom(): number {
    return this.#zoom;
  }

  /** Call once it is on the stage: a gesture goes on over the palette. */
  followGestures(stage: NonNullable<Sprite['stage']>): void {
    stage.addEventListener(TouchEvent.TOUCH_MOVE, (event) => this.#pinch(event));
    stage.addEventListener(TouchEvent.TOUCH_END, ({ touchPointID }) => this.#fingers.delete(touchPointID));
  }

  override onMouseMove(): void {
    const press = this.#press;
    const at = this.#mouse;
    if (!press || (press.tap && Point.distance(at, press.at) <= TAP_SLACK)) return;
    this.#place(this.page.x + at.x - press.at.x, this.page.y + at.y - press.at.y);
    this.#press = { at, tap: false };
  }

  override onMouseUp(): void {
    if (this.#press?.tap) this.#tap(this.#press.at);
    this.#press = null;
  }

  show(picture: BitmapData): void {
    Object.assign(this.page, { bitmapData: picture, smoothing: true });
    this.zoomBy(0);
  }

  /** The whole stage takes presses; the page is fitted into `room`. */
  layOut(room: Rectangle, stageWidth: number, stageHeight: number): void {
    this.graphics.clear().beginFill(0, 0).drawRect(0, 0, stageWidth, stageHeight);
    this.#room = room.clone();
    this.#room.inflate(-MARGIN, -MARGIN);
    Object.assign(this.#crosshair, { x: this.#middle.x, y: this.#middle.y });
    this.zoomBy(1);
  }

  /** The point `about` stays where it is. */
  zoomBy(factor: number, about = this.#middle): void {
    const { page } = this;
    if (!page.bitmapData) return;
    const held = page.globalToLocal(about);
    const { width, height } = page.bitmapData;
    this.#zoom = Math.max(1, Math.min(MOST_ZOOM, this.#zoom * factor));
    const scale = this.#zoom * Math.max(0.01, Math.min(this.#room.width / width, this.#room.height / height));
    page.scaleX = page.scaleY = scale;
    this.#place(about.x - held.x * scale, about.y - held.y * scale);
    this.onZoom?.();
  }

  get #mouse(): Point {
    return new Point(this.mouseX, this.mouseY);
  }

  get #middle(): Point {
    return Point.interpolate(this.#room.topLeft, this.#room.bottomRight, 0.5);
  }

  /** Centres the page along a side that fits, and otherwise keeps it over the whole room. */
  #place(x: number, y: number): void {
    const { page } = this;
    const keep = (at: number, start: number, spare: number): number =>
      Math.round(spare >= 0 ? start + spare / 2 : Math.max(start + spare, Math.min(start, at)));
    page.x = keep(x, this.#room.x, this.#room.width - page.width);
    page.y = keep(y, this.#room.y, this.#room.height - page.height);
    const shadow = this.#shadow.graphics.clear().beginFill(0x2b2350, 0.16);
    if (this.#zoom === 1) shadow.drawRoundRect(page.x - 2, page.y - 1, page.width + 4, page.height + 7, 8);
  }

  #tap(at: Point): void {
    const { x, y } = this.page.globalToLocal(at);
    this.onTap?.(x, y);
  }

  #pinch({ touchPointID, stageX, stageY }: TouchEvent): void {
    const from = this.#fingers.get(touchPointID);
    if (!from) return;
    const to = new Point(stageX, stageY);
    const other = [...this.#fingers.values()].find((finger) => finger !== from);
    this.#fingers.set(touchPointID, to);
    if (!other) return;
    this.zoomBy(
      Point.distance(to, other) / Math.max(1, Point.distance(from, other)),
      Point.interpolate(from, other, 0.5),
    );
    this.#place(this.page.x + (to.x - from.x) / 2, this.page.y + (to.y - from.y) / 2);
  }

  #steer({ keyCode, shiftKey }: KeyboardEvent): void {
    const crosshair = this.#crosshair;
    const [dx, dy] = arrowOf(keyCode).map((direction) => direction * (shiftKey ? 2 : 10));
    if (keyCode === Key.ENTER || keyCode === Key.SPACE) this.#tap(new Point(crosshair.x, crosshair.y));
    else if (!dx && !dy) return;
    const { left, top, right, bottom } = this.#room;
    const [x, y] = [crosshair.x + dx, crosshair.y + dy];
    Object.assign(crosshair, {
      visible: true,
      x: Math.max(left, Math.min(right, x)),
      y: Math.max(top, Math.min(bottom, y)),
    });
    // At the edge, the page moves instead.
    this.#place(this.page.x + crosshair.x - x, this.page.y + crosshair.y - y);
  }
}
