export { ColorTransform } from './color-transform.js';
export { Matrix } from './matrix.js';
export { Point, type PointLike } from './point.js';
export { Rectangle } from './rectangle.js';
