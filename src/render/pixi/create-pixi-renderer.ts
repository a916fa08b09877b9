import { unsafeEvalSupported, WebGLRenderer } from 'pixi.js';
// Lets the Pixi containers that sit in clips have Pixi's own filters.
import 'pixi.js/filters';
import type { PixelBuffer } from '../../pixels/buffer.js';
import { createCpuRenderer } from '../cpu/create-cpu-renderer.js';
import type { Renderer } from '../renderer.js';
import type { SceneNode } from '../scene-node.js';
import { SceneRenderer } from '../scene-renderer.js';
import { PixiBackend } from './pixi-backend.js';

/** The WebGL renderer, which waits out a lost context and then draws everything again. */
class PixiRenderer extends SceneRenderer {
  readonly #root: SceneNode;
  readonly #pixi: WebGLRenderer;
  /** Stays set from the loss until Pixi has been told of the new context. */
  #lost = false;
  readonly #listening = new AbortController();
  readonly #render = (): void => super.render();

  constructor(root: SceneNode, pixi: WebGLRenderer) {
    super('webgl', root, new PixiBackend(pixi));
    this.#root = root;
    this.#pixi = pixi;
    const { signal } = this.#listening;
    // These come after Pixi's own listeners, which ask for the context back and reset its systems.
    pixi.canvas.addEventListener('webglcontextlost', () => (this.#lost = true), { signal });
    pixi.canvas.addEventListener('webglcontextrestored', () => this.#restore(), { signal });
  }

  override render(): void {
    this.#unlessLost(this.#render);
  }

  override snapshot(): PixelBuffer {
    const pixels = this.#unlessLost(() => super.snapshot());
    if (pixels) return pixels;
    const standIn = createCpuRenderer(this.#root, null);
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
    this.#pixi.destroy();
  }

  #restore(): void {
    this.#lost = false;
    this.replaceBackend(new PixiBackend(this.#pixi));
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
      throw error;
    }
  }
}

/** Rejects if the browser has no WebGL 2. */
export async function createPixiRenderer(root: SceneNode, canvas: HTMLCanvasElement): Promise<Renderer> {
  // Alpha, because a backdrop can be copied only between like formats. Edges are smoothed before they reach WebGL.
  const context = canvas.getContext('webgl2', { alpha: true, antialias: false, depth: false, stencil: true });
  if (!context) throw new Error('This browser offers no WebGL 2');
  if (!unsafeEvalSupported()) await import('pixi.js/unsafe-eval');
  const pixi = new WebGLRenderer();
  // Pixi's extensions would add event and accessibility listeners beside the stage's own.
  await pixi.init({
    canvas,
    context,
    width: canvas.width,
    height: canvas.height,
    resolution: 1,
    skipExtensionImports: true,
  });
  return new PixiRenderer(root, pixi);
}
