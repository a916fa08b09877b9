// The game's own tests are those that its template ships: see templates/platformer/test.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRoot } from '../../../scripts/lib/project.mjs';

test('the game is under 400 lines, blank ones and comments included', () => {
  const files = readdirSync(fromRoot('games/platformer'), { recursive: true, encoding: 'utf8' });
  const sources = files.filter((name) => /\.m?[jt]s$/.test(name));
  const text = sources.map((name) => readFileSync(fromRoot('games/platformer', name), 'utf8')).join('');
  expect(sources).toContain('level.ts');
  expect(text.match(/\n/g).length).toBeLessThan(400);
});
