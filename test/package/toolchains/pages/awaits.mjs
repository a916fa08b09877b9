// Awaits every lazy call at the top level.
import * as clipstage from 'clipstage';
import '../load-everything.js';

const renderer = new URLSearchParams(location.search).get('renderer');
const stage = await clipstage.createStage({ width: 60, height: 20, resolution: 1, renderer });
const loaded = await globalThis.loadEverything(clipstage, stage, (name) => name);
window.result = { renderer: stage.renderer, ...loaded };
