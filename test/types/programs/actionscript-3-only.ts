import { Event, KeyboardEvent, MovieClip, Sprite, TextField, Tween } from 'clipstage';

declare module 'clipstage' {
  interface Dialects {
    actionScript2: false;
  }
}

class Component extends Sprite {
  protected _width = 0;
  private _name = new TextField();
  private _parent: string[] = [];
  private _root = 0;

  constructor() {
    super();
    this.addEventListener(Event.ENTER_FRAME, this.onEnterFrame);
    this.addEventListener(KeyboardEvent.KEY_DOWN, this.onKeyDown.bind(this));
  }

  private onEnterFrame = (event: Event): void => void this._parent.push(event.type);

  protected onKeyDown(event: KeyboardEvent): void {
    this._name.text = String(event.keyCode + this._root);
  }
}

const clip = new MovieClip();
new Tween(clip.addChild(new Component()), 'x', null, 0, 1, 1);
// @ts-expect-error ActionScript 2's names are gone
clip._x = 1;
// @ts-expect-error so are its handlers
clip.onRelease = () => {};
