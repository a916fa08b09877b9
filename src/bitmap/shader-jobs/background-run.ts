import { IDENTITY } from '../../geom/affine.js';
import { warnOnce } from '../../platform/warn.js';
import { overrunError } from '../../shader/arguments.js';
import { rowRunner, scriptFor } from '../../shader/backends/cpu.js';
import type { Sources } from '../../shader/backends/task.js';
import type { Program } from '../../shader/program.js';
import type { JobTarget } from './job-target.js';
import { KernelWorker, workerLimit } from './workers.js';

type Band = [top: number, bottom: number];

/** Enough to share the work evenly and to report progress. */
const BANDS = 32;
/** A job with fewer pixels than this for each worker takes fewer workers. */
const PIXELS_FOR_A_WORKER = 4096;
/** How long the main thread works at a stretch where there are no workers, and on how many pixels between looks at the clock. */
const SLICE_MS = 6;
const SLICE_PIXELS = 64;

/** Jobs take turns, as in Flash, so that many of them do not start many sets of workers. */
let queue: Promise<unknown> | undefined;

/** Fills a job's result without holding up the main thread. */
export class BackgroundRun {
  readonly #bands: Band[] = [];
  readonly #workers = new Set<KernelWorker>();
  readonly #writesPixels: boolean;
  readonly #perRow: number;
  #rowsDone = 0;
  #stopped = false;

  constructor(
    readonly program: Program,
    readonly sources: Sources,
    readonly target: JobTarget,
    readonly onProgress: (rowsDone: number) => void,
  ) {
    const { result, height } = target;
    this.#writesPixels = result instanceof Int32Array;
    this.#perRow = result.length / height;
    const rows = Math.ceil(height / BANDS);
    for (let top = 0; top < height; top += rows) this.#bands.push([top, Math.min(height, top + rows)]);
  }

  /** Settles when the result is whole, the kernel fails or the run is stopped. */
  start(): Promise<void> {
    const done = Promise.resolve(queue).then(() => this.#run());
    queue = done.catch(() => this.stop());
    return done;
  }

  stop(): void {
    this.#stopped = true;
    this.#bands.length = 0;
    for (const worker of this.#workers) worker.end();
  }

  async #run(): Promise<void> {
    const { width, height } = this.target;
    const count = Math.min(workerLimit(), this.#bands.length, Math.ceil((width * height) / PIXELS_FOR_A_WORKER));
    await Promise.all(Array.from({ length: count }, () => this.#onWorker()));
    if (this.#bands.length === 0) return;
    warnOnce(
      "no worker could run a ShaderJob, so it runs between frames; a page's policy must allow `worker-src blob:`",
    );
    await this.#inSlices();
  }

  /** If the worker fails, the band that it had is put back. */
  async #onWorker(): Promise<void> {
    const { width, result } = this.target;
    let worker: KernelWorker;
    try {
      worker = KernelWorker.acquire(scriptFor(this.program.pixel, this.sources, this.#writesPixels));
    } catch {
      return;
    }
    this.#workers.add(worker);
    let sources: Sources | undefined = this.sources;
    for (let rows; (rows = this.#bands.shift()); sources = undefined) {
      const [top, bottom] = rows;
      const empty = new (this.#writesPixels ? Int32Array : Float32Array)((bottom - top) * this.#perRow);
      const band = await worker.run({ sources, top, bottom, width, band: empty }).catch(() => worker.end());
      if (this.#stopped) return;
      if (band === undefined) return void this.#bands.push(rows);
      if (band === null) throw overrunError(this.program);
      result.set(band, top * this.#perRow);
      this.onProgress((this.#rowsDone += bottom - top));
    }
    this.#workers.delete(worker);
    if (!this.#stopped) worker.release();
  }

  async #inSlices(): Promise<void> {
    const { width, result } = this.target;
    const runRow = rowRunner(this.program.pixel, this.sources, this.#writesPixels);
    let deadline = 0;
    for (let rows; (rows = this.#bands.shift());) {
      for (let y = rows[0]; y < rows[1]; y++) {
        for (let x = 0; x < width; x += SLICE_PIXELS) {
          if (performance.now() > deadline) {
            await new Promise((resolve) => setTimeout(resolve));
            if (this.#stopped) return;
            deadline = performance.now() + SLICE_MS;
          }
          const at = (y * width + x) * (this.#perRow / width);
          if (!runRow(result, at, x, Math.min(width, x + SLICE_PIXELS), y, IDENTITY)) throw overrunError(this.program);
        }
      }
      this.onProgress((this.#rowsDone += rows[1] - rows[0]));
    }
  }
}
