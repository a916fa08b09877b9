import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { pages } from './examples.js';

const prose = (path: string) => readFileSync(path, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

const anchorsOf = (path: string) =>
  [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the links and pictures of %s lead somewhere', (page) => {
  const links = [
    ...prose(fromRoot(page))
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)\s]*))?\)/g),
  ];
  const broken = links.filter(([, path, anchor]) => {
    const target = fromRoot(path ? join(dirname(page), path) : page);
    return !existsSync(target) || (anchor && target.endsWith('.md') && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
