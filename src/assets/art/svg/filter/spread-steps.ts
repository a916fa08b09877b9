// The filter steps that move pixels. Each works along one axis of a picture with four floats to a pixel.

/** Turns one channel of one row or column into its result. */
type LineOperation = (from: Float32Array, to: Float32Array) => void;

export function alongAxis(image: Float32Array, width: number, vertical: boolean, operate: LineOperation): Float32Array {
  const height = image.length / 4 / width;
  const result = new Float32Array(image.length);
  const from = new Float32Array(vertical ? height : width);
  const to = new Float32Array(from.length);
  const step = vertical ? 4 * width : 4;
  for (let line = 0; line < 4 * (vertical ? width : height); line++) {
    const start = vertical ? line : (line >> 2) * 4 * width + (line & 3);
    let any = 0;
    for (let i = 0; i < from.length; i++) any += from[i] = image[start + i * step];
    // A shadow has no colour yet, so three of its four channels are empty.
    if (!any) continue;
    operate(from, to);
    for (let i = 0; i < to.length; i++) result[start + i * step] = to[i];
  }
  return result;
}

const at = (line: Float32Array, i: number): number => (i >= 0 && i < line.length ? line[i] : 0);

export function shiftLine(distance: number): LineOperation {
  const whole = Math.floor(distance);
  const part = distance - whole;
  return (from, to) => {
    for (let i = 0; i < to.length; i++) to[i] = at(from, i - whole) * (1 - part) + at(from, i - whole - 1) * part;
  };
}

/** Three boxes, each with a third of the Gaussian's variance. Their end pixels count in part, so any size is exact. */
export function blurLine(deviation: number): LineOperation {
  const variance = deviation ** 2 / 3;
  const radius = Math.floor((Math.sqrt(12 * variance + 1) - 1) / 2);
  const ends = ((2 * radius + 1) * (variance - (radius * (radius + 1)) / 3)) / (2 * ((radius + 1) ** 2 - variance));
  const weight = 1 / (2 * radius + 1 + 2 * ends);
  let wide: Float32Array[] | undefined;
  const box = (from: Float32Array, to: Float32Array): void => {
    let sum = 0;
    for (let i = 0; i < Math.min(radius, from.length); i++) sum += from[i];
    for (let i = 0; i < to.length; i++) {
      const left = at(from, i - radius - 1);
      sum += at(from, i + radius) - left;
      to[i] = (sum + ends * (left + at(from, i + radius + 1))) * weight;
    }
  };
  return (from, to) => {
    // What one box spreads past the ends, the next spreads back.
    const margin = Math.min(radius + 1, 4 * from.length);
    const [first, second] = (wide ??= [0, 1].map(() => new Float32Array(from.length + 2 * margin)));
    first.fill(0).set(from, margin);
    box(first, second);
    box(second, first);
    box(first, second);
    to.set(second.subarray(margin, margin + to.length));
  };
}

export function morphLine(distance: number, pick: (a: number, b: number, c: number) => number): LineOperation {
  return (from, to) => {
    const radius = Math.min(Math.round(distance), from.length);
    // Each round about doubles the reach of the one before.
    for (let reach = 0, step; (step = Math.min(reach + 1, radius - reach)) > 0; reach += step) {
      for (let i = 0; i < to.length; i++) to[i] = pick(at(from, i - step), from[i], at(from, i + step));
      from.set(to);
    }
    to.set(from);
  };
}
