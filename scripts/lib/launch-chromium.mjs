import { chromium } from 'playwright-core';
import { findChromium } from './find-browser.mjs';
import { fontSettings } from './packaged-fonts.mjs';

/** Software WebGL everywhere, so that pictures do not depend on the machine's GPU. */
export const SOFTWARE_WEBGL = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-accelerated-2d-canvas',
  '--disable-gpu-compositing',
];

// Playwright turns off updates, sync and background requests. With these, whatever is left can look up no host.
const OFFLINE = [
  '--disable-quic',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1, EXCLUDE ::1',
];

/**
 * Starts a Chromium that reaches only this machine.
 * @param {string[]} args
 * @param {import('playwright-core').LaunchOptions} [options]
 */
export function launchChromium(args, { executablePath = findChromium(), ...options } = {}) {
  if (!executablePath) throw new Error('No Chromium found. Run `npm test` to obtain one, or set CLIPSTAGE_BROWSER.');
  const env = { ...process.env, ...fontSettings() };
  return chromium.launch({ executablePath, args: [...OFFLINE, ...args], env, ...options });
}
