import { readdirSync } from 'node:fs';
import { fromRoot } from './project.mjs';

/** Every page of the demo site, as a path below games/: '' for the index, then 'coloring/' and so on. */
export function demoPages() {
  return readdirSync(fromRoot('games'), { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /(^|\/)index\.html$/.test(file))
    .map((file) => file.replace(/index\.html$/, ''))
    .sort();
}
