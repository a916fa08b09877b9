import type { Affine } from '../../geom/affine.js';
import { frameOf, type Box } from '../../geom/box.js';
import { createBuffer, swapRedBlue, type PixelBuffer } from '../../pixels/buffer.js';
import { warnOnce } from '../../platform/warn.js';
import type { PixiContainerLike } from '../art.js';
import type { Backend, PassStep } from '../backend.js';
import type { DirectDrawing } from '../compositor/view.js';
import type { Image, ItemList } from '../item.js';
import type { Quad } from '../quad.js';
import { composePixels } from './compose-pixels.js';
import { drawQuad } from './draw-quad.js';

/** A view of a buffer that can be pointed at another of the same size. */
export interface CpuImage extends Image {
  data: Uint32Array;
}

/** Draws quads in memory, pixel by pixel. Its pictures are the same on every machine. */
export class CpuBackend implements Backend {
  readonly maxImageSize = Infinity;
  direct: DirectDrawing | null = null;
  drawCalls = 0;
  bytes = 0;
  protected screen = createBuffer(1, 1);

  upload({ width, height, data }: PixelBuffer): Image {
    const image: CpuImage = { width, height, data };
    this.bytes += data.byteLength;
    return image;
  }

  refresh(image: Image, buffer: PixelBuffer, _areas: readonly Readonly<Box>[]): void {
    (image as CpuImage).data = buffer.data;
  }

  compose({ items }: ItemList, window: Readonly<Box>, steps: readonly PassStep[]): Image {
    this.drawCalls += items.length + steps.length;
    return this.upload(composePixels(items as Quad[], window, steps));
  }

  composeDraft(): null {
    return null;
  }

  composeCoverage(list: ItemList, window: Readonly<Box>): Image {
    return this.compose(list, window, []);
  }

  drawPixi(_container: PixiContainerLike, _matrix: Readonly<Affine>, _width: number, _height: number): Image | null {
    warnOnce('Pixi containers are left out of pictures that the CPU renderer draws.');
    return null;
  }

  free(image: Image): void {
    this.bytes -= 4 * image.width * image.height;
  }

  draw(target: PixelBuffer, { items }: ItemList): void {
    const window = frameOf(target);
    for (const quad of items as Quad[]) {
      if (!quad.image) continue;
      drawQuad(target, quad, window);
      this.drawCalls++;
    }
  }

  resizeScreen(width: number, height: number, _scale: number): void {
    if (width !== this.screen.width || height !== this.screen.height) this.screen = createBuffer(width, height);
  }

  clearScreen(color: number, _list: ItemList): void {
    this.screen.data.fill(swapRedBlue(color | 0xff000000));
  }

  drawOnScreen(list: ItemList): void {
    this.draw(this.screen, list);
  }

  endFrame(_empty: boolean): void {}

  readScreen(): PixelBuffer {
    return { ...this.screen, data: this.screen.data.slice() };
  }

  destroy(): void {
    this.screen = createBuffer(1, 1);
  }
}
