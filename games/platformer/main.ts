import { createStage } from 'clipstage';
import { expandStage, record } from 'clipstage/game';
import { Game, loadAssets, STAGE } from './game.js';

await loadAssets();
const parent = document.getElementById('game')!;
const query = new URLSearchParams(location.search);
const renderer = query.get('renderer') === 'cpu' ? 'cpu' : 'auto';
const stage = await createStage({ ...STAGE, parent, renderer, scaleMode: 'showAll' });
expandStage(stage, parent, { maxWidth: 640, maxHeight: 640 });

// With ?record, F8 saves the run for a test to replay. With ?level=caves, the game starts there.
if (query.has('record')) record(stage, { tree: false, state: () => game.level?.state });
const game = new Game(stage, query.get('level'));
Object.assign(window, { game });
