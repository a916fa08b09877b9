// The vertex shader of quads and figures. records.ts and figures/cells.ts say how they lie in the table.
import { MOST_EDGE_BIAS, SAMPLE_BIAS } from '../quad.js';
import { ORDINAL_SHIFT, PAINTS, SCALINGS, SHAPES } from './figures/cells.js';
import { STEADY } from './program.js';
import { COPY, FLAGS, PLACE_ENTRIES, STYLE_ENTRIES, UNIT_SHIFT } from './records.js';
import { TABLE_READER } from './table.js';

/** What a fragment shows. Up to `glyph` its tint has been applied. */
export const KINDS = { solid: 0, glyph: 1, nearest: 2, smooth: 3, screen: 4, pattern: 5, gradient: 6 } as const;

/** vAt counts from the frame's top left, so that it rounds alike anywhere in an atlas. vStyle is the texture unit, the kind, 1 for a quad that is turned plus 2 for a tint that is more than a fade, and a paint's flags. */
export const varyings = (way: 'in' | 'out', figures: boolean): string => `
${way} vec3 vAt;
${way} vec4 vFrame, vMultiplier, vOffset, vStyle${figures ? ', vClip' : ''};
${way} vec2 vCoverageAt;`;

const scaling = (name: (typeof SCALINGS)[number]): number => SCALINGS.indexOf(name);

/** A quad that its group carries: the rules of `Quad.place` and `snapsToPixels`, for a matrix that only the GPU knows. */
const QUAD = `
vec2 quadCorner(vec4 box, vec2 side) {
  vStyle.y = is(${FLAGS.smooth}) ? ${KINDS.smooth}. : ${KINDS.nearest}.;
  if (!is(${FLAGS.carried})) {
    vec2 p = mix(box.xy, box.zw, side);
    vAt.xy = origin + linear * (p - box.xy);
    vStyle.z = float(is(${FLAGS.turned}));
    return p;
  }
  if (determinant(linear) == 0.) return vec2(0);
  vec2 size = box.xy, far = uGroup * box.zw + uGroupAt, scale = vec2(linear[0].x, linear[1].y), near = origin;
  vec2 texels = (vFrame.zw - vFrame.xy) / size, p;
  bool upright = linear[0].y == 0. && linear[1].x == 0.;
  bool snaps = is(${FLAGS.snapsAlways})
    || is(${FLAGS.snapsAuto}) && upright && all(lessThanEqual(abs(scale / uScale - 1.), vec2(.001)));
  if (snaps) origin = floor(origin + .501);
  if (upright) {
    vec2 edge = mix(min(near, far), max(near, far), side);
    vec2 bias = clamp(scale / texels * ${SAMPLE_BIAS}, -${MOST_EDGE_BIAS}, ${MOST_EDGE_BIAS});
    if (snaps && min(scale.x, scale.y) < 0.) edge += origin - near;
    p = snaps && min(scale.x, scale.y) > 0. ? floor(edge + .501) : ceil(edge - .5 - bias);
  } else {
    vec2 across = linear[0] * size.x, down = linear[1] * size.y;
    p = mix(floor(origin + min(across, 0.) + min(down, 0.)), ceil(origin + max(across, 0.) + max(down, 0.)), side);
    vStyle.z = 1.;
  }
  vec2 low = vec2(uWindow.xy), high = low + vec2(uWindow.zw);
  p = clamp(p, min(low, high), max(low, high));
  vAt.xy = inverse(linear) * (p - origin) * texels + ${SAMPLE_BIAS};
  return p;
}`;

/** The rules of `stretches` and `strokeWidth`. */
const PEN = `
vec2 penOffset(vec2 offset, int scaling, float width) {
  float across = dot(linear[0], linear[0]), down = dot(linear[1], linear[1]), area = determinant(linear);
  float mean = (across + down) / 2., least = mean - sqrt(max(0., mean * mean - area * area));
  if (scaling == ${scaling('exact')} || scaling == ${scaling('normal')} && width * width * least >= 1.) return linear * offset * width / 2.;
  float squared = scaling == ${scaling('horizontal')} ? across : scaling == ${scaling('vertical')} ? down : mean;
  float pixels = width == 0. ? uScale : width * (scaling == ${scaling('none')} ? uScale : sqrt(squared));
  // A pen that is round on screen: its offsets turn as normals do.
  vec2 normal = mat2(linear[1].y, -linear[1].x, -linear[0].y, linear[0].x) * offset * (area < 0. ? -1. : 1.);
  return normal / max(length(normal), 1e-20) * length(offset) * max(1., pixels) / 2.;
}`;

const FIGURE = `${PEN}
vec2 figureCorner(int cell, int corner, vec2 side, int paints, vec2 shift, inout int ordinal) {
  vec4 first = table(cell), second = table(cell + 1), rest = table(cell + 2);
  int bits = int(rest.x), shape = bits & 3, paint = bits >> 5 & 3;
  vec2 at = corner == 0 ? first.xy : corner == 1 ? first.zw : corner == 2 ? second.xy : second.zw, offset = vec2(0);
  if (shape == ${SHAPES.band}) {
    vec4 end = corner < 2 ? first : second;
    at = end.xy;
    offset = corner == 0 || corner == 3 ? end.zw : -end.zw;
  } else if (shape == ${SHAPES.wedge}) {
    // The tip lies a little inside the bands, so that rounding leaves no crack along their ends.
    vec2 mouth = first.zw + second.zw;
    offset = corner == 0 ? first.zw : corner == 1 ? second.xy : corner == 2 ? second.zw : -mouth / max(8., 4. * length(mouth));
    at = first.xy;
  } else if (shape == ${SHAPES.glyph}) {
    at = mix(first.xy, first.zw, side);
    vAt.xy = mix(second.xy, second.zw, side) + ${SAMPLE_BIAS};
  }
  vec2 p = linear * at + origin;
  if (offset != vec2(0)) p += penOffset(offset, bits >> 2 & 7, rest.w);
  // To the coarsest grid that a GPU may have, so that every one covers the same samples.
  p = floor(p * 16. + .5) / 16.;
  ordinal -= bits >> ${ORDINAL_SHIFT};

  if (paint == ${PAINTS.solid}) {
    vStyle.y = shape == ${SHAPES.glyph} ? ${KINDS.glyph}. : ${KINDS.solid}.;
    vec4 color = clamp(vec4(unpack(rest.y), rest.z) * multiplier + vOffset, 0., 1.);
    vMultiplier = vec4(color.rgb * color.a, color.a);
  } else if (paint == ${PAINTS.screen}) {
    vStyle.y = ${KINDS.screen}.;
    vAt.xy = p;
  } else {
    int start = paints + int(rest.y);
    vec4 u = table(start), v = table(start + 1), w = table(start + 2);
    vec3 local = vec3(determinant(linear) == 0. ? at : inverse(linear) * (p - origin), 1);
    vAt = vec3(dot(u.xyz, local), dot(v.xyz, local), dot(w.xyz, local));
    vStyle.yw = vec2(paint == ${PAINTS.pattern} ? ${KINDS.pattern}. : ${KINDS.gradient}., v.w);
    // In two small numbers, which interpolation cannot spoil.
    if (paint == ${PAINTS.gradient}) vFrame = vec4(start + 3 & 1023, start + 3 >> 10, u.w, w.w);
  }
  return p + shift;
}`;

export const UNPACK = `
vec3 unpack(float rgb) { return vec3(ivec3(rgb) >> ivec3(16, 8, 0) & 255) / 255.; }`;

export function itemVertex(figures: boolean, tinted: boolean): string {
  return `${TABLE_READER}${STEADY}${UNPACK}${varyings('out', figures)}
// Where the order, the places and the styles start, and the batch's first cell.
uniform ivec4 uList;
uniform ivec4 uWindow, uRows;
uniform int uCellsDrawn;
uniform float uScale;
uniform mat2 uGroup;
uniform vec2 uGroupAt;
uniform ivec2 uGroupCoverageAt;
uniform vec4 uGroupMultiplier, uGroupOffset;
int flags;
mat2 linear;
vec2 origin;
vec4 multiplier;
bool is(int flag) { return (flags & flag) != 0; }
${QUAD}${figures ? FIGURE : ''}
void main() {
  int nth = uList.w + gl_VertexID / 6, step = gl_VertexID % 6, corner = step < 3 ? step : step == 3 ? 0 : step - 2;
  vec2 side = vec2(corner == 1 || corner == 2, corner > 1);
  vec4 pair = table(uList.x + (nth >> 1));
  ivec2 entry = ivec2((nth & 1) == 0 ? pair.xy : pair.zw);
  bool copy = entry.y <= ${COPY};
  int slot = copy ? 0 : entry.x, place = uList.y + ${PLACE_ENTRIES} * slot, style = uList.z + ${STYLE_ENTRIES} * slot;
  vec4 own = table(copy ? entry.x : place), moved = table(place + 1), box = table(place + 2);
  vec4 colors = table(copy ? ${COPY} - entry.y : style + 1), shifts = table(style + 3);
  flags = int(moved.w);
  linear = mat2(own);
  origin = moved.xy;
  multiplier = vec4(colors.rgb, moved.z);
  if (copy) {
    linear[1] = vec2(-own.y, own.x);
    origin = own.zw - linear * box.xy / 2.;
    box.zw = own.zw + linear * box.xy / 2.;
    multiplier = colors;
  }
  vOffset = ${tinted ? 'table(style + 2) / 255.' : 'vec4(0)'};
  if (is(${FLAGS.carried})) {
    linear = uGroup * linear;
    origin = uGroup * origin + uGroupAt;
    vOffset = uGroupOffset + uGroupMultiplier * vOffset;
    multiplier *= uGroupMultiplier;
  }
  bool fades = multiplier.rgb == vec3(1) && multiplier.a <= 1. && vOffset == vec4(0);
  vAt = vec3(0, 0, 1);
  vFrame = table(style);
  vStyle = vec4(flags >> ${UNIT_SHIFT}, 0, 0, 0);
  vMultiplier = multiplier;
  vCoverageAt = is(${FLAGS.ownCoverage}) ? shifts.xy : vec2(uGroupCoverageAt);
  int ordinal = uCellsDrawn + nth;
  ${
    figures
      ? `vClip = entry.y < 0 || is(${FLAGS.carried}) ? vec4(-1, -1, 16384, 16384) : clamp(box - vec4(uRows.xyxy), -1., 16384.);
  vec2 p = entry.y < 0 ? quadCorner(box, side) : figureCorner(entry.y, corner, side, int(colors.w), shifts.zw, ordinal);`
      : 'vec2 p = quadCorner(box, side);'
  }
  if (vStyle.y > ${KINDS.glyph}. && fades) vMultiplier = multiplier.aaaa;
  vStyle.z += vStyle.y > ${KINDS.glyph}. && !fades ? 2. : 0.;
  vMultiplier = steady(vMultiplier);
  // All the cells of one line have one depth, and a sample that already has it is left alone.
  gl_Position = vec4(2. * (p - vec2(uWindow.xy)) / vec2(uWindow.zw) - 1., float(ordinal & 0xfffff) / 1048576. - .5, 1);
}`;
}
