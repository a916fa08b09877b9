import type { WebGLRenderer } from 'pixi.js';
import { CanvasBackend, type CanvasHelpers } from '../canvas/canvas-backend.js';
import type { SceneNode } from '../scene-node.js';
import { SceneRenderer } from '../scene-renderer.js';
import { Device } from './device.js';
import { PixiPainter } from './pixi-painter.js';

/** Lets the CPU renderer show Pixi's containers, by having Pixi draw each and reading it back. */
export function pixiHelpers(pixi: WebGLRenderer): Required<CanvasHelpers> {
  let tools: { device: Device; painter: PixiPainter } | null = null;
  pixi.canvas.addEventListener('webglcontextrestored', () => (tools = null));
  return {
    paintPixi(container, matrix, width, height) {
      const device = tools?.device ?? new Device(pixi);
      tools ??= { device, painter: new PixiPainter(device) };
      const region = tools.painter.paint(container, matrix, width, height);
      region.release();
      return device.read(region);
    },
    endFrame: (empty) => tools?.device.endFrame(empty),
  };
}

/** The CPU renderer, for a page whose WebGL is software. That WebGL draws only Pixi's own containers. */
export class SoftwareRenderer extends SceneRenderer {
  readonly #pixi: WebGLRenderer;

  constructor(root: SceneNode, canvas: HTMLCanvasElement, pixi: WebGLRenderer) {
    super('cpu', root, new CanvasBackend(canvas, pixiHelpers(pixi)));
    this.#pixi = pixi;
  }

  override destroy(): void {
    super.destroy();
    this.#pixi.destroy();
  }
}
