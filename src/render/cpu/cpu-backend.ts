import { frameOf, type Box } from '../../geom/box.js';
import { createBuffer, swapRedBlue, type PixelBuffer } from '../../pixels/buffer.js';
import { warnOnce } from '../../platform/warn.js';
import type { Backend, Image, PassStep } from '../backend.js';
import type { Quad, QuadList } from '../quad.js';
import { composePixels } from './compose-pixels.js';
import { drawQuad } from './draw-quad.js';

/** A view of a buffer that can be pointed at another of the same size. */
interface CpuImage extends Image {
  data: Uint32Array;
}

export class CpuBackend implements Backend {
  readonly maxImageSize = Infinity;
  drawCalls = 0;
  bytes = 0;
  #screen = createBuffer(1, 1);
  readonly #canvas: HTMLCanvasElement | null;

  constructor(canvas: HTMLCanvasElement | null) {
    this.#canvas = canvas;
  }

  upload({ width, height, data }: PixelBuffer): Image {
    const image: CpuImage = { width, height, data };
    this.bytes += data.byteLength;
    return image;
  }

  refresh(image: Image, buffer: PixelBuffer): void {
    (image as CpuImage).data = buffer.data;
  }

  compose(quads: readonly Quad[], window: Readonly<Box>, steps: readonly PassStep[]): Image {
    this.drawCalls += quads.length + steps.length;
    return this.upload(composePixels(quads, window, steps));
  }

  composeDraft(): null {
    return null;
  }

  drawPixi(): null {
    warnOnce('Pixi containers are left out of pictures that the CPU renderer draws.');
    return null;
  }

  free(image: Image): void {
    this.bytes -= 4 * image.width * image.height;
  }

  draw(target: PixelBuffer, quads: readonly Quad[], window: Readonly<Box>): void {
    for (const quad of quads) {
      if (!quad.image) continue;
      drawQuad(target, quad, window);
      this.drawCalls++;
    }
  }

  resizeScreen(width: number, height: number): void {
    if (width === this.#screen.width && height === this.#screen.height) return;
    this.#screen = createBuffer(width, height);
    if (this.#canvas) Object.assign(this.#canvas, { width, height });
  }

  clearScreen(color: number): void {
    this.#screen.data.fill(swapRedBlue(color | 0xff000000));
  }

  drawOnScreen(list: QuadList): void {
    this.draw(this.#screen, list.quads, frameOf(this.#screen));
  }

  endFrame(): void {
    const { width, height, data } = this.#screen;
    // The screen is opaque, so its premultiplied bytes are also the straight ones that a canvas takes.
    this.#canvas
      ?.getContext('2d', { alpha: false })
      ?.putImageData(new ImageData(new Uint8ClampedArray(data.buffer as ArrayBuffer), width, height), 0, 0);
  }

  readScreen(): PixelBuffer {
    return { ...this.#screen, data: this.#screen.data.slice() };
  }

  destroy(): void {
    this.#screen = createBuffer(1, 1);
  }
}
