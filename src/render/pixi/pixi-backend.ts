import type { Affine } from '../../geom/affine.js';
import { box, frameOf, heightOf, widthOf, type Box } from '../../geom/box.js';
import { createBuffer, type PixelBuffer } from '../../pixels/buffer.js';
import type { PixiContainerLike, VectorArt } from '../art.js';
import type { Backend, ImageLookup, PassStep } from '../backend.js';
import type { DirectDrawing } from '../compositor/view.js';
import { composePixels } from '../cpu/compose-pixels.js';
import type { Guest } from '../guest/guest.js';
import type { Image, ItemList } from '../item.js';
import { Quad } from '../quad.js';
import { batchList } from './batches.js';
import { Device } from './device.js';
import { DrawingContent, type DrawingStore } from './figures/drawing-content.js';
import { GlyphAtlas } from './figures/glyphs.js';
import { TextContent, type TextStore } from './figures/text-content.js';
import { Typesetter } from './figures/typesetter.js';
import { ListDrawer } from './list-drawer.js';
import { PassDrawer } from './passes/pass-drawer.js';
import { PassRunner } from './passes/pass-runner.js';
import type { PixiCore } from './pixi-core.js';
import { SurfaceQueue } from './surface-queue.js';
import { Target } from './target.js';
import { Atlas, type Region } from './textures.js';

export class PixiBackend implements Backend {
  readonly direct: DirectDrawing;
  readonly #device: Device;
  readonly #lists: ListDrawer;
  readonly #drawer: PassDrawer;
  readonly #passes: PassRunner;
  readonly #queue: SurfaceQueue;
  readonly #guest: Guest;
  /** Two atlases, so that a pass can read an upload while it writes a surface. */
  readonly #uploads: Atlas;
  readonly #surfaces: Atlas;
  #screen: Target;

  constructor(renderer: PixiCore, guest: Guest) {
    const device = (this.#device = new Device(renderer));
    this.#drawer = new PassDrawer(device);
    this.#passes = new PassRunner(device, this.#drawer);
    this.#lists = new ListDrawer(device, this.#passes);
    this.#queue = new SurfaceQueue(device, this.#drawer, (list, window) => this.#lists.flatten(list, window));
    this.#guest = guest;
    this.#uploads = new Atlas(device.pool);
    this.#surfaces = new Atlas(device.pool);
    this.#screen = new Target(device, null, box(0, 0, 1, 1));

    const store: DrawingStore & TextStore = {
      table: device.table,
      meshes: new Map(),
      typesetter: new Typesetter(new GlyphAtlas(device)),
      finishWith: (mesh) => this.#queue.finishWith(mesh),
      shade: (kernel, placement, width, height, imageOf) => {
        const region = this.#surfaces.allocate(width, height);
        this.#passes.shade(kernel, placement, region, imageOf);
        return region;
      },
    };
    this.direct = {
      retains: true,
      suitsSmallSurfaces: !device.software,
      isLastResort: device.software,
      createContent: (view) =>
        (view.node.art as VectorArt).layers ? new DrawingContent(view, store) : new TextContent(view, store),
    };
  }

  get maxImageSize(): number {
    return this.#device.maxTextureSide;
  }

  get bytes(): number {
    return this.#device.bytes + this.#guest.bytes;
  }

  get drawCalls(): number {
    return this.#device.drawCalls;
  }

  set drawCalls(count: number) {
    this.#device.drawCalls = count;
  }

  upload(buffer: PixelBuffer): Image {
    const region = this.#uploads.allocate(buffer.width, buffer.height, true);
    this.refresh(region, buffer, [frameOf(buffer)]);
    return region;
  }

  refresh(image: Image, buffer: PixelBuffer, areas: readonly Readonly<Box>[]): void {
    this.#queue.finishWith(image);
    for (const area of areas) this.#device.write(image as Region, buffer, area);
    if (this.#device.software) (image as Region).data = buffer.data;
  }

  /** Software WebGL is the processor too, and there the WebAssembly kernels are many times faster than shaders. */
  composeDraft({ items }: ItemList, window: Readonly<Box>, steps: readonly PassStep[]): Image | null {
    const inMemory = (image?: Image | null): boolean => !image || (image as Region).data !== undefined;
    if (!this.#device.software || steps.length === 0 || steps.some(({ pass }) => pass.kind === 'kernel')) return null;
    if (!items.every((item) => item instanceof Quad && inMemory(item.image) && inMemory(item.coverage?.image)))
      return null;
    const pixels = composePixels(items as Quad[], window, steps);
    const region = this.#surfaces.allocate(pixels.width, pixels.height);
    this.refresh(region, pixels, [frameOf(pixels)]);
    return region;
  }

  compose(list: ItemList, window: Readonly<Box>, steps: readonly PassStep[], imageOf: ImageLookup): Image {
    const device = this.#device;
    const width = widthOf(window);
    const height = heightOf(window);
    if (this.#surfaces.packs(width, height) && this.#queue.takes(list, steps, width * height)) {
      const region = this.#surfaces.allocate(width, height);
      this.#queue.add(list, window, steps, region);
      return region;
    }
    if (list.kept) this.#queue.flush();
    else
      for (const { image, coverage } of list.items)
        [image, coverage?.image].forEach((each) => this.#queue.finishWith(each));
    let current = this.#lists.flatten(list, window);
    if (steps.length === 0) {
      if (!this.#surfaces.packs(width, height)) return current;
      const region = this.#surfaces.allocate(width, height);
      device.copy(current.texture, frameOf(current), region.texture, region.x, region.y);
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

  composeCoverage(list: ItemList, window: Readonly<Box>): Image {
    return this.compose(list, window, [], () => null);
  }

  drawPixi(container: PixiContainerLike, matrix: Readonly<Affine>, width: number, height: number): Image | null {
    const device = this.#device;
    try {
      if (!this.#guest.paint(container, matrix, width, height)) return null;
    } finally {
      device.resetState();
    }
    const region = device.pool.borrow(width, height);
    device.edit(region.texture);
    device.gl.copyTexSubImage2D(device.gl.TEXTURE_2D, 0, 0, 0, 0, 0, width, height);
    return region;
  }

  free(image: Image): void {
    this.#queue.release(image as Region);
  }

  resizeScreen(width: number, height: number, scale: number): void {
    this.#device.renderer.resize(width, height);
    this.#device.resetState();
    this.#screen = new Target(this.#device, null, box(0, 0, width, height));
    this.#lists.painter.scale = scale;
    this.#uploads.setScale(scale);
    this.#surfaces.setScale(scale);
  }

  clearScreen(color: number, list: ItemList): void {
    // Now, because a phone's GPU pays for leaving the screen and coming back.
    this.#queue.flush();
    this.#screen.begin(color, batchList(this.#device, list));
  }

  drawOnScreen(list: ItemList): void {
    this.#queue.flush();
    this.#lists.draw(this.#screen, list);
  }

  endFrame(empty: boolean): void {
    this.#screen.end();
    // Whoever reads the canvas through its context expects the screen.
    this.#screen.bind();
    this.#drawer.endFrame(empty);
    this.#uploads.endFrame();
    this.#surfaces.endFrame();
    this.#guest.endFrame(empty);
    this.#device.endFrame(empty);
  }

  readScreen(): PixelBuffer {
    const { right: width, bottom: height } = this.#screen.window;
    const { data } = this.#device.read({ texture: null, x: 0, y: 0, width, height });
    const upright = createBuffer(width, height);
    for (let y = 0; y < height; y++)
      upright.data.set(data.subarray(y * width, (y + 1) * width), (height - 1 - y) * width);
    return upright;
  }

  destroy(): void {
    this.#device.destroy();
  }
}
