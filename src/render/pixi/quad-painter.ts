import type { TextureSource } from 'pixi.js';
import { boxesOverlap, hasArea, heightOf, intersectBoxes, widthOf, type Box } from '../../geom/box.js';
import type { Quad } from '../quad.js';
import type { Batch, BatchedList } from './batches.js';
import { outputFor, readsBackdrop, setBlendState, type Output } from './blend-state.js';
import { Program, type Device } from './device.js';
import { QUAD_VERTEX, quadFragment } from './quad-shader.js';
import type { Region } from './textures.js';

/** Where quads are drawn. */
export interface Target {
  /** Null for the screen, which is opaque and counts its rows from the bottom. */
  readonly texture: TextureSource | null;
  /** The part of the quads' space that it shows, from its top left. */
  readonly window: Readonly<Box>;
}

/** The most quads that share one copy of the backdrop; each is compared with all before it. */
const BACKDROP_RUN = 32;
const IMAGE_NAMES = /* @__PURE__ */ Array.from({ length: 8 }, (_, unit) => `uImage${unit}`);

/** Draws batches of quads. */
export class QuadPainter {
  readonly #device: Device;
  readonly #programs = new Map<string, Program>();

  constructor(device: Device) {
    this.#device = device;
  }

  draw(target: Target, list: BatchedList, quads: readonly Quad[], batch: Batch): void {
    const device = this.#device;
    const output = outputFor(batch.blend, target.texture === null);
    const program = (batch.program ??= this.#programFor(batch, output));
    device.drawTo(target.texture);
    device.use(program, list.mesh.geometry);
    setBlendState(device.gl, batch.blend, output);
    this.#project(program, target, batch);
    if (readsBackdrop(output)) return this.#drawOverBackdrop(program, target, quads, batch);
    this.#bindImages(program, batch);
    device.drawTriangles(6 * batch.first, 6 * (batch.end - batch.first));
  }

  /** Copies `area` of the target to the same place in `texture`, or to its top left. */
  copyBackdrop(target: Target, area: Readonly<Box>, texture: TextureSource, inPlace: boolean): void {
    const { window } = target;
    const x = area.left - window.left;
    const y = target.texture ? area.top - window.top : window.bottom - area.bottom;
    this.#device.drawTo(target.texture);
    this.#device.copy(texture, inPlace ? x : 0, inPlace ? y : 0, x, y, widthOf(area), heightOf(area));
  }

  #programFor({ textures, sampling, tinted, coverage }: Batch, output: Output): Program {
    const features = { units: unitsFor(textures.length), sampling, tinted, covered: coverage !== null, output };
    const key = Object.values(features).join();
    let program = this.#programs.get(key);
    if (!program)
      this.#programs.set(key, (program = new Program(this.#device.gl, QUAD_VERTEX, quadFragment(features))));
    return program;
  }

  #project(program: Program, { texture, window }: Target, { coverage }: Batch): void {
    const { gl } = this.#device;
    // In whole numbers, which reach WebGL without being boxed. The screen's rows run upward.
    if (texture) gl.uniform4i(program.uniform('uWindow'), window.left, window.top, texture.width, texture.height);
    else gl.uniform4i(program.uniform('uWindow'), 0, window.bottom, window.right, -window.bottom);
    if (!coverage) return;
    const { x, y } = coverage.image as Region;
    const firstRow = texture ? window.top : window.bottom;
    gl.uniform3f(
      program.uniform('uCoverageAt'),
      window.left - coverage.x + x,
      firstRow - coverage.y + y,
      texture ? 1 : -1,
    );
  }

  #bindImages(program: Program, { textures, coverage }: Batch): void {
    const units = unitsFor(textures.length);
    for (let unit = 0; unit < units; unit++) {
      this.#device.sample(program, IMAGE_NAMES[unit], textures[unit < textures.length ? unit : 0], unit);
    }
    if (coverage) this.#device.sample(program, 'uCoverage', (coverage.image as Region).texture, 8);
  }

  /** Copies only what lies under each quad. Quads that do not overlap are then drawn together. */
  #drawOverBackdrop(program: Program, target: Target, quads: readonly Quad[], batch: Batch): void {
    const device = this.#device;
    const { window } = target;
    const backdrop = device.pool.borrow(widthOf(window), heightOf(window));
    for (let first = batch.first, end = first; first < batch.end; first = end) {
      const copied: Box[] = [];
      for (; end < batch.end && copied.length < BACKDROP_RUN; end++) {
        const area = intersectBoxes(quads[end], window);
        if (!quads[end].image || !hasArea(area)) continue;
        if (copied.some((other) => boxesOverlap(other, area))) break;
        copied.push(area);
        this.copyBackdrop(target, area, backdrop.texture, true);
      }
      this.#bindImages(program, batch);
      device.sample(program, 'uBackdrop', backdrop.texture, 9);
      device.drawTriangles(6 * first, 6 * (end - first));
    }
    backdrop.release();
  }
}

/** Rounding up to a power of two keeps the programs few. */
function unitsFor(textureCount: number): number {
  return textureCount <= 2 ? textureCount : textureCount <= 4 ? 4 : 8;
}
