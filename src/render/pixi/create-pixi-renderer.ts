import { unsafeEvalSupported, WebGLRenderer } from 'pixi.js';
// Lets the Pixi containers that sit in clips have Pixi's own filters.
import 'pixi.js/filters';
import type { Renderer } from '../renderer.js';
import type { SceneNode } from '../scene-node.js';
import { isSoftware } from './device.js';
import { PixiRenderer } from './pixi-renderer.js';
import { SoftwareRenderer } from './software-renderer.js';

/**
 * A renderer, and the canvas that it draws on. Rejects if the browser has no WebGL 2. Unless WebGL is `required`, the
 * CPU renderer is chosen where WebGL is software, since it is the faster there.
 */
export async function createPixiRenderer(root: SceneNode, required: boolean): Promise<[Renderer, HTMLCanvasElement]> {
  const canvas = document.createElement('canvas');
  // Alpha, because pixels can be copied only between like formats. Edges are smoothed on targets of our own.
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
  if (required || !isSoftware(context)) return [new PixiRenderer(root, pixi), canvas];
  const visible = document.createElement('canvas');
  return [new SoftwareRenderer(root, visible, pixi), visible];
}
