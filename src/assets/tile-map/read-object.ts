import { choiceIn, colorIn, fieldsIn, flagIn, listIn, numberIn, propertiesIn, textAt, type Fields } from './fields.js';
import type { MapObject, MapText, PlacedTile } from './map-data.js';

const SHAPES = ['text', 'polygon', 'polyline', 'ellipse', 'capsule', 'point'] as const;

/** Tiled 1.9 alone wrote `class`. */
export const typeIn = (fields: Fields): string => textAt(fields, 'type') || textAt(fields, 'class');

function readText(fields: Fields): MapText {
  return {
    text: textAt(fields, 'text'),
    font: textAt(fields, 'fontfamily', 'sans-serif'),
    size: numberIn(fields, 'pixelsize', 16),
    color: colorIn(fields, 'color') ?? 0xff000000,
    bold: flagIn(fields, 'bold'),
    italic: flagIn(fields, 'italic'),
    underline: flagIn(fields, 'underline'),
    wrap: flagIn(fields, 'wrap'),
    align: choiceIn(fields, 'halign', ['left', 'center', 'right', 'justify']),
    verticalAlign: choiceIn(fields, 'valign', ['top', 'center', 'bottom']),
  };
}

/** What the object does not say comes from its template, and then from its tile. */
export function readObject(own: Fields, template: Fields = {}, placed: PlacedTile | null = null): MapObject {
  const fields = { ...template, ...own };
  const tile = placed?.tile;
  const shapeOf = (from: Fields): MapObject['shape'] | undefined => SHAPES.find((shape) => from[shape]);
  const shape = tile ? 'tile' : (shapeOf(own) ?? shapeOf(template) ?? 'rectangle');
  const points = shape === 'polygon' || shape === 'polyline' ? listIn(fields, shape) : [];
  return {
    id: numberIn(own, 'id', 0),
    name: textAt(fields, 'name'),
    type: typeIn(own) || typeIn(template) || (tile?.type ?? ''),
    shape,
    x: numberIn(own, 'x', 0),
    y: numberIn(own, 'y', 0),
    width: numberIn(fields, 'width', 0) || (tile?.width ?? 0),
    height: numberIn(fields, 'height', 0) || (tile?.height ?? 0),
    rotation: numberIn(fields, 'rotation', 0),
    visible: flagIn(fields, 'visible', true),
    opacity: numberIn(fields, 'opacity', 1),
    points: points.map((point) => ({ x: numberIn(point, 'x'), y: numberIn(point, 'y') })),
    tile: placed,
    text: shape === 'text' ? readText(fieldsIn(fields, 'text')) : null,
    properties: { ...tile?.properties, ...propertiesIn(template), ...propertiesIn(own) },
  };
}
