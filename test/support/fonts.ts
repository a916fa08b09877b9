// Runs before each test file. Where the machine has nothing like Arial, scripts/setup.mjs has put fonts in this folder.
import { existsSync } from 'node:fs';
import { PACKAGED_FONTS } from '../../scripts/lib/packaged-fonts.mjs';

if (existsSync(PACKAGED_FONTS)) {
  const { GlobalFonts } = await import('@napi-rs/canvas');
  if (!GlobalFonts.has('Arimo')) GlobalFonts.loadFontsFromDir(PACKAGED_FONTS);
}
