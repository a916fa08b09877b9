import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../../scripts/lib/find-browser.mjs';
import { NEEDS, obtain, tryChromium } from '../../scripts/lib/obtain-browser.mjs';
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

describe('obtaining a browser', () => {
  /** What is said and done, with the real list of sources. Those that match `works` succeed, and the others throw. */
  async function story(need, works: RegExp, found = '') {
    const lines: string[] = [];
    const sources = need.sources.map(({ action }) => ({
      action,
      isPossible: () => true,
      run() {
        lines.push('ran');
        if (!works.test(action)) throw new Error('it does not start');
        found = 'a path';
      },
    }));
    await obtain({ ...need, sources, find: () => found }, (line) => lines.push(line)).catch(({ message }) =>
      lines.push(message),
    );
    return lines.join('\n');
  }

  test.each(['chromium', 'fonts'])(
    '%s: npm comes first, and apt-get only after it fails, with notice',
    async (name) => {
      expect(await story(NEEDS[name], /./, 'a path')).toBe('');
      expect(await story(NEEDS[name], /./)).toMatch(/^.*npm.*\nran$/);
      expect(await story(NEEDS[name], /apt-get/)).toMatch(/^.*npm.*\nran\n.*it does not start.\n.*apt-get.*\nran$/);
    },
  );

  test('when every source fails, the error says what to do', async () => {
    expect(await story(NEEDS.chromium, /^$/)).toMatch(/No Chromium could be obtained.*CLIPSTAGE_BROWSER.$/);
  });

  test.skipIf(process.platform === 'win32')(
    'a program that is there but cannot run does not pass for a browser',
    async () => {
      const scratch = scratchFolder();
      onTestFinished(scratch.remove);
      const path = join(scratch.path, 'chromium');
      writeFileSync(path, '#!/bin/sh\necho "error while loading shared libraries: libnss3.so" >&2\nexit 127', {
        mode: 0o755,
      });
      await expect(tryChromium(path)).rejects.toThrow('it does not start');
    },
  );
});
