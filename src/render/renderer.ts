import type { PixelBuffer } from '../pixels/buffer.js';

/** What a renderer holds, and what the last `render` or `snapshot` cost. */
export interface RenderStats {
  /** Draw calls of the last frame, filter passes included; 0 when nothing had changed. */
  drawCalls: number;
  /** Cached surfaces alive. Identical instances share one. */
  surfaces: number;
  /** Surfaces drawn anew in the last frame. */
  surfaceRedraws: number;
  /** Drawings and texts rasterised, or cut into triangles, in the last frame. */
  vectorRedraws: number;
  /** Bitmaps sent to the renderer in the last frame. */
  bitmapUploads: number;
  /** Bytes of the cached surfaces, which `surfaceBudget` limits. */
  surfaceBytes: number;
  /** Bytes of every texture or buffer that the renderer holds. */
  textureBytes: number;
}

/** How the stage lies on the canvas: a stage point p is at the device pixel p · scale + offset. */
export interface Viewport {
  /** The canvas, in device pixels. */
  readonly width: number;
  readonly height: number;
  readonly scaleX: number;
  readonly scaleY: number;
  readonly offsetX: number;
  readonly offsetY: number;
  /** 0xRRGGBB. */
  readonly backgroundColor: number;
  /** No `Bitmap` is smoothed. It is the same for a renderer's whole life. */
  readonly pixelArt?: boolean;
}

/** Draws one tree of scene nodes, given when it is made. */
export interface Renderer {
  readonly kind: 'webgl' | 'cpu';
  readonly stats: Readonly<RenderStats>;
  /** The most bytes of cached surfaces to keep. Objects past it are still drawn, but filtered on every frame. */
  surfaceBudget: number;
  /** With false, no `Bitmap` is smoothed. */
  setSmoothing(allowed: boolean): void;
  /** Also sets the canvas's `width` and `height`. */
  setViewport(viewport: Viewport): void;
  /** Draws if anything changed. Call it on every tick: art that has stopped moving is sharpened on the next. */
  render(): void;
  /** Draws, with all art sharp, and returns a copy of the pixels. */
  snapshot(): PixelBuffer;
  destroy(): void;
}
