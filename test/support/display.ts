import { spawn } from 'node:child_process';
import { needsVirtualDisplay } from '../../scripts/lib/obtain-browser.mjs';
import { fontSettings } from '../../scripts/lib/packaged-fonts.mjs';

/** The environment for a browser that needs a window, with an X server of its own where the machine has no screen. */
export async function openDisplay() {
  const env = { ...process.env, ...fontSettings() };
  if (!needsVirtualDisplay) return { env, close() {} };
  // Without -noreset the server starts afresh when its last client leaves, and refuses the next one meanwhile.
  const args = ['-displayfd', '1', '-screen', '0', '1600x1200x24', '-nolisten', 'tcp', '-noreset'];
  const xvfb = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const number = await new Promise((resolve, reject) => {
    xvfb.stdout.once('data', (data) => resolve(parseInt(data)));
    xvfb.once('error', reject).once('exit', (code) => reject(new Error(`Xvfb ended with code ${code}`)));
  });
  return { env: { ...env, DISPLAY: `:${number}` }, close: () => void xvfb.kill() };
}
