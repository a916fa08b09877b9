import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PNG } from 'pngjs';
import { fromRoot } from '../../scripts/lib/project.mjs';

/** Results recorded from Flash and Ruffle, with the script that replays them. They are not part of the repository. */
export const referenceFolder = resolve(process.env.CLIPSTAGE_REFERENCE ?? fromRoot('..', 'shared', 'flash-reference'));

export const replayScript = join(referenceFolder, 'replay.mjs');

export const hasReference = existsSync(replayScript);

export const SKIP_NOTICE = `Conformance is skipped: there are no reference cases in ${referenceFolder}.`;

export const caseNames = () => (hasReference ? readdirSync(join(referenceFolder, 'cases')).sort() : []);

export const readCase = (name) => JSON.parse(readFileSync(join(referenceFolder, 'cases', name, 'case.json'), 'utf8'));

export function readCasePng(name, file) {
  const { width, height, data } = PNG.sync.read(readFileSync(join(referenceFolder, 'cases', name, file)));
  return { width, height, data };
}
