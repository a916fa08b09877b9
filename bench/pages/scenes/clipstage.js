import { BevelFilter, Bitmap, BitmapData, createStage, DropShadowFilter, GlowFilter, Shape } from 'clipstage';
import { poseAsGpu } from '../../../scripts/lib/pose-as-gpu.mjs';
import { measureFrames } from './frames.js';
import { animation, BACKGROUND, HEIGHT, spriteCanvas, WIDTH } from './layout.js';

export function polygon({ points, color }) {
  const shape = new Shape();
  shape.graphics.beginFill(color).moveTo(...points.at(-1));
  for (const point of points) shape.graphics.lineTo(...point);
  return shape;
}

export function openStage(renderer = 'webgl') {
  const size = { width: WIDTH, height: HEIGHT, resolution: 1, scaleMode: 'noScale' };
  return createStage({ ...size, parent: document.body, backgroundColor: BACKGROUND, renderer, autoStart: false });
}

export function measure(name, { renderer, asGpu, alone } = {}) {
  if (asGpu) poseAsGpu();
  return measureFrames(
    name,
    async (scene, shapes) => {
      const stage = await openStage(renderer);
      const picture = new BitmapData(2 * scene.radius, 2 * scene.radius, true, 0);
      picture.draw(spriteCanvas(shapes[0], scene.radius));
      const objects = shapes.map((shape) => {
        // Unsnapped and smoothed, as Pixi's sprites are.
        const object = scene.sprites ? new Bitmap(picture, 'never', true) : polygon(shape);
        if (scene.effect === 'bevelAndShadow') object.filters = [new BevelFilter(), new DropShadowFilter()];
        if (scene.effect === 'overlay') object.blendMode = 'overlay';
        return stage.addChild(Object.assign(object, { x: shape.x, y: shape.y }));
      });
      const animate = animation(scene, shapes, objects, {
        turn: (object, degrees) => (object.rotation = degrees),
        glow: (object, size) => scene.effect && (object.filters = [new GlowFilter(0xffff00, 1, size, size)]),
      });
      return {
        canvas: stage.canvas,
        draw(frame) {
          animate(frame);
          stage.advance();
          stage.render();
        },
      };
    },
    alone,
  );
}
