import { affine } from '../../geom/affine.js';
import { frameOf, hasArea, heightOf, intersectBoxes, widthOf, type Box } from '../../geom/box.js';
import { createBuffer } from '../../pixels/buffer.js';
import { runBlendKernel } from '../cpu/draw-quad.js';
import { Group, ItemList, type Item } from '../item.js';
import { Quad, quadOf, type BlendKernel } from '../quad.js';
import { batchList, releaseIfSpent, type BatchedList } from './batches.js';
import type { Device } from './device.js';
import { ItemPainter } from './item-painter.js';
import type { PassRunner } from './passes/pass-runner.js';
import { Target } from './target.js';
import type { Region } from './textures.js';

/** Draws lists of items on targets. */
export class ListDrawer {
  readonly painter: ItemPainter;
  readonly #device: Device;
  readonly #passes: PassRunner;

  constructor(device: Device, passes: PassRunner) {
    this.#device = device;
    this.#passes = passes;
    this.painter = new ItemPainter(device);
  }

  /** Draws a list on a clear, borrowed texture. */
  flatten(list: ItemList, window: Readonly<Box>): Region {
    const device = this.#device;
    const region = device.pool.borrow(widthOf(window), heightOf(window));
    const target = new Target(device, region.texture, window);
    target.begin(null, batchList(device, list));
    this.#drawBatches(target, list, null);
    releaseIfSpent(list);
    target.end();
    return region;
  }

  draw(target: Target, list: ItemList): void {
    batchList(this.#device, list);
    this.#drawBatches(target, list, null);
    releaseIfSpent(list);
  }

  #drawBatches(target: Target, list: ItemList, group: Group | null): void {
    const batched = list.held as BatchedList;
    const { items } = list;
    for (let i = 0; i < batched.batches.length; i++) {
      const batch = batched.batches[i];
      const item = items[batch.first];
      if (item instanceof Group) {
        if (hasArea(item)) this.#drawBatches(target, item.list, item);
      } else if (item instanceof Quad && item.blendKernel) {
        this.#blendThroughKernel(target, item, item.blendKernel);
      } else {
        this.painter.draw(target, batched, items, batch, group);
      }
    }
  }

  #blendThroughKernel(target: Target, quad: Quad, blend: BlendKernel): void {
    const device = this.#device;
    const area = intersectBoxes(quad, target.window);
    if (!hasArea(area)) return;
    const backdrop = this.#uprightBackdrop(target, area);
    const plain = { blend: 'normal', blendKernel: null, coverage: null, entry: null };
    const front = this.flatten(new ItemList([Object.assign(new Quad(), quad, plain) as Item]), area);
    const result = device.pool.borrow(front.width, front.height);
    const all = frameOf(result);
    const passArea = { input: all, output: all, originX: blend.x - area.left, originY: blend.y - area.top };
    if (!this.#passes.runKernel(blend.kernel, blend.scale, [backdrop, front], passArea, result, blend.imageOf)) {
      const pixels = createBuffer(result.width, result.height);
      runBlendKernel(blend, area, device.read(backdrop), device.read(front), pixels);
      device.write(result, pixels);
    }
    const blended = Object.assign(quadOf(result, area.left, area.top), { coverage: quad.coverage });
    this.draw(target, new ItemList([blended]));
    for (const region of [backdrop, front, result]) region.release();
  }

  #uprightBackdrop(target: Target, area: Readonly<Box>): Region {
    const copy = this.#device.pool.borrow(widthOf(target.window), heightOf(target.window));
    const rows = target.copy(area, copy.texture);
    const quad = new Quad();
    quad.show(copy, rows);
    quad.place(target.texture ? affine() : affine(1, 0, 0, -1, 0, rows.top + rows.bottom), false, rows);
    const upright = this.flatten(new ItemList([quad]), rows);
    copy.release();
    return upright;
  }
}
