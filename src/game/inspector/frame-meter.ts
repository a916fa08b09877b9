import type { StageCore } from '../../display/core/stage-core.js';
import type { RenderStats } from '../../render/renderer.js';

/** The work of one frame and its drawing, in milliseconds. */
export interface FrameSample {
  scripts: number;
  drawing: number;
}

export const MOST_SAMPLES = 120;
const RATE_SPAN = 1000;

/** Times a stage's frames, from outside: a stage that nobody inspects reads no clock for it. */
export class FrameMeter {
  readonly samples: FrameSample[] = [];
  /** Those of the last drawing that drew anything. */
  stats: RenderStats;
  /** Goes up whenever the stage may have changed. */
  version = 0;
  readonly #core: StageCore;
  /** The stage's frame count at some moments of the last second. */
  readonly #readings: { time: number; frame: number }[] = [];

  constructor(core: StageCore) {
    this.#core = core;
    this.stats = { ...core.renderer.stats };
    const advance = core.advance.bind(core);
    const render = core.render.bind(core);
    let undrawn: FrameSample | null = null;
    core.advance = (end, frames) => {
      const [start, first] = [performance.now(), core.clock.frame];
      advance(end, frames);
      if (core.clock.frame === first) return;
      undrawn = { scripts: (performance.now() - start) / (core.clock.frame - first), drawing: 0 };
      if (this.samples.push(undrawn) > MOST_SAMPLES) this.samples.shift();
      this.version++;
    };
    core.render = () => {
      const start = performance.now();
      if (core.node.changes !== 0) this.version++;
      render();
      if (undrawn) undrawn.drawing = performance.now() - start;
      if (undrawn || core.renderer.stats.drawCalls > 0) this.stats = { ...core.renderer.stats };
      undrawn = null;
    };
  }

  /** The stage's frames in the last real second. Null until there are two readings. */
  readRate(): number | null {
    const readings = this.#readings;
    const now = { time: performance.now(), frame: this.#core.clock.frame };
    if (this.#core.clock.paused) readings.length = 0;
    readings.push(now);
    while (readings.length > 2 && now.time - readings[1].time >= RATE_SPAN) readings.shift();
    const span = now.time - readings[0].time;
    return span > RATE_SPAN / 10 ? (1000 * (now.frame - readings[0].frame)) / span : null;
  }

  stop(): void {
    for (const method of ['advance', 'render']) Reflect.deleteProperty(this.#core, method);
  }
}
