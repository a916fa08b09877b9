import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, createServer, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { sourceAlias } from '../../../../scripts/lib/source-alias.mjs';
import { BLANK_PAGE, openPage } from '../../../support/browser.js';
import { scratchFolder } from '../../../support/commands.js';
import { png, sub, xml } from './sheets.js';

const MAIN = `
import { getURL, loadSpriteSheet, navigateToURL, URLLoader, URLRequest, URLVariables } from 'clipstage';
import small from './small.xml?url';
import image from './sheet.png';
const files = import.meta.glob('./*.{xml,png}', { eager: true, query: '?url', import: 'default' });
const level = new URLLoader('level.json');
level.addEventListener('ioError', () => {});
Object.assign(window, { getURL, navigateToURL, URLRequest, URLVariables });
window.outcomes = Promise.all([
  ...[
    loadSpriteSheet('hero.xml?v=1.2'),
    loadSpriteSheet(new URL('/hero.xml', location.href)),
    loadSpriteSheet(small, { image }),
    loadSpriteSheet(files['./large.xml'], { files }),
    loadSpriteSheet(small),
    loadSpriteSheet(new URL('./large.xml', import.meta.url)),
  ].map((load) => load.then((sheet) => sheet.create().width + sheet.warnings.join(), (error) => error.detail)),
  level.finished.then(() => level.data),
]);`;

test('a sheet loads or fails in a build as it does in development, and pages open', async () => {
  const { path: root, remove } = scratchFolder();
  onTestFinished(remove);
  const project = {
    'index.html': '<!doctype html><script type="module" src="/src/main.js"></script>',
    'public/hero.xml': xml(sub('a')),
    'public/hero.png': png(1),
    'src/main.js': MAIN,
    'src/small.xml': xml(sub('a')),
    // Too large to be inlined, so its name gets a hash.
    'src/large.xml': xml(sub('a'), ' '.repeat(5000)),
    'src/sheet.png': png(1),
  };
  for (const [name, content] of Object.entries(project)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  const address = { host: '127.0.0.1', port: 0 };
  const config = { root, configFile: false, logLevel: 'silent', resolve: { alias: sourceAlias }, preview: address };
  await build({ ...config, build: { minify: false } });
  const development = await createServer({ ...config, server: { ...address, fs: { strict: false } } });
  const servers = [await development.listen(), await preview(config)];
  const browser = await openPage(BLANK_PAGE);
  onTestFinished(async () => void (await Promise.all([browser, ...servers].map((each) => each.close()))));

  const { page } = browser;
  const missing = expect.stringMatching(/^its image "sheet.png" was not found.*image option/);
  for (const server of servers) {
    await page.goto(server.resolvedUrls.local[0]);
    await page.waitForFunction('window.outcomes');
    expect(await page.evaluate('outcomes')).toEqual(['3', '3', '3', '3', missing, missing, null]);
  }

  const [posted] = await Promise.all([
    page.context().waitForEvent('request', (request) => request.method() === 'POST'),
    page.evaluate(
      `navigateToURL(Object.assign(new URLRequest('score'), { method: 'POST', data: new URLVariables('submit=1&a=b+c') }))`,
    ),
  ]);
  expect(posted.postData()).toBe('submit=1&a=b+c');
  await page.evaluate(`getURL('#more')`);
  await expect.poll(() => page.url()).toMatch(/#more$/);
});
