import { describeValue, oneOf } from '../../platform/errors.js';
import { warnOnce } from '../../platform/warn.js';
import { CanvasBackend } from '../../render/canvas/canvas-backend.js';
import type { Renderer } from '../../render/renderer.js';
import type { SceneNode } from '../../render/scene-node.js';
import { SceneRenderer } from '../../render/scene-renderer.js';
import { StageAlign, StageScaleMode, type StageOptions } from './options.js';
import { PageHost } from './page/page-host.js';
import { CORE, Stage } from './stage.js';

export interface PageStageOptions extends StageOptions {
  /** The element to put the stage in, or a selector for it. Default: the body. */
  parent?: Element | string;
  /** Default `noScale`, with which a `width` or `height` that is left out follows the parent. */
  scaleMode?: StageScaleMode;
  /** Default: centred. */
  align?: StageAlign;
  /** With false, nothing happens until `start`, `advance` or `render` is called. */
  autoStart?: boolean;
  /** The default, `auto`, is WebGL where a GPU runs it, and otherwise the CPU. */
  renderer?: 'auto' | 'webgl' | 'cpu';
}

function findParent(given: Element | string): Element {
  const parent = typeof given === 'string' ? document.querySelector(given) : given;
  if (parent?.nodeType === Node.ELEMENT_NODE) return parent;
  throw new TypeError(
    `parent must be an element of the page, or a selector that finds one; got ${describeValue(given)}`,
  );
}

async function openRenderer(root: SceneNode, kind: string): Promise<[Renderer, HTMLCanvasElement]> {
  if (kind !== 'cpu') {
    try {
      const { createPixiRenderer } = await import('../../render/pixi/create-pixi-renderer.js');
      return await createPixiRenderer(root, kind === 'webgl');
    } catch (error) {
      if (kind === 'webgl') throw error;
      warnOnce(`drawing on the CPU, because WebGL could not start (${String(error)})`);
    }
  }
  const canvas = document.createElement('canvas');
  return [new SceneRenderer('cpu', root, new CanvasBackend(canvas)), canvas];
}

/**
 * Puts a stage in the page and starts it.
 * @example
 * const stage = await createStage({ parent: document.body, width: 550, height: 400, scaleMode: 'showAll' });
 */
export async function createStage(options: PageStageOptions = {}): Promise<Stage> {
  if (typeof document === 'undefined') {
    throw new Error("createStage needs a page. In Node, use createTestStage from 'clipstage/testing'");
  }
  const parent = findParent(options.parent === undefined ? document.body : options.parent);
  const kind = oneOf('renderer', options.renderer ?? 'auto', ['auto', 'webgl', 'cpu']);
  const scaleMode = oneOf('scaleMode', options.scaleMode ?? 'noScale', Object.values(StageScaleMode));
  const align = oneOf('align', options.align ?? '', Object.values(StageAlign));
  const stage = new Stage(options, CORE);
  const core = stage[CORE];
  Object.assign(core.shape, { scaleMode, align });
  try {
    const [renderer, canvas] = await openRenderer(core.node, kind);
    core.renderer = renderer;
    renderer.surfaceBudget = options.surfaceBudget ?? renderer.surfaceBudget;
    core.host = new PageHost(core, parent, canvas);
    core.layOut();
    stage.render();
  } catch (error) {
    stage.destroy();
    throw error;
  }
  if (options.autoStart ?? true) stage.start();
  return stage;
}
