import { affine } from '../geom/affine.js';
import { box } from '../geom/box.js';
import type { PixelBuffer } from '../pixels/buffer.js';
import { emptyStats, Studio } from './compositor/caches/studio.js';
import { DEFAULT_SURFACE_BUDGET } from './compositor/caches/surface-cache.js';
import type { Dependencies } from './compositor/dependencies.js';
import { drawOverBudget } from './compositor/over-budget.js';
import { SceneLayer } from './compositor/scene-layer.js';
import type { DrawingBackend, Layer } from './compositor/view.js';
import type { Renderer, Viewport } from './renderer.js';
import type { SceneNode } from './scene-node.js';
import { viewFitting } from './view-fitting.js';

/** Both renderers: the compositor over one backend or the other. */
export class SceneRenderer implements Renderer {
  kind: 'webgl' | 'cpu';
  readonly stats = emptyStats();
  readonly #root: SceneNode;
  readonly #polled = new Set<Dependencies>();
  #studio: Studio<DrawingBackend>;
  #layer: Layer | null = null;
  #viewport: Viewport = { width: 1, height: 1, scaleX: 1, scaleY: 1, offsetX: 0, offsetY: 0, backgroundColor: 0 };
  #matrix = affine();
  #budget = DEFAULT_SURFACE_BUDGET;
  #smoothing: false | null = null;
  #mustDraw = true;

  constructor(kind: 'webgl' | 'cpu', root: SceneNode, backend: DrawingBackend) {
    this.kind = kind;
    this.#root = root;
    this.#studio = new Studio(backend, this.stats);
  }

  get surfaceBudget(): number {
    return this.#budget;
  }

  set surfaceBudget(bytes: number) {
    this.#budget = bytes;
    if (this.stats.surfaceBytes > bytes) this.#forgetScene();
  }

  setSmoothing(allowed: boolean): void {
    const smoothing = allowed ? null : false;
    if (smoothing === this.#smoothing) return;
    this.#smoothing = smoothing;
    this.#forgetScene();
  }

  setViewport(viewport: Viewport): void {
    const old = this.#viewport;
    const differs = (key: keyof Viewport): boolean => old[key] !== viewport[key];
    this.#viewport = { ...viewport };
    this.#matrix = affine(viewport.scaleX, 0, 0, viewport.scaleY, viewport.offsetX, viewport.offsetY);
    this.#mustDraw ||= differs('backgroundColor');
    if ((['width', 'height', 'scaleX', 'scaleY', 'offsetX', 'offsetY'] as const).some(differs)) this.#forgetScene();
    this.#resizeScreen();
  }

  render(): void {
    this.#frame(true);
  }

  snapshot(): PixelBuffer {
    // A WebGL canvas is wiped once the browser has shown it.
    this.#mustDraw ||= this.kind === 'webgl';
    this.#setExact(true);
    try {
      this.#frame(false);
    } finally {
      this.#setExact(false);
    }
    return this.#studio.backend.readScreen();
  }

  destroy(): void {
    this.#forgetScene();
    this.#studio.backend.destroy();
    this.stats.textureBytes = 0;
  }

  /** Starts afresh on another backend, as after a lost context. Every pixel is made again from the scene. */
  protected replaceBackend(backend: DrawingBackend): void {
    this.#forgetScene();
    this.#studio.backend.destroy();
    this.#studio = new Studio(backend, this.stats);
    this.#resizeScreen();
  }

  protected get viewport(): Viewport {
    return this.#viewport;
  }

  #setExact(exact: boolean): void {
    const { backend } = this.#studio;
    if (!backend.setExact) return;
    backend.setExact(exact);
    this.#rereadScene();
  }

  /** Has the next frame read the whole scene again. What it shows unchanged is found in the caches. */
  #rereadScene(): void {
    this.#layer?.dispose();
    this.#layer = null;
  }

  #forgetScene(): void {
    this.#rereadScene();
    this.#studio.resources.endFrame(true);
  }

  #resizeScreen(): void {
    const { width, height, scaleX, scaleY } = this.#viewport;
    this.#studio.scale = Math.sqrt(scaleX * scaleY);
    this.#studio.backend.resizeScreen(width, height, this.#studio.scale);
  }

  #frame(allowDrafts: boolean): void {
    const studio = this.#studio;
    const { backend, stats } = studio;
    stats.surfaceRedraws = stats.vectorRedraws = stats.bitmapUploads = backend.drawCalls = 0;
    studio.frame++;
    studio.allowDrafts = allowDrafts;
    studio.smoothing = this.#viewport.pixelArt ? false : this.#smoothing;
    studio.surfaces.budget = this.#budget;
    studio.effort.beginFrame();
    try {
      viewFitting.fit?.(this.#root, this.#matrix, this.#viewport.width, this.#viewport.height, studio.scale);
      if (this.#polled.size > 0) for (const dependencies of this.#polled) dependencies.poll();
      const changed = !this.#layer || this.#layer.update();
      const layer = (this.#layer ??= this.#buildLayer());
      if (changed || this.#mustDraw) this.#draw(layer);
    } catch (error) {
      // Half-updated views cannot be trusted; the next frame builds them anew.
      this.#forgetScene();
      throw error;
    }
    stats.drawCalls = backend.drawCalls;
    stats.textureBytes = backend.bytes;
  }

  #buildLayer(): Layer {
    const { width, height } = this.#viewport;
    return new SceneLayer(this.#studio, this.#root, {
      clip: { box: box(0, 0, width, height), coverage: null },
      matrix: this.#matrix,
      polled: this.#polled,
      budgeted: true,
      direct: true,
      mayDraft: true,
      erasable: () => false,
    });
  }

  #draw(layer: Layer): void {
    const { backend, resources } = this.#studio;
    const { list, borrowers } = layer;
    backend.clearScreen(this.#viewport.backgroundColor, list);
    if (borrowers?.size) drawOverBudget(layer);
    else backend.drawOnScreen(list);
    layer.markDrawn();
    const empty = list.isEmpty;
    if (empty) {
      layer.releaseLists();
      this.#studio.stacks.clear();
    }
    resources.endFrame(empty);
    backend.endFrame(empty);
    this.#mustDraw = false;
  }
}
