import { describe } from 'vitest';
import { testDemos, useSite } from '../support/smoke.js';
import { useFirefox } from './firefox.js';

const site = useSite();

describe('in Firefox, with WebGL', () => {
  // Under its own name software WebGL would be passed over for the CPU renderer.
  const asGpu = { 'webgl.force-enabled': true, 'webgl.override-unmasked-renderer': 'A graphics card' };
  testDemos(site, useFirefox(asGpu), 'webgl');
});

describe('in Firefox, without WebGL', () => testDemos(site, useFirefox({ 'webgl.disabled': true }), 'cpu'));
