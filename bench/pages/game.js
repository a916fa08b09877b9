import { createStage, Point } from 'clipstage';
import { Game } from '../../games/spaceship/game.js';
import { readerOf } from './scenes/frames.js';
import { HEIGHT, WIDTH } from './scenes/layout.js';
import { median } from './timing.js';

/** The busiest pattern of meteors. */
const WAVE = 14;
const FRAMES = 1200;

/** Plays Arcade at the screen's pace, steering in circles, and times each frame with its drawing read back. */
export async function measure(renderer) {
  const options = { width: WIDTH, height: HEIGHT, resolution: 1, backgroundColor: 0x0d0b1e };
  const stage = await createStage({ ...options, renderer, autoStart: false });
  let state = 7;
  const game = new Game(stage, { random: () => (state = (state * 16807) % 2147483647) / 2147483647 });
  game.play('arcade', { wave: WAVE, lives: Infinity });
  game.steering.directionFor = () => Point.polar(1, stage.getTimer() / 400);
  const read = readerOf(stage.canvas);

  const frames = [];
  // The first five seconds change the screen and fill the sky.
  for (let frame = -300; frame < FRAMES; frame++) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    stage.advance();
    stage.render();
    read(1, 1);
    const time = performance.now() - start;
    if (frame >= 0) frames.push({ start, time, meteors: game.screen.world.meteors.length });
  }
  const meteors = median(frames.map((frame) => frame.meteors));
  if (!(meteors > 3)) throw new Error(`The sky holds only ${meteors} meteors`);
  const times = frames.map((frame) => frame.time);
  const rate = (1000 * (FRAMES - 1)) / (frames.at(-1).start - frames[0].start);
  const late = times.filter((time) => time > 1000 / stage.frameRate).length;
  return {
    drawnBy: stage.renderer,
    median: median(times),
    worst: Math.max(...times),
    rate,
    late,
    count: FRAMES,
    meteors,
    wanted: stage.frameRate,
  };
}
