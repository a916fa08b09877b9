import type { InputAction } from '../../display/core/input-actions.js';
import type { StageCore } from '../../display/core/stage-core.js';
import { CORE, Stage } from '../../display/stage.js';
import { callHandler } from '../../events/guard.js';
import { toKeyCode } from '../../input/key.js';
import { describeValue } from '../../platform/errors.js';
import { warnOnce } from '../../platform/warn.js';
import { runningClock, TIME_SLACK } from '../../time/clock.js';
import {
  FORMAT,
  MAX_FRAMES,
  MAX_INPUTS,
  VERSION,
  writeCheck,
  type RecordedAction,
  type RecordedInput,
  type RecordedRun,
} from './format.js';
import { InputWriter } from './input-writer.js';
import { SteadyRun } from './steady-run.js';

/** How a run is recorded. */
export interface RecordOptions {
  /** For `Math.random`. Default: a new one for each run. */
  seed?: number | string;
  /** The key with which the player saves the run so far, or null for none. The game does not hear it. Default `'F8'`. */
  saveKey?: number | string | null;
  /** More for a replay to check after each frame, such as the score: anything that `JSON.stringify` takes. */
  state?: () => unknown;
  /** With false, the display list is not checked: for a game that lays itself out by the machine's fonts. */
  tree?: boolean;
}

/** A run that is being recorded. `JSON.stringify` gives its file. */
export interface Recorder {
  /** How many frames it holds. */
  readonly frames: number;
  /** Has the browser download the run so far. The recording goes on. */
  save(fileName?: string): void;
  /** Ends the recording, and gives `Math.random` and `getTimer` back. */
  stop(): RecordedRun;
  /** The run so far. */
  toJSON(): RecordedRun;
}

/** A replay begins with no key down and no pointer, and so must the recording. */
function resetInput(core: StageCore): void {
  core.take('active', false);
  core.take('active', true);
  core.take('mouseLeave');
  Object.assign(core.mouse, { x: 0, y: 0 });
  core.input.toggledKeys.clear();
  core.input.byTouch = false;
  core.input.pads.fill(null);
  core.input.changed();
}

class RunRecorder implements Recorder {
  readonly #core: StageCore;
  readonly #state: RecordOptions['state'];
  readonly #head: Pick<RecordedRun, 'seed' | 'stage' | 'checked'>;
  readonly #run: SteadyRun;
  readonly #writer: InputWriter;
  readonly #inputs: RecordedInput[] = [];
  readonly #checks: string[] = [];
  readonly #listening: AbortController | null = null;
  readonly #follower = { clockDestroyed: (): void => void this.stop() };
  /** The page's milliseconds that have not yet made a whole frame. */
  #owed = 0;
  /** Whether promises have gone on since the last frame or input. They do not between two frames of one refresh. */
  #settled = true;
  /** A resize is heard before the stage has its new size. */
  #resize: RecordedInput | null = null;
  #ended: RecordedRun | null = null;

  constructor(
    stage: Stage,
    { seed = Math.floor(Math.random() * 2 ** 32), saveKey = 'F8', state, tree = true }: RecordOptions,
  ) {
    const core = (this.#core = stage[CORE]);
    const saveCode = saveKey === null ? null : toKeyCode(saveKey);
    const { stageWidth: width, stageHeight: height, frameRate, backgroundColor, reducedMotion } = stage;
    const { time } = core.clock;
    this.#head = {
      seed,
      stage: { width, height, frameRate, backgroundColor, reducedMotion, time },
      checked: { tree: !!tree, state: !!state },
    };
    this.#state = state;
    this.#writer = new InputWriter(core);
    resetInput(core);
    this.#run = new SteadyRun(core, seed);
    this.#awaitSettling();
    core.clock.followers.add(this.#follower);
    core.tap = {
      hear: (action, args) => this.#hear(action, args),
      step: () => this.#step(),
      framesFor: (milliseconds) => this.#framesFor(milliseconds),
    };
    const view = stage.canvas?.ownerDocument.defaultView;
    if (!view || saveCode === null) return;
    const { signal } = (this.#listening = new AbortController());
    const saveOnKey = (event: KeyboardEvent): void => {
      if (typeof saveKey === 'string' && saveKey.length > 1 ? event.code !== saveKey : event.keyCode !== saveCode)
        return;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (!event.repeat) this.save();
    };
    view.addEventListener('keydown', saveOnKey, { capture: true, signal });
  }

  get frames(): number {
    return this.#checks.length;
  }

  save(fileName = 'replay.json'): void {
    const page = this.#core.host?.canvas.ownerDocument;
    if (!page)
      throw new Error('Only a page can download a recording. In Node, write JSON.stringify(recorder) to a file');
    // Afterwards, so that a frame which calls this, as from `stage.onError`, is in the file.
    void Promise.resolve().then(() => {
      const href = URL.createObjectURL(new Blob([JSON.stringify(this)], { type: 'application/json' }));
      Object.assign(page.createElement('a'), { href, download: fileName }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    });
  }

  stop(): RecordedRun {
    this.#listening?.abort();
    return this.#end();
  }

  toJSON(): RecordedRun {
    if (this.#ended) return this.#ended;
    const { clock } = this.#core;
    this.#completeResize();
    const inputs = [...this.#inputs];
    const atRest = runningClock() !== clock;
    const end = atRest ? this.#check(false) : '';
    return {
      format: FORMAT,
      version: VERSION,
      ...this.#head,
      frames: this.frames,
      inputs,
      checks: this.#checks.join(''),
      end,
    };
  }

  #end(): RecordedRun {
    if (this.#ended) return this.#ended;
    this.#ended = this.toJSON();
    this.#run.end();
    this.#core.tap = null;
    this.#core.clock.followers.delete(this.#follower);
    return this.#ended;
  }

  /** A full recording ends, but the player can still save it. */
  #isFull(): boolean {
    if (this.frames < MAX_FRAMES && this.#inputs.length < MAX_INPUTS - 1) return false;
    warnOnce(`the recording has ended at its limit of ${MAX_FRAMES} frames or ${MAX_INPUTS} inputs.`);
    this.#end();
    return true;
  }

  #hear(action: InputAction | 'resize', given: unknown[]): void {
    const args = this.#writer.write(action, given);
    if (!args || this.#isFull()) return;
    this.#completeResize();
    const input = this.#add(action, args);
    if (action === 'resize') this.#resize = input;
    this.#run.beforeInput();
  }

  #add(action: RecordedAction, args: unknown[]): RecordedInput {
    const input: RecordedInput = [this.frames, action, ...args];
    if (!this.#settled) this.#inputs.push([this.frames, 'atOnce']);
    this.#inputs.push(input);
    this.#awaitSettling();
    return input;
  }

  #completeResize(): void {
    this.#resize?.push(this.#core.shape.width, this.#core.shape.height);
    this.#resize = null;
  }

  #step(): boolean {
    const { clock } = this.#core;
    if (this.#isFull()) return clock.step();
    this.#completeResize();
    if (clock.paused) return false;
    const ranFrame = this.#run.step();
    if (this.#ended) return ranFrame;
    if (ranFrame) this.#checks.push(this.#check(true));
    else this.#add('time', [clock.time]);
    this.#awaitSettling();
    return ranFrame;
  }

  #check(afterFrame: boolean): string {
    let hash = 0;
    // A `state` that throws is reported like any handler, and the frame is still counted.
    callHandler(() => (hash = this.#run.hash(this.#head.checked.tree, this.#state, afterFrame)), undefined);
    return writeCheck(hash, this.#settled);
  }

  #awaitSettling(): void {
    if (!this.#settled) return;
    this.#settled = false;
    void Promise.resolve().then(() => (this.#settled = true));
  }

  /** The clock moves by whole frames, so that input, and whatever awaits a timer, fall at moments that the file names. */
  #framesFor(milliseconds: number): number {
    const { paused, frameRate } = this.#core.clock;
    if (paused) return 0;
    this.#owed += milliseconds;
    const frames = Math.floor((this.#owed * frameRate) / 1000 + TIME_SLACK);
    this.#owed -= (frames * 1000) / frameRate;
    return frames;
  }
}

/**
 * Records a run, for `replay` from `clipstage/testing` to play again: every input by frame, and the seed that
 * `Math.random` has from now on. Call it once the art is loaded, just before the game starts. F8 saves the run.
 * @example
 * record(stage);
 * startGame(stage);
 */
export function record(stage: Stage, options: RecordOptions = {}): Recorder {
  if (!(stage instanceof Stage)) throw new TypeError(`record takes a stage; got ${describeValue(stage)}`);
  if (stage.destroyed) throw new Error('Cannot record a stage that has been destroyed');
  if (stage[CORE].tap) throw new Error('This stage is being recorded or replayed already');
  if (runningClock() === stage[CORE].clock) {
    throw new Error("A recording cannot begin in one of the stage's handlers: it has to begin before the game does");
  }
  if (options.state !== undefined && typeof options.state !== 'function') {
    throw new TypeError(`state must be a function; got ${describeValue(options.state)}`);
  }
  return new RunRecorder(stage, options);
}
