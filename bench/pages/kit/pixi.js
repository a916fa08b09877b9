// Pixi has a container for particles and no emitter. This one is written for speed: a particle that dies is born again
// in its place, so the list never changes; colours come from a table; and only what changes is marked as dynamic.
import { autoDetectRenderer, Container, Particle, ParticleContainer, Texture } from 'pixi.js';
import { measureSteps } from '../everyday/measure.js';
import { H, times, W } from '../everyday/scenes.js';
import { checked, dotCanvas, FRAMES_TO_FILL, LIFE, LIVE, particleScenes, TIMING } from './particle-scenes.js';

const SECONDS = 1 / 60;
const RADIANS = Math.PI / 180;
const between = ({ min, max }) => min + (max - min) * Math.random();

function along(stops, share) {
  const place = share * (stops.length - 1);
  const index = Math.min(Math.floor(place), stops.length - 2);
  return stops[index] + (stops[index + 1] - stops[index]) * (place - index);
}

/** Pixi's own packing, for each of 256 steps of a life. */
function colorsOf({ color, alpha }) {
  const channels = [16, 8, 0].map((shift) => color.map((stop) => (stop >> shift) & 255));
  return Int32Array.from({ length: 256 }, (_, step) => {
    const [red, green, blue] = channels.map((stops) => along(stops, step / 255));
    return red | (green << 8) | (blue << 16) | ((255 * along(alpha, step / 255)) << 24);
  });
}

class Spark extends Particle {
  speedX = 0.5;
  speedY = 0.5;
  /** The share of its life that has passed, and what a frame adds to that. */
  spent = 0.5;
  haste = 0.5;
}

function emitter(scene, [x, y], texture, root) {
  const { area = { width: 0, height: 0 }, gravity = { y: 0 }, spin = 0, drag = 0, scale } = scene;
  const colors = scene.color && colorsOf(scene);
  const kept = Math.exp(-drag * SECONDS);
  const bear = (spark) => {
    const speed = between(scene.speed);
    const angle = between(scene.angle) * RADIANS;
    spark.x = x + area.width * (Math.random() - 0.5);
    spark.y = y + area.height * (Math.random() - 0.5);
    spark.speedX = speed * Math.cos(angle);
    spark.speedY = speed * Math.sin(angle);
    spark.rotation = spark.spent = 0;
    spark.haste = (1000 * SECONDS) / between(LIFE);
    return spark;
  };
  const sparks = times(LIVE / scene.places.length, () =>
    Object.assign(bear(new Spark({ texture, anchorX: 0.5, anchorY: 0.5 })), { spent: Math.random() }),
  );
  const dynamicProperties = { position: true, vertex: !!scale, rotation: !!spin, color: !!colors };
  root.addChild(new ParticleContainer({ dynamicProperties, texture, particles: sparks })).update();
  return () => {
    for (let i = 0; i < sparks.length; i++) {
      const spark = sparks[i];
      if ((spark.spent += spark.haste) >= 1) bear(spark);
      if (drag) {
        spark.speedX *= kept;
        spark.speedY *= kept;
      }
      spark.x += spark.speedX * SECONDS;
      spark.y += (spark.speedY += gravity.y * SECONDS) * SECONDS;
      if (spin) spark.rotation += spin * RADIANS * SECONDS;
      if (scale) spark.scaleX = spark.scaleY = scale[0] + (scale[1] - scale[0]) * spark.spent;
      if (colors) spark.color = colors[(255 * spark.spent) | 0];
    }
  };
}

export async function measure(name) {
  const renderer = await autoDetectRenderer({ width: W, height: H, resolution: 2, preference: 'webgl' });
  document.body.append(renderer.canvas);
  const root = new Container();
  const scene = particleScenes[name];
  const texture = Texture.from(dotCanvas());
  const emitters = scene.places.map((place) => emitter(scene, place, texture, root));
  const step = () => emitters.forEach((advance) => advance());
  times(FRAMES_TO_FILL, step);
  const result = measureSteps({ canvas: renderer.canvas, render: () => renderer.render(root) }, step, TIMING);
  return checked(
    result,
    root.children.reduce((sum, { particleChildren }) => sum + particleChildren.length, 0),
  );
}
