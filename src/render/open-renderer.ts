import { warnOnce } from '../platform/warn.js';
import { CanvasBackend } from './canvas/canvas-backend.js';
import { Guest } from './guest/guest.js';
import type { Renderer } from './renderer.js';
import type { SceneNode } from './scene-node.js';
import { SceneRenderer } from './scene-renderer.js';
import { closeContext, isSoftware, openContext } from './webgl-context.js';

type Opened = [Renderer, HTMLCanvasElement];

/** The CPU renderer, for a page whose WebGL is software. That WebGL draws only Pixi's own containers. */
class SoftwareRenderer extends SceneRenderer {
  readonly #release: () => void;

  constructor(root: SceneNode, backend: CanvasBackend, release: () => void) {
    super('cpu', root, backend);
    this.#release = release;
  }

  override destroy(): void {
    super.destroy();
    this.#release();
  }
}

async function openOnContext(root: SceneNode, webglRequired: boolean): Promise<Opened> {
  const gl = openContext();
  const guest = new Guest(gl);
  const release = (): void => {
    guest.destroy();
    closeContext(gl);
  };
  try {
    if (webglRequired || !isSoftware(gl)) {
      const [{ PixiRenderer }] = await Promise.all([import('./pixi/pixi-renderer.js'), guest.open()]);
      return [new PixiRenderer(root, gl, guest), gl.canvas as HTMLCanvasElement];
    }
    await guest.open();
    const canvas = document.createElement('canvas');
    return [new SoftwareRenderer(root, new CanvasBackend(canvas, guest.canvasHelpers()), release), canvas];
  } catch (error) {
    release();
    throw error;
  }
}

/**
 * A renderer for a page, and the canvas that it draws on. `auto` takes the CPU where WebGL is missing, or is software
 * and so the slower. The WebGL backend is fetched only if it is to draw.
 */
export async function openRenderer(root: SceneNode, kind: 'auto' | 'webgl' | 'cpu'): Promise<Opened> {
  if (kind !== 'cpu') {
    try {
      return await openOnContext(root, kind === 'webgl');
    } catch (error) {
      if (kind === 'webgl') throw error;
      warnOnce(`drawing on the CPU, because WebGL could not start (${String(error)})`);
    }
  }
  const canvas = document.createElement('canvas');
  return [new SceneRenderer('cpu', root, new CanvasBackend(canvas)), canvas];
}
