import { library } from 'clipstage';
import { expect, it, vi } from 'vitest';
import { defineSounds } from '../../../games/spaceship/audio/sounds.js';

it('makes every sound audible, and clips none', () => {
  const define = vi.spyOn(library, 'defineSound');
  defineSounds();
  expect(define.mock.calls.map(([id]) => id)).toEqual(expect.arrayContaining(['music', 'hit', 'near8']));
  for (const [id, source] of define.mock.calls) {
    const { samples } = source as { samples: Float32Array };
    const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
    expect(peak, id).toBeGreaterThan(0.1);
    expect(peak, id).toBeLessThanOrEqual(1);
  }
});
