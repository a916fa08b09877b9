import { box, type Box } from '../../geom/box.js';
import type { Kernel } from '../../pixels/kernel.js';
import type { BlurPass, ColorMatrixPass, ConvolvePass, DisplacePass, PassArea, ShadePass } from '../../pixels/pass.js';
import { runPass } from '../../pixels/passes/run-pass.js';
import type { ImageLookup, PassStep } from '../backend.js';
import type { Device } from './device.js';
import { tooHeavyForShaders } from './pass-cost.js';
import { PassDrawer } from './pass-drawer.js';
import { BLUR, COLOR_MATRIX, CONVOLVE, COPY, DISPLACE, kernelBody, SHADES } from './pass-shaders.js';
import { Ramps } from './ramps.js';
import type { Region } from './textures.js';

/** WebGL 2 promises 16 texture units and 224 uniform vectors. */
const MOST_KERNEL_INPUTS = 16;
const MOST_KERNEL_PARAMS = 4 * 180;
const DISPLACE_MODES = ['wrap', 'clamp', 'ignore', 'color'];

function channelsOf(pixel: number): number[] {
  return [0, 8, 16, 24].map((shift) => ((pixel >>> shift) & 255) / 255);
}

/** Runs filter passes as shaders, from one region into another of the same size. */
export class PassRunner {
  readonly #device: Device;
  readonly #drawer: PassDrawer;
  readonly #ramps: Ramps;

  constructor(device: Device) {
    this.#device = device;
    this.#drawer = new PassDrawer(device);
    this.#ramps = new Ramps(device);
  }

  run({ pass, area }: PassStep, source: Region, target: Region, imageOf: ImageLookup): void {
    const device = this.#device;
    const onCpu = (): void => device.write(target, runPass(pass, device.readRegion(source), area));
    if (tooHeavyForShaders(pass, source.width * source.height, device.software)) return onCpu();
    switch (pass.kind) {
      case 'blur':
        return this.#blur(pass, source, area, target);
      case 'shade':
        return this.#shade(pass, source, area, target);
      case 'colorMatrix':
        return this.#colorMatrix(pass, source, area, target);
      case 'convolve':
        return this.#convolve(pass, source, area, target);
      case 'displace': {
        const map = imageOf(pass.map) as Region | null;
        return map ? this.#displace(pass, map, source, area, target) : onCpu();
      }
      case 'kernel':
        if (!this.runKernel(pass.kernel, pass.scale, [source], area, target, imageOf)) onCpu();
    }
  }

  /** False if only the CPU can run it. */
  runKernel(
    kernel: Kernel,
    scale: number,
    fed: Region[],
    area: PassArea,
    target: Region,
    imageOf: ImageLookup,
  ): boolean {
    const { glsl, params } = kernel;
    const sources = kernel.sources.map(imageOf) as (Region | null)[];
    if (!glsl || sources.includes(null)) return false;
    if (fed.length + sources.length > MOST_KERNEL_INPUTS || params.length > MOST_KERNEL_PARAMS) return false;
    const drawer = this.#drawer;
    const body = kernelBody(glsl, fed.length, sources.length, params.length);
    if (!drawer.compiles(body)) return false;

    const { gl } = this.#device;
    const program = drawer.begin(body, target, area.output);
    fed.forEach((image, i) => drawer.read(`fed${i}`, image, area.input, `uFedBox${i}`));
    sources.forEach((image, i) => drawer.read(`source${i}`, image!, undefined, `uSourceBox${i}`));
    if (params.length > 0) gl.uniform4fv(program.uniform('uParams'), params);
    gl.uniform3f(program.uniform('uPlacement'), area.originX, area.originY, scale);
    drawer.draw();
    return true;
  }

  endFrame(): void {
    this.#ramps.endFrame();
  }

  destroy(): void {
    this.#drawer.destroy();
  }

  #blur({ x, y, quality }: BlurPass, source: Region, { input, output }: PassArea, target: Region): void {
    const { gl, pool } = this.#device;
    const drawer = this.#drawer;
    const rounds = (size: number, axis: number): [number, number][] =>
      size > 1 ? Array.from({ length: quality }, () => [size, axis]) : [];
    const steps = [...rounds(x, 0), ...rounds(y, 1)];
    if (steps.length === 0) {
      drawer.begin(COPY, target, output);
      drawer.read('source', source, input);
      return drawer.draw();
    }
    let from = source;
    steps.forEach(([size, axis], i) => {
      const to = i === steps.length - 1 ? target : pool.borrow(source.width, source.height);
      const radius = (size - 1) / 2;
      const program = drawer.begin(BLUR, to, output);
      drawer.read('source', from, i === 0 ? input : output);
      gl.uniform2i(program.uniform('uAxis'), 1 - axis, axis);
      gl.uniform1i(program.uniform('uReach'), Math.floor(radius));
      gl.uniform2f(program.uniform('uWeights'), radius - Math.floor(radius), 1 / size);
      drawer.draw();
      if (from !== source) from.release();
      from = to;
    });
  }

  #shade(pass: ShadePass, source: Region, area: PassArea, target: Region): void {
    const { gl, pool } = this.#device;
    const drawer = this.#drawer;
    const { shape, placement, keepSource, strength } = pass;
    const blurred = pool.borrow(source.width, source.height);
    this.#blur(pass.blur, source, area, blurred);
    const ramp = this.#ramps.find(pass.ramp);

    const whole = (offset: number): boolean => Math.abs(offset - Math.round(offset)) < 1e-4;
    const fractional = !whole(pass.dx) || !whole(pass.dy);
    const [dx, dy] = fractional ? [pass.dx, pass.dy] : [Math.round(pass.dx), Math.round(pass.dy)];
    const program = drawer.begin(SHADES[(shape === 'bevel' ? 2 : 0) + Number(fractional)], target, area.output);
    drawer.read('source', source, area.input);
    drawer.read('blurred', blurred);
    drawer.read('ramp', ramp);
    gl.uniform2f(program.uniform('uOffset'), dx, dy);
    // The index is a constant, plus so much of B(p − d), plus so much of B(p + d).
    const gain = 255 * strength;
    const index = shape === 'bevel' ? [128, -gain / 2, gain / 2] : shape === 'shadow' ? [0, gain, 0] : [gain, -gain, 0];
    gl.uniform3fv(program.uniform('uIndex'), index);
    // The shares of paint and of source: each a constant, plus so much of the other's alpha.
    const paintShare = placement === 'inner' ? [0, 1] : placement === 'outer' ? [1, -1] : [1, 0];
    const sourceShare = !keepSource ? [0, 0] : placement === 'outer' ? [1, 0] : [1, -1];
    gl.uniform4fv(program.uniform('uJoin'), [...paintShare, ...sourceShare]);
    drawer.draw();
    blurred.release();
  }

  #colorMatrix({ matrix }: ColorMatrixPass, source: Region, area: PassArea, target: Region): void {
    const program = this.#drawer.begin(COLOR_MATRIX, target, area.output);
    const columns = matrix.map((_, i) => matrix[5 * (i % 4) + (i >> 2)] / (i < 16 ? 1 : 255));
    this.#drawer.read('source', source, area.input);
    this.#device.gl.uniform4fv(program.uniform('uColumns'), columns);
    this.#drawer.draw();
  }

  #convolve(pass: ConvolvePass, source: Region, area: PassArea, target: Region): void {
    const { gl } = this.#device;
    const program = this.#drawer.begin(CONVOLVE, target, area.output);
    const weights = new Float32Array(4 * Math.ceil((pass.weights.length + 1) / 4));
    weights.set(pass.weights);
    this.#drawer.read('source', source, area.input);
    program.setBox('uInput', asInts(area.input));
    gl.uniform3i(program.uniform('uGrid'), pass.columns, pass.rows, pass.step);
    gl.uniform4fv(program.uniform('uWeights'), weights);
    gl.uniform4fv(program.uniform('uOutside'), channelsOf(pass.outside ?? 0));
    gl.uniform3f(
      program.uniform('uOptions'),
      pass.bias / 255,
      Number(pass.preserveAlpha),
      Number(pass.outside === null),
    );
    this.#drawer.draw();
  }

  #displace(pass: DisplacePass, map: Region, source: Region, area: PassArea, target: Region): void {
    const { gl } = this.#device;
    const program = this.#drawer.begin(DISPLACE, target, area.output);
    const shift = (channel: number, scale: number): number[] =>
      [0, 1, 2, 3].map((i) => (i === channel ? scale / 256 : 0));
    this.#drawer.read('source', source, area.input);
    this.#drawer.read('map', map);
    program.setBox('uInput', asInts(area.input));
    gl.uniform3f(program.uniform('uMapPlace'), area.originX + pass.mapX, area.originY + pass.mapY, pass.mapScale);
    gl.uniform4fv(program.uniform('uShiftX'), shift(pass.channelX, pass.scaleX));
    gl.uniform4fv(program.uniform('uShiftY'), shift(pass.channelY, pass.scaleY));
    gl.uniform4fv(program.uniform('uColor'), channelsOf(pass.color));
    gl.uniform1i(program.uniform('uMode'), DISPLACE_MODES.indexOf(pass.mode));
    this.#drawer.draw();
  }
}

/** An object zoomed far enough in has edges that a shader's integers cannot hold. */
function asInts({ left, top, right, bottom }: Readonly<Box>): Box {
  const limit = 2 ** 29;
  return box(Math.max(left, -limit), Math.max(top, -limit), Math.min(right, limit), Math.min(bottom, limit));
}
