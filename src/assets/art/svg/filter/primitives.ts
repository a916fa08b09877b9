// The attributes of those filter primitives that have many.
import type { Affine } from '../../../../geom/affine.js';
import { clamp } from '../../../../graphics/paints.js';
import type { Attributes, XmlNode } from '../../xml.js';
import { angle, number, numbers } from '../syntax/values.js';
import { CLEAR, colorMatrix, COPY, hueRotation, LUMA, saturation } from './operations.js';
import type { Curve, Operation, Point3 } from './program.js';

export const MAX_KERNEL_WEIGHTS = 1024;
/** Later octaves weigh too little to change a byte. */
const MOST_OCTAVES = 9;

/** One number for both axes, or one for each. Anything else is `fallback`. */
export function pair(text: string | undefined, fallback = 0): [x: number, y: number] {
  const values = numbers(text);
  return values.length === 1 || values.length === 2 ? [values[0], values.at(-1)!] : [fallback, fallback];
}

export function readColorMatrix({ type, values: text }: Attributes): Operation {
  const values = numbers(text);
  if (type === 'luminanceToAlpha') return colorMatrix(() => 0, [...LUMA, 0, 0]);
  if (type === 'saturate') return saturation(values[0] ?? 1);
  if (type === 'hueRotate') return hueRotation(((values[0] ?? 0) * Math.PI) / 180);
  return values.length === 20 ? { kind: 'matrix', values } : COPY;
}

function readCurve(attributes: Attributes = {}): Curve {
  const { type } = attributes;
  const at = (name: string, fallback: number): number => number(attributes[name]) ?? fallback;
  const table = numbers(attributes.tableValues);
  const last = table.length - 1;
  if (type === 'linear') return (value) => at('slope', 1) * value + at('intercept', 0);
  if (type === 'gamma') return (value) => at('amplitude', 1) * value ** at('exponent', 1) + at('offset', 0);
  if (last < 0 || (type !== 'table' && type !== 'discrete')) return (value) => value;
  if (type === 'discrete') return (value) => table[Math.min(last, Math.floor(value * table.length))];
  return (value) => {
    const below = Math.floor(value * last);
    return table[below] + (value * last - below) * (table[Math.min(last, below + 1)] - table[below]);
  };
}

export function readTransfer({ children }: XmlNode): Operation {
  const curveFor = (channel: string): Curve =>
    readCurve(children.findLast(({ tag }) => tag === `feFunc${channel}`)?.attributes);
  return { kind: 'transfer', curves: [...'RGBA'].map(curveFor) };
}

export function readConvolution(attributes: Attributes): Operation {
  const [columns, rows] = pair(attributes.order, 3).map(Math.trunc);
  const kernel = numbers(attributes.kernelMatrix);
  if (kernel.length > MAX_KERNEL_WEIGHTS) throw new RangeError(`a kernel has more than ${MAX_KERNEL_WEIGHTS} weights`);
  const targetX = Math.trunc(number(attributes.targetX) ?? columns / 2);
  const targetY = Math.trunc(number(attributes.targetY) ?? rows / 2);
  const isInside = targetX >= 0 && targetX < columns && targetY >= 0 && targetY < rows;
  if (!isInside || kernel.length !== columns * rows || number(attributes.divisor) === 0) return CLEAR;
  const sum = kernel.reduce((total, weight) => total + weight);
  const divisor = number(attributes.divisor) ?? (Math.abs(sum) < 1e-6 ? 1 : sum);
  return {
    kind: 'convolve',
    columns,
    weights: kernel.map((weight) => weight / divisor).reverse(),
    targetX,
    targetY,
    bias: number(attributes.bias) ?? 0,
    edges: attributes.edgeMode ?? 'duplicate',
    keepsAlpha: attributes.preserveAlpha === 'true',
  };
}

export function readTurbulence(attributes: Attributes): Operation {
  const frequencies = pair(attributes.baseFrequency);
  const [frequencyX, frequencyY] = frequencies.some((value) => value < 0) ? [0, 0] : frequencies;
  return {
    kind: 'turbulence',
    frequencyX,
    frequencyY,
    octaves: clamp(Math.trunc(number(attributes.numOctaves) ?? 1), 0, MOST_OCTAVES),
    seed: Math.trunc(number(attributes.seed) ?? 0),
    fractal: attributes.type === 'fractalNoise',
    stitch: attributes.stitchTiles === 'stitch',
  };
}

/** `units` leads from the primitive's units to the element's. */
export function readLighting(
  { tag, attributes, children }: XmlNode,
  color: number,
  units: Readonly<Affine>,
): Operation {
  const light = children.find((child) => /^fe(Distant|Point|Spot)Light$/.test(child.tag));
  if (!light) return CLEAR;
  const at = (name: string): number => number(light.attributes[name]) ?? 0;
  const point = (x: string, y: string, z: string): Point3 => [
    at(x) * units.a + units.tx,
    at(y) * units.d + units.ty,
    (at(z) * Math.hypot(units.a, units.d)) / Math.SQRT2,
  ];
  const [azimuth, elevation] = ['azimuth', 'elevation'].map((name) => angle(light.attributes[name]) ?? 0);
  const cone = angle(light.attributes.limitingConeAngle);
  const distant = light.tag === 'feDistantLight';
  const specular = tag === 'feSpecularLighting';
  const level = Math.cos(elevation);
  return {
    kind: 'light',
    color,
    relief: number(attributes.surfaceScale) ?? 1,
    strength: Math.max(0, number(attributes[specular ? 'specularConstant' : 'diffuseConstant']) ?? 1),
    shininess: specular ? clamp(number(attributes.specularExponent) ?? 1, 1, 128) : null,
    distant,
    position: distant
      ? [Math.cos(azimuth) * level, Math.sin(azimuth) * level, Math.sin(elevation)]
      : point('x', 'y', 'z'),
    spot:
      light.tag === 'feSpotLight'
        ? {
            target: point('pointsAtX', 'pointsAtY', 'pointsAtZ'),
            focus: number(light.attributes.specularExponent) ?? 1,
            leastCosine: cone ? Math.max(0, Math.cos(cone)) : 0,
          }
        : null,
  };
}
