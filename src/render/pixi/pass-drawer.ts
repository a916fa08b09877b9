import { Geometry } from 'pixi.js';
import { frameOf, type Box } from '../../geom/box.js';
import { GLSL_HEADER, Program, type Device } from './device.js';
import { heldPart, type PassDraw } from './pass-plan.js';
import { PASS_VERTEX, passFragment } from './pass-shaders.js';
import { MOST_RAMPS, Ramps } from './ramps.js';
import type { Region } from './textures.js';
import { quadIndices, VertexStream } from './vertex-stream.js';

/** Four numbers each: the corner, two boxes, where target and source lie, and the terms. */
const ATTRIBUTES = ['Corner', 'Output', 'SourceBox', 'At', 'Terms0', 'Terms1', 'Terms2', 'Terms3', 'Terms4'];
const VERTEX_FLOATS = 4 * ATTRIBUTES.length;
const FIRST_TERM = 16;

function goTogether(a: PassDraw, b: PassDraw): boolean {
  return (
    a.body === b.body &&
    a.target.texture === b.target.texture &&
    a.source.texture === b.source.texture &&
    a.blurred?.texture === b.blurred?.texture
  );
}

/** Runs fragment programs over regions. */
export class PassDrawer {
  readonly #device: Device;
  readonly #ramps: Ramps;
  readonly #programs = new Map<string, Program>();
  readonly #compiles = new Map<string, boolean>();
  readonly #vertices = new VertexStream(MOST_RAMPS, 4 * VERTEX_FLOATS);
  readonly #geometry = new Geometry({
    attributes: Object.fromEntries(
      ATTRIBUTES.map((name, i) => [
        `a${name}`,
        { buffer: this.#vertices.buffer, format: 'float32x4', stride: 4 * VERTEX_FLOATS, offset: 16 * i },
      ]),
    ),
    indexBuffer: quadIndices(MOST_RAMPS),
  });
  #program!: Program;
  #nextUnit = 0;

  constructor(device: Device) {
    this.#device = device;
    this.#ramps = new Ramps(device);
  }

  /** Tries a user's kernel quietly; Pixi would print the failure and go on with a broken program. */
  compiles(body: string): boolean {
    let works = this.#compiles.get(body);
    if (works === undefined) {
      const { gl } = this.#device;
      const shader = gl.createShader(gl.FRAGMENT_SHADER)!;
      gl.shaderSource(shader, GLSL_HEADER + passFragment(body));
      gl.compileShader(shader);
      this.#compiles.set(body, (works = gl.getShaderParameter(shader, gl.COMPILE_STATUS) === true));
      gl.deleteShader(shader);
    }
    return works;
  }

  /** Runs draws that do not depend on each other, in as few calls as their programs and textures allow. */
  drawAll(draws: readonly PassDraw[]): void {
    const calls: PassDraw[][] = [];
    for (const draw of draws) {
      const call = calls.findLast((others) => goTogether(others[0], draw));
      if (call && call.length < MOST_RAMPS) call.push(draw);
      else calls.push([draw]);
    }
    for (const call of calls) this.#draw(call);
  }

  /** `prepare` sets the program's uniforms, and may call `read`. */
  drawWith(draw: PassDraw, prepare: (program: Program) => void): void {
    this.#draw([draw], prepare);
  }

  /** Feeds the reader `name`, which sees the part of `image` within `limit`. */
  read(name: string, image: Region, limit: Readonly<Box> = frameOf(image), boxName = `${name}Box`): void {
    const program = this.#program;
    this.#sample(name, image);
    this.#device.gl.uniform2i(program.uniform(`${name}At`), image.x, image.y);
    program.setBox(boxName, heldPart(limit, image));
  }

  endFrame(): void {
    this.#ramps.endFrame();
  }

  destroy(): void {
    this.#geometry.destroy(true);
  }

  #draw(draws: readonly PassDraw[], prepare?: (program: Program) => void): void {
    const device = this.#device;
    const { body, source, target, blurred } = draws[0];
    const ramps = blurred && this.#ramps.makeRoom(draws.length);
    draws.forEach((draw, slot) => this.#write(slot, draw));
    this.#vertices.send(device);

    let program = this.#programs.get(body);
    if (!program) this.#programs.set(body, (program = new Program(device.gl, PASS_VERTEX, passFragment(body))));
    this.#program = program;
    this.#nextUnit = 0;
    device.drawTo(target.texture);
    device.use(program, this.#geometry);
    device.gl.disable(device.gl.BLEND);
    if (program.uniform('sourceTexture')) this.#sample('source', source);
    if (blurred) this.#sample('blurred', blurred);
    if (ramps) this.#sample('ramp', ramps);
    prepare?.(program);
    device.drawTriangles(0, 6 * draws.length);
  }

  #sample(name: string, { texture }: Region): void {
    this.#device.sample(this.#program, `${name}Texture`, texture, this.#nextUnit++);
  }

  #write(slot: number, { source, input, target, output, partial, terms = [], ramp }: PassDraw): void {
    const { data } = this.#vertices;
    const first = 4 * VERTEX_FLOATS * slot;
    const { texture, x, y } = target;
    const to = heldPart(output, target);
    const from = heldPart(input, source);
    const drawn = partial ? to : frameOf(target);
    data.set([to.left, to.top, to.right, to.bottom], first + 4);
    data.set([from.left, from.top, from.right, from.bottom, x, y, source.x, source.y], first + 8);
    data.set(terms, first + FIRST_TERM);
    if (ramp) data[first + FIRST_TERM] = this.#ramps.rowOf(ramp);
    for (let corner = 0, at = first; corner < 4; corner++, at += VERTEX_FLOATS) {
      data.copyWithin(at, first, first + VERTEX_FLOATS);
      data[at] = (2 * (x + (corner & 1 ? drawn.right : drawn.left))) / texture.width - 1;
      data[at + 1] = (2 * (y + (corner & 2 ? drawn.bottom : drawn.top))) / texture.height - 1;
    }
    this.#vertices.wrote(slot);
  }
}
