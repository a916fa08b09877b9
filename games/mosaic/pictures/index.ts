import type { Sprite } from 'clipstage';
import { aurora } from './aurora.js';
import { balloons } from './balloons.js';
import { koi } from './koi.js';
import { lastLight } from './last-light.js';
import { ringedPlanet } from './ringed-planet.js';

export { HEIGHT, WIDTH } from './brush.js';

export const PICTURES: readonly { title: string; paint(): Sprite }[] = [
  { title: 'Last light', paint: lastLight },
  { title: 'Morning ascent', paint: balloons },
  { title: 'Koi pond', paint: koi },
  { title: 'Northern camp', paint: aurora },
  { title: 'Ringrise', paint: ringedPlanet },
];
