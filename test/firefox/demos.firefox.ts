import { spawn } from 'node:child_process';
import { once } from 'node:events';
import puppeteer from 'puppeteer-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findFirefox } from '../../scripts/lib/find-browser.mjs';
import { needsVirtualDisplay } from '../../scripts/lib/obtain-browser.mjs';
import { demos, expectPicture, pokeAt, serveSite } from '../support/smoke.js';

let site;
let xvfb;
const env = { ...process.env };

beforeAll(async () => {
  site = await serveSite();
  if (!needsVirtualDisplay) return;
  xvfb = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x900x24', '-nolisten', 'tcp']);
  const [display] = await once(xvfb.stdout, 'data');
  env.DISPLAY = `:${String(display).trim()}`;
});

afterAll(() => {
  xvfb?.kill();
  site?.close();
});

describe.each([
  ['with WebGL', { 'webgl.force-enabled': true, 'webgl.override-unmasked-renderer': 'A graphics card' }, 'webgl'],
  ['without WebGL', { 'webgl.disabled': true }, 'cpu'],
])('in Firefox, %s', (_, extraPrefsFirefox, renderer) => {
  let browser;
  beforeAll(async () => {
    browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: findFirefox(),
      headless: process.platform !== 'linux',
      defaultViewport: { width: 1000, height: 700 },
      extraPrefsFirefox,
      env,
    });
  });
  afterAll(() => browser?.close());

  test.each(demos)(`%s draws on the ${renderer} renderer and takes input`, async (demo) => {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(String(error)));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('response', (response) => response.status() >= 400 && errors.push(`${response.url()} is missing`));
    await page.goto(site.url + demo);

    expect(await expectPicture(page)).toBe(renderer);
    await pokeAt(page);
    await expectPicture(page);
    expect(errors).toEqual([]);
  });
});
