import { heightOf, widthOf, type Box } from '../../../geom/box.js';
import type { XmlNode } from '../xml.js';
import type { SvgDocument } from './document.js';
import type { Ink } from './scene.js';
import { numbers } from './values.js';

export const MAX_FILTER_STEPS = 100;
export const BLEND_FUNCTIONS: Readonly<Record<string, (source: number, backdrop: number) => number>> = {
  multiply: (s, b) => s * b,
  screen: (s, b) => s + b - s * b,
  darken: (s, b) => Math.min(s, b),
  lighten: (s, b) => Math.max(s, b),
  difference: (s, b) => Math.abs(s - b),
  overlay: (s, b) => (b <= 0.5 ? 2 * s * b : 1 - 2 * (1 - s) * (1 - b)),
  'hard-light': (s, b) => (s <= 0.5 ? 2 * s * b : 1 - 2 * (1 - s) * (1 - b)),
};

/** Lengths are in the element's units. */
export type Operation =
  | { readonly kind: 'flood'; readonly ink: Ink }
  | { readonly kind: 'blur' | 'offset' | 'dilate' | 'erode'; readonly x: number; readonly y: number }
  | { readonly kind: 'matrix'; readonly values: readonly number[] }
  | { readonly kind: 'blend'; readonly mode: string }
  | { readonly kind: 'composite'; readonly operator: string; readonly k: readonly number[] };

/** Image 0 is the element, and step n makes image n + 1. */
export type Step = Operation & { readonly inputs: readonly number[]; readonly linear: boolean };

export interface FilterProgram {
  readonly region: Readonly<Box>;
  readonly steps: readonly Step[];
  /** How far from a pixel the result may depend on the element. */
  readonly reach: number;
}

const LUMA = [0.213, 0.715, 0.072];
const OVER: Operation = { kind: 'composite', operator: 'over', k: [] };
const CLEAR: Operation = { kind: 'flood', ink: { color: 0, alpha: 0 } };

/** A colour matrix from its 3×3 colour part and the row for alpha. */
function matrixOf(entry: (row: number, column: number) => number, alpha = [0, 0, 0, 1, 0]): Operation {
  const rows = [0, 1, 2].flatMap((row) => [entry(row, 0), entry(row, 1), entry(row, 2), 0, 0]);
  return { kind: 'matrix', values: [...rows, ...alpha] };
}

function colorMatrix({ type, values: text }: XmlNode['attributes']): Operation {
  const values = numbers(text);
  if (type === 'luminanceToAlpha') return matrixOf(() => 0, [...LUMA, 0, 0]);
  if (type !== 'saturate' && type !== 'hueRotate') {
    return values.length === 20 ? { kind: 'matrix', values } : matrixOf((row, column) => +(row === column));
  }
  const angle = type === 'saturate' ? 0 : ((values[0] ?? 0) * Math.PI) / 180;
  const keep = type === 'saturate' ? (values[0] ?? 1) : Math.cos(angle);
  const turn = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];
  return matrixOf(
    (row, column) => LUMA[column] * (1 - keep) + keep * +(row === column) + Math.sin(angle) * turn[3 * row + column],
  );
}

/** Null, with a warning, for a filter that cannot be run: half a filter may look nothing like the whole. */
export function readFilter(filter: XmlNode, bounds: Readonly<Box>, svg: SvgDocument): FilterProgram | null {
  const steps: Step[] = [];
  const results = new Map<string, number>([['SourceGraphic', 0]]);
  const { filterUnits, primitiveUnits } = filter.attributes;
  const relative = primitiveUnits === 'objectBoundingBox';
  const sized = (kind: 'blur' | 'offset' | 'dilate' | 'erode', x = 0, y = x): Operation => ({
    kind,
    x: relative ? x * widthOf(bounds) : x,
    y: relative ? y * heightOf(bounds) : y,
  });
  const primitives = svg.lineage(filter).find(({ children }) => children.length)?.children ?? [];
  if (primitives.length > MAX_FILTER_STEPS) throw new RangeError(`a filter has more than ${MAX_FILTER_STEPS} steps`);
  svg.count(primitives.length);

  for (const node of primitives.filter(({ tag }) => tag.startsWith('fe'))) {
    const { tag, attributes } = node;
    const styles = svg.stylesAt(node);
    const previous = steps.length;
    const linear = !/^(srgb|auto)$/i.test(styles['color-interpolation-filters'] ?? '');
    const add = (operation: Operation, ...inputs: number[]): number => steps.push({ ...operation, inputs, linear });
    const input = (name = ''): number => {
      if (name === 'SourceAlpha' && !results.has(name))
        results.set(
          name,
          add(
            matrixOf(() => 0),
            0,
          ),
        );
      if (!/^(Background(Image|Alpha)|(Fill|Stroke)Paint)$/.test(name)) return results.get(name) ?? previous;
      svg.unsupported(`the filter input ${name}`);
      return add(CLEAR);
    };
    const number = (name: string, fallback = 0): number => numbers(attributes[name])[0] ?? fallback;
    const flood = (): number => {
      const ink = svg.ink(styles['flood-color'] ?? '#000', styles['flood-opacity'], styles);
      return add(ink ? { kind: 'flood', ink } : CLEAR);
    };
    const { operator = 'over', mode = 'normal' } = attributes;
    if (attributes.width || attributes.height) svg.unsupported(`a region of its own on <${tag}>`);

    if (tag === 'feFlood') flood();
    else if (tag === 'feGaussianBlur') add(sized('blur', ...numbers(attributes.stdDeviation)), input(attributes.in));
    else if (tag === 'feOffset') add(sized('offset', number('dx'), number('dy')), input(attributes.in));
    else if (tag === 'feColorMatrix') add(colorMatrix(attributes), input(attributes.in));
    else if (tag === 'feMorphology') {
      add(sized(operator === 'dilate' ? operator : 'erode', ...numbers(attributes.radius)), input(attributes.in));
    } else if (tag === 'feComposite') {
      const k = ['k1', 'k2', 'k3', 'k4'].map((name) => number(name));
      add({ kind: 'composite', operator, k }, input(attributes.in), input(attributes.in2));
    } else if (tag === 'feBlend') {
      const known = Object.hasOwn(BLEND_FUNCTIONS, mode);
      if (!known && mode !== 'normal') svg.unsupported(`the mode ${mode} of <feBlend>`);
      add(known ? { kind: 'blend', mode } : OVER, input(attributes.in), input(attributes.in2));
    } else if (tag === 'feMerge') {
      const layers = node.children.slice(0, MAX_FILTER_STEPS).map((child) => input(child.attributes.in));
      layers.reduce((below, above) => add(OVER, above, below), add(CLEAR));
    } else if (tag === 'feDropShadow') {
      const source = input(attributes.in);
      const blurred = add(sized('blur', ...numbers(attributes.stdDeviation ?? '2')), source);
      const moved = add(sized('offset', number('dx', 2), number('dy', 2)), blurred);
      add(OVER, source, add({ kind: 'composite', operator: 'in', k: [] }, flood(), moved));
    } else {
      svg.warnings.add(`<${tag}> is not supported, so the filter #${filter.attributes.id} is left off`);
      return null;
    }
    if (attributes.result) results.set(attributes.result, steps.length);
  }

  const reaches = [0];
  for (const step of steps) {
    const own = 'x' in step ? Math.hypot(step.x, step.y) * (step.kind === 'blur' ? 3 : 1) : 0;
    reaches.push(own + Math.max(0, ...step.inputs.map((image) => reaches[image])));
  }
  const region = svg.region(filter.attributes, filterUnits === 'userSpaceOnUse' ? null : bounds, [
    '-10%',
    '-10%',
    '120%',
    '120%',
  ]);
  return steps.length ? { region, steps, reach: reaches.at(-1)! } : null;
}
