// The display objects of the two kinds of object that have a picture. Each has the object's anchor as its origin.
import type { MapObject, MapText, PlacedTile } from '../../../assets/tile-map/map-data.js';
import { Bitmap } from '../../../display/bitmap.js';
import { Sprite } from '../../../display/sprite.js';
import { TextField } from '../../../display/text-field.js';
import { setMatrix } from '../../../display/tree/placement.js';
import { Rectangle } from '../../../geom/rectangle.js';
import { NODE } from '../../../render/scene-node.js';
import { TextFormat } from '../../../text/text-format.js';
import type { LayerSetting } from '../layer-setting.js';
import { pictureMatrix } from './object-shapes.js';

/** A text field keeps this far from its edges, and Tiled's text does not. */
const GUTTER = 2;

function tilePicture(object: MapObject, placed: PlacedTile, { clock, smoothing }: LayerSetting): Bitmap {
  const bitmap = new Bitmap(null, 'auto', smoothing);
  const showFrame = (): void => {
    const tile = clock.frameOf(placed.tile);
    bitmap.bitmapData = tile.image;
    bitmap.sourceRect = new Rectangle(tile.x, tile.y, tile.width, tile.height);
    setMatrix(bitmap[NODE], pictureMatrix(object, { ...placed, tile }));
  };
  clock.watch(placed.tile, showFrame);
  showFrame();
  return bitmap;
}

function textPicture({ width, height }: MapObject, text: MapText): TextField {
  const { font, size, color, bold, italic, underline, align, verticalAlign } = text;
  const field = new TextField();
  field.defaultTextFormat = new TextFormat({ font, size, color: color & 0xffffff, bold, italic, underline, align });
  field.alpha = (color >>> 24) / 255;
  field.selectable = field.mouseEnabled = false;
  field.multiline = true;
  field.wordWrap = text.wrap;
  field.width = width + 2 * GUTTER;
  field.height = height + 2 * GUTTER;
  field.text = text.text;
  const drop = Math.max(0, height - field.textHeight) * { top: 0, center: 0.5, bottom: 1 }[verticalAlign];
  field.height -= drop;
  field.x = -GUTTER;
  field.y = drop - GUTTER;
  return field;
}

/** Null for a shape, which is only data. */
export function objectArt(object: MapObject, setting: LayerSetting): Sprite | null {
  const { tile, text } = object;
  const picture = tile ? tilePicture(object, tile, setting) : text && textPicture(object, text);
  if (!picture) return null;
  const sprite = new Sprite();
  sprite.addChild(picture);
  return sprite;
}
