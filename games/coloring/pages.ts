import { BitmapData, findOutlines, Matrix } from 'clipstage';

export interface Page {
  /** Saved work is found by it, so it never changes. */
  readonly id: string;
  readonly title: string;
  /** Absent from the user's own pages. */
  readonly url?: URL;
}

export const PAGES: readonly Page[] = [
  // Exported from tree.svg.
  { id: 'tree', title: 'Apple tree', url: new URL('./pages/tree.gif', import.meta.url) },
  { id: 'butterfly', title: 'Butterfly', url: new URL('./pages/butterfly.svg', import.meta.url) },
  { id: 'cat', title: 'Cozy cat', url: new URL('./pages/cat.svg', import.meta.url) },
  { id: 'rocket', title: 'Rocket', url: new URL('./pages/rocket.svg', import.meta.url) },
  { id: 'whale', title: 'Whale', url: new URL('./pages/whale.svg', import.meta.url) },
  { id: 'castle', title: 'Rainbow castle', url: new URL('./pages/castle.svg', import.meta.url) },
  { id: 'dinosaur', title: 'Dinosaur', url: new URL('./pages/dinosaur.svg', import.meta.url) },
  { id: 'owl', title: 'Night owl', url: new URL('./pages/owl.svg', import.meta.url) },
];

/** Smaller pictures are enlarged so that their lines look smooth, and larger ones shrunk so that fills stay quick. */
const SHORTEST_PAGE = 800;
const LONGEST_PAGE = 1600;

/** A copy on white paper whose longer side is `side`. */
export function resized(picture: BitmapData, side: number): BitmapData {
  const scale = side / Math.max(picture.width, picture.height);
  const [width, height] = [picture.width, picture.height].map((length) => Math.max(1, Math.round(length * scale)));
  const copy = new BitmapData(width, height, false, 0xffffff);
  copy.draw(picture, new Matrix(width / picture.width, 0, 0, height / picture.height), null, null, null, true);
  return copy;
}

/** Rejects, with a message for the user, if the file is no picture or has no lines. */
export async function outlinesFrom(source: URL | Blob): Promise<BitmapData> {
  const picture = await BitmapData.load(source);
  const side = Math.min(LONGEST_PAGE, Math.max(SHORTEST_PAGE, picture.width, picture.height));
  const outlines = findOutlines(resized(picture, side));
  picture.dispose();
  if (outlines.getColorBoundsRect(0xff000000, 0, false).isEmpty()) {
    throw new Error('That picture has no lines to color between. Try a drawing with dark outlines.');
  }
  return outlines;
}
