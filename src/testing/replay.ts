import type { InputAction, InputArguments } from '../display/core/input-actions.js';
import { CORE } from '../display/stage.js';
import { childrenOf, type DisplayNode } from '../display/tree/display-node.js';
import {
  CHECK_LENGTH,
  wasSettled,
  writeCheck,
  type RecordedAction,
  type RecordedInput,
  type RecordedRun,
} from '../game/replay/format.js';
import { SteadyRun } from '../game/replay/steady-run.js';
import { describeValue } from '../platform/errors.js';
import { TIME_SLACK, type Clock } from '../time/clock.js';
import { makeCurrent } from '../time/current-clock.js';
import { dumpForError } from './dump-tree.js';
import { readRun, type RunSource } from './read-run.js';
import { settle } from './settle.js';
import { createTestStage, type TestStage, type TestStageOptions } from './test-stage.js';

/** How a run is replayed. */
export interface ReplayOptions<Game = unknown> {
  /** Stops after this many frames. Default: at the end. */
  frames?: number;
  /** With false the input is played and nothing is compared: for a game that has changed since, as by a bug's fix. */
  check?: boolean;
  /** Gives what `state` gave to `record`. */
  state?: (game: Game) => unknown;
  /** Is called after each frame, with its number, from 1. */
  onFrame?: (game: Game, frame: number) => void;
  /** More for `createTestStage`, such as `resolution`. The size, rate and colour come from the recording. */
  stage?: Omit<TestStageOptions, 'root'>;
}

/** Where a replay has left the game. The stage takes more input like any other. */
export interface Replayed<Game> {
  stage: TestStage;
  /** What the function that started the game returned. */
  game: Game;
  frames: number;
}

/** A replay has stopped being the run that was recorded. */
export class ReplayDrift extends Error {
  override name = 'ReplayDrift';

  /** @hidden */
  constructor(
    message: string,
    /** The first frame that differs, from 1. */
    readonly frame: number,
    /** The stage as that frame left it. */
    readonly stage: TestStage,
  ) {
    super(message);
  }
}

const CAUSES =
  'Either the game has changed (replay with check: false, or record again), or it depends on something that is not ' +
  'recorded: Date, the global setTimeout, stored data, the size of text, or a load during play.';

/** Sets the clock as if the stage had stood empty until then, so that frames fall at the recording's very times. */
function windClock(stage: TestStage, clock: Clock, time: number): void {
  const frames = Math.floor((time * clock.frameRate) / 1000 + TIME_SLACK);
  if (frames > 0) {
    clock.frame = frames - 1;
    stage.advance();
  }
  clock.time = time;
}

class Replay<Game> {
  readonly #stage: TestStage;
  readonly #recorded: RecordedRun;
  readonly #options: ReplayOptions<Game>;
  readonly #run: SteadyRun;
  #game!: Game;
  /** How many inputs have been played. */
  #played = 0;

  constructor(recorded: RecordedRun, options: ReplayOptions<Game>) {
    const { time, ...shape } = recorded.stage;
    this.#recorded = recorded;
    this.#options = options;
    this.#stage = createTestStage({ ...shape, ...options.stage });
    const core = this.#stage[CORE];
    windClock(this.#stage, core.clock, time);
    this.#run = new SteadyRun(core, recorded.seed);
    core.tap = { hear: () => this.#run.beforeInput(), step: () => this.#run.step(), framesFor: () => 0 };
  }

  async play(start: (stage: TestStage) => Game | Promise<Game>): Promise<Replayed<Game>> {
    const { frames = this.#recorded.frames } = this.#options;
    const stage = this.#stage;
    try {
      this.#game = await start(stage);
      // Only here does it wait, so that promises go on just where they did in the recording.
      for (const settles of this.#steps(frames)) {
        makeCurrent(stage[CORE].clock);
        if (settles) await settle();
      }
      return { stage, game: this.#game, frames };
    } finally {
      this.#run.end();
      stage[CORE].tap = null;
    }
  }

  /** Plays the run. Before each input and each frame, it yields whether the game's `await`s went on there. */
  *#steps(frames: number): Generator<boolean> {
    const { checks, end, frames: total } = this.#recorded;
    const stage = this.#stage;
    for (let frame = 1; frame <= frames; frame++) {
      const check = checks.slice((frame - 1) * CHECK_LENGTH, frame * CHECK_LENGTH);
      yield* this.#inputSteps();
      yield wasSettled(check);
      stage.advance();
      if (this.#run.frames < frame) this.#drift(frame, `the stage is ${stage.destroyed ? 'destroyed' : 'paused'}`);
      this.#compare(check, frame, true);
      this.#options.onFrame?.(this.#game, frame);
    }
    if (frames < total) return;
    yield* this.#inputSteps();
    yield !end || wasSettled(end);
    if (end) this.#compare(end, total + 1, false);
  }

  *#inputSteps(): Generator<boolean> {
    const inputs = this.#recorded.inputs as RecordedInput[];
    while (inputs[this.#played]?.[0] === this.#run.frames) {
      const [frame, action, ...args] = inputs[this.#played++];
      if (action === 'atOnce') continue;
      yield inputs[this.#played - 2]?.[1] !== 'atOnce';
      this.#playInput(frame, action, args);
    }
  }

  #playInput(frame: number, action: Exclude<RecordedAction, 'atOnce'>, args: unknown[]): void {
    const core = this.#stage[CORE];
    if (action === 'time') {
      core.advance(args[0] as number, 1);
      if (this.#run.frames > frame) this.#drift(frame + 1, 'it came sooner than in the recording');
    } else if (action === 'resize') {
      core.run(() => this.#run.beforeInput());
      Object.assign(core.shape, { width: args[0], height: args[1] });
      core.layOut(true);
    } else {
      if ((action === 'focus' || action === 'pressButton' || action === 'edit') && args[0]) {
        args[0] = this.#nodeAt(args[0] as number[], frame + 1);
      }
      core.take(action, ...(args as InputArguments<InputAction>));
    }
  }

  #nodeAt(path: number[], frame: number): DisplayNode {
    const childOf = (node: DisplayNode, index: number): DisplayNode =>
      childrenOf(node).at(index) ?? this.#drift(frame, 'the object that its input went to is missing');
    return path.reduce(childOf, this.#stage[CORE].node);
  }

  #compare(check: string, frame: number, afterFrame: boolean): void {
    const { check: wanted = true, state } = this.#options;
    if (!wanted) return;
    const { checked } = this.#recorded;
    const hash = this.#run.hash(checked.tree, checked.state ? () => state!(this.#game) : undefined, afterFrame);
    if (writeCheck(hash, wasSettled(check)) === check) return;
    const parts = [checked.tree && 'display list', checked.state && 'state', afterFrame && 'use of Math.random'];
    this.#drift(frame, `the game differs in its ${parts.filter(Boolean).join(', or its ')}`);
  }

  #drift(frame: number, how: string): never {
    const { frames, inputs } = this.#recorded;
    const when = frame > frames ? `after its last frame, ${frames}` : `at frame ${frame} of ${frames}`;
    const last = inputs[this.#played - 1];
    const input = last
      ? `The last input was ${last[1]} ${JSON.stringify(last.slice(2))}, before frame ${last[0] + 1}.`
      : 'There has been no input.';
    const lines = [`The replay drifted ${when}: ${how}.`, input, CAUSES, 'The stage holds:', dumpForError(this.#stage)];
    throw new ReplayDrift(lines.join('\n'), frame, this.#stage);
  }
}

/**
 * Plays a run that `record` from `clipstage/game` made, on a new test stage. `start` begins the game, as the page did
 * after `record`. It rejects with the game's own error if there is one, and with a `ReplayDrift` at the first frame that
 * differs from the recording.
 * @example
 * const { stage, game } = await replay(new URL('fell-through-floor.json', import.meta.url), startGame);
 * expect(game.lives).toBe(3);
 * expect(stage).toMatchPicture('landed');
 */
export async function replay<Game>(
  source: RunSource,
  start: (stage: TestStage) => Game | Promise<Game>,
  options: ReplayOptions<Game> = {},
): Promise<Replayed<Game>> {
  if (typeof start !== 'function') {
    throw new TypeError(`replay takes a function that starts the game on a stage; got ${describeValue(start)}`);
  }
  const recorded = await readRun(source);
  const { frames = 0, check = true, state } = options;
  if (!Number.isInteger(frames) || frames < 0 || frames > recorded.frames) {
    throw new RangeError(
      `frames must be a whole number from 0 to the run's ${recorded.frames}; got ${describeValue(frames)}`,
    );
  }
  if (check && recorded.checked.state && !state) {
    throw new TypeError('This run was recorded with a state function. Give replay the same state, or check: false');
  }
  return new Replay(recorded, options).play(start);
}
