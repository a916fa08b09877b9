import { EventDispatcher } from '../../events/event-dispatcher.js';
import type { EventMap } from '../../events/event-map.js';
import type { Event } from '../../events/event.js';
import { ProgressEvent } from '../../events/load-events.js';
import { IDENTITY } from '../../geom/affine.js';
import { ArgumentError, describeValue } from '../../platform/errors.js';
import { imageOf, overrunError, readInput, readUniforms } from '../../shader/arguments.js';
import { rowRunner } from '../../shader/backends/cpu.js';
import type { Sources } from '../../shader/backends/task.js';
import type { Program } from '../../shader/program.js';
import type { ShaderNumbers } from '../../shader/shader-data.js';
import { PROGRAM, Shader } from '../../shader/shader.js';
import type { BitmapData } from '../bitmap-data.js';
import { BackgroundRun } from './background-run.js';
import { openTarget, type JobTarget } from './job-target.js';
import { ShaderEvent } from './shader-event.js';

/** Makes an error uncaught, as one in a listener of the page's own events is. */
function report(error: unknown): void {
  queueMicrotask(() => {
    throw error;
  });
}

/**
 * Runs a kernel by itself, into a `BitmapData`, numbers or bytes. Only those last two need `width` and `height`.
 * @example
 * const job = new ShaderJob(shader, new BitmapData(512, 512));
 * job.addEventListener(ShaderEvent.COMPLETE, () => console.log('done'));
 * job.start();
 */
export class ShaderJob extends EventDispatcher {
  #run: BackgroundRun | null = null;
  #progress = 0;
  shader: Shader;

  constructor(
    shader: Shader | null = null,
    public target: BitmapData | ShaderNumbers | null = null,
    public width = 0,
    public height = 0,
  ) {
    super();
    this.shader = shader!;
  }

  override addEventListener(
    type: 'complete' | 'error',
    listener: (this: this, event: ShaderEvent) => void,
    useCapture?: boolean,
    priority?: number,
    useWeakReference?: boolean,
  ): void;
  override addEventListener<Type extends keyof EventMap>(
    type: Type,
    listener: (this: this, event: EventMap[Type]) => void,
    useCapture?: boolean,
    priority?: number,
    useWeakReference?: boolean,
  ): void;
  override addEventListener<E extends Event = Event>(
    type: string,
    listener: (this: this, event: E) => void,
    useCapture?: boolean,
    priority?: number,
    useWeakReference?: boolean,
  ): void;
  override addEventListener(
    type: string,
    listener: (event: never) => void,
    useCapture?: boolean,
    priority?: number,
  ): void {
    super.addEventListener(type, listener as (event: Event) => void, useCapture, priority);
  }

  /** From 0 to 1. */
  get progress(): number {
    return this.#progress;
  }

  /**
   * Takes the parameters and inputs as they are now. With `waitForCompletion` the target is filled on return and no
   * event is sent. Otherwise workers do the job, which sends `progress` events, counted in rows, and then `complete`.
   * Starting again cancels a run that is under way.
   */
  start(waitForCompletion = false): void {
    const { shader } = this;
    if (!(shader instanceof Shader))
      throw new ArgumentError(`A ShaderJob needs a Shader; got ${describeValue(shader)}`);
    const program = shader[PROGRAM]();
    const target = openTarget(program, this.target, Math.trunc(this.width), Math.trunc(this.height));
    const inputs = program.inputs.map((_, i) => {
      if (!program.pixel.sampled.has(i)) return null;
      const image = imageOf(readInput(program, shader.data, i));
      return waitForCompletion ? image : { ...image, data: image.data.slice() };
    });
    const sources = { uniforms: readUniforms(program, shader.data), inputs, clamps: true };
    this.cancel();
    this.#progress = 0;
    if (waitForCompletion) this.#runNow(program, sources, target);
    else this.#runLater(program, sources, target);
  }

  /** Stops a run that is under way. The target stays as it was, and no more events are sent. */
  cancel(): void {
    this.#run?.stop();
    this.#run = null;
  }

  #runNow(program: Program, sources: Sources, target: JobTarget): void {
    const { width, height, result } = target;
    const runRow = rowRunner(program.pixel, sources, result instanceof Int32Array);
    for (let y = 0; y < height; y++) {
      if (!runRow(result, (y * result.length) / height, 0, width, y, IDENTITY)) throw overrunError(program);
    }
    target.deliver();
    this.#progress = 1;
  }

  #runLater(program: Program, sources: Sources, target: JobTarget): void {
    const run = new BackgroundRun(program, sources, target, (rows) => {
      this.#progress = rows / target.height;
      this.#send(new ProgressEvent(ProgressEvent.PROGRESS, false, false, rows, target.height));
    });
    const finish = async (): Promise<void> => {
      let event: ShaderEvent;
      try {
        await run.start();
        if (this.#run !== run) return;
        event = target.deliver();
      } catch (error) {
        if (this.#run !== run) return;
        event = Object.assign(new ShaderEvent(ShaderEvent.ERROR), { error });
        if (!this.hasEventListener(ShaderEvent.ERROR)) report(error);
      }
      this.#run = null;
      this.#send(event);
    };
    this.#run = run;
    void finish();
  }

  /** A listener that throws does not stop the job. */
  #send(event: Event): void {
    try {
      this.dispatchEvent(event);
    } catch (error) {
      report(error);
    }
  }
}
