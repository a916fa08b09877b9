import halftone from './kernels/halftone.pbk?raw';
import julia from './kernels/julia.pbk?raw';
import lens from './kernels/lens.pbk?raw';
import marbling from './kernels/marbling.pbk?raw';
import stainedGlass from './kernels/stained-glass.pbk?raw';
import whirlpool from './kernels/whirlpool.pbk?raw';
import type { Use } from './preview.js';

export interface Example {
  readonly title: string;
  readonly file: string;
  readonly source: string;
  readonly use: Use;
}

export const EXAMPLES: readonly Example[] = [
  { title: 'Whirlpool', file: 'whirlpool.pbk', source: whirlpool, use: 'filter' },
  { title: 'Halftone', file: 'halftone.pbk', source: halftone, use: 'filter' },
  { title: 'Glass', file: 'stained-glass.pbk', source: stainedGlass, use: 'filter' },
  { title: 'Lens', file: 'lens.pbk', source: lens, use: 'blend' },
  { title: 'Marbling', file: 'marbling.pbk', source: marbling, use: 'fill' },
  { title: 'Julia', file: 'julia.pbk', source: julia, use: 'fill' },
];
