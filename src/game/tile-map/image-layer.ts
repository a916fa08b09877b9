import type { ImageLayerData } from '../../assets/tile-map/map-data.js';
import { DisplayObject } from '../../display/display-object.js';
import { IDENTITY } from '../../geom/affine.js';
import { box, frameOf, type Box } from '../../geom/box.js';
import { NODE } from '../../render/scene-node.js';
import { Footprint } from './footprint.js';
import type { LayerSetting } from './layer-setting.js';
import type { Parallax } from './parallax.js';
import { Patchwork } from './patchwork.js';

const EVERYWHERE: Readonly<Box> = /* @__PURE__ */ box(-Infinity, -Infinity, Infinity, Infinity);

/** One picture, which may repeat without end along either axis. Its bounds along that axis are the map's. */
export class ImageLayer extends DisplayObject {
  /** Nothing else keeps it alive. */
  protected readonly patchwork: Patchwork | null = null;

  /** `mapArea` is in the layer's own coordinates. */
  constructor(data: ImageLayerData, { smoothing }: LayerSetting, parallax: Parallax, mapArea: Readonly<Box>) {
    super();
    const { image, repeatX, repeatY } = data;
    if (!image) return;
    const frame = frameOf(image);
    const repeatedOver = (area: Readonly<Box>): Box => {
      const [across, down] = [repeatX ? area : frame, repeatY ? area : frame];
      return box(across.left, down.top, across.right, down.bottom);
    };
    const extent = repeatedOver(EVERYWHERE);
    const stamp = { image, frame, area: extent, toFrame: IDENTITY };
    this.patchwork = new Patchwork(
      this[NODE],
      { extent, paint: (patch) => patch.draw(stamp, 0, 0, false) },
      parallax,
      smoothing,
    );
    this[NODE].art = new Footprint(repeatedOver(mapArea), (x, y) => {
      const [u, v] = [x - parallax.x, y - parallax.y];
      return u >= extent.left && u < extent.right && v >= extent.top && v < extent.bottom;
    });
  }
}
