import { BevelFilter, DropShadowFilter, GlowFilter } from 'pixi-filters';
import { Container, Graphics, Rectangle, Sprite, Texture, WebGLRenderer } from 'pixi.js';
import 'pixi.js/advanced-blend-modes';
import { measureFrames } from './frames.js';
import { animation, BACKGROUND, HEIGHT, spriteCanvas, WIDTH } from './layout.js';

/** The filtered shape inside a container that is drawn once, with room for the shadow. */
function cachedByHand(object, radius) {
  const holder = new Container({ children: [object] });
  holder.boundsArea = new Rectangle(-radius - 2, -radius - 2, 2 * radius + 10, 2 * radius + 10);
  holder.cacheAsTexture(true);
  return holder;
}

/** `units` limits the textures of a batch; `cached` adds `cacheAsTexture`. */
export function measure(name, { units, cached, alone } = {}) {
  return measureFrames(
    name,
    async (scene, shapes) => {
      const renderer = new WebGLRenderer();
      // No antialiasing, and the back buffer only for the blend that needs it: both would cost Pixi time.
      const options = { antialias: false, useBackBuffer: scene.effect === 'overlay' };
      await renderer.init({ width: WIDTH, height: HEIGHT, background: BACKGROUND, ...options });
      if (units) renderer.limits.maxBatchableTextures = units;
      document.body.append(renderer.canvas);

      const stage = new Container();
      const texture = Texture.from(spriteCanvas(shapes[0], scene.radius));
      // One round of blur, like the Flash filters at quality 1.
      const filters = [new BevelFilter(), new DropShadowFilter({ quality: 1, blur: 2, offset: { x: 3, y: 3 } })];
      const objects = shapes.map(({ points, color, x, y }) => {
        let object = scene.sprites ? new Sprite(texture) : new Graphics().poly(points.flat()).fill(color);
        if (scene.effect === 'bevelAndShadow') object.filters = filters;
        // Its distance is compiled into the shader, so the strength is what changes. 7 is as far as our glow reaches.
        if (scene.effect === 'glow') object.filters = [new GlowFilter({ color: 0xffff00, distance: 7 })];
        if (scene.effect === 'overlay') object.blendMode = 'overlay';
        if (cached) object = cachedByHand(object, scene.radius);
        object.position.set(x, y);
        return stage.addChild(object);
      });
      const animate = animation(scene, shapes, objects, {
        turn: (object, degrees) => (object.angle = degrees),
        glow: (object, size) => scene.effect && (object.filters[0].outerStrength = size / 3),
      });
      return {
        canvas: renderer.canvas,
        draw(frame) {
          animate(frame);
          renderer.render(stage);
        },
      };
    },
    alone,
  );
}
