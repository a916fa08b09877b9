import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';

export const MAX_XML_DEPTH = 100;
/** Characters that a document's entities may expand to, in all. */
export const MAX_ENTITY_TEXT = 10_000_000;

export interface XmlNode {
  /** Without the prefix, if that is SVG's. */
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: XmlNode | null;
  readonly children: XmlNode[];
  /** The children with the text between them. */
  readonly content: (XmlNode | string)[];
}

/** Illustrator keeps namespaces and whole styles in entities. Those that name other files are never read. */
function entityResolver(text: string): (reference: string) => string | undefined {
  const declared = new Map<string, string>();
  const subset = text.includes('<!ENTITY') ? text : '';
  for (const [, name, double, single] of subset.matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')/g)) {
    declared.set(`&${name};`, double ?? single);
  }
  let budget = MAX_ENTITY_TEXT;
  const resolve = (reference: string, depth = 0): string | undefined => {
    const value = declared.get(reference);
    budget -= Math.max(10, value?.length ?? 0);
    if (budget < 0 || depth > 8)
      throw new RangeError(`its entities nest or expand past the limit of ${MAX_ENTITY_TEXT} characters`);
    return value?.replace(/&[\w.:-]+;/g, (inner) => resolve(inner, depth + 1) ?? inner);
  };
  return resolve;
}

function convert(element: XmlElement, parent: XmlNode | null, depth: number): XmlNode {
  if (depth > MAX_XML_DEPTH) throw new RangeError(`its elements nest more than ${MAX_XML_DEPTH} deep`);
  const { name, attributes } = element;
  const node: XmlNode = { tag: name.replace(/^(svg|ns\d):/, ''), attributes, parent, children: [], content: [] };
  for (const child of element.children) {
    if (child instanceof XmlText) node.content.push(child.text);
    if (!(child instanceof XmlElement)) continue;
    node.children.push(convert(child, node, depth + 1));
    node.content.push(node.children.at(-1)!);
  }
  return node;
}

/** The root element. No browser parser sees the text, so nothing in it can run or load. */
export function readXml(text: string): XmlNode {
  // Blank lines before the declaration are not allowed, but common. Taking it out keeps the line numbers.
  const source = text.replace(/^(\s*)<\?xml\s[^>]*\?>/, (whole) => whole.replace(/\S/g, ' ')).replace(/\p{Cc}$/u, '');
  try {
    return convert(parseXml(source, { resolveUndefinedEntity: entityResolver(source) }).root!, null, 1);
  } catch (error) {
    if (error instanceof XmlError)
      throw new SyntaxError(`it is not well-formed XML: ${error.message.trimEnd()}`, { cause: error });
    // The parser recurses, so a very deep file ends in the engine's own error.
    if (!/call stack|recursion/.test(String(error))) throw error;
    throw new RangeError(`its elements nest more than ${MAX_XML_DEPTH} deep`, { cause: error });
  }
}

export function descendants(node: XmlNode, into: XmlNode[] = []): XmlNode[] {
  into.push(node);
  for (const child of node.children) descendants(child, into);
  return into;
}
