import type { Renderer } from '../renderer.js';
import type { SceneNode } from '../scene-node.js';
import { SceneRenderer } from '../scene-renderer.js';
import { CpuBackend } from './cpu-backend.js';

/** Its picture is seen only through `snapshot`. */
export function createCpuRenderer(root: SceneNode): Renderer {
  return new SceneRenderer('cpu', root, new CpuBackend());
}
