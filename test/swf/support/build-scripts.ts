// Writes both of Flash's bytecodes from Adobe's specifications, and shares no code with the reader.
import { bytes, encodedU32, string, tag, u16, u32, type Part } from './build-swf.js';

/** One ActionScript 1 or 2 action. */
export const action = (code: number, ...operands: Part[]) =>
  code < 0x80 ? bytes(code) : bytes(code, u16(bytes(operands).length), operands);
export const doAction = (...actions: Part[]) => tag(12, actions, 0);

const pushed = (value: string | number | Part[]) =>
  typeof value === 'string' ? [0, string(value)] : typeof value === 'number' ? [7, u32(value)] : value;

export const as2 = {
  nextFrame: action(0x04),
  prevFrame: action(0x05),
  play: action(0x06),
  stop: action(0x07),
  pop: action(0x17),
  /** From 1. */
  gotoFrame: (frame: number) => action(0x81, u16(frame - 1)),
  gotoLabel: (name: string) => action(0x8c, string(name)),
  /** A list is a type and its bytes. */
  push: (...values: (string | number | Part[])[]) => action(0x96, values.map(pushed)),
  variable: (name: string) => bytes(as2.push(name), 0x1c),
  call: (object: string, method: string, ...args: (string | number | Part[])[]) =>
    bytes(as2.push(...args.reverse(), args.length), as2.variable(object), as2.push(method), 0x52, 0x17),
  trace: (text: string) => bytes(as2.push(text), 0x26),
  when: (variable: string, ...body: Part[]) =>
    bytes(as2.variable(variable), 0x12, action(0x9d, u16(bytes(body).length)), body),
};

export interface ClassParts {
  /** By default flash.display.MovieClip. */
  base?: string;
  /** What its constructor does after `super()`. */
  construct?: Part;
  methods?: Record<string, Part>;
  variables?: string[];
  /** By frame from 1: each becomes a method that the constructor registers, as Flash writes them. */
  frames?: Record<number, Part>;
}

const n = encodedU32;
const counted = (entries: Part[]) => [n(entries.length), entries];
const pool = (entries: Part[]) => [n(entries.length + 1), entries];

/** One DoABC tag. Its methods give instructions, and note the constants that those need. */
export class AbcWriter {
  #integers: Part[] = [];
  #doubles: Part[] = [];
  #strings: Part[] = [];
  #spaces: Part[] = [];
  #sets: Part[] = [];
  #names: Part[] = [];
  #bodies: Part[] = [];
  #classes: Part[] = [];

  #string(text: string) {
    return n(this.#strings.push(counted([...new TextEncoder().encode(text)])));
  }

  #space(name: string, kind = 0x16) {
    return n(this.#spaces.push([kind, this.#string(name)]));
  }

  /** Flash keeps frame scripts in their package's internal namespace, and finds them through a set of namespaces. */
  #name(full: string, isUse = false) {
    const [, space = '', name] = /^(?:(.*)\.)?(.*)$/.exec(full)!;
    const own = this.#space(space, /^frame\d/.test(name) ? 0x17 : 0x16);
    if (!isUse) return n(this.#names.push([0x07, own, this.#string(name)]));
    const set = this.#sets.push(counted([this.#space('', 0x05), own]));
    return n(this.#names.push([0x09, this.#string(name), n(set)]));
  }

  #method(code: Part) {
    const body = bytes(0xd0, 0x30, code, 0x47);
    const index = n(this.#bodies.length);
    this.#bodies.push([index, 9, 9, 0, 9, n(body.length), body, 0, 0]);
    return index;
  }

  readonly self = bytes(0xd0);
  lookUp = (name: string) => bytes(0x60, this.#name(name, true));
  member = (name: string) => bytes(0xd0, 0x66, this.#name(name));
  closure = (code: Part) => bytes(0x40, this.#method(code));
  when = (variable: string, body: Part) => bytes(this.lookUp(variable), 0x12, u16(bytes(body).length), 0, body);
  debug = (line: number) => bytes(0xf1, this.#string('Hero.as'), 0xf0, n(line), 0xef, 1, this.#string('x'), 0, n(line));

  push(value: string | number | null | Uint8Array): Part {
    if (value instanceof Uint8Array) return value;
    if (value === null) return 0x20;
    if (typeof value === 'string') return [0x2c, this.#string(value)];
    if (value % 1) return [0x2f, n(this.#doubles.push(new Uint8Array(Float64Array.of(value).buffer)))];
    if (value < 128) return [0x24, value & 255];
    return value < 256 ? [0x25, n(value)] : [0x2d, n(this.#integers.push(n(value)))];
  }

  callOn(receiver: Part, name: string, ...args: Parameters<AbcWriter['push']>[0][]) {
    const values = args.map((value) => this.push(value));
    return bytes(receiver, values, 0x4f, this.#name(name, true), n(args.length));
  }

  call(name: string, ...args: Parameters<AbcWriter['push']>[0][]) {
    return this.callOn([0x5d, this.#name(name, true)], name, ...args);
  }

  addClass(name: string, parts: ClassParts): this {
    const { base = 'flash.display.MovieClip', construct = [], variables = [], frames = {} } = parts;
    const scripts = Object.entries(frames).map(([frame, code]) => [`frame${frame}`, code] as const);
    const pairs = Object.keys(frames).flatMap((frame) => [+frame - 1, this.member(`frame${frame}`)]);
    const traits = [
      ...variables.map((each) => [this.#name(each), 0, 0, 0, 0]),
      ...[...Object.entries(parts.methods ?? {}), ...scripts].map(([each, code]) => [
        [this.#name(each), 1, 0, this.#method(code)],
      ]),
    ];
    const code = [0xd0, 0x49, 0, pairs.length ? this.call('addFrameScript', ...pairs) : [], construct];
    const flags = [0x08, this.#space(name, 0x18)];
    this.#classes.push([this.#name(name), this.#name(base), flags, 0, this.#method(code), counted(traits)]);
    return this;
  }

  done() {
    const nothing = this.#method([]);
    return tag(
      82,
      [u32(1), string(''), u16(16), u16(46)],
      [this.#integers, [], this.#doubles, this.#strings, this.#spaces, this.#sets, this.#names].map(pool),
      counted(this.#bodies.map(() => [0, 0, 0, 0])),
      counted([]),
      counted(this.#classes),
      this.#classes.map(() => [nothing, 0]),
      counted([[nothing, 0]]),
      counted(this.#bodies),
    );
  }
}

/** A DefineSceneAndFrameLabelData tag, from the first frame of each scene. */
export const scenes = (firstFrames: Record<string, number>) =>
  tag(86, counted(Object.entries(firstFrames).map(([name, frame]) => [n(frame - 1), string(name)])), 0);
