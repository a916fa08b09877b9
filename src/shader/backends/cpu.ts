import { warnOnce } from '../../platform/warn.js';
import type { Routine } from '../ir/ir.js';
import { toClosures } from './closures.js';
import { toScript } from './script.js';
import type { RowRunner, Sources } from './task.js';

interface Variant {
  readonly script: string;
  start?: (sources: Sources) => RowRunner;
}

const variants = /* @__PURE__ */ new WeakMap<Routine, Map<string, Variant>>();
let evalRefused = false;

function variantOf(routine: Routine, sources: Sources, writesPixels: boolean): Variant {
  const kinds = sources.inputs.map((input) => (input?.data instanceof Float32Array ? input.channels : 0));
  const key = [writesPixels, sources.clamps, kinds].join();
  const known = variants.get(routine) ?? variants.set(routine, new Map()).get(routine)!;
  return known.get(key) ?? known.set(key, { script: toScript(routine, sources, writesPixels) }).get(key)!;
}

/** The routine as the body of a function of `sources`, for a worker to run. */
export function scriptFor(routine: Routine, sources: Sources, writesPixels: boolean): string {
  return variantOf(routine, sources, writesPixels).script;
}

/** Makes the routine ready to run on this thread. */
export function rowRunner(routine: Routine, sources: Sources, writesPixels: boolean): RowRunner {
  if (!evalRefused) {
    const variant = variantOf(routine, sources, writesPixels);
    try {
      variant.start ??= new Function('sources', variant.script) as Variant['start'];
    } catch (error) {
      // A Content Security Policy throws an EvalError, and Trusted Types may throw a TypeError.
      if (!(error instanceof EvalError || error instanceof TypeError)) throw error;
      evalRefused = true;
      warnOnce("this page does not allow 'unsafe-eval', so kernels that run on the CPU take a slower path");
    }
    if (variant.start) return variant.start(sources);
  }
  return toClosures(routine, sources, writesPixels);
}
