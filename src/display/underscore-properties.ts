import { EventDispatcher } from '../events/event-dispatcher.js';
import type { DisplayObjectContainer } from './display-object-container.js';
import type { MovieClip } from './movie-clip.js';
import { toPercent } from './placement.js';

/** ActionScript 2's names for a display object's properties. Each goes through its ActionScript 3 twin. */
export abstract class UnderscoreProperties extends EventDispatcher {
  abstract get x(): number;
  abstract set x(value: number);
  abstract get y(): number;
  abstract set y(value: number);
  abstract get width(): number;
  abstract set width(value: number);
  abstract get height(): number;
  abstract set height(value: number);
  abstract get rotation(): number;
  abstract set rotation(value: number);
  abstract get visible(): boolean;
  abstract set visible(value: boolean);
  abstract get name(): string;
  abstract set name(value: string);
  abstract get scaleX(): number;
  abstract set scaleX(value: number);
  abstract get scaleY(): number;
  abstract set scaleY(value: number);
  abstract get alpha(): number;
  abstract set alpha(value: number);
  abstract get mouseX(): number;
  abstract get mouseY(): number;
  abstract get root(): MovieClip | null;
  abstract get parent(): DisplayObjectContainer | null;

  get _x(): number {
    return this.x;
  }
  set _x(value: number) {
    this.x = value;
  }

  get _y(): number {
    return this.y;
  }
  set _y(value: number) {
    this.y = value;
  }

  get _width(): number {
    return this.width;
  }
  set _width(value: number) {
    this.width = value;
  }

  get _height(): number {
    return this.height;
  }
  set _height(value: number) {
    this.height = value;
  }

  get _rotation(): number {
    return this.rotation;
  }
  set _rotation(value: number) {
    this.rotation = value;
  }

  get _visible(): boolean {
    return this.visible;
  }
  set _visible(value: boolean) {
    this.visible = value;
  }

  get _name(): string {
    return this.name;
  }
  set _name(value: string) {
    this.name = value;
  }

  /** In percent. */
  get _xscale(): number {
    return toPercent(this.scaleX);
  }
  set _xscale(value: number) {
    this.scaleX = value / 100;
  }

  /** In percent. */
  get _yscale(): number {
    return toPercent(this.scaleY);
  }
  set _yscale(value: number) {
    this.scaleY = value / 100;
  }

  /** In percent. */
  get _alpha(): number {
    return toPercent(this.alpha);
  }
  set _alpha(value: number) {
    this.alpha = value / 100;
  }

  get _xmouse(): number {
    return this.mouseX;
  }

  get _ymouse(): number {
    return this.mouseY;
  }

  get _root(): MovieClip | null {
    return this.root;
  }

  get _parent(): DisplayObjectContainer | null {
    return this.parent;
  }
}
