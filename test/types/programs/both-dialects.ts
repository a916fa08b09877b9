import * as flash from 'clipstage';
import { Back, Event, MouseEvent, MovieClip, Sprite, Tween, type DisplayObject, type Easing } from 'clipstage';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Expected>(): <Actual>(value: Actual, same: Same<Actual, Expected>) => void;

declare const clip: MovieClip;
declare const anyName: string;

export class Ship extends MovieClip {
  speed = 2;
  mode: 'fast' | 'slow' = 'slow';
  target?: Sprite;
  private fuel = 1;
  protected heat = 0;

  launch(): void {
    new Tween(this, 'x', null, 0, 1, 1);
    new Tween(this, 'speed', null, 0, 1, 1);
    new Tween(this, 'fuel', null, 0, this.fuel, 1);
    new Tween(this, 'heat', null, 0, 1, 1);
    new Tween(this, anyName, null, 0, 1, 1);
    // @ts-expect-error misspelt
    new Tween(this, 'sped', null, 0, 1, 1);
    this.duplicateMovieClip('copy', 1, { _x: 3, speed: 1, extra: true });
    // @ts-expect-error a number
    this.duplicateMovieClip('copy', 1, { speed: 'fast' });
    this.attachMovie(Ship, 'child', 1, { speed: this.speed, target: this, owner: this });
  }
}
declare const ship: Ship;

// Tweens

let tween = new Tween(ship, '_x', Back.easeOut, 0, 1, 1);
if (anyName) tween = new Tween(ship, 'alpha', null, 0, 1, 1);
tween.prop = anyName;
export const tweens: Tween[] = [
  tween,
  new Tween(ship, 'fuel', null, 0, 1, 1),
  new Tween(ship, anyName, null, 0, 1, 1),
  new Tween<Ship>(ship, 'heat', null, 0, 1, 1),
  new Tween({ level: 0 }, 'level', null, 0, 1, 1),
  new Tween({}, 'level', null, 0, 1, 1),
  new Tween(ship as object, 'level', null, 0, 1, 1),
  new Tween(ship as any, 'level', null, 0, 1, 1),
  new Tween({} as Record<string, number>, 'level', null, 0, 1, 1),
  new Tween({} as { level?: number }, 'level', null, 0, 1, 1),
  new Tween([0, 0], '1', null, 0, 1, 1),
  new Tween({ 0: 5 }, '0', null, 0, 1, 1),
  new Tween(ship as Ship | flash.Point, 'speed', null, 0, 1, 1),
  new Tween(ship, anyName ? 'x' : 'y', null, 0, 1, 1),
  new Tween(ship, `scale${anyName}`, null, 0, 1, 1),
  new Tween(clip.attachMovie('Ship', 'ship', 1, { glow: 0 }), 'glow', null, 0, 1, 1),
  // @ts-expect-error misspelt
  new Tween(ship, 'alhpa', null, 0, 1, 1),
  // @ts-expect-error misspelt
  new Tween({ level: 0 }, 'levle', null, 0, 1, 1),
];
// @ts-expect-error a subclass has it, but not this class
new Tween(clip, 'speed', null, 0, 1, 1);
// @ts-expect-error all its properties are optional, and this is none of them
new Tween({} as { level?: number }, 'levle', null, 0, 1, 1);

export function helpers<T extends DisplayObject, U extends object, K extends keyof U & string, N extends string>(
  shown: T,
  thing: U,
  key: K,
  name: N,
): Tween<T> {
  new Tween(thing, key, null, 0, 1, 1);
  new Tween(thing, anyName, null, 0, 1, 1);
  new Tween(thing, 'level', null, 0, 1, 1);
  new Tween(thing, name, null, 0, 1, 1);
  new Tween(ship, name, null, 0, 1, 1);
  return new Tween(shown, 'alpha', null, 0, 1, 1);
}
export class Fade extends Tween {
  constructor(target: DisplayObject) {
    super(target, 'alpha', null, 1, 0, 10);
  }
}
export class Slide<T extends object> extends Tween<T> {
  constructor(target: T, name: string) {
    super(target, name, null, 1, 0, 10);
  }
}
export const families: flash.EasingFamily[] = [Back, flash.Elastic, flash.None];
export const eased: Easing = (t, b, c, d) => Back.easeIn(t, b, c, d, 3) + flash.Elastic.easeOut(t, b, c, d, 2, 5);

// Initial values

is<number>()(clip.attachMovie('Ship', 'a', 1, { _x: 1, lives: 3, onPress() {} }).lives, true);
is<'fast' | 'slow'>()(clip.attachMovie(Ship, 'a', 1, { mode: 'fast', blendMode: 'add', target: undefined }).mode, true);
clip.attachMovie<Ship>('Ship', 'a', 1, { speed: 3 });
clip.attachMovie(Ship, 'a', 1, { fuel: 3, heat: 4, anything: null });
clip.attachMovie(Ship, 'a', 1, { onSetFocus: (from) => from?.x, speed: anyName as any });
clip.attachMovie(Ship, 'a', 1, new flash.Point(1, 2));
ship.duplicateMovieClip('b', 2, { filters: null, onPress() {}, target: clip });
clip.attachMovie(Ship, 'a', 1, {} as Record<string, unknown>);
clip.attachMovie(Ship, 'a', 1, {} as object);
clip.attachMovie(Ship, 'a', 1, {} as Partial<Ship>);
clip.attachMovie(Ship, 'a', 1, anyName ? { speed: 1 } : undefined);
clip.attachMovie('Ship', 'a', 1, { filters: [new flash.BlurFilter()], mask: null });
ship.duplicateMovieClip('b', 2, { mode: 'fast', blendMode: 4, lives: 3 });
ship.duplicateMovieClip('b', 2, {} as Record<string, unknown>);
export function spawn<C extends MovieClip, E extends object>(type: new () => C, some: Partial<C>, extra: E): C {
  clip.attachMovie('Ship', 'a', 1, extra).duplicateMovieClip('b', 2, extra);
  clip.attachMovie(type, 'a', 1).duplicateMovieClip('b', 2, { x: 1 });
  clip.attachMovie(Ship, 'a', 1, { ...extra, speed: 1, payload: extra, type });
  clip.attachMovie('Ship', 'a', 1, { payload: extra, some });
  clip.attachMovie('Ship', 'a', 1, extra as Readonly<E>).duplicateMovieClip('b', 2, extra as Omit<E, 'x'>);
  clip.attachMovie(type, 'a', 1).duplicateMovieClip('b', 2, some);
  return clip.attachMovie(type, 'a', 1, some);
}
// @ts-expect-error a number
clip.attachMovie('Ship', 'a', 1, { _x: 'left' });
// @ts-expect-error a boolean
clip.attachMovie('Ship', 'a', 1, { visible: 'yes', lives: 3 });
// @ts-expect-error a number
clip.attachMovie(Ship, 'a', 1, { speed: 'fast' });
// @ts-expect-error a number
clip.attachMovie<Ship>('Ship', 'a', 1, { speed: 'fast' });
// @ts-expect-error not one of the modes
clip.attachMovie(Ship, 'a', 1, { mode: 'warp' });
// @ts-expect-error a sprite
clip.attachMovie(Ship, 'a', 1, { target: 3 });
// @ts-expect-error a function
clip.attachMovie(Ship, 'a', 1, { onEnterFrame: 3 });
// @ts-expect-error a number, though private
clip.attachMovie(Ship, 'a', 1, { fuel: 'full' });
// @ts-expect-error a number, though protected
clip.attachMovie(Ship, 'a', 1, { heat: true });
const wrong = { speed: 'fast', lives: 3 };
// @ts-expect-error a number, in a variable too
clip.attachMovie(Ship, 'a', 1, wrong);
// @ts-expect-error a number
ship.duplicateMovieClip('b', 2, { speed: 'fast' });

// Listeners

type Exports = typeof flash;
type Constants<Class> = Extract<Class[keyof Class], string>;
/** The type constants that an exported event class declares, and for which a listener would not get that class. */
type Unmapped = {
  [Name in keyof Exports]: Exports[Name] extends (new (...args: never[]) => infer Sent extends Event)
    ? Exclude<Constants<Exports[Name]>, Constants<typeof Event> | 'error' | keyof MappedTo<Sent>>
    : never;
}[keyof Exports];
type MappedTo<Sent> = { [Type in keyof flash.EventMap as flash.EventMap[Type] extends Sent ? Type : never]: true };
export const unmapped: Record<Unmapped, true> = {};

clip.addEventListener(MouseEvent.CLICK, (event) => is<MouseEvent>()(event, true));
clip.addEventListener('keyDown', (event) => is<flash.KeyboardEvent>()(event, true));
clip.addEventListener(flash.IOErrorEvent.IO_ERROR, (event) => is<flash.IOErrorEvent>()(event, true));
clip.addEventListener(Event.COMPLETE, (event) => is<Event>()(event, true));
clip.addEventListener(anyName, (event) => is<Event>()(event, true));
clip.removeEventListener('touchBegin', (event) => is<flash.TouchEvent>()(event, true));
clip.removeEventListener(flash.TimerEvent.TIMER, (event) => is<flash.TimerEvent>()(event, true));
clip.removeEventListener(anyName, (event) => is<Event>()(event, true));
// @ts-expect-error a mouse event has no key
clip.addEventListener('click', (event) => event.keyCode);

class ScoreEvent extends Event {
  points = 0;
}
declare module 'clipstage' {
  interface EventMap {
    scored: ScoreEvent;
  }
}
clip.addEventListener('scored', (event) => is<ScoreEvent>()(event, true));
clip.addEventListener('click', (event: ScoreEvent) => event.points);
clip.removeEventListener('click', (event: ScoreEvent) => event.points);
clip.removeEventListener('click', (text: string) => text);
export class Counted extends Sprite {
  override removeEventListener(type: string, listener: (event: never) => void, useCapture?: boolean): void {
    super.removeEventListener(type, listener, useCapture);
  }
}
export class Forwarding extends Sprite {
  override removeEventListener(type: string, listener: (event: Event) => void): void {
    super.removeEventListener(type, listener);
  }
}

// Classes of either dialect

export class Old extends MovieClip {
  override get _x(): number {
    return super._x;
  }
  override set _x(value: number) {
    super._x = value;
  }
  override onEnterFrame(): void {
    super.onEnterFrame?.();
    this._width += this._parent!._xmouse;
  }
  override onLoad = (): void => {};
}
export const handler: (() => void) | undefined = clip.onEnterFrame;
export const placed: { _x: number; _name: string } = clip;
delete clip.onEnterFrame;
// @ts-expect-error read-only
clip._parent = null;

export class Component extends Sprite {
  override _width = 0;
  override _parent: Component | null = null;
  override onEnterFrame(event: Event): void {
    this.dispatchEvent(event);
  }
  override onMouseDown = (event: MouseEvent): number => event.localX;
}
clip.addChild(new Component());
