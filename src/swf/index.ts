export { loadSwf } from './load-swf.js';
