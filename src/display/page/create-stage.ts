import { describeValue, oneOf } from '../../platform/errors.js';
import { openRenderer } from '../../render/open-renderer.js';
import { addPageAddress } from '../core/game-info.js';
import { StageAlign, StageScaleMode, type StageOptions } from '../core/options.js';
import type { Sprite } from '../sprite.js';
import { CORE, MAKE_ROOT, Stage, type WithRoot } from '../stage.js';
import { PageHost } from './page-host.js';

export interface PageStageOptions<Root extends Sprite = Sprite> extends StageOptions<Root> {
  /** The element or shadow root to put the stage in, or a selector for it. Default: the body. */
  parent?: Element | ShadowRoot | string;
  /** Default `noScale`, with which a `width` or `height` that is left out follows the parent. */
  scaleMode?: StageScaleMode;
  /** Default: centred. */
  align?: StageAlign;
  /** With false, nothing happens until `start`, `advance` or `render` is called. */
  autoStart?: boolean;
  /** The default, `auto`, is WebGL where a GPU runs it, and otherwise the CPU. */
  renderer?: 'auto' | 'webgl' | 'cpu';
}

function findParent(given: Element | ShadowRoot | string): Element | ShadowRoot {
  const parent = typeof given === 'string' ? document.querySelector(given) : given;
  if (parent?.nodeName === 'CANVAS') {
    throw new TypeError('parent must not be a canvas: the stage makes its own. Give a <div>');
  }
  const isShadowRoot = parent?.nodeType === Node.DOCUMENT_FRAGMENT_NODE && 'host' in parent;
  if (isShadowRoot || parent?.nodeType === Node.ELEMENT_NODE) return parent;
  throw new TypeError(
    `parent must be an element of the page, or a selector that finds one; got ${describeValue(given)}`,
  );
}

/**
 * Puts a stage in the page and starts it.
 * @example
 * const stage = await createStage({ parent: document.body, width: 550, height: 400, scaleMode: 'showAll' });
 */
export async function createStage<Root extends Sprite = Sprite>(
  options: PageStageOptions<Root> = {},
): Promise<WithRoot<Stage, Root>> {
  // jsdom and happy-dom have a document too, but no canvas to draw on.
  if (typeof document === 'undefined' || typeof CanvasRenderingContext2D === 'undefined') {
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
    addPageAddress(stage.loaderInfo!, location);
    stage[MAKE_ROOT](options);
    stage.render();
  } catch (error) {
    stage.destroy();
    throw error;
  }
  if (options.autoStart ?? true) stage.start();
  return stage as WithRoot<Stage, Root>;
}
