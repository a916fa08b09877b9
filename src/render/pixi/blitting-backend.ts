import { createContext2d } from '../../platform/canvas.js';
import { CanvasBackend } from '../canvas/canvas-backend.js';
import type { Guest } from '../guest/guest.js';
import type { PixiCore } from './pixi-core.js';

/** The CPU renderer on a canvas that already belongs to WebGL. Each frame is copied there, which takes no shader. */
export class BlittingBackend extends CanvasBackend {
  readonly #pixi: PixiCore;
  readonly #picture: HTMLCanvasElement;
  readonly #texture: WebGLTexture;
  readonly #framebuffer: WebGLFramebuffer;

  constructor(pixi: PixiCore, guest: Guest) {
    const picture = createContext2d(1, 1).canvas;
    super(picture, guest.canvasHelpers());
    this.#pixi = pixi;
    this.#picture = picture;
    this.#texture = pixi.gl.createTexture();
    this.#framebuffer = pixi.gl.createFramebuffer();
  }

  override resizeScreen(width: number, height: number, scale: number): void {
    super.resizeScreen(width, height, scale);
    this.#pixi.resize(width, height);
  }

  override endFrame(empty: boolean): void {
    super.endFrame(empty);
    const { gl } = this.#pixi;
    const { width, height } = this.#picture;
    gl.disable(gl.SCISSOR_TEST);
    gl.bindTexture(gl.TEXTURE_2D, this.#texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, this.#picture);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.#framebuffer);
    gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.#texture, 0);
    gl.blitFramebuffer(0, 0, width, height, 0, height, width, 0, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
  }
}
