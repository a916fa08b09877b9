// Ten thousand live particles, in the terms of Clipstage's emitter. Each contender's page says how it reads them.
import { H, times, W } from '../everyday/scenes.js';

export const LIVE = 10_000;
export const LIFE = { min: 1500, max: 2500 };
/** Enough for the first to have died, so that births and deaths are in balance. */
export const FRAMES_TO_FILL = 150;
/** Twenty seconds of play. These frames are so short that over five, one pause of the machine would decide the mean. */
export const TIMING = { timedFrames: 1200 };

const FIRE = { scale: [0.5, 2], alpha: [1, 0], color: [0xffee88, 0xff6600, 0x802020] };
const ALL_OVER = { places: [[W / 2, H / 2]], area: { width: W, height: H } };

export const particleScenes = {
  /** They only move, which is the case that Pixi's container is quickest at. */
  snow: { ...ALL_OVER, speed: { min: 20, max: 60 }, angle: { min: 60, max: 120 } },
  fountain: {
    ...FIRE,
    places: [[W / 2, H]],
    speed: { min: 300, max: 700 },
    angle: { min: 230, max: 310 },
    gravity: { y: 400 },
  },
  embers: { ...FIRE, ...ALL_OVER, speed: { min: 20, max: 120 }, angle: { min: 0, max: 360 }, spin: 180 },
  smoke: { ...FIRE, ...ALL_OVER, speed: { min: 100, max: 300 }, angle: { min: 180, max: 360 }, spin: 40, drag: 1.5 },
  /** Fifty emitters of two hundred each. */
  torches: {
    ...FIRE,
    places: times(50, (i) => [64 + 128 * (i % 10), 130 + 144 * Math.floor(i / 10)]),
    speed: { min: 20, max: 60 },
    angle: { min: 240, max: 300 },
  },
};

/** Particles a second, for each of a scene's emitters. */
export const rateOf = ({ places }) => LIVE / places.length / ((LIFE.min + LIFE.max) / 2000);

export function dotCanvas() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 8, height: 8 });
  const context = Object.assign(canvas.getContext('2d'), { fillStyle: 'white' });
  context.arc(4, 4, 3.5, 0, 2 * Math.PI);
  context.fill();
  return canvas;
}

/**
 * A page's result, once it is known to be of the right number of particles. Each contender draws its own random numbers,
 * so the thumbnail's 16×9 cells are merged into 4×3, in which chance evens out.
 */
export function checked({ thumbnail, ...result }, count) {
  if (Math.abs(count - LIVE) > LIVE / 40) throw new Error(`${count} particles are alive, not about ${LIVE}`);
  const merged = Array(12).fill(0);
  thumbnail.forEach((level, i) => (merged[4 * Math.floor(i / 48) + ((i % 16) >> 2)] += level / 12));
  return { ...result, thumbnail: merged };
}
