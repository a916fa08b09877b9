// What a file has to show. Nothing here knows the page, so tests run it in Node.
import { library, loadAnimateAtlas, MovieClip, Rectangle, type ArtFile } from 'clipstage';
import { loadSwf } from 'clipstage/swf';

/** The main timeline, a symbol or a bitmap. */
export interface Exhibit {
  readonly name: string;
  /** A few words on what it is. */
  readonly note: string;
  readonly childNames: () => string[];
  /** An expression that makes it in a game. */
  readonly code: string;
  create(): MovieClip;
}

export interface OpenFile {
  readonly name: string;
  readonly art: ArtFile;
  /** A line that loads it in a game. */
  readonly code: string;
  /** The main timeline is first. */
  readonly exhibits: readonly Exhibit[];
}

/** How many frames are looked at to learn an animation's size. */
const SAMPLES = 12;

export const counted = (count: number, thing: string): string => `${count} ${thing}${count === 1 ? '' : 's'}`;

function symbolExhibit(art: ArtFile, name: string | null): Exhibit {
  return {
    name: name ?? 'Main timeline',
    get note() {
      return counted(art.describe(name).totalFrames, 'frame');
    },
    childNames: () => [...new Set(art.describe(name).children.map((child) => child.name))],
    code: `art.create(${name === null ? '' : JSON.stringify(name)})`,
    create: () => art.create(name),
  };
}

function bitmapExhibit(name: string): Exhibit {
  return {
    name,
    note: 'bitmap',
    childNames: () => [],
    code: `new Bitmap(library.getBitmap(${JSON.stringify(name)}))`,
    create() {
      const clip = new MovieClip();
      clip.attachBitmap(library.getBitmap(name), 1);
      return clip;
    },
  };
}

/** Takes a SWF or a SWC, or else the files of an Animate atlas. */
export async function openFiles(files: readonly File[]): Promise<OpenFile> {
  if (files.length === 0) throw new Error('That folder is empty');
  const named = (pattern: RegExp): File | undefined => files.find(({ name }) => pattern.test(name));
  const json = named(/^Animation\.json$/i) ?? named(/\.json$/i);
  const movie = named(/\.sw[fc]$/i) ?? (json ? undefined : files[0]);
  const art = await (movie ? loadSwf(movie) : loadAnimateAtlas(files));
  const { name } = movie ?? json!;
  const loads = `await ${movie ? 'loadSwf' : 'loadAnimateAtlas'}(${JSON.stringify(name)})`;
  return {
    name,
    art,
    code: `const art = ${loads};${art.bitmaps.length + art.sounds.length > 0 ? '\nart.addToLibrary();' : ''}`,
    exhibits: [...[null, ...art.symbols].map((each) => symbolExhibit(art, each)), ...art.bitmaps.map(bitmapExhibit)],
  };
}

/** Shows a frame, without the script that might lead away from it. That script is gone from this clip for good. */
export function holdAt(clip: MovieClip, frame: number): void {
  clip.addFrameScript(frame - 1, null);
  clip.gotoAndStop(frame);
}

/** The room that a clip takes over its frames, and a frame that shows it well. The clip is not fit to play afterwards. */
export function measure(clip: MovieClip): { bounds: Rectangle; poster: number } {
  const count = Math.min(SAMPLES, clip.totalFrames);
  const samples = Array.from({ length: count }, (_, i) => {
    const frame = 1 + Math.round((i * (clip.totalFrames - 1)) / Math.max(1, count - 1));
    holdAt(clip, frame);
    const box = clip.getBounds(clip);
    return { frame, box, area: box.width * box.height };
  });
  const largest = Math.max(...samples.map(({ area }) => area));
  return {
    bounds: samples.reduce((all, { box }) => all.union(box), new Rectangle()),
    poster: samples.find(({ area }) => area >= largest / 2)?.frame ?? 1,
  };
}
