import { Geometry } from 'pixi.js';
import { box, hasArea, intersectBoxes, type Box } from '../../geom/box.js';
import { frameOf } from '../quad.js';
import { GLSL_HEADER, Program, type Device } from './device.js';
import { PASS_VERTEX, passFragment } from './pass-shaders.js';
import type { Region } from './textures.js';

const NO_PIXELS = /* @__PURE__ */ box(0, 0, 0, 0);

/** Runs one fragment program over a region: `begin`, then `read` and uniforms, then `draw`. */
export class PassDrawer {
  readonly #device: Device;
  readonly #programs = new Map<string, Program>();
  readonly #compiles = new Map<string, boolean>();
  readonly #square = new Geometry({
    attributes: { aCorner: { buffer: new Float32Array([0, 0, 1, 0, 0, 1, 1, 1]), format: 'float32x2' } },
    indexBuffer: new Uint16Array([0, 1, 2, 2, 1, 3]),
  });
  #program!: Program;
  #nextUnit = 0;

  constructor(device: Device) {
    this.#device = device;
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

  /** Every pixel of `target` is written: those outside `output` as clear. */
  begin(body: string, target: Region, output: Readonly<Box>): Program {
    const device = this.#device;
    const { gl } = device;
    let program = this.#programs.get(body);
    if (!program) this.#programs.set(body, (program = new Program(gl, PASS_VERTEX, passFragment(body))));
    this.#program = program;
    this.#nextUnit = 0;

    const { texture, x, y, width, height } = target;
    const [across, down] = [2 / texture.width, 2 / texture.height];
    device.drawTo(texture);
    device.use(program, this.#square);
    gl.disable(gl.BLEND);
    gl.uniform4f(program.uniform('uRect'), x * across - 1, y * down - 1, width * across, height * down);
    gl.uniform2i(program.uniform('uTargetAt'), x, y);
    program.setBox('uOutput', intersectBoxes(output, frameOf(target)));
    return program;
  }

  /** Feeds the reader `name`, which sees the part of `image` within `limit`. */
  read(name: string, image: Region, limit: Readonly<Box> = frameOf(image), boxName = `${name}Box`): void {
    const program = this.#program;
    const held = intersectBoxes(limit, frameOf(image));
    this.#device.sample(program, `${name}Texture`, image.texture, this.#nextUnit++);
    this.#device.gl.uniform2i(program.uniform(`${name}At`), image.x, image.y);
    program.setBox(boxName, hasArea(held) ? held : NO_PIXELS);
  }

  draw(): void {
    this.#device.drawTriangles(0, 6);
  }

  destroy(): void {
    this.#square.destroy(true);
  }
}
