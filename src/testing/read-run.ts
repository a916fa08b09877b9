import { MAX_CANVAS_SIDE } from '../display/core/options.js';
import { PAD_AXES, PAD_BUTTONS, PAD_SLOTS } from '../game/controls/pad-inputs.js';
import {
  CHECK_LENGTH,
  FORMAT,
  MAX_FRAMES,
  MAX_INPUTS,
  VERSION,
  type RecordedAction,
  type RecordedRun,
} from '../game/replay/format.js';
import type { ByteSource } from '../pixels/codecs/byte-source.js';
import { loadBytes } from '../pixels/codecs/load-bytes.js';
import { isBytes } from '../platform/bytes/as-bytes.js';
import { decodeText } from '../platform/decode-text.js';
import { describeValue } from '../platform/errors.js';

const MAX_BYTES = 64 * 2 ** 20;
/** A hundred days. */
const MAX_TIME = 864e7;

type Test = (value: unknown) => boolean;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const number: Test = Number.isFinite;
const text: Test = (value) => typeof value === 'string';
const flag: Test = (value) => typeof value === 'boolean';
const between =
  (low: number, high: number): Test =>
  (value) =>
    typeof value === 'number' && value >= low && value <= high;
const count =
  (most: number): Test =>
  (value) =>
    Number.isInteger(value) && between(0, most)(value);
const among =
  (...allowed: unknown[]): Test =>
  (value) =>
    allowed.includes(value);
const either =
  (...tests: Test[]): Test =>
  (value) =>
    tests.some((test) => test(value));
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const fields = (needed: Record<string, Test>, optional: Record<string, Test> = {}): Test => {
  const all = new Map(Object.entries({ ...needed, ...optional }));
  return (value) =>
    isRecord(value) &&
    Object.keys(needed).every((key) => key in value) &&
    Object.entries(value).every(([key, field]) => all.get(key)?.(field));
};

const modifiers = { ctrlKey: flag, altKey: flag, shiftKey: flag };
const place = { x: number, y: number, pointerType: among('mouse', 'pen', 'touch') };
const key = fields({ keyCode: number }, { charCode: number, code: text, location: number, ...modifiers });
const point = fields(place, { button: count(31), ...modifiers });
const finger = fields(
  { ...place, id: number },
  { button: count(31), width: number, height: number, pressure: number, ...modifiers },
);
const pad = fields({}, Object.fromEntries([...PAD_BUTTONS, ...PAD_AXES].map((name) => [name, between(-1, 1)])));
const path = listOf(count(Infinity));
const side = between(1, MAX_CANVAS_SIDE);

const ARGUMENTS: Record<RecordedAction, Test[]> = {
  keyDown: [key],
  keyUp: [key],
  keysLost: [listOf(number)],
  lock: [number, flag],
  type: [text],
  edit: [path, text],
  tab: [flag],
  focus: [either(among(null), path)],
  pressButton: [path],
  mouseMove: [point],
  mouseDown: [point],
  mouseUp: [point],
  mouseWheel: [point, number],
  mouseLeave: [],
  mouseCancel: [],
  touchBegin: [finger],
  touchMove: [finger],
  touchEnd: [finger],
  touchCancel: [number],
  pad: [count(PAD_SLOTS - 1), either(among(null), pad)],
  active: [flag],
  atOnce: [],
  resize: [between(0, Infinity), between(0, Infinity)],
  time: [between(0, MAX_TIME)],
};

/** What follows the name of a field's method. */
const EDITS: Record<string, Test[]> = {
  select: [number, number],
  target: [number, number],
  compose: [text, number],
  dropComposition: [],
  undo: [flag],
};

const HEAD: Record<string, Test> = {
  seed: either(number, text),
  stage: fields({
    width: side,
    height: side,
    frameRate: between(0.01, 1000),
    backgroundColor: count(0xffffff),
    reducedMotion: flag,
    time: between(0, MAX_TIME),
  }),
  checked: fields({ tree: flag, state: flag }),
  frames: count(Infinity),
  inputs: Array.isArray,
  checks: (value) => text(value) && !/[^\w-]/.test(value as string),
  end: (value) => text(value) && /^([\w-]{3})?$/.test(value as string),
};

function inputFlaw(input: unknown, earliest: number, frames: number): string | null {
  if (!Array.isArray(input)) return 'is not a list';
  const [frame, action, ...args] = input as unknown[];
  if (!count(frames)(frame)) return `is at frame ${describeValue(frame)}, and the run has ${frames}`;
  if ((frame as number) < earliest) return `is at frame ${frame}, after one at frame ${earliest}`;
  if (typeof action !== 'string' || !Object.hasOwn(ARGUMENTS, action))
    return `is of the unknown kind ${describeValue(action)}`;
  let tests = ARGUMENTS[action as RecordedAction];
  if (action === 'edit') {
    const method = args[1];
    if (typeof method !== 'string' || !Object.hasOwn(EDITS, method))
      return `is the unknown edit ${describeValue(method)}`;
    tests = [...tests, ...EDITS[method]];
  }
  const fits = args.length === tests.length && tests.every((test, i) => test(args[i]));
  return fits ? null : `(${action}, at frame ${frame}) has the wrong values`;
}

/** Says what is wrong with a run, if anything. */
function flawOf(data: unknown): string | null {
  if (!isRecord(data) || data.format !== FORMAT) return `it is not a recording, which has "format": "${FORMAT}"`;
  if (data.version !== VERSION) {
    const cure = typeof data.version === 'number' && data.version > VERSION ? '. Update Clipstage' : '';
    return `it is of version ${describeValue(data.version)}, and this Clipstage reads version ${VERSION}${cure}`;
  }
  for (const [name, test] of Object.entries(HEAD)) {
    if (!test(data[name])) return `its "${name}" is ${name in data ? 'damaged' : 'missing'}`;
  }
  const { frames, inputs, checks } = data as unknown as RecordedRun;
  if (frames > MAX_FRAMES) return `it has ${frames} frames, and the limit is ${MAX_FRAMES}`;
  if (inputs.length > MAX_INPUTS) return `it has ${inputs.length} inputs, and the limit is ${MAX_INPUTS}`;
  if (checks.length !== frames * CHECK_LENGTH) return `its "checks" are not those of ${frames} frames`;
  for (let i = 0; i < inputs.length; i++) {
    const flaw = inputFlaw(inputs[i], inputs[i - 1]?.[0] ?? 0, frames);
    if (flaw) return `input ${i + 1} ${flaw}`;
  }
  return null;
}

/** A recording's file, its text, what that parses to, or the recorder itself. */
export type RunSource = ByteSource | RecordedRun | { toJSON(): RecordedRun };

async function open(source: RunSource): Promise<[name: string, data: unknown]> {
  let [name, json] = ['the recording', source as string];
  // By its tag: a `Buffer` and a `URL` have a `toJSON` too, and Jest gives a test an `Object` of its own.
  if (
    isRecord(source) &&
    Object.prototype.toString.call(source) === '[object Object]' &&
    !('url' in source) &&
    !isBytes(source)
  ) {
    return [name, typeof source.toJSON === 'function' ? source.toJSON() : source];
  }
  if (typeof source !== 'string' || !/^\s*[{[]/.test(source)) {
    const file = await loadBytes(source as ByteSource, { maxBytes: MAX_BYTES });
    [name, json] = [file.name, decodeText(file.bytes)];
  } else if (source.length > MAX_BYTES) throw new RangeError(`Cannot replay ${name}: it is over the limit of 64 MB`);
  try {
    return [name, JSON.parse(json.trim())];
  } catch (cause) {
    const flaw = json.trim() ? `it is cut short, or is not JSON (${(cause as Error).message})` : 'it is empty';
    throw new SyntaxError(`Cannot replay ${name}: ${flaw}`, { cause });
  }
}

/** Reads a recording, and checks all of it before any of it is played. */
export async function readRun(source: RunSource): Promise<RecordedRun> {
  const [name, data] = await open(source);
  const flaw = flawOf(data);
  if (flaw) throw new SyntaxError(`Cannot replay ${name}: ${flaw}`);
  return data as RecordedRun;
}
