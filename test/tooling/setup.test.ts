import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { findChromium } from '../../scripts/lib/find-browser.mjs';
import { fromRoot } from '../../scripts/lib/project.mjs';
import { scratchFolder } from '../support/commands.js';

test('the lockfile names no registry', () => {
  const { packages } = JSON.parse(readFileSync(fromRoot('package-lock.json'), 'utf8'));
  expect(Object.keys(packages).filter((name) => packages[name].resolved)).toEqual([]);
});

describe('finding a browser', () => {
  const scratch = scratchFolder();
  afterAll(scratch.remove);
  const program = (folder, name) => {
    const path = join(scratch.path, folder, process.platform === 'win32' ? `${name}.exe` : name);
    mkdirSync(join(scratch.path, folder), { recursive: true });
    writeFileSync(path, '', { mode: 0o755 });
    return path;
  };
  const chrome = program('b', 'google-chrome');
  const custom = program('b', 'my browser');
  mkdirSync(join(scratch.path, 'a', 'chromium'), { recursive: true });
  const PATH = ['a', 'b'].map((folder) => join(scratch.path, folder)).join(delimiter);

  test('PATH is searched for programs, not folders', () => {
    expect(findChromium({ PATH })).toBe(chrome);
  });

  test('the setting comes first, as a path or as a name', () => {
    expect(findChromium({ PATH, CLIPSTAGE_BROWSER: custom })).toBe(custom);
    expect(findChromium({ PATH, CLIPSTAGE_BROWSER: 'my browser' })).toBe(custom);
  });

  test('a wrong setting is an error, not a reason to use another browser', () => {
    expect(() => findChromium({ PATH, CLIPSTAGE_BROWSER: 'nothing' })).toThrow('CLIPSTAGE_BROWSER is set to "nothing"');
  });
});
