// Files that people take for sprite sheets, so that a refusal can say what the file is and what to do.
import { binaryKind } from '../../../pixels/codecs/binary-kind.js';
import type { Fields } from './json-fields.js';

const REPACK = 'export it as JSON (hash or array) or as Starling XML';
const RENDER = 'export its animations as a sprite sheet';
const refusal = (kind: string, cure?: string): string =>
  `it is ${kind}, not a sprite sheet that can be read${cure ? `; ${cure}` : ''}`;

const ANIMATE = 'it is a texture atlas of Adobe Animate; use loadAnimateAtlas';
const BMFONT = refusal('a BMFont bitmap font');
const SPINE = refusal('a Spine skeleton', RENDER);
const DRAGONBONES = refusal('a DragonBones file', RENDER);
const SPRITER = refusal('a Spriter project', RENDER);
const TILED = refusal('a Tiled map or tile set', 'load its picture with the grid option');

/** Told by the keys that the top object has. */
const JSON_KINDS: readonly [keys: string, refusal: string][] = [
  ['ATLAS', ANIMATE],
  ['AN', ANIMATE],
  ['ANIMATION', ANIMATE],
  ['skeleton', SPINE],
  ['bones slots', SPINE],
  ['armature', DRAGONBONES],
  ['SubTexture', DRAGONBONES],
  ['entity scml_version', SPRITER],
  ['tilewidth', TILED],
  ['chars common', BMFONT],
  ['layers fr', refusal('a Lottie animation', RENDER)],
  ['mc res', refusal('an Egret movie clip', REPACK)],
  ['file frames', refusal('an Egret sheet', REPACK)],
  ['__header__ defs', refusal('an LDtk project')],
  ['piskel', refusal('a Piskel project', RENDER)],
  ['anims', refusal('a list of Phaser animations', 'load the atlas that it refers to')],
  ['asset scenes', refusal('a glTF model')],
];

const XML_KINDS: Readonly<Record<string, string>> = {
  plist: refusal('a Cocos2d property list (plist)', REPACK),
  font: BMFONT,
  svg: refusal('an SVG picture', 'use loadSvg'),
  map: TILED,
  tileset: TILED,
  spriter_data: SPRITER,
  dragonBones: DRAGONBONES,
  DOMDocument: refusal('an Animate document (XFL)', 'use Generate Sprite Sheet'),
};

const TEXT_KINDS: readonly [RegExp, string][] = [
  [/^\s*info\s+face=/, BMFONT],
  [/^fileFormatVersion:|^:format=\d+/m, refusal('a Unity sheet', REPACK)],
  [/^\s*\[gd_(resource|scene)/, refusal('a Godot resource', REPACK)],
  [/createjs\.SpriteSheet/, refusal('a program that uses EaselJS', "save its sheet's data as JSON")],
  [/background(-position|-image)?\s*:[^]*px/, refusal('a CSS sprite sheet', REPACK)],
  [/^\s*--|\bSheetInfo\b|^\s*(local|module)\b.*[=(]/, refusal('a Lua sheet for Corona or LÖVE', REPACK)],
];

export const otherJson = (file: Fields): string | undefined =>
  JSON_KINDS.find(([keys]) => keys.split(' ').every((key) => key in file))?.[1];

export const otherXml = (tag: string): string =>
  Object.hasOwn(XML_KINDS, tag) ? XML_KINDS[tag] : `its root element is <${tag}>, not <TextureAtlas>`;

export const otherText = (start: string): string | undefined => TEXT_KINDS.find(([sign]) => sign.test(start))?.[1];

export function refuseBinary(bytes: Uint8Array): void {
  const kind = binaryKind(bytes);
  if (!kind) return;
  if (!/^a (PNG|JPEG|GIF|WebP|BMP) /.test(kind))
    throw new SyntaxError(refusal(kind, /plist|Aseprite/.test(kind) ? REPACK : ''));
  throw new SyntaxError(`it is ${kind}; load the JSON or XML that describes the image, or pass the grid option`);
}
