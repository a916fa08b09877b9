import { readFileSync } from 'node:fs';
import * as clipstage from 'clipstage';
import { expect, test } from 'vitest';
import { fromRoot } from '../../scripts/lib/project.mjs';

const [members] = readFileSync(fromRoot('docs/absent.md'), 'utf8').split('## Classes');
const rows = members
  .split('\n')
  .filter((line) => line.startsWith('| `'))
  .map((line) => line.match(/\w+/g));

test('the members that the manual calls absent are', () => {
  const found = rows.flatMap(([name, ...absent]) => {
    const owner = clipstage[name];
    return absent.filter((key) => key in owner || key in (owner.prototype ?? {})).map((key) => `${name}.${key}`);
  });
  expect(rows.length).toBeGreaterThan(20);
  expect(found).toEqual([]);
});
