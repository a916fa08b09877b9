import { createStage } from 'clipstage';
import { Game, STAGE } from './game.js';

const stage = await createStage({ ...STAGE, parent: document.getElementById('game')!, scaleMode: 'showAll' });
new Game(stage);
