import type { Affine } from '../../../geom/affine.js';
import { box, frameOf, type Box } from '../../../geom/box.js';
import { createBuffer } from '../../../pixels/buffer.js';
import type { Kernel } from '../../../pixels/kernel.js';
import type { ConvolvePass, DisplacePass, PassArea } from '../../../pixels/pass.js';
import { runPass } from '../../../pixels/passes/run-pass.js';
import type { ImageLookup, PassStep } from '../../backend.js';
import { TABLE_UNIT, type Device } from '../device.js';
import type { Region } from '../textures.js';
import { tooHeavyForShaders } from './pass-cost.js';
import type { PassDrawer } from './pass-drawer.js';
import { planPass, type PlainPass } from './pass-plan.js';
import { CONVOLVE, DISPLACE, kernelBody } from './pass-shaders.js';

/** WebGL 2 promises 16 texture units, of which the table takes the last, and 224 uniform vectors. */
const MOST_KERNEL_INPUTS = TABLE_UNIT;
const MOST_KERNEL_PARAMS = 4 * 180;
const DISPLACE_MODES = ['wrap', 'clamp', 'ignore', 'color'];

function channelsOf(pixel: number): number[] {
  return [0, 8, 16, 24].map((shift) => ((pixel >>> shift) & 255) / 255);
}

/** Runs one filter pass at a time, from a borrowed region into another of the same size. */
export class PassRunner {
  readonly #device: Device;
  readonly #drawer: PassDrawer;

  constructor(device: Device, drawer: PassDrawer) {
    this.#device = device;
    this.#drawer = drawer;
  }

  run({ pass, area }: PassStep, source: Region, target: Region, imageOf: ImageLookup): void {
    const device = this.#device;
    const onCpu = (): void => device.write(target, runPass(pass, device.read(source), area));
    if (tooHeavyForShaders(pass, source.width * source.height, device.software)) return onCpu();
    switch (pass.kind) {
      case 'blur':
      case 'shade':
      case 'colorMatrix':
        return this.#runPlain(pass, source, area, target);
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

  /** Paints a fill's shader. `placement` takes the target's pixels to the kernel's coordinates. */
  shade(kernel: Kernel, placement: Readonly<Affine>, target: Region, imageOf: ImageLookup): void {
    const all = frameOf(target);
    if (this.runKernel(kernel, 1, [], { input: all, output: all, originX: 0, originY: 0 }, target, imageOf, placement))
      return;
    const pixels = createBuffer(target.width, target.height);
    kernel.run(pixels, all, placement, []);
    this.#device.write(target, pixels);
  }

  /** False if only the CPU can run it. With nothing fed, `fill` places it. */
  runKernel(
    kernel: Kernel,
    scale: number,
    fed: Region[],
    area: PassArea,
    target: Region,
    imageOf: ImageLookup,
    fill?: Readonly<Affine>,
  ): boolean {
    const { glsl, params } = kernel;
    const sources = kernel.sources.map(imageOf) as (Region | null)[];
    if (!glsl || sources.includes(null)) return false;
    if (fed.length + sources.length > MOST_KERNEL_INPUTS || params.length > MOST_KERNEL_PARAMS) return false;
    const drawer = this.#drawer;
    const body = kernelBody(glsl, fed.length, sources.length, params.length);
    if (!drawer.links(body)) return false;

    const { gl } = this.#device;
    drawer.drawWith({ body, source: fed[0] ?? target, target, ...area }, (program) => {
      fed.forEach((image, i) => drawer.read(`fed${i}`, image, area.input, `uFedBox${i}`));
      sources.forEach((image, i) => drawer.read(`source${i}`, image!, undefined, `uSourceBox${i}`));
      if (params.length > 0) gl.uniform4fv(program.uniform('uParams'), params);
      gl.uniform3f(program.uniform('uPlacement'), area.originX, area.originY, scale);
      if (fill)
        gl.uniformMatrix3x2fv(program.uniform('uFillPlacement'), false, [
          fill.a,
          fill.b,
          fill.c,
          fill.d,
          fill.tx,
          fill.ty,
        ]);
    });
    return true;
  }

  #runPlain(pass: PlainPass, source: Region, area: PassArea, target: Region): void {
    const spares: Region[] = [];
    const spare = (index: number): Region => (spares[index] ??= this.#device.pool.borrow(source.width, source.height));
    for (const draw of planPass(pass, area, source, target, spare)) this.#drawer.drawAll([draw]);
    spares.forEach((region) => region.release());
  }

  #convolve(pass: ConvolvePass, source: Region, area: PassArea, target: Region): void {
    const { gl } = this.#device;
    const weights = new Float32Array(4 * Math.ceil((pass.weights.length + 1) / 4));
    weights.set(pass.weights);
    const options = [pass.bias / 255, Number(pass.preserveAlpha), Number(pass.outside === null)];
    this.#drawer.drawWith({ body: CONVOLVE, source, target, ...area }, (program) => {
      program.setBox('uInput', asInts(area.input));
      gl.uniform3i(program.uniform('uGrid'), pass.columns, pass.rows, pass.step);
      gl.uniform4fv(program.uniform('uWeights'), weights);
      gl.uniform4fv(program.uniform('uOutside'), channelsOf(pass.outside ?? 0));
      gl.uniform3fv(program.uniform('uOptions'), options);
    });
  }

  #displace(pass: DisplacePass, map: Region, source: Region, area: PassArea, target: Region): void {
    const { gl } = this.#device;
    const shift = (channel: number, scale: number): number[] =>
      [0, 1, 2, 3].map((i) => (i === channel ? scale / 256 : 0));
    this.#drawer.drawWith({ body: DISPLACE, source, target, ...area }, (program) => {
      this.#drawer.read('map', map);
      program.setBox('uInput', asInts(area.input));
      gl.uniform3f(program.uniform('uMapPlace'), area.originX + pass.mapX, area.originY + pass.mapY, pass.mapScale);
      gl.uniform4fv(program.uniform('uShiftX'), shift(pass.channelX, pass.scaleX));
      gl.uniform4fv(program.uniform('uShiftY'), shift(pass.channelY, pass.scaleY));
      gl.uniform4fv(program.uniform('uColor'), channelsOf(pass.color));
      gl.uniform1i(program.uniform('uMode'), DISPLACE_MODES.indexOf(pass.mode));
    });
  }
}

/** An object zoomed far enough in has edges that a shader's integers cannot hold. */
function asInts({ left, top, right, bottom }: Readonly<Box>): Box {
  const limit = 2 ** 29;
  return box(Math.max(left, -limit), Math.max(top, -limit), Math.min(right, limit), Math.min(bottom, limit));
}
