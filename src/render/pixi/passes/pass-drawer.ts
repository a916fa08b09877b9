import { frameOf, type Box } from '../../../geom/box.js';
import { warnOnce } from '../../../platform/warn.js';
import type { Device } from '../device.js';
import { LinkError, type Program } from '../program.js';
import type { Region } from '../textures.js';
import { heldPart, type PassDraw } from './pass-plan.js';
import { PASS_ENTRIES, PASS_VERTEX, passFragment } from './pass-shaders.js';
import { MOST_RAMPS, Ramps } from './ramps.js';

/** After the corners, two boxes, and where target and source lie. */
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
  #program!: Program;
  #nextUnit = 0;

  constructor(device: Device) {
    this.#device = device;
    this.#ramps = new Ramps(device);
  }

  /** Whether the driver takes a user's kernel. If not, says once that the CPU will run it. */
  links(body: string): boolean {
    try {
      this.#programFor(body);
      return true;
    } catch (error) {
      if (!(error instanceof LinkError) || this.#device.gl.isContextLost()) throw error;
      warnOnce(`a Pixel Bender shader runs on the CPU, because this GPU refused it (${error.message})`);
      return false;
    }
  }

  /** Runs draws that do not depend on each other, in as few calls as their programs and textures allow. */
  drawAll(draws: readonly PassDraw[]): void {
    const calls: PassDraw[][] = [];
    for (const draw of draws) {
      let last = calls.length - 1;
      while (last >= 0 && !goTogether(calls[last][0], draw)) last--;
      if (last >= 0 && calls[last].length < MOST_RAMPS) calls[last].push(draw);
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

  endFrame(empty: boolean): void {
    this.#ramps.endFrame(empty);
  }

  #programFor(body: string): Program {
    return this.#device.program(body, () => [PASS_VERTEX, passFragment(body)]);
  }

  #draw(draws: readonly PassDraw[], prepare?: (program: Program) => void): void {
    const device = this.#device;
    const { gl, table } = device;
    const { body, source, target, blurred } = draws[0];
    const ramps = blurred && this.#ramps.makeRoom(draws.length);
    const { start } = table.takeForFrame(PASS_ENTRIES * draws.length);
    for (let i = 0; i < draws.length; i++) this.#write(4 * (start + PASS_ENTRIES * i), draws[i]);
    table.wrote(start, PASS_ENTRIES * draws.length);

    const program = (this.#program = this.#programFor(body));
    this.#nextUnit = 0;
    device.drawTo(device.framebufferOf(target.texture), target.texture.width, target.texture.height);
    device.use(program);
    gl.disable(gl.BLEND);
    gl.uniform1i(program.uniform('uFirst'), start);
    if (program.uniform('sourceTexture')) this.#sample('source', source);
    if (blurred) this.#sample('blurred', blurred);
    if (ramps) this.#sample('ramp', ramps);
    prepare?.(program);
    device.drawCells(draws.length);
  }

  #sample(name: string, { texture }: Region): void {
    this.#device.sample(this.#program, `${name}Texture`, texture, this.#nextUnit++);
  }

  #write(at: number, { source, input, target, output, partial, terms, ramp }: PassDraw): void {
    const { data } = this.#device.table;
    const { texture, x, y } = target;
    const to = heldPart(output, target);
    const from = heldPart(input, source);
    const { left, top, right, bottom } = partial ? to : frameOf(target);
    const across = 2 / texture.pixelWidth;
    const down = 2 / texture.pixelHeight;
    setEntry(
      data,
      at,
      (x + left) * across - 1,
      (y + top) * down - 1,
      (x + right) * across - 1,
      (y + bottom) * down - 1,
    );
    setEntry(data, at + 4, to.left, to.top, to.right, to.bottom);
    setEntry(data, at + 8, from.left, from.top, from.right, from.bottom);
    setEntry(data, at + 12, x, y, source.x, source.y);
    if (terms) for (let i = 0; i < terms.length; i++) data[at + FIRST_TERM + i] = terms[i];
    if (ramp) data[at + FIRST_TERM] = this.#ramps.rowOf(ramp);
  }
}

function setEntry(data: Float32Array, at: number, x: number, y: number, z: number, w: number): void {
  data[at] = x;
  data[at + 1] = y;
  data[at + 2] = z;
  data[at + 3] = w;
}
