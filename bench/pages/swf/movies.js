// Ruffle plays only a main timeline, so both contenders get a file whose main timeline shows the symbol.
import { BitReader } from '../../../src/swf/format/bit-reader.ts';
import { openMovie } from '../../../src/swf/format/container.ts';
import * as Code from '../../../src/swf/format/tag-codes.ts';
import { boxShape, place, rgb, swf, symbolClass, tag, u16 } from '../../../test/swf/support/build-swf.ts';

const FORMER_ROOT = 65534;
const FILE_SETTINGS = [Code.FileAttributes, Code.SetBackgroundColor, Code.DefineSceneAndFrameLabelData];
// prettier-ignore
const ON_TIMELINE = [
  Code.ShowFrame, Code.PlaceObject, Code.PlaceObject2, Code.PlaceObject3, Code.RemoveObject, Code.RemoveObject2,
  Code.DoAction, Code.FrameLabel, Code.StartSound, Code.SoundStreamHead, Code.SoundStreamHead2, Code.SoundStreamBlock,
];

function classesIn({ body }) {
  const reader = new BitReader(body);
  const pairs = Array.from({ length: reader.u16() }, () => [reader.u16() || FORMER_ROOT, reader.string()].reverse());
  return symbolClass(Object.fromEntries(pairs));
}

/** The file's definitions and code, compressed with zlib, and an instance of the symbol at each of `places`. */
export async function showing(file, { symbol, places, width, height, frameRate, backgroundColor }) {
  const movie = await openMovie(file);
  const { frameCount, tags } = movie.reels.get(0);
  const write = (each) => (each.code === Code.SymbolClass ? classesIn(each) : tag(each.code, each.body));
  const kept = tags.filter(({ code }) => !ON_TIMELINE.includes(code) && !FILE_SETTINGS.includes(code));
  const timeline = tags.filter(({ code }) => ON_TIMELINE.includes(code));
  const isClasses = ({ code }) => code === Code.SymbolClass;
  const id = symbol ? movie.exports.get(symbol) : FORMER_ROOT;
  const frame = [
    tag(Code.SetBackgroundColor, rgb(backgroundColor)),
    kept.filter((each) => !isClasses(each)).map(write),
    tag(Code.DefineSprite, u16(FORMER_ROOT), u16(frameCount), timeline.map(write), tag(Code.End)),
    kept.filter(isClasses).map(write),
    places.map(({ x, y, scale }, i) => place(i + 1, { id, matrix: { a: scale, d: scale, tx: x, ty: y } })),
  ];
  return swf([frame], { version: movie.version, width, height, frameRate, as3: movie.isAs3, zlib: true });
}

/** With no `url`, a square, with which a contender shows that it has loaded. `scene.stubs` are tags to add to it. */
export async function measure(url, scene) {
  if (!url)
    return swf([
      [
        tag(Code.SetBackgroundColor, rgb(scene.backgroundColor)),
        boxShape(1, 0, 50, 50),
        (scene.stubs ?? []).map((name, i) => tag(Code[name], u16(2 + i), new Uint8Array(16))),
        place(1, { id: 1 }),
      ],
    ]);
  return showing(new Uint8Array(await (await fetch(url)).arrayBuffer()), scene);
}
