// Tiled's XML in the shape of its JSON, so that one reader serves both.
import { textIn, type XmlNode } from '../art/xml.js';
import type { Fields } from './fields.js';

const LAYER_TYPES = new Map(
  Object.entries({ layer: 'tilelayer', objectgroup: 'objectgroup', imagelayer: 'imagelayer', group: 'group' }),
);

const all = (node: XmlNode | undefined, tag: string): XmlNode[] =>
  node?.children.filter((child) => child.tag === tag) ?? [];
const first = (node: XmlNode, tag: string): XmlNode | undefined => node.children.find((child) => child.tag === tag);
const linesIn = (node: XmlNode): string => textIn(node).replace(/\r\n?/g, '\n');

function basics(node: XmlNode): Fields {
  const properties = first(node, 'properties');
  return { ...node.attributes, properties: properties && all(properties, 'property').map(property) };
}

function property(node: XmlNode): Fields {
  const { type, value } = node.attributes;
  return { ...basics(node), value: type === 'list' ? all(node, 'item').map(property) : (value ?? linesIn(node)) };
}

function image(owner: XmlNode): Fields {
  const node = first(owner, 'image');
  if (!node) return {};
  const { source, trans, format = 'png' } = node.attributes;
  const data = first(node, 'data');
  const embedded = data && `data:image/${format};base64,${textIn(data).replace(/\s/g, '')}`;
  return { image: source || embedded, transparentcolor: trans };
}

function object(node: XmlNode): Fields {
  const fields: Record<string, unknown> = { ...basics(node) };
  for (const child of node.children) {
    const { tag, attributes } = child;
    if (tag === 'ellipse' || tag === 'point' || tag === 'capsule') fields[tag] = true;
    else if (tag === 'text') fields.text = { ...attributes, text: linesIn(child) };
    else if (tag === 'polygon' || tag === 'polyline') {
      const pairs = attributes.points?.match(/\S+/g) ?? [];
      fields[tag] = pairs.map((pair) => pair.split(',')).map(([x, y]) => ({ x, y }));
    }
  }
  return fields;
}

function cells(node: XmlNode, encoding: string | undefined): unknown {
  return encoding ? textIn(node) : all(node, 'tile').map(({ attributes }) => Number(attributes.gid ?? 0));
}

function layerData(node: XmlNode | undefined): Fields {
  if (!node) return {};
  const { encoding, compression } = node.attributes;
  const chunks = all(node, 'chunk').map((chunk) => ({ ...chunk.attributes, data: cells(chunk, encoding) }));
  return { encoding, compression, ...(chunks.length > 0 ? { chunks } : { data: cells(node, encoding) }) };
}

function layer(node: XmlNode): Fields {
  return {
    ...basics(node),
    ...image(node),
    ...layerData(first(node, 'data')),
    type: LAYER_TYPES.get(node.tag),
    objects: all(node, 'object').map(object),
    layers: layers(node),
  };
}

const layers = (node: XmlNode): Fields[] => node.children.filter(({ tag }) => LAYER_TYPES.has(tag)).map(layer);

function tile(node: XmlNode): Fields {
  const shapes = first(node, 'objectgroup');
  const animation = all(first(node, 'animation'), 'frame').map(({ attributes }) => attributes);
  return { ...basics(node), ...image(node), animation, objectgroup: shapes && layer(shapes) };
}

function tileset(node: XmlNode): Fields {
  const tileoffset = first(node, 'tileoffset')?.attributes;
  return { ...basics(node), ...image(node), tileoffset, tiles: all(node, 'tile').map(tile) };
}

/** A map, a tileset or a template. Its `type` is the root's tag. */
export function fromXml(root: XmlNode): Fields {
  const type = root.tag;
  if (type === 'tileset') return { ...tileset(root), type };
  const tilesets = all(root, 'tileset').map(tileset);
  if (type === 'template') return { type, tileset: tilesets[0], object: all(root, 'object').map(object)[0] };
  return { ...basics(root), type, tilesets, layers: layers(root) };
}
