// Writes a setup as a TypeScript program that draws the same picture.
import { MAPS, OVERLAYS, STAGE, SUBJECTS } from './catalog.js';
import type { Value, Values } from './controls.js';
import { CHANNELS, FILTER_KINDS, type FilterKind } from './filter-kinds.js';
import { activeLayers, mapsOf, needsLayer, overlayOptions, type Layer, type Setup } from './setup.js';

const SOURCES = import.meta.glob<string>('./parts/*.ts', { query: '?raw', import: 'default', eager: true });
const LINE = 90;

/** A string literal. `<` and line separators are escaped too, so that the code is safe inside a script element. */
function quote(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'");
  return `'${escaped.replace(/[<\u2028\u2029]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`)}'`;
}

function literal(value: Value, isColor: boolean): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map((item) => literal(item, isColor)).join(', ')}]`;
  if (typeof value === 'object') return `{ x: ${value.x}, y: ${value.y} }`;
  return isColor ? `0x${value.toString(16).padStart(6, '0')}` : String(value);
}

const property = (name: string, value: Value): string => `${name}: ${literal(value, /colors?$|^potion$/i.test(name))}`;
const properties = (values: Values): string[] => Object.entries(values).map((entry) => property(...entry));
const indent = (text: string): string => text.replace(/^/gm, '  ');

/** On one line if it fits, and otherwise an item a line. */
function list(open: string, items: string[], close: string): string {
  const gap = open === '{' && items.length > 0 ? ' ' : '';
  const line = open + gap + items.join(', ') + gap + close;
  if (line.length <= LINE - 24 && !line.includes('\n')) return line;
  return `${open}\n${items.map((item) => `${indent(item)},\n`).join('')}${close}`;
}

class Program {
  readonly imports = new Set(['createStage']);
  readonly functions = new Set<string>();

  use(name: string): string {
    this.imports.add(name);
    return name;
  }

  /** A call of a part, whose source joins the program. */
  call(file: string, ...args: string[]): string {
    const [, names, body] = /^import \{([^}]*)\} from 'clipstage';\s*([^]*)$/.exec(SOURCES[`./parts/${file}.ts`])!;
    for (const name of names.match(/\w+/g)!) this.use(name);
    this.functions.add(
      body
        .replace(/^export /m, '')
        .replaceAll('\r', '')
        .trim(),
    );
    const [, name, parameters] = /^export function (\w+)\((\))?/m.exec(body)!;
    return `${name}(${parameters ? '' : args.join(', ')})`;
  }

  filter({ kind, values }: Layer): string {
    const { Filter }: FilterKind = FILTER_KINDS[kind];
    const defaults = new Filter({}) as unknown as Values;
    const changed = Object.entries(values).filter(
      ([name, value]) => literal(value, false) !== literal(defaults[name] ?? '', false),
    );
    const items = changed.map(([name, value]) => {
      if (name === 'mapBitmap') return `mapBitmap: ${value as string}`;
      if (name === 'matrix') return `matrix: ${grid(value as number[], (values.matrixX as number) ?? 5)}`;
      const channel = name.startsWith('component') && Object.entries(CHANNELS).find(([, bit]) => bit === value);
      return channel ? `${name}: ${this.use('BitmapDataChannel')}.${channel[0].toUpperCase()}` : property(name, value);
    });
    return `new ${this.use(kind)}(${items.length > 0 ? list('{', items, '}') : ''})`;
  }
}

function grid(numbers: number[], columns: number): string {
  const rows: string[] = [];
  for (let i = 0; i < numbers.length; i += columns) rows.push(`  ${numbers.slice(i, i + columns).join(', ')},\n`);
  return `[\n${rows.join('')}]`;
}

function filterLines(program: Program, layers: Layer[]): string[] {
  const last = layers.at(-1);
  if (!last) return [];
  if (!last.appended || layers.length === 1) {
    return [
      `subject.filters = ${list(
        '[',
        layers.map((layer) => program.filter(layer)),
        ']',
      )};`,
    ];
  }
  return [
    ...filterLines(program, layers.slice(0, -1)),
    '// Reading `filters` gives a copy, so to add one, assign the list again.',
    `subject.filters = ${list('[', ['...subject.filters', program.filter(last)], ']')};`,
  ];
}

/** `pictureName` is the file of the user's own picture, if there is one. */
export function writeCode(setup: Setup, pictureName: string | null = null): string {
  const program = new Program();
  const { subject, overlay, blendMode } = setup;
  const picture = (): string =>
    pictureName === null
      ? program.call('lighthouse')
      : `await ${program.use('BitmapData')}.load(${quote(pictureName)})`;
  const options = subject.id === 'picture' ? [`picture: ${picture()}`] : properties(subject.values);
  const stage = properties(STAGE).join(', ');

  const lines = [
    `const stage = await createStage({\n  parent: document.body,\n  ${stage},\n});`,
    `const scene = stage.addChild(new ${program.use('Sprite')}());`,
    ...(needsLayer(setup) ? ["scene.blendMode = 'layer';"] : []),
    `scene.addChild(${program.call('backdrop', `{ style: ${quote(setup.backdrop)} }`)});`,
    '',
    `const subject = ${program.call(SUBJECTS[subject.id].file, list('{', options, '}'))};`,
    'scene.addChild(subject);',
    `subject.x = ${STAGE.width / 2};`,
    `subject.y = ${STAGE.height / 2};`,
    ...mapsOf(setup).map((id) => `const ${id} = ${program.call(MAPS[id].file, 'subject')};`),
    ...filterLines(program, activeLayers(setup)),
    ...(blendMode === 'normal' ? [] : [`subject.blendMode = ${quote(blendMode)};`]),
  ];
  if (overlay) {
    const settings = list('{', properties(overlayOptions(setup)), '}');
    lines.push(`scene.addChild(${program.call(OVERLAYS[overlay.id].file, 'subject', settings)});`);
  }
  const imports = [...program.imports].sort((a, b) => a.localeCompare(b, 'en'));
  return (
    [`import ${list('{', imports, '}')} from 'clipstage';`, lines.join('\n'), ...program.functions].join('\n\n') + '\n'
  );
}
