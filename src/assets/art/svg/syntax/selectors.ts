import type { XmlNode } from '../../xml.js';
import type { Budget } from '../limits.js';
import { words } from './values.js';

type Test = (node: XmlNode) => boolean;

interface Compound {
  /** How it is joined to the compound before it: one of ` >+~`. */
  readonly combinator: string;
  readonly tests: Test[];
}

export interface Selector {
  /** The subject last. */
  readonly compounds: readonly Compound[];
  readonly specificity: number;
  /** One of `keysOf` each element that it matches. */
  readonly key: string;
}

const MOST_PARTS = 64;
const PART =
  /\s*([>+~])\s*|(\s+)|([.#]?)((?:[\w\u0080-\uffff-]|\\.)+|\*)|\[\s*([\w:|-]+)\s*(?:([~|^$*]?)=\s*("[^"]*"|'[^']*'|[^\s\]]+)\s*)?\]|:([\w-]+)(?:\(([^()]*)\))?/y;

/** The reader has turned the white space in attributes into spaces. */
const hasWord = (list: string | undefined, word: string): boolean => !!list && ` ${list} `.includes(` ${word} `);

/** The simple selectors that match an element. */
export function keysOf({ tag, attributes }: XmlNode): string[] {
  return ['*', tag, `#${attributes.id ?? ''}`, ...new Set(words(attributes.class).map((name) => `.${name}`))];
}

function attributeTest(name: string, operator: string | undefined, quoted = ''): Test {
  const wanted = quoted.replace(/^["']|["']$/g, '');
  return ({ attributes: { [name.replace('|', ':')]: value } }) => {
    if (value === undefined || operator === undefined) return value !== undefined;
    if (operator === '~') return hasWord(value, wanted);
    if (operator === '|') return `${value}-`.startsWith(`${wanted}-`);
    if (!operator) return value === wanted;
    return !!wanted && value[operator === '^' ? 'startsWith' : operator === '$' ? 'endsWith' : 'includes'](wanted);
  };
}

function placeTest(fromEnd: boolean, formula: string): Test | null {
  const text = formula.replace(/\s/g, '').replace('odd', '2n+1').replace('even', '2n');
  const parts = /^(?:([+-]?)(\d*)n)?([+-]?\d+)?$/.exec(text);
  if (!parts) return null;
  const step = parts[2] === undefined ? 0 : +(parts[1] + (parts[2] || 1));
  return ({ parent, index }) => {
    const past = (fromEnd ? (parent?.children.length ?? 1) - index : index + 1) - +(parts[3] ?? 0);
    return step ? past % step === 0 && past / step >= 0 : past === 0;
  };
}

function pseudoTest(name: string, argument = ''): Test | null {
  if (name === 'root') return ({ parent }) => !parent;
  if (name === 'first-child' || name === 'last-child') return placeTest(name === 'last-child', '1');
  if (name === 'nth-child' || name === 'nth-last-child') return placeTest(name === 'nth-last-child', argument);
  const inner = name === 'not' ? parseSelector(argument.trim())?.compounds : null;
  return inner?.length === 1 ? (node) => !inner[0].tests.every((test) => test(node)) : null;
}

/** Null if it is not understood. */
export function parseSelector(text: string): Selector | null {
  const compounds: Compound[] = [{ combinator: '', tests: [] }];
  let specificity = 0;
  let key = '*';
  for (let at = 0, count = 0; at < text.length; count++) {
    PART.lastIndex = at;
    const part = count < MOST_PARTS && text.length < 5000 && PART.exec(text);
    if (!part) return null;
    const [whole, combinator, space, sign, escaped, attribute, operator, value, pseudo, argument] = part;
    at += whole.length;
    if (combinator ?? space) {
      compounds.push({ combinator: combinator ?? ' ', tests: [] });
      key = '*';
      continue;
    }
    const name = escaped?.replace(/\\(.)/g, '$1');
    let test: Test | null;
    if (attribute) test = attributeTest(attribute, operator, value);
    else if (pseudo) test = pseudoTest(pseudo, argument);
    else if (sign === '#') test = (node) => node.attributes.id === name;
    else if (sign === '.') test = (node) => hasWord(node.attributes.class, name);
    else test = (node) => name === '*' || node.tag === name;
    if (!test) return null;
    compounds.at(-1)!.tests.push(test);
    specificity += sign === '#' ? 1e4 : sign === '' ? +(name !== '*') : 100;
    if (name) key = sign + name;
  }
  return compounds.every(({ tests }) => tests.length) ? { compounds, specificity, key } : null;
}

export function matches({ compounds }: Selector, subject: XmlNode, budget: Budget): boolean {
  // Without this record, a long selector over a deep tree would try every way of skipping ancestors.
  const tried: Set<XmlNode>[] = [];
  const endsAt = (index: number, node: XmlNode): boolean => {
    const { combinator, tests } = compounds[index];
    budget.spend('styleSteps', (10 + ((node.attributes.class?.length ?? 0) >> 6)) * tests.length);
    if (!tests.every((test) => test(node))) return false;
    if (index === 0) return true;
    const next = (from: XmlNode): XmlNode | null | undefined =>
      combinator === ' ' || combinator === '>' ? from.parent : from.parent?.children[from.index - 1];
    const seen = (tried[index] ??= new Set());
    for (let other = next(node); other && !seen.has(other); other = next(other)) {
      seen.add(other);
      if (endsAt(index - 1, other)) return true;
      if (combinator === '>' || combinator === '+') break;
    }
    return false;
  };
  return endsAt(compounds.length - 1, subject);
}
