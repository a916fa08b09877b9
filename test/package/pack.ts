// Packs the package once for all the long suites, and installs it once beside the pinned tools of toolchains/.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot, root } from '../../scripts/lib/project.mjs';
import { npm, scratchFolder } from '../support/commands.js';
import { writeSampleFiles } from './sample-files.js';

declare module 'vitest' {
  interface ProvidedContext {
    tarball: string;
    /** A copy of toolchains/, with its tools and the package installed. */
    project: string;
  }
}

export default async function setup({ provide }) {
  const scratch = scratchFolder();
  try {
    await npm(root, 'pack', '--pack-destination', scratch.path);
    const tarball = join(scratch.path, readdirSync(scratch.path)[0]);
    const project = join(scratch.path, 'project');
    cpSync(fromRoot('test/package/toolchains'), project, { recursive: true });
    writeSampleFiles(project);
    // The lockfile holds the tools where they are.
    await npm(project, 'install', '--ignore-scripts', tarball);
    provide('tarball', tarball);
    provide('project', project);
  } catch (error) {
    scratch.remove();
    throw error;
  }
  return scratch.remove;
}
