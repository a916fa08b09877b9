import type { Layer } from '../../vector/layer.js';
import { paintLayer } from '../../vector/paint-layer.js';
import type { PaintOptions } from '../../vector/paint-options.js';

export type Seam = Layer;

export function paintSeam(context: CanvasRenderingContext2D, seam: Seam, options: PaintOptions): void {
  paintLayer(context, seam, options);
}
