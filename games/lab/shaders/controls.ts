import { ShaderParameter, type Shader } from 'clipstage';
import { make } from '../../shared/dom.js';

export function parametersOf(shader: Shader): ShaderParameter[] {
  return Object.values(shader.data).filter((entry) => entry instanceof ShaderParameter);
}

/** `paneSize` becomes "Pane size". */
function titleOf({ name, displayName, aeDisplayName }: ShaderParameter): string {
  const given = displayName ?? aeDisplayName;
  if (typeof given === 'string') return given;
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .trim()
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function isColor({ type, name, parameterType, aeUIControl, value }: ShaderParameter): boolean {
  const named = /colou?r/i.test(`${name} ${parameterType} ${aeUIControl}`);
  return named && /^float[34]$/.test(type) && value!.every((channel) => +channel >= 0 && +channel <= 1);
}

/** A bound from the metadata, where one number stands for all. */
function bound(given: unknown, index: number): number | undefined {
  const number = Array.isArray(given) ? Number(given[index] ?? given[0]) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

function slider(parameter: ShaderParameter, index: number, label: string, onChange: () => void): HTMLElement {
  const values = parameter.value!;
  const [value, whole] = [+values[index], parameter.type.startsWith('int')];
  const min = Math.min(value, bound(parameter.minValue, index) ?? Math.min(0, 2 * value));
  const max = Math.max(value, bound(parameter.maxValue, index) ?? Math.max(whole ? 10 : 1, 2 * value));
  const digits = whole ? 0 : Math.min(6, Math.max(0, 2 - Math.floor(Math.log10(max - min || 1))));
  const output = make('output', {}, value.toFixed(digits));
  const input = make('input', {
    type: 'range',
    min: `${min}`,
    max: `${max}`,
    step: `${10 ** -digits}`,
    ariaLabel: label,
  });
  input.valueAsNumber = value;
  input.addEventListener('input', () => {
    output.value = (values[index] = input.valueAsNumber).toFixed(digits);
    onChange();
  });
  return make('label', { className: 'field' }, make('span', {}, label), output, input);
}

function checkbox(values: (number | boolean)[], index: number, label: string, onChange: () => void): HTMLElement {
  const input = make('input', { type: 'checkbox', checked: !!values[index] });
  input.addEventListener('input', () => {
    values[index] = input.checked;
    onChange();
  });
  return make('label', { className: 'field' }, make('span', {}, label), input);
}

function colorWell(values: (number | boolean)[], label: string, onChange: () => void): HTMLElement {
  const hex = values.slice(0, 3).map((channel) =>
    Math.round(255 * +channel)
      .toString(16)
      .padStart(2, '0'),
  );
  const input = make('input', { type: 'color', value: `#${hex.join('')}` });
  input.addEventListener('input', () => {
    for (let i = 0; i < 3; i++) values[i] = parseInt(input.value.slice(1 + 2 * i, 3 + 2 * i), 16) / 255;
    onChange();
  });
  return make('label', { className: 'field' }, make('span', {}, label), input);
}

/** Enough for a 4×4 matrix; a long array shows its start. */
const MOST_FIELDS = 16;

function fieldsFor(parameter: ShaderParameter, onChange: () => void): HTMLElement[] {
  const [title, values] = [titleOf(parameter), parameter.value!];
  if (isColor(parameter)) {
    const alpha = values.length > 3 ? [slider(parameter, 3, `${title} alpha`, onChange)] : [];
    return [colorWell(values, title, onChange), ...alpha];
  }
  return values.slice(0, MOST_FIELDS).map((_, i) => {
    const label = values.length === 1 ? title : `${title} ${values.length > 4 ? i + 1 : 'xyzw'[i]}`;
    return parameter.type.startsWith('bool')
      ? checkbox(values, i, label, onChange)
      : slider(parameter, i, label, onChange);
  });
}

/** A control for each parameter, chosen by its type and metadata. */
export function buildControls(parent: HTMLElement, shader: Shader, onChange: () => void): void {
  const groups = parametersOf(shader).map((parameter) => {
    const hint =
      typeof parameter.description === 'string' ? [make('p', { className: 'hint' }, parameter.description)] : [];
    return make('div', {}, ...fieldsFor(parameter, onChange), ...hint);
  });
  parent.replaceChildren(...(groups.length ? groups : [make('p', { className: 'hint' }, 'This kernel has none.')]));
}

/** Carries settings over an edit, unless the edit was to the parameter itself. */
export function keepValues(from: Shader, to: Shader): void {
  const signature = ({ name, type, defaultValue, minValue, maxValue, value }: ShaderParameter): string =>
    JSON.stringify([name, type, defaultValue, minValue, maxValue, value?.length]);
  const before = new Map(parametersOf(from).map((parameter) => [signature(parameter), parameter.value]));
  for (const parameter of parametersOf(to)) parameter.value = before.get(signature(parameter)) ?? parameter.value;
}
