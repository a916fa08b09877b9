import { SWF_CASES, testEveryCase } from './suite.js';
import { createWebglSwfPlayer } from './swf/players.mjs';

testEveryCase(SWF_CASES, 'WebGL', () => createWebglSwfPlayer({ shared: true }));
