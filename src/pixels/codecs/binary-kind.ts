import { latin1, RASTER_FORMATS } from './raster-formats.js';

/** Files that people often take for ones that we read. */
const LOOKALIKES: readonly [RegExp, string][] = [
  [/^[^]{4}ftyp(hei|hev|mif1|msf1)/, 'a HEIC photo'],
  [/^[^]{4}ftypavi/, 'an AVIF picture'],
  [/^(II\*\0|MM\0\*)/, 'a TIFF picture'],
  [/^%PDF/, 'a PDF document'],
  [/^8BPS/, 'a Photoshop document'],
  [/^[^]{2}[^ -~]{2}\xe0\xa5/, 'an Aseprite document'],
  [/^[FCZ]WS[^ -~]/, 'a SWF movie'],
  [/^(DDS \||\xabKTX|PVR[^ -~]|sB[^ -~]|ATF[^ -~])/, 'a compressed GPU texture'],
  [/^PK[^ -~]{2}/, 'a ZIP archive (as a FLA file is)'],
  [/^bplist0/, 'a binary property list (plist)'],
  [/^BMF[^ -~]/, 'a BMFont bitmap font'],
  [/^RIVE[^ -~]/, 'a Rive animation'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
];

/** What a file is, as told by its first bytes, in words for a refusal. */
export function binaryKind(bytes: Uint8Array): string | undefined {
  const start = latin1(bytes, 0, 32);
  const picture = RASTER_FORMATS.find(({ signature }) => signature.test(start));
  return picture ? `a ${picture.name} picture` : LOOKALIKES.find(([signature]) => signature.test(start))?.[1];
}
