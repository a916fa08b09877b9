import type { TextureSource } from 'pixi.js';
import { box, heightOf, widthOf, type Box } from '../../geom/box.js';
import type { Device } from './device.js';
import type { Samples } from './samples.js';

const NO_SIZE = { width: 0, height: 0 };

/** Where items are drawn: the screen or a texture, by way of multisampling if there are edges to smooth. */
export class Target {
  /** Null for the screen, which is opaque and counts its rows from the bottom. */
  readonly texture: TextureSource | null;
  /** The part of the items' space that it shows, from its top left. */
  readonly window: Readonly<Box>;
  /** Cells drawn since it was cleared. Each line takes its depth from this count, so no two have the same. */
  cellsDrawn = 0;
  readonly #device: Device;
  readonly #width: number;
  readonly #height: number;
  readonly #discarded: number[];
  #samples: Samples | null = null;

  constructor(device: Device, texture: TextureSource | null, window: Readonly<Box>) {
    this.#device = device;
    this.texture = texture;
    this.window = window;
    this.#width = widthOf(window);
    this.#height = heightOf(window);
    this.#discarded = [device.gl.COLOR_ATTACHMENT0, device.gl.DEPTH_ATTACHMENT];
  }

  /** `color` is 0xRRGGBB, or null for clear. */
  begin(color: number | null, sampled: boolean): void {
    if (this.#samples) this.#device.samples.giveBack(this.#samples);
    this.#samples = sampled ? this.#device.samples.borrow(this.#width, this.#height, !this.texture) : null;
    this.cellsDrawn = 0;
    this.bind();
    // A phone's GPU is quickest when told to clear all of a target, and so need not load any of it.
    const { width, height } = this.#samples ?? this.texture ?? NO_SIZE;
    const mostly = width * height <= 2 * this.#width * this.#height;
    this.#device.clear(color, mostly ? null : box(0, 0, this.#width, this.#height));
  }

  bind(): void {
    const device = this.#device;
    device.drawTo(this.#samples?.framebuffer ?? device.framebufferOf(this.texture), this.#width, this.#height);
  }

  /** Keeps drawing inside a box of the items' space, until the scissor test is turned off. */
  limitTo({ left, top, right, bottom }: Readonly<Box>): void {
    const { gl } = this.#device;
    const { window } = this;
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(
      left - window.left,
      this.texture ? top - window.top : window.bottom - bottom,
      right - left,
      bottom - top,
    );
  }

  /** Copies `area` of what has been drawn to the same rows and columns of `to`. Returns those. */
  copy(area: Readonly<Box>, to: TextureSource): Box {
    const device = this.#device;
    const { window } = this;
    const x = area.left - window.left;
    const y = this.texture ? area.top - window.top : window.bottom - area.bottom;
    const rows = box(x, y, x + widthOf(area), y + heightOf(area));
    if (this.#samples) device.resolve(this.#samples, device.framebufferOf(to), x, y, rows.right, rows.bottom);
    else device.copy(this.texture, rows, to, x, y);
    return rows;
  }

  /** Leaves the picture in the texture or on the screen. */
  end(): void {
    const device = this.#device;
    const { gl } = device;
    const samples = this.#samples;
    if (!samples) return;
    const framebuffer = device.framebufferOf(this.texture);
    device.resolve(samples, framebuffer, 0, 0, this.#width, this.#height);
    // Saves a phone's GPU from writing the samples to memory.
    gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, this.#discarded);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    device.samples.giveBack(samples);
    this.#samples = null;
  }
}
