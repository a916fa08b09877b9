export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Calls `step` at least `least` times, and then until `milliseconds` have passed or it has run `most` times. */
export function repeat({ least, most, milliseconds }, step) {
  const end = performance.now() + milliseconds;
  const results = [];
  while (results.length < least || (results.length < most && performance.now() < end)) results.push(step());
  return results;
}

/** The median time of `run`, once warm. `prepare` comes before each run and is not timed. */
export function timeOf({ prepare = () => {}, run }) {
  const once = () => {
    prepare();
    const start = performance.now();
    run();
    return performance.now() - start;
  };
  // By time and not by count, or quick work would be measured while the engine still compiles and collects.
  repeat({ least: 1, most: Infinity, milliseconds: 400 }, once);
  return median(repeat({ least: 3, most: Infinity, milliseconds: 600 }, once));
}
