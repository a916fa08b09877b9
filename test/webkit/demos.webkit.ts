import { describe } from 'vitest';
import { testDemos, useSite } from '../support/smoke.js';
import { useWebKit } from './webkit.js';

const site = useSite();

// WebKit calls every device "Apple GPU", so software WebGL passes for a GPU.
describe('in WebKit, with WebGL', () => testDemos(site, useWebKit(), 'webgl'));

describe('in WebKit, without WebGL', () => testDemos(site, useWebKit({ webgl: false }), 'cpu'));
