import { boxesOverlap, hasArea, heightOf, intersectBoxes, widthOf, type Box } from '../../geom/box.js';
import { onlyFades } from '../../geom/tint.js';
import type { Group, Item } from '../item.js';
import { SMOOTH } from '../quad.js';
import type { Batch, BatchedList } from './batches.js';
import { outputFor, OUTPUTS, readsBackdrop, setBlendState, type Output } from './blend-state.js';
import { TABLE_UNIT, type Device } from './device.js';
import { itemFragment } from './item-fragment.js';
import { itemVertex } from './item-vertex.js';
import type { Program } from './program.js';
import type { Target } from './target.js';
import type { Region } from './textures.js';

/** The most quads that share one copy of the backdrop; each is compared with all before it. */
const BACKDROP_RUN = 32;
const IMAGE_NAMES = /* @__PURE__ */ Array.from({ length: 8 }, (_, unit) => `uImage${unit}`);
const COVERAGE_UNIT = 8;
const BACKDROP_UNIT = 9;

/** Draws batches. */
export class ItemPainter {
  readonly #device: Device;
  // Fractions reach WebGL in arrays, since as arguments each would be boxed.
  readonly #scale = new Float32Array(1);
  readonly #two = new Float32Array(2);
  readonly #four = new Float32Array(4);

  constructor(device: Device) {
    this.#device = device;
  }

  /** Device pixels per stage pixel. */
  set scale(scale: number) {
    this.#scale[0] = scale;
  }

  /** `group` is the one whose list it is. */
  draw(target: Target, list: BatchedList, items: readonly Item[], batch: Batch, group: Group | null): void {
    const device = this.#device;
    const { gl } = device;
    const output = outputFor(batch.blend, target.texture === null);
    const program = this.#programFor(batch, group, output);
    device.use(program);
    setBlendState(gl, batch.blend, output);
    this.#project(program, target);
    this.#carry(program, group);
    if (readsBackdrop(output)) return this.#drawOverBackdrop(program, target, list, items, batch, group);
    this.#drawCells(program, target, list, batch, group, batch.firstCell, batch.cellCount);
  }

  #programFor(batch: Batch, group: Group | null, output: Output): Program {
    // A GPU skips a branch for next to nothing, but stalls for each program that it links. Software is the other way round.
    const general = !this.#device.software;
    const { paints } = batch;
    const sampling = general ? SMOOTH : batch.sampling;
    const figures = general || batch.figures;
    const units = this.#unitsFor(batch);
    const tinted = general || batch.tinted || (group !== null && !onlyFades(group.tint));
    const covered = batch.coverage !== null || (group !== null && group.coverage !== null);
    const flags = +tinted + 2 * +covered + 4 * +figures + 8 * +paints;
    const variant = flags + 16 * (sampling + 4 * (units + 16 * OUTPUTS.indexOf(output)));
    if (variant !== batch.variant) {
      batch.program = this.#link(variant, { units, sampling, tinted, covered, figures, paints, output });
      batch.variant = variant;
    }
    return batch.program!;
  }

  #unitsFor({ textures, lettered }: Batch): number {
    if (this.#device.software || textures.length === 0) return textures.length;
    // Text takes more sheets as it comes to rest, which is no time to link a program.
    return textures.length <= 2 && !lettered ? 2 : IMAGE_NAMES.length;
  }

  #link(variant: number, features: Parameters<typeof itemFragment>[0]): Program {
    return this.#device.program(`items ${variant}`, () => [
      itemVertex(features.figures, features.tinted),
      itemFragment(features),
    ]);
  }

  #project(program: Program, { texture, window }: Target): void {
    const { gl } = this.#device;
    const height = heightOf(window);
    // The screen's rows run upward.
    gl.uniform4i(
      program.uniform('uWindow'),
      window.left,
      texture ? window.top : window.bottom,
      widthOf(window),
      texture ? height : -height,
    );
    gl.uniform4i(program.uniform('uRows'), window.left, window.top, texture ? 0 : height, texture ? 1 : -1);
    gl.uniform1fv(program.uniform('uScale'), this.#scale);
  }

  #carry(program: Program, group: Group | null): void {
    if (!group) return;
    const { gl } = this.#device;
    const { tint, coverage } = group;
    const two = this.#two;
    const four = this.#four;
    four[0] = group.a;
    four[1] = group.b;
    four[2] = group.c;
    four[3] = group.d;
    gl.uniformMatrix2fv(program.uniform('uGroup'), false, four);
    two[0] = group.tx;
    two[1] = group.ty;
    gl.uniform2fv(program.uniform('uGroupAt'), two);
    four[0] = tint.redMultiplier;
    four[1] = tint.greenMultiplier;
    four[2] = tint.blueMultiplier;
    four[3] = tint.alphaMultiplier > 0 || tint.alphaOffset > 0 ? tint.alphaMultiplier : 0;
    gl.uniform4fv(program.uniform('uGroupMultiplier'), four);
    four[0] = tint.redOffset / 255;
    four[1] = tint.greenOffset / 255;
    four[2] = tint.blueOffset / 255;
    four[3] = tint.alphaOffset / 255;
    gl.uniform4fv(program.uniform('uGroupOffset'), four);
    if (!coverage) return;
    const { x, y } = coverage.image as Region;
    gl.uniform2i(program.uniform('uGroupCoverageAt'), x - coverage.x, y - coverage.y);
  }

  #drawCells(
    program: Program,
    target: Target,
    { order, places, styles }: BatchedList,
    batch: Batch,
    group: Group | null,
    first: number,
    count: number,
  ): void {
    const device = this.#device;
    const { gl } = device;
    const { textures, coverage, lines } = batch;
    target.bind();
    const units = this.#unitsFor(batch);
    for (let unit = 0; unit < units; unit++) {
      const texture = unit < textures.length ? textures[unit] : null;
      // A texture that no item reads any more may have been lent out again as this very target.
      if (!texture || texture === target.texture) gl.uniform1i(program.uniform(IMAGE_NAMES[unit]), TABLE_UNIT);
      else device.sample(program, IMAGE_NAMES[unit], texture, unit);
    }
    const covering = coverage ?? (group?.coverage?.image as Region | undefined)?.texture;
    if (covering) device.sample(program, 'uCoverage', covering, COVERAGE_UNIT);
    gl.uniform4i(program.uniform('uList'), order.start, places.start, styles.start, first);
    gl.uniform1i(program.uniform('uCellsDrawn'), target.cellsDrawn - first);
    if (group) target.limitTo(group);
    if (lines) {
      gl.enable(gl.DEPTH_TEST);
      gl.depthFunc(gl.NOTEQUAL);
    }
    device.drawCells(count);
    target.cellsDrawn += count;
    if (lines) gl.disable(gl.DEPTH_TEST);
    if (group) gl.disable(gl.SCISSOR_TEST);
  }

  /** Copies only what lies under each quad. Quads that do not overlap are then drawn together. */
  #drawOverBackdrop(
    program: Program,
    target: Target,
    list: BatchedList,
    items: readonly Item[],
    batch: Batch,
    group: Group | null,
  ): void {
    const device = this.#device;
    const { window } = target;
    const backdrop = device.pool.borrow(widthOf(window), heightOf(window));
    for (let next = batch.first, cell = batch.firstCell; next < batch.end;) {
      const firstCell = cell;
      const copied: Box[] = [];
      for (; next < batch.end && copied.length < BACKDROP_RUN; next++) {
        if (!items[next].image) continue;
        const area = intersectBoxes(items[next], window);
        if (hasArea(area) && copied.some((other) => boxesOverlap(other, area))) break;
        cell++;
        if (!hasArea(area)) continue;
        copied.push(area);
        target.copy(area, backdrop.texture);
      }
      if (copied.length === 0) continue;
      device.sample(program, 'uBackdrop', backdrop.texture, BACKDROP_UNIT);
      this.#drawCells(program, target, list, batch, group, firstCell, cell - firstCell);
    }
    backdrop.release();
  }
}
