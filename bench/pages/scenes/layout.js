// What every contender draws: the same shapes, in the same places, moving the same way.
export const WIDTH = 800;
export const HEIGHT = 600;
export const BACKGROUND = 0x6080a0;

/** `effect` is what a contender must add to the shapes, and `motion` what it must change on each frame. */
export const SCENES = {
  filtered: { count: 500, radius: 16, effect: 'bevelAndShadow', motion: 'move' },
  glowing: { count: 100, radius: 16, effect: 'glow', motion: 'glow' },
  rotating: { count: 100, radius: 16, effect: 'bevelAndShadow', motion: 'rotate' },
  overlay: { count: 100, radius: 16, effect: 'overlay', motion: 'move', sprites: true },
  plain: { count: 10_000, radius: 4, motion: 'move', sprites: true },
  fewStill: { count: 101, radius: 4, motion: 'moveOne', sprites: true },
  manyStill: { count: 10_001, radius: 4, motion: 'moveOne', sprites: true },
  unchanged: { count: 500, radius: 16, effect: 'bevelAndShadow', motion: 'none' },
};

/** Polygons that all differ in outline and colour. A scene of sprites shows the first one's picture everywhere. */
export function shapesOf({ count, radius }) {
  let state = 12345;
  const random = () => (state = (state * 16807) % 2147483647) / 2147483647;
  return Array.from({ length: count }, () => {
    const corners = 5 + Math.floor(4 * random());
    const points = Array.from({ length: corners }, (_, i) => {
      const reach = radius * (0.8 + 0.2 * random());
      return [reach * Math.cos((2 * Math.PI * i) / corners), reach * Math.sin((2 * Math.PI * i) / corners)];
    });
    const color = 0xc00000 | Math.floor(0x3fffff * random());
    return { points, color, x: 50 + (WIDTH - 100) * random(), y: 50 + (HEIGHT - 100) * random(), phase: 7 * random() };
  });
}

export const cssColor = (color) => `#${color.toString(16).padStart(6, '0')}`;

export function spriteCanvas({ points, color }, radius) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 2 * radius, height: 2 * radius });
  const context = canvas.getContext('2d');
  for (const [x, y] of points) context.lineTo(x + radius, y + radius);
  context.fillStyle = cssColor(color);
  context.fill();
  return canvas;
}

/** Returns what to call before each frame. `turn(object, degrees)` and `glow(object, size)` are the contender's. */
export function animation({ motion }, shapes, objects, { turn, glow }) {
  const move = (count) => (frame) => {
    for (let i = 0; i < count; i++) {
      const angle = shapes[i].phase + frame / 10;
      objects[i].x = shapes[i].x + 20 * Math.cos(angle);
      objects[i].y = shapes[i].y + 20 * Math.sin(angle);
    }
  };
  return {
    move: move(objects.length),
    moveOne: (frame) => (objects.at(-1).x = 100 + (frame % 500)),
    rotate: (frame) => objects.forEach((object, i) => turn(object, 50 * shapes[i].phase + 3.1 * frame)),
    glow: (frame) => objects.forEach((object, i) => glow(object, 10 + 4 * Math.sin(shapes[i].phase + frame / 5))),
    none: () => {},
  }[motion];
}
