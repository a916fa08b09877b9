import { Bitmap, BitmapData, MovieClip } from 'clipstage';

export function createPhoto({ picture }: { picture: BitmapData }): MovieClip {
  const photo = new MovieClip();
  const bitmap = photo.addChild(new Bitmap(picture, 'auto', true));
  bitmap.scaleX = bitmap.scaleY = Math.min(540 / picture.width, 360 / picture.height);
  bitmap.x = -Math.round(bitmap.width / 2);
  bitmap.y = -Math.round(bitmap.height / 2);
  return photo;
}
