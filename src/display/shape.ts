import { Graphics } from '../graphics/graphics.js';
import { NODE } from '../render/scene-node.js';
import { DisplayObject } from './display-object.js';

/**
 * A drawing with no children and no pointer events of its own.
 * @example
 * stage.addChild(new Shape()).graphics.beginFill(0xff0000).drawCircle(50, 50, 20);
 */
export class Shape extends DisplayObject {
  #graphics: Graphics | null = null;

  get graphics(): Graphics {
    return (this.#graphics ??= new Graphics(this[NODE]));
  }
}
