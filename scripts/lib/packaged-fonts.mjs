import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from './project.mjs';

/** Where fonts taken from npm packages are unpacked. */
export const PACKAGED_FONTS = fromRoot('.cache', 'fonts');

/** The environment variables that show a browser those fonts, if there are any. */
export function fontSettings() {
  const file = join(PACKAGED_FONTS, 'fonts.conf');
  return existsSync(file) ? { FONTCONFIG_FILE: file } : {};
}
