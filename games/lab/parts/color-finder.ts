import { Bitmap, BitmapData, DropShadowFilter, MovieClip } from 'clipstage';

/** Dims every pixel that is not `color`, give or take `tolerance` a channel, and rings the best match. */
export function createColorFinder(
  subject: MovieClip,
  options: { color: number; tolerance: number; live?: boolean },
): MovieClip {
  const { color, tolerance } = options;
  const finder = new MovieClip();
  const veil = new BitmapData(640, 440, true, 0);
  finder.addChild(new Bitmap(veil, 'auto', true));
  const marker = finder.addChild(new MovieClip());
  marker.name = 'marker';
  marker.graphics.lineStyle(3, 0xffffff).drawCircle(0, 0, 16).moveTo(11, -11).lineTo(30, -30);
  marker.graphics.beginFill(color).drawCircle(41, -41, 15);
  marker.filters = [new DropShadowFilter({ distance: 2, alpha: 0.7 })];

  const search = (): void => {
    veil.fillRect(veil.rect, 0);
    veil.draw(subject, subject.transform.matrix);
    let best = { x: 0, y: 0, gap: Infinity };
    for (let y = 0; y < 440; y++) {
      for (let x = 0; x < 640; x++) {
        const alpha = veil.getPixel32(x, y) >>> 24;
        if (alpha === 0) continue;
        const pixel = veil.getPixel(x, y);
        const apart = (shift: number): number => Math.abs(((pixel >> shift) & 255) - ((color >> shift) & 255));
        const gap = Math.max(apart(16), apart(8), apart(0));
        if (gap < best.gap) best = { x, y, gap };
        veil.setPixel32(x, y, gap <= tolerance ? 0 : ((alpha * 0.72) << 24) | 0x14112b);
      }
    }
    Object.assign(marker, { x: best.x, y: best.y, visible: best.gap <= tolerance });
  };
  search();
  if (options.live) finder.onEnterFrame = search;
  return finder;
}
