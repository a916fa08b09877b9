// The JSON of TexturePacker (hash, array and Phaser's multi-atlas), Aseprite and Adobe Animate.
import { MAX_FRAMES } from '../../../display/timeline/playhead.js';
import {
  checkFrameCount,
  checkPageCount,
  MAX_SHEET_FRAMES,
  numberAt,
  pageOf,
  readFrames,
  type Animation,
  type Atlas,
  type AtlasFrame,
  type Slips,
} from './atlas.js';
import { fieldsOf, parseFields, textOf, type Fields } from './json-fields.js';
import { otherJson } from './other-formats.js';
import { easelAtlas, isEaselData } from './read-easel.js';

interface Entry {
  readonly name: string;
  readonly fields: Fields;
  readonly page: number;
}

const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.map(fieldsOf) : []);

function readFrame({ name, fields: entry, page }: Entry, slips: Slips): AtlasFrame {
  const at = (part: string, key: string, fallback?: number): number =>
    numberAt(`${part}.${key} of the frame "${name}"`, fieldsOf(entry[part])[key], fallback, slips);
  // The size is that of the upright picture.
  const [width, height] = [at('frame', 'w'), at('frame', 'h')];
  const [fullWidth, fullHeight] = [at('sourceSize', 'w', width), at('sourceSize', 'h', height)];
  const rotated = entry.rotated === true || entry.rotated === 'true';
  const pivot = ['pivot', 'anchor'].find((part) => entry[part]);
  return {
    name,
    page,
    x: at('frame', 'x'),
    y: at('frame', 'y'),
    width: rotated ? height : width,
    height: rotated ? width : height,
    turns: +rotated,
    left: at('spriteSourceSize', 'x', 0),
    top: at('spriteSourceSize', 'y', 0),
    fullWidth,
    fullHeight,
    pivot: pivot ? { x: at(pivot, 'x') * fullWidth, y: at(pivot, 'y') * fullHeight } : undefined,
    duration: entry.duration == null ? undefined : Math.max(1, numberAt(`the duration of "${name}"`, entry.duration)),
  };
}

function entriesOf(frames: unknown, page: number): Entry[] {
  if (Array.isArray(frames)) {
    checkFrameCount(frames.length);
    return listOf(frames).map((fields, i) => ({ name: textOf(fields.filename ?? fields.name ?? i), fields, page }));
  }
  const names = Object.keys(fieldsOf(frames));
  checkFrameCount(names.length);
  return names.map((name) => ({ name, fields: fieldsOf(fieldsOf(frames)[name]), page }));
}

function readTag(tag: Fields, frameCount: number): Animation {
  const name = textOf(tag.name);
  const [from, to, repeat] = ['from', 'to', 'repeat'].map((key) =>
    Math.trunc(numberAt(`"${key}" of the tag "${name}"`, tag[key], key === 'repeat' ? 0 : undefined)),
  );
  if (from < 0 || to < from || to >= frameCount) {
    throw new SyntaxError(`the tag "${name}" runs from frame ${from} to ${to}, but there are ${frameCount} frames`);
  }
  if (repeat * (to - from + 1) > MAX_SHEET_FRAMES) throw new RangeError(`the tag "${name}" repeats too often`);
  const direction = textOf(tag.direction);
  const there = Array.from({ length: to - from + 1 }, (_, i) => (direction.endsWith('reverse') ? to - i : from + i));
  const back = [...there].reverse();
  const bounces = direction.startsWith('pingpong');
  if (repeat < 1) return { name, frames: bounces ? [...there, ...back.slice(1, -1)] : there, loops: true };
  // Each way of a ping-pong counts as one repeat, and the frame at the turn is shown once.
  const rounds = Array.from({ length: repeat }, (_, i) => (bounces && i ? (i % 2 ? back : there).slice(1) : there));
  return { name, frames: rounds.flat(), loops: false };
}

function readTags(tags: unknown, frameCount: number): Animation[] {
  let total = 0;
  return listOf(tags).map((tag) => {
    const animation = readTag(tag, frameCount);
    total += animation.frames.length;
    if (total > MAX_FRAMES) throw new RangeError(`its animations have more than ${MAX_FRAMES} frames in all`);
    return animation;
  });
}

export function readJsonAtlas(text: string, slips: Slips): Atlas {
  const file = parseFields(text, slips);
  if (isEaselData(file)) return easelAtlas([{ data: file }], slips);
  const meta = fieldsOf(file.meta);
  const several = Array.isArray(file.textures) && !file.frames;
  checkPageCount(several ? (file.textures as unknown[]).length : 1);
  const pages = several ? listOf(file.textures) : [{ ...meta, frames: file.frames }];
  const entries: Entry[] = [];
  pages.forEach((page, i) => checkFrameCount(entries.push(...entriesOf(page.frames, i))));
  const other = !entries.some(({ fields }) => fieldsOf(fields.frame).w !== undefined) && otherJson(file);
  if (other) throw new SyntaxError(other);
  const frames = readFrames(entries, (entry) => readFrame(entry, slips), slips);
  const tags = readTags(meta.frameTags, frames.length);
  const pixelArt = /aseprite|libresprite/i.test(textOf(meta.app));
  const related = meta.related_multi_packs;
  const frameRate = Number(textOf(meta.framerate));
  return {
    pages: pages.map(({ image, size, scale }: Fields) => pageOf(image, fieldsOf(size).w, fieldsOf(size).h, scale)),
    frames,
    // Aseprite's frames are one animation, whatever their names.
    animations: tags.length > 0 || pixelArt ? tags : undefined,
    lists: Object.entries(fieldsOf(file.animations)).flatMap(([name, list]) =>
      Array.isArray(list) && list.length > 0 ? [[name, list.map(textOf)] as const] : [],
    ),
    related: Array.isArray(related) ? related.filter((name) => typeof name === 'string' && name) : [],
    frameRate: frameRate > 0 ? frameRate : undefined,
    pixelArt,
    fromAnimate: /Adobe (Animate|Flash)/.test(textOf(meta.app)),
  };
}
