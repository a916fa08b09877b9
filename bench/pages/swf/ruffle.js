import { measureWith } from './measure.js';
import { loadRuffle, openInRuffle } from './ruffle-player.js';

export async function measure(task, cases, options) {
  await loadRuffle();
  return measureWith((movie) => openInRuffle(movie, options), task, cases);
}
