import type { Clock } from '../../time/clock.js';
import type { Census } from './census.js';
import { element, setText } from './dom.js';
import { MOST_SAMPLES, type FrameMeter, type FrameSample } from './frame-meter.js';
import { COLORS } from './styles.js';

/** The times shown are the means of this many frames. */
const SAMPLES_AVERAGED = 30;
const GRAPH = { width: 6 * MOST_SAMPLES, height: 168 };
const TERMS = {
  rate: ['Frames/s', "The stage's frames in the last second"],
  scripts: ['Scripts', "A frame's timelines, handlers, tweens and bodies"],
  drawing: ['Drawing', "The main thread's share of drawing it"],
  frame: ['Frame', 'Frames run so far'],
  objects: ['Objects', 'Display objects on the stage'],
  calls: ['Draws', 'Draw calls, filter passes included'],
  redraws: ['Redraws', 'Surfaces and drawings made anew, and bitmaps sent'],
  memory: ['Textures', 'All the textures and buffers that the renderer holds'],
} as const;

const whole = (value: number): string => Math.round(value).toLocaleString('en');
const short = (value: number): string => value.toFixed(value < 100 ? 1 : 0);

/** What a frame costs: figures, and a graph of the last frames against the time that one may take. */
export class StatsView {
  readonly #graph = element('canvas', { width: `${GRAPH.width}`, height: `${GRAPH.height}`, 'aria-hidden': 'true' });
  readonly #list = element('dl');
  readonly element = element('section', { class: 'stats', 'aria-label': 'Statistics' }, this.#list, this.#graph);
  readonly #values = new Map<string, HTMLElement>();

  constructor(
    private readonly meter: FrameMeter,
    private readonly clock: Clock,
  ) {
    for (const [key, [term, title]] of Object.entries(TERMS)) {
      const value = element('dd');
      this.#values.set(key, value);
      this.#list.append(element('div', { class: key, title }, element('dt', {}, term), value));
    }
  }

  show({ objects }: Census): void {
    const { meter, clock } = this;
    const { stats, samples } = meter;
    const recent = samples.slice(clock.paused ? -1 : -SAMPLES_AVERAGED);
    const mean = (part: keyof FrameSample): string =>
      recent.length > 0 ? `${short(recent.reduce((sum, each) => sum + each[part], 0) / recent.length)} ms` : '–';
    const rate = meter.readRate();
    const values: Record<keyof typeof TERMS, string> = {
      rate: clock.paused ? 'paused' : rate === null ? '–' : whole(rate),
      scripts: mean('scripts'),
      drawing: mean('drawing'),
      frame: whole(clock.frame),
      objects: whole(objects),
      calls: whole(stats.drawCalls),
      redraws: whole(stats.surfaceRedraws + stats.vectorRedraws + stats.bitmapUploads),
      memory: `${short(stats.textureBytes / 1e6)} MB`,
    };
    for (const [key, text] of Object.entries(values)) setText(this.#values.get(key)!, text);
    this.#drawGraph(samples, 1000 / clock.frameRate);
  }

  /** Its height is one frame's time, and a frame that took longer is red. */
  #drawGraph(samples: readonly FrameSample[], allowed: number): void {
    const context = this.#graph.getContext('2d')!;
    const { width, height } = GRAPH;
    const bar = width / MOST_SAMPLES;
    context.clearRect(0, 0, width, height);
    samples.forEach(({ scripts, drawing }, i) => {
      const x = width - (samples.length - i) * bar;
      const fill = (color: string, milliseconds: number): void => {
        context.fillStyle = color;
        context.fillRect(x, height, bar - 2, -Math.max(4, (height * milliseconds) / allowed));
      };
      fill(scripts + drawing > allowed ? COLORS.danger : COLORS.cyan, scripts + drawing);
      fill(COLORS.violet, scripts);
    });
  }
}
