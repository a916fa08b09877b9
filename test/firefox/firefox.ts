import puppeteer, { type Browser, type Page } from 'puppeteer-core';
import { afterAll, beforeAll } from 'vitest';
import { findFirefox } from '../../scripts/lib/find-browser.mjs';
import { openDisplay } from '../support/display.js';

// Puppeteer turns off updates and telemetry. With these, whatever is left can look up no host.
const OFFLINE = {
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
  'media.gmp-manager.updateEnabled': false,
};

/**
 * One Firefox window for all the tests of a file or a `describe`, with these preferences. `errors` collects uncaught
 * exceptions, console errors and failed requests.
 */
export function useFirefox(preferences = {}) {
  const firefox = { page: null as unknown as Page, errors: [] as string[], warnings: [] as string[] };
  let browser: Browser;
  let display;
  beforeAll(async () => {
    display = await openDisplay();
    browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: findFirefox(),
      headless: process.platform !== 'linux',
      defaultViewport: { width: 1000, height: 700 },
      extraPrefsFirefox: { ...OFFLINE, ...preferences },
      env: display.env,
      timeout: 120_000,
    });
    const { errors, warnings } = firefox;
    const page = (firefox.page = await browser.newPage());
    page.setDefaultTimeout(90_000);
    page.on('pageerror', (error) => errors.push(String(error)));
    page.on('console', (message) => ({ error: errors, warn: warnings })[message.type()]?.push(message.text()));
    page.on('response', (response) => response.status() >= 400 && errors.push(`${response.url()} is missing`));
  });
  afterAll(async () => {
    await browser?.close();
    display?.close();
  });
  return firefox;
}
