// Workers whose whole program is text made here, so that there is no file to serve and nothing for a bundler to find.
import { nodeCores, startNodeWorker } from '../../platform/node.js';
import type { Output, Sources } from '../../shader/backends/task.js';

/** Rows for a worker to fill. The first request of a job brings its sources. */
export interface BandRequest {
  readonly sources?: Sources;
  readonly top: number;
  readonly bottom: number;
  readonly width: number;
  readonly band: Output;
}

interface Thread {
  post(message: BandRequest | null, transfer: ArrayBuffer[]): void;
  /** Whether Node should wait for it before exiting. */
  hold(held: boolean): void;
  end(): void;
}

const MOST_WORKERS = 8;
/** Long enough that a game which runs one job after another keeps its warm workers. */
const IDLE_MS = 3000;

/** Answers each request with its band, or with null if the loops ran past their limit. A null request lets go of the sources. */
function workerProgram(script: string): string {
  return `function start(sources){${script}}
const place={a:1,b:0,c:0,d:1,tx:0,ty:0};
let runRow;
function answer(request,port){
  if(!request)return void(runRow=null);
  const {sources,top,bottom,width,band}=request,perRow=band.length/(bottom-top);
  if(sources)runRow=start(sources);
  for(let y=top;y<bottom;y++)if(!runRow(band,(y-top)*perRow,0,width,y,place))return port.postMessage(null);
  port.postMessage(band,[band.buffer]);
}`;
}

function spawn(script: string, onMessage: (band: Output | null) => void, onError: () => void): Thread {
  const thread = startNodeWorker(workerProgram(script));
  if (thread) {
    thread.on('message', onMessage);
    thread.on('error', onError);
    return {
      post: (message, transfer) => thread.postMessage(message, transfer),
      hold: (held) => (held ? thread.ref() : thread.unref()),
      end: () => void thread.terminate(),
    };
  }
  const code = `${workerProgram(script)}onmessage=(event)=>answer(event.data,self);`;
  const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  try {
    const worker = new Worker(url);
    worker.onmessage = (event: MessageEvent<Output | null>) => onMessage(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      onError();
    };
    return {
      post: (message, transfer) => worker.postMessage(message, transfer),
      hold() {},
      end() {
        worker.terminate();
        URL.revokeObjectURL(url);
      },
    };
  } catch (error) {
    URL.revokeObjectURL(url);
    throw error;
  }
}

/** As many as leave a core for the frames, but at least two. */
export function workerLimit(): number {
  const cores = nodeCores() ?? globalThis.navigator?.hardwareConcurrency ?? 2;
  return Math.max(2, Math.min(MOST_WORKERS, cores - 1));
}

const idle = /* @__PURE__ */ new Set<KernelWorker>();

/** A worker that runs one kernel. Making one throws where workers are not to be had. */
export class KernelWorker {
  readonly #thread: Thread;
  #waiting: { resolve(band: Output | null): void; reject(error: Error): void } | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;

  private constructor(readonly script: string) {
    this.#thread = spawn(
      script,
      (band) => this.#waiting?.resolve(band),
      () => this.end(),
    );
  }

  static acquire(script: string): KernelWorker {
    const worker = [...idle].find((each) => each.script === script) ?? new KernelWorker(script);
    idle.delete(worker);
    clearTimeout(worker.#timer);
    worker.#thread.hold(true);
    return worker;
  }

  /** Rejects if the worker fails or is ended. */
  run(request: BandRequest): Promise<Output | null> {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      this.#thread.post(request, [request.band.buffer as ArrayBuffer]);
    });
  }

  /** Keeps it a while for the next job. */
  release(): void {
    this.#waiting = null;
    this.#thread.post(null, []);
    this.#thread.hold(false);
    this.#timer = setTimeout(() => this.end(), IDLE_MS);
    (this.#timer as { unref?(): void }).unref?.();
    idle.add(this);
    if (idle.size > MOST_WORKERS) [...idle][0].end();
  }

  end(): void {
    idle.delete(this);
    clearTimeout(this.#timer);
    this.#thread.end();
    this.#waiting?.reject(new Error('The worker has ended'));
  }
}
