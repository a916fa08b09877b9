import { Shape } from '../../display/shape.js';
import { Sprite } from '../../display/sprite.js';
import { TextField } from '../../display/text-field.js';
import { Point } from '../../geom/point.js';
import { TextFormat } from '../../text/text-format.js';
import { pastDeadZone } from './pad-inputs.js';
import { drawDisc, drawIcon, drawKnob, drawStickMark, INK, type TouchIcon } from './touch-art.js';

/** Says how far a control pushes an action. `source` tells apart those that push the same one. */
export type PushAction = (action: string, source: object, amount: number) => void;

/** A thumb is not exact, so a control takes presses this much further out than it is drawn. */
const REACH = 1.2;
const STICK_DEAD_ZONE = 0.15;
/** How far the knob can go, and how large it is, as parts of the stick's radius. */
const TRAVEL = 0.6;
const KNOB = 0.42;
const WAYS = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] } as const;

export type Way = keyof typeof WAYS;

/** A part of the on-screen pad, which follows one finger. */
export abstract class TouchControl extends Sprite {
  /** The finger that holds it. */
  finger: number | null = null;

  constructor(
    protected readonly radius: number,
    protected readonly color: number,
    protected readonly push: PushAction,
  ) {
    super();
    const area = new Sprite();
    area.graphics.beginFill(0).drawCircle(0, 0, radius * REACH);
    this.hitArea = area;
    this.mouseChildren = false;
  }

  /** The finger is at this point of the stage. */
  follow(x: number, y: number): void {
    this.show(this.globalToLocal(new Point(x, y)));
  }

  letGo(): void {
    this.finger = null;
    this.show(null);
  }

  /** Pushes its actions and draws itself, for a finger at a point of its own or for none. */
  protected abstract show(point: Point | null): void;
}

export class TouchButton extends TouchControl {
  readonly #action: string;
  readonly #icon: TouchIcon | null;
  #down: boolean | null = null;

  constructor(
    radius: number,
    color: number,
    push: PushAction,
    action: string,
    face: { icon?: TouchIcon; label?: string },
  ) {
    super(radius, color, push);
    this.name = this.#action = action;
    this.#icon = face.icon ?? (face.label ? null : 'circle');
    if (!this.#icon) this.#addLabel(face.label!);
    this.letGo();
  }

  protected show(point: Point | null): void {
    if (this.#down === (point !== null)) return;
    this.#down = point !== null;
    this.push(this.#action, this, +this.#down);
    drawDisc(this.graphics, this.radius, point && this.color);
    if (this.#icon) drawIcon(this.graphics, this.#icon, this.radius);
  }

  #addLabel(text: string): void {
    const size = Math.round(this.radius * Math.min(0.85, 2.1 / text.length));
    const field = this.addChild(new TextField());
    field.defaultTextFormat = new TextFormat({ font: '_sans', size, color: INK, bold: true, align: 'center' });
    // Placed without measuring, so that it is the same with any machine's fonts.
    Object.assign(field, {
      text,
      x: -this.radius,
      y: -0.58 * size - 2,
      width: 2 * this.radius,
      height: 1.3 * size + 4,
    });
  }
}

export class TouchStick extends TouchControl {
  readonly #ways: { way: Way; action: string }[];
  readonly #knob = this.addChild(new Shape());
  #held: boolean | null = null;

  constructor(radius: number, color: number, push: PushAction, actions: Partial<Record<Way, string>>) {
    super(radius, color, push);
    this.#ways = (Object.keys(WAYS) as Way[]).flatMap((way) => (actions[way] ? { way, action: actions[way] } : []));
    this.letGo();
  }

  protected show(point: Point | null): void {
    const { radius, color } = this;
    const travel = radius * TRAVEL;
    // A stick with two ways slides in a line, so that a thumb which strays up or down loses no speed.
    const goes = (axis: 0 | 1): boolean => this.#ways.some(({ way }) => WAYS[way][axis] !== 0);
    const lean = new Point(point && goes(0) ? point.x / travel : 0, point && goes(1) ? point.y / travel : 0);
    if (lean.length > 1) lean.normalize(1);
    this.#knob.x = lean.x * travel;
    this.#knob.y = lean.y * travel;
    for (const each of this.#ways) {
      const [x, y] = WAYS[each.way];
      this.push(each.action, each, pastDeadZone(lean.x * x + lean.y * y, lean.x * y + lean.y * x, STICK_DEAD_ZONE));
    }
    if (this.#held === (point !== null)) return;
    this.#held = point !== null;
    drawDisc(this.graphics, radius, null);
    for (const { way } of this.#ways) drawStickMark(this.graphics, way, radius);
    drawKnob(this.#knob.graphics, radius * KNOB, point && color);
  }
}
