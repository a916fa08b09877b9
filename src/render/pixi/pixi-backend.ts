import { Container, Matrix, type WebGLRenderer } from 'pixi.js';
import { affine, type Affine } from '../../geom/affine.js';
import { box, frameOf, hasArea, heightOf, intersectBoxes, widthOf, type Box } from '../../geom/box.js';
import { createBuffer, type PixelBuffer } from '../../pixels/buffer.js';
import type { PixiContainerLike } from '../art.js';
import type { Backend, Image, ImageLookup, PassStep } from '../backend.js';
import { composePixels } from '../cpu/compose-pixels.js';
import { runBlendKernel } from '../cpu/draw-quad.js';
import { Quad, QuadList, quadOf, type BlendKernel } from '../quad.js';
import { BatchedList } from './batches.js';
import { Device } from './device.js';
import { PassDrawer } from './pass-drawer.js';
import { PassRunner } from './pass-runner.js';
import { QuadPainter, type Target } from './quad-painter.js';
import { SurfaceQueue } from './surface-queue.js';
import { Atlas, type Region } from './textures.js';

export class PixiBackend implements Backend {
  readonly #device: Device;
  readonly #painter: QuadPainter;
  readonly #drawer: PassDrawer;
  readonly #passes: PassRunner;
  readonly #queue: SurfaceQueue;
  /** Two atlases, so that a pass can read an upload while it writes a surface. */
  readonly #uploads: Atlas;
  readonly #surfaces: Atlas;
  /** Batches for the screen, which are kept, then for surfaces, then for the steps of a shader blend. */
  readonly #lists: BatchedList[];
  readonly #holder = new Container();
  #screen: Target = { texture: null, window: box(0, 0, 1, 1) };

  constructor(renderer: WebGLRenderer) {
    const device = (this.#device = new Device(renderer));
    this.#painter = new QuadPainter(device);
    this.#drawer = new PassDrawer(device);
    this.#passes = new PassRunner(device, this.#drawer);
    this.#queue = new SurfaceQueue(device, this.#drawer, (quads, window) => this.#flatten(quads, window, 1));
    this.#uploads = new Atlas(device.pool);
    this.#surfaces = new Atlas(device.pool);
    this.#lists = [0, 1, 2].map(() => new BatchedList(device.software));
  }

  get maxImageSize(): number {
    return this.#device.maxTextureSide;
  }

  get bytes(): number {
    return this.#device.pool.bytes;
  }

  get drawCalls(): number {
    return this.#device.drawCalls;
  }

  set drawCalls(count: number) {
    this.#device.drawCalls = count;
  }

  upload(buffer: PixelBuffer): Image {
    const region = this.#uploads.allocate(buffer.width, buffer.height);
    this.refresh(region, buffer);
    return region;
  }

  refresh(image: Image, buffer: PixelBuffer): void {
    this.#queue.finishWith(image);
    this.#device.write(image as Region, buffer);
    if (this.#device.software) (image as Region).data = buffer.data;
  }

  /** Software WebGL is the processor too, and there the WebAssembly kernels are many times faster than shaders. */
  composeDraft(quads: readonly Quad[], window: Readonly<Box>, steps: readonly PassStep[]): Image | null {
    const inMemory = (image?: Image | null): boolean => !image || (image as Region).data !== undefined;
    if (!this.#device.software || steps.length === 0 || steps.some(({ pass }) => pass.kind === 'kernel')) return null;
    if (!quads.every((quad) => inMemory(quad.image) && inMemory(quad.coverage?.image))) return null;
    const pixels = composePixels(quads, window, steps);
    const region = this.#surfaces.allocate(pixels.width, pixels.height);
    this.refresh(region, pixels);
    return region;
  }

  compose(quads: readonly Quad[], window: Readonly<Box>, steps: readonly PassStep[], imageOf: ImageLookup): Image {
    const device = this.#device;
    const width = widthOf(window);
    const height = heightOf(window);
    if (this.#surfaces.packs(width, height) && this.#queue.takes(quads, steps, width * height)) {
      const region = this.#surfaces.allocate(width, height);
      this.#queue.add(quads, window, steps, region);
      return region;
    }
    for (const { image, coverage } of quads) {
      this.#queue.finishWith(image);
      this.#queue.finishWith(coverage?.image);
    }
    let current = this.#flatten(quads, window, 1);
    if (steps.length === 0) {
      if (!this.#surfaces.packs(width, height)) return current;
      const region = this.#surfaces.allocate(width, height);
      device.copy(region.texture, region.x, region.y, 0, 0, width, height);
      current.release();
      return region;
    }
    steps.forEach((step, i) => {
      const next = i === steps.length - 1 ? this.#surfaces.allocate(width, height) : device.pool.borrow(width, height);
      this.#passes.run(step, current, next, imageOf);
      current.release();
      current = next;
    });
    return current;
  }

  drawPixi(
    container: PixiContainerLike,
    { a, b, c, d, tx, ty }: Readonly<Affine>,
    width: number,
    height: number,
  ): Image {
    const device = this.#device;
    const region = device.pool.borrow(width, height);
    // Under a holder, the container's own transform and alpha count as they would in any Pixi scene.
    const child = container as Container;
    const { parent } = child;
    const index = parent?.getChildIndex(child) ?? 0;
    this.#holder.addChild(child);
    device.resetState();
    try {
      const transform = new Matrix(a, b, c, d, tx, ty);
      device.renderer.render({
        container: this.#holder,
        target: region.texture,
        transform,
        clear: true,
        clearColor: [0, 0, 0, 0],
      });
    } finally {
      this.#holder.removeChild(child);
      parent?.addChildAt(child, index);
      device.resetState();
    }
    return region;
  }

  free(image: Image): void {
    this.#queue.release(image as Region);
  }

  resizeScreen(width: number, height: number): void {
    this.#device.renderer.resize(width, height);
    this.#device.resetState();
    this.#screen = { texture: null, window: box(0, 0, width, height) };
  }

  clearScreen(color: number): void {
    // Now, because a phone's GPU pays for leaving the screen and coming back.
    this.#queue.flush();
    this.#device.drawTo(null);
    this.#device.clear(color);
  }

  drawOnScreen(list: QuadList): void {
    this.#queue.flush();
    this.#draw(this.#screen, list, 0);
  }

  endFrame(): void {
    this.#drawer.endFrame();
    this.#uploads.endFrame();
    this.#surfaces.endFrame();
    this.#device.pool.endFrame();
  }

  readScreen(): PixelBuffer {
    const { right: width, bottom: height } = this.#screen.window;
    this.#device.drawTo(null);
    const { data } = this.#device.read(0, 0, width, height);
    const upright = createBuffer(width, height);
    for (let y = 0; y < height; y++)
      upright.data.set(data.subarray(y * width, (y + 1) * width), (height - 1 - y) * width);
    return upright;
  }

  destroy(): void {
    for (const list of this.#lists) list.mesh.destroy();
    this.#drawer.destroy();
    this.#holder.destroy();
    this.#device.pool.destroyAll();
  }

  /** Draws quads on a clear, borrowed texture, which is left as the current target. */
  #flatten(quads: readonly Quad[], window: Readonly<Box>, depth: number): Region {
    const region = this.#device.pool.borrow(widthOf(window), heightOf(window));
    this.#device.drawTo(region.texture);
    this.#device.clear(null);
    this.#draw({ texture: region.texture, window }, new QuadList(quads as Quad[]), depth);
    this.#lists[depth].forget();
    return region;
  }

  #draw(target: Target, list: QuadList, depth: number): void {
    const batched = this.#lists[depth];
    const { quads } = list;
    batched.update(list);
    batched.mesh.send(this.#device);
    for (let i = 0; i < batched.batches.length; i++) {
      const batch = batched.batches[i];
      const quad = quads[batch.first];
      if (quad.blendKernel) this.#blendThroughKernel(target, quad, quad.blendKernel);
      else this.#painter.draw(target, batched, quads, batch);
    }
  }

  #blendThroughKernel(target: Target, quad: Quad, blend: BlendKernel): void {
    const device = this.#device;
    const area = intersectBoxes(quad, target.window);
    if (!hasArea(area)) return;
    const backdrop = this.#uprightBackdrop(target, area);
    const front = this.#flatten(
      [Object.assign(new Quad(), quad, { blend: 'normal', blendKernel: null, coverage: null })],
      area,
      2,
    );
    const result = device.pool.borrow(front.width, front.height);
    const all = frameOf(result);
    const passArea = { input: all, output: all, originX: blend.x - area.left, originY: blend.y - area.top };
    if (!this.#passes.runKernel(blend.kernel, blend.scale, [backdrop, front], passArea, result, blend.imageOf)) {
      const pixels = createBuffer(result.width, result.height);
      runBlendKernel(blend, area, device.readRegion(backdrop), device.readRegion(front), pixels);
      device.write(result, pixels);
    }
    const blended = Object.assign(quadOf(result, area.left, area.top), { coverage: quad.coverage });
    this.#draw(target, new QuadList([blended]), 2);
    this.#lists[2].forget();
    for (const region of [backdrop, front, result]) region.release();
  }

  #uprightBackdrop(target: Target, area: Readonly<Box>): Region {
    const copy = this.#device.pool.borrow(widthOf(area), heightOf(area));
    this.#painter.copyBackdrop(target, area, copy.texture, false);
    if (target.texture) return copy;
    const flipped = quadOf(copy, 0, 0);
    flipped.place(affine(1, 0, 0, -1, 0, copy.height), false, frameOf(copy));
    const upright = this.#flatten([flipped], frameOf(copy), 2);
    copy.release();
    return upright;
  }
}
