import { createjs } from '../easel.js';
import { measureFrames } from './frames.js';
import { animation, BACKGROUND, cssColor, HEIGHT, spriteCanvas, WIDTH } from './layout.js';

/** EaselJS has no bevel. Its glow is the canvas's shadow, and its blend the canvas's too. */
export function measure(name) {
  return measureFrames(name, (scene, shapes) => {
    const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
    document.body.append(canvas);
    const stage = new createjs.Stage(canvas);
    stage.tickOnUpdate = false;
    stage.addChild(new createjs.Shape()).graphics.beginFill(cssColor(BACKGROUND)).drawRect(0, 0, WIDTH, HEIGHT);
    const picture = spriteCanvas(shapes[0], scene.radius);
    const objects = shapes.map(({ points, color, x, y }) => {
      const object = scene.sprites ? new createjs.Bitmap(picture) : new createjs.Shape();
      object.graphics?.beginFill(cssColor(color));
      for (const point of points) object.graphics?.lineTo(...point);
      if (scene.effect === 'glow') object.shadow = new createjs.Shadow('#ff0', 0, 0, 10);
      if (scene.effect === 'overlay') object.compositeOperation = 'overlay';
      return stage.addChild(object.set({ x, y }));
    });
    const animate = animation(scene, shapes, objects, {
      glow: (object, size) => scene.effect && (object.shadow.blur = size),
    });
    return {
      canvas,
      draw(frame) {
        animate(frame);
        stage.update();
      },
    };
  });
}
