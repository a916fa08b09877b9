import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { fromRoot } from '../../../scripts/lib/project.mjs';

/** Real art files, and what Ruffle draws of them. They are not part of the repository. */
const folder = resolve(process.env.CLIPSTAGE_SWF_REFERENCE ?? fromRoot('..', 'shared', 'swf-reference'));
const list = join(folder, 'cases.json');

export const SWF_SKIP_NOTICE = `The SWF cases are skipped: there are none in ${folder}.`;

/** By name. */
export const swfCases = existsSync(list) ? JSON.parse(readFileSync(list, 'utf8')) : {};

export const readSwfFile = (name) => readFileSync(join(folder, 'files', swfCases[name].file));

export function readSwfPng(name) {
  const { width, height, data } = PNG.sync.read(readFileSync(join(folder, 'pictures', `${name}.png`)));
  return { width, height, data };
}

/** Judges a picture by the cases' own measure. */
export async function judge(name, picture) {
  const { percentOff } = await import(pathToFileURL(join(folder, 'compare.mjs')).href);
  const off = percentOff(picture, readSwfPng(name));
  const { limit } = swfCases[name];
  return { off, failures: off <= limit ? [] : [`${off.toFixed(2)}% of the pixels are off, and ${limit}% may be`] };
}
