import type { PixelBuffer } from '../../pixels/buffer.js';
import { warnOnce } from '../../platform/warn.js';
import { CpuBackend } from '../cpu/cpu-backend.js';
import { createCpuRenderer } from '../cpu/create-cpu-renderer.js';
import type { Guest } from '../guest/guest.js';
import type { SceneNode } from '../scene-node.js';
import { SceneRenderer } from '../scene-renderer.js';
import { BlittingBackend } from './blitting-backend.js';
import { PixiBackend } from './pixi-backend.js';
import { PixiCore } from './pixi-core.js';
import { LinkError } from './program.js';

/** The WebGL renderer, which waits out a lost context and then draws everything again. */
export class PixiRenderer extends SceneRenderer {
  readonly #root: SceneNode;
  readonly #pixi: PixiCore;
  readonly #guest: Guest;
  /** Stays set from the loss until Pixi has been told of the new context. */
  #lost = false;
  readonly #listening = new AbortController();
  readonly #render = (): void => super.render();

  constructor(root: SceneNode, gl: WebGL2RenderingContext, guest: Guest) {
    const pixi = new PixiCore(gl);
    super('webgl', root, new PixiBackend(pixi, guest));
    this.#guest = guest;
    this.#root = root;
    this.#pixi = pixi;
    const { signal } = this.#listening;
    // These come after Pixi's own listeners, which ask for the context back and reset its systems.
    pixi.canvas.addEventListener('webglcontextlost', () => this.#lose(), { signal });
    pixi.canvas.addEventListener('webglcontextrestored', () => this.#restore(), { signal });
  }

  override render(): void {
    this.#unlessLost(this.#render);
  }

  override snapshot(): PixelBuffer {
    const pixels = this.#unlessLost(() => super.snapshot());
    if (pixels) return pixels;
    const standIn = createCpuRenderer(this.#root);
    standIn.setViewport(this.viewport);
    try {
      return standIn.snapshot();
    } finally {
      standIn.destroy();
    }
  }

  override destroy(): void {
    this.#listening.abort();
    super.destroy();
    this.#guest.destroy();
    this.#pixi.destroy();
  }

  /** What the backend held must be deleted now: to the next context it would be a stranger's. */
  #lose(): void {
    this.#lost = true;
    this.replaceBackend(new CpuBackend());
  }

  #restore(): void {
    this.#lost = false;
    this.replaceBackend(new (this.kind === 'webgl' ? PixiBackend : BlittingBackend)(this.#pixi, this.#guest));
    this.render();
  }

  /** The context can go in the middle of a frame; what fails then is no fault, and the result is not to be trusted. */
  #unlessLost<T>(draw: () => T): T | null {
    const { gl } = this.#pixi;
    if (this.#lost || gl.isContextLost()) return null;
    try {
      const result = draw();
      return gl.isContextLost() ? null : result;
    } catch (error) {
      if (gl.isContextLost()) return null;
      if (!(error instanceof LinkError)) throw error;
      warnOnce(`drawing on the CPU, because this GPU refused a shader (${error.message})`);
      this.kind = 'cpu';
      this.replaceBackend(new BlittingBackend(this.#pixi, this.#guest));
      return draw();
    }
  }
}
