// The JSON of TexturePacker (hash, array and Phaser's multi-atlas), Aseprite and Adobe Animate.
import { checkFrameCount, MAX_SHEET_FRAMES, numberAt, type Animation, type Atlas, type AtlasFrame } from './atlas.js';

type Fields = Readonly<Record<string, unknown>>;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value ? (value as Fields) : {});
const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.map(fieldsOf) : []);

function readFrame(name: string, entry: Fields, image: number): AtlasFrame {
  const at = (part: string, key: string, fallback?: number): number =>
    numberAt(`${part}.${key} of the frame "${name}"`, fieldsOf(entry[part])[key], fallback);
  // The size is that of the upright picture.
  const [width, height] = [at('frame', 'w'), at('frame', 'h')];
  const [fullWidth, fullHeight] = [at('sourceSize', 'w', width), at('sourceSize', 'h', height)];
  const rotated = entry.rotated === true || entry.rotated === 'true';
  const pivot = ['pivot', 'anchor'].find((part) => entry[part]);
  return {
    name,
    image,
    x: at('frame', 'x'),
    y: at('frame', 'y'),
    width: rotated ? height : width,
    height: rotated ? width : height,
    rotated,
    left: at('spriteSourceSize', 'x', 0),
    top: at('spriteSourceSize', 'y', 0),
    fullWidth,
    fullHeight,
    pivot: pivot ? { x: at(pivot, 'x') * fullWidth, y: at(pivot, 'y') * fullHeight } : null,
    duration: entry.duration == null ? null : Math.max(1, numberAt(`the duration of "${name}"`, entry.duration)),
  };
}

function entriesOf(frames: unknown): [string, Fields][] {
  if (!Array.isArray(frames)) return Object.entries(fieldsOf(frames)).map(([name, entry]) => [name, fieldsOf(entry)]);
  return listOf(frames).map((entry, i) => [String(entry.filename ?? entry.name ?? i), entry]);
}

function readTag(tag: Fields, frameCount: number): Animation {
  const name = String(tag.name);
  const [from, to, repeat] = ['from', 'to', 'repeat'].map((key) =>
    Math.trunc(numberAt(`"${key}" of the tag "${name}"`, tag[key], key === 'repeat' ? 0 : undefined)),
  );
  if (from < 0 || to < from || to >= frameCount) {
    throw new SyntaxError(`the tag "${name}" runs from frame ${from} to ${to}, but there are ${frameCount} frames`);
  }
  if (repeat * (to - from + 1) > MAX_SHEET_FRAMES) throw new RangeError(`the tag "${name}" repeats too often`);
  const direction = String(tag.direction);
  const there = Array.from({ length: to - from + 1 }, (_, i) => (direction.endsWith('reverse') ? to - i : from + i));
  const back = there.toReversed();
  const bounces = direction.startsWith('pingpong');
  if (repeat < 1) return { name, frames: bounces ? [...there, ...back.slice(1, -1)] : there, loops: true };
  // Each way of a ping-pong counts as one repeat, and the frame at the turn is shown once.
  const rounds = Array.from({ length: repeat }, (_, i) => (bounces && i ? (i % 2 ? back : there).slice(1) : there));
  return { name, frames: rounds.flat(), loops: false };
}

function readAnimations(lists: Fields, frames: readonly AtlasFrame[]): Animation[] {
  const places = new Map(frames.map(({ name }, i) => [name, i]));
  return Object.entries(lists).flatMap(([name, list]) => {
    if (!Array.isArray(list) || list.length === 0) return [];
    const missing: unknown = list.find((each) => !places.has(String(each)));
    if (missing !== undefined)
      throw new SyntaxError(`the animation "${name}" needs the missing frame "${String(missing)}"`);
    return { name, frames: list.map((each) => places.get(String(each))!), loops: true };
  });
}

export function readJsonAtlas(text: string): Atlas {
  let file: Fields;
  try {
    file = fieldsOf(JSON.parse(text.replace(/\p{Cc}$/u, '')));
  } catch (error) {
    throw new SyntaxError(`it is neither XML nor valid JSON: ${(error as Error).message}`, { cause: error });
  }
  if (file.ATLAS) throw new SyntaxError('it is a texture atlas of Adobe Animate; use Generate Sprite Sheet instead');
  const meta = fieldsOf(file.meta);
  const pages = file.textures ? listOf(file.textures) : [{ ...meta, frames: file.frames }];
  const entries = pages.map((page) => entriesOf(page.frames));
  checkFrameCount(entries.flat().length);
  const frames = entries.flatMap((page, image) => page.map(([name, entry]) => readFrame(name, entry, image)));
  const animations = [
    ...listOf(meta.frameTags).map((tag) => readTag(tag, frames.length)),
    ...readAnimations(fieldsOf(file.animations), frames),
  ];
  const pixelArt = /aseprite|libresprite/i.test(String(meta.app));
  return {
    images: pages.map(({ image }) => (typeof image === 'string' ? image : '')),
    frames,
    // Aseprite's frames are one animation, whatever their names.
    animations: animations.length > 0 || pixelArt ? animations : null,
    scale: Number(pages[0].scale) > 0 ? Number(pages[0].scale) : 1,
    frameRate: Number(meta.framerate) > 0 ? Number(meta.framerate) : null,
    pixelArt,
  };
}
