import { Container, Matrix } from 'pixi.js';
import type { Affine } from '../../geom/affine.js';
import type { PixiContainerLike } from '../art.js';
import type { Device } from './device.js';
import type { Region } from './textures.js';

/** Has Pixi draw containers of its own. */
export class PixiPainter {
  readonly #device: Device;
  /** Under a holder, a container's own transform and alpha count as they would in any Pixi scene. */
  readonly #holder = new Container();

  constructor(device: Device) {
    this.#device = device;
  }

  /** Draws on a clear, borrowed texture. */
  paint(container: PixiContainerLike, { a, b, c, d, tx, ty }: Readonly<Affine>, width: number, height: number): Region {
    const device = this.#device;
    const holder = this.#holder;
    const region = device.pool.borrow(width, height);
    const child = container as Container;
    const { parent } = child;
    const index = parent?.getChildIndex(child) ?? 0;
    holder.addChild(child);
    device.resetState();
    try {
      const transform = new Matrix(a, b, c, d, tx, ty);
      device.renderer.render({
        container: holder,
        target: region.texture,
        transform,
        clear: true,
        clearColor: [0, 0, 0, 0],
      });
    } finally {
      holder.removeChild(child);
      parent?.addChildAt(child, index);
      device.resetState();
    }
    return region;
  }

  destroy(): void {
    this.#holder.destroy();
  }
}
