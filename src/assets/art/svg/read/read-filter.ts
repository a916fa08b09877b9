import { IDENTITY } from '../../../../geom/affine.js';
import { boxContains, hasArea, includeBox, intersectBoxes, noBox, padBox, type Box } from '../../../../geom/box.js';
import { hrefOf, type XmlNode } from '../../xml.js';
import { FILTER_FUNCTIONS, functionSteps } from '../filter/filter-functions.js';
import { addShadow, CLEAR, colorMatrix, COPY, OVER, type AddStep } from '../filter/operations.js';
import {
  pair,
  readColorMatrix,
  readConvolution,
  readLighting,
  readTransfer,
  readTurbulence,
} from '../filter/primitives.js';
import { reachOf, type Operation, type Step } from '../filter/program.js';
import { contentBounds } from '../scene/item-geometry.js';
import { item, type Filter, type Item } from '../scene/scene.js';
import type { Styles } from '../syntax/properties.js';
import { boxMatrix, translation } from '../syntax/transforms.js';
import { functionCalls, number } from '../syntax/values.js';
import type { ContentReader } from './content-reader.js';
import { MARGINS, type SvgDocument } from './document.js';
import { placePicture } from './pictures.js';

const MAX_FILTER_STEPS = 100;
const WIDEST_BLUR = 500;
const PRIMITIVES =
  /^fe(Flood|GaussianBlur|Offset|ColorMatrix|ComponentTransfer|Morphology|Composite|Blend|Merge|DropShadow|ConvolveMatrix|DisplacementMap|Tile|Turbulence|Image|(Diffuse|Specular)Lighting)$/;
/** A filter with no steps or no area hides its element. */
const HIDES: Filter = { region: noBox(), steps: [], pictures: [] };

function checkSteps(count: number): void {
  if (count > MAX_FILTER_STEPS) throw new RangeError(`a filter has more than ${MAX_FILTER_STEPS} steps`);
}

function readFilter(filter: XmlNode, bounds: Readonly<Box>, reader: ContentReader): Filter {
  const { svg } = reader;
  const { attributes: own, owner } = svg.template(filter, /^filter$/, PRIMITIVES);
  const primitives = owner?.children.filter(({ tag }) => PRIMITIVES.test(tag)) ?? [];
  const region = svg.region(own, own.filterUnits === 'userSpaceOnUse' ? null : bounds, MARGINS);
  const relative = own.primitiveUnits === 'objectBoundingBox';
  const units = relative ? boxMatrix(bounds) : IDENTITY;
  if (!primitives.length || !hasArea(region)) return HIDES;
  checkSteps(primitives.length);
  checkSteps(primitives.reduce((sum, { tag, children }) => sum + (tag === 'feMerge' ? children.length : 0), 0));

  const steps: Step[] = [];
  const pictures: Item[] = [];
  const results = new Map<string, number>();
  /** The subregion of each image that a primitive made. */
  const regions = new Map<number, Readonly<Box>>();
  let sourceAlpha: number | undefined;
  for (const node of primitives) {
    const { attributes } = node;
    const styles = svg.stylesAt(node);
    const previous = steps.length;
    const linear = !/^(srgb|auto)$/i.test(styles['color-interpolation-filters'] ?? '');
    const add: AddStep = (operation, ...inputs) => steps.push({ ...operation, inputs, linear, region: null });
    const input = (name = ''): number => {
      if (name === 'SourceGraphic') return 0;
      if (name === 'SourceAlpha')
        return (sourceAlpha ??= add(
          colorMatrix(() => 0),
          0,
        ));
      if (!/^(Background(Image|Alpha)|(Fill|Stroke)Paint)$/.test(name)) return results.get(name) ?? previous;
      svg.unsupported(`the filter input ${name}`);
      return add(CLEAR);
    };
    const inputs = inputNames(node).map(input);
    const covered = inputs.reduce((all, image) => includeBox(all, regions.get(image) ?? region), noBox());
    const subregion = svg.region(
      attributes,
      relative ? bounds : null,
      inputs.length && node.tag !== 'feTile' ? covered : region,
    );

    if (node.tag === 'feImage') {
      add({ kind: 'picture', index: pictures.push(readPicture(node, subregion, reader)) - 1 });
    } else if (node.tag === 'feTile') {
      add({ kind: 'tile', tile: intersectBoxes(covered, region) }, ...inputs);
    } else addPrimitive(node, inputs, add, units, svg);
    if (!boxContains(subregion, region)) steps.push({ ...steps.pop()!, region: subregion });
    regions.set(steps.length, subregion);
    if (attributes.result) results.set(attributes.result, steps.length);
    svg.count(1 + node.children.length, node, ...node.children.slice(0, MAX_FILTER_STEPS));
  }
  if (steps.some((step) => step.kind === 'blur' && Math.max(step.x, step.y) * svg.scale > WIDEST_BLUR)) {
    svg.warn(`a blur wider than ${WIDEST_BLUR} pixels is drawn in full, while browsers cut it short`);
  }
  return { region, steps, pictures };
}

function inputNames({ tag, attributes, children }: XmlNode): (string | undefined)[] {
  if (tag === 'feMerge')
    return children.filter((child) => child.tag === 'feMergeNode').map((child) => child.attributes.in);
  if (/^fe(Flood|Turbulence|Image)$/.test(tag)) return [];
  return /^fe(Blend|Composite|DisplacementMap)$/.test(tag) ? [attributes.in, attributes.in2] : [attributes.in];
}

function readPicture(node: XmlNode, port: Readonly<Box>, reader: ContentReader): Item {
  const href = hrefOf(node);
  if (!href?.startsWith('#')) return placePicture(node, () => port, reader.svg.stylesAt(node), reader.svg) ?? item({});
  const target = reader.svg.find(href);
  const copy = target && reader.copyOf(target);
  return item({ matrix: translation(port.left, port.top), children: copy ? [copy] : [] });
}

function addPrimitive(node: XmlNode, inputs: number[], add: AddStep, units: typeof IDENTITY, svg: SvgDocument): void {
  const { tag, attributes } = node;
  const { operator = 'over', mode = 'normal' } = attributes;
  const styles = svg.stylesAt(node);
  const at = (name: string, fallback = 0): number => number(attributes[name]) ?? fallback;
  const sized = (kind: 'blur' | 'offset' | 'dilate' | 'erode', [x, y]: number[]): Operation =>
    kind !== 'offset' && (x < 0 || y < 0) ? COPY : { kind, x: x * units.a, y: y * units.d };
  const ink = svg.ink(styles['flood-color'] ?? '#000', styles['flood-opacity'], styles);
  const operation = (): Operation => {
    if (tag === 'feFlood') return { kind: 'flood', ink };
    if (tag === 'feGaussianBlur') return sized('blur', pair(attributes.stdDeviation));
    if (tag === 'feOffset') return sized('offset', [at('dx'), at('dy')]);
    if (tag === 'feMorphology') return sized(operator === 'dilate' ? operator : 'erode', pair(attributes.radius));
    if (tag === 'feColorMatrix') return readColorMatrix(attributes);
    if (tag === 'feComponentTransfer') return readTransfer(node);
    if (tag === 'feConvolveMatrix') return readConvolution(attributes);
    if (tag === 'feTurbulence') return readTurbulence(attributes);
    if (tag === 'feBlend') return { kind: 'blend', mode };
    if (tag === 'feComposite') return { kind: 'composite', operator, k: [at('k1'), at('k2'), at('k3'), at('k4')] };
    if (tag !== 'feDisplacementMap') {
      return readLighting(node, svg.ink(styles['lighting-color'] ?? '#fff', undefined, styles).color, units);
    }
    const channels = [attributes.xChannelSelector, attributes.yChannelSelector].map(
      (name = 'A') => ['R', 'G', 'B'].indexOf(name) & 3,
    );
    return { kind: 'displace', x: at('scale') * units.a, y: at('scale') * units.d, channels };
  };
  if (tag === 'feMerge') inputs.reduce((below, above) => add(OVER, above, below), add(CLEAR));
  else if (tag !== 'feDropShadow') add(operation(), ...inputs);
  else {
    const blur = sized('blur', pair(attributes.stdDeviation, 2));
    addShadow(add, inputs[0], blur, sized('offset', [at('dx', 2), at('dy', 2)]), ink);
  }
}

/** `content` with the filters that the styles list. `bounds` is its bounding box. */
export function withFilters(content: Item, styles: Styles, bounds: () => Readonly<Box>, reader: ContentReader): Item {
  const { svg } = reader;
  const { filter: text = 'none' } = styles;
  const calls = text === 'none' ? [] : functionCalls(text);
  if (!calls?.every(([name]) => name === 'url' || FILTER_FUNCTIONS.test(name))) {
    svg.unsupported(`the filter "${text.slice(0, 60)}"`);
    return content;
  }
  checkSteps(calls.length);
  let filtered = content;
  for (const [name, args] of calls) {
    svg.count();
    // Each filter works on the result of the one before, in the element's own space.
    const { matrix, name: clipName, hidden } = content;
    const inner = { ...filtered, matrix: IDENTITY, name: null, hidden: false };
    const outer = filtered.filter
      ? item({ matrix, name: clipName, hidden, frame: bounds(), children: [inner] })
      : filtered;
    if (name === 'url') {
      const node = svg.find(`url(${args})`);
      if (node && node.tag !== 'filter') svg.unsupported(`<${node.tag}> as a filter`);
      if (node?.tag !== 'filter') return content;
      filtered = { ...outer, filter: reader.within(node, () => readFilter(node, bounds(), reader)) ?? HIDES };
      continue;
    }
    const steps = functionSteps(name, args, {
      length: (value) => svg.length('r', value, styles),
      ink: (value) => svg.ink(value, undefined, styles),
    });
    // One function that is not valid voids the list, as in a browser.
    if (!steps) return content;
    const region = padBox(contentBounds(outer, IDENTITY, 1), reachOf(steps) + 1 / svg.scale);
    filtered = { ...outer, filter: { region, steps, pictures: [] } };
  }
  return filtered;
}
