// CSS's blend modes, on colours from 0 to 1 that are not premultiplied.

type Color = Float64Array;
type Blend = (source: Color, backdrop: Color, out: Color) => void;

function byChannel(mix: (source: number, backdrop: number) => number): Blend {
  return (source, backdrop, out) => {
    for (let i = 0; i < 3; i++) out[i] = mix(source[i], backdrop[i]);
  };
}

const hardLight = (s: number, b: number): number => (s <= 0.5 ? 2 * s * b : 1 - 2 * (1 - s) * (1 - b));

function softLight(s: number, b: number): number {
  if (s <= 0.5) return b - (1 - 2 * s) * b * (1 - b);
  return b + (2 * s - 1) * ((b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b)) - b);
}

const lumaOf = (c: Color): number => 0.3 * c[0] + 0.59 * c[1] + 0.11 * c[2];
const least = (c: Color): number => Math.min(c[0], c[1], c[2]);
const most = (c: Color): number => Math.max(c[0], c[1], c[2]);

/** The hue of one colour, the saturation of a second and the luminosity of a third. */
function assemble(hue: Color, saturation: Color, luminosity: Color, out: Color): void {
  const [own, luma] = [lumaOf(hue), lumaOf(luminosity)];
  const range = most(hue) - least(hue);
  // The saturation gives way where a channel would leave 0–1.
  const gain =
    range > 1e-9
      ? Math.min(
          (most(saturation) - least(saturation)) / range,
          luma / (own - least(hue)),
          (1 - luma) / (most(hue) - own),
        )
      : 0;
  for (let i = 0; i < 3; i++) out[i] = luma + (hue[i] - own) * gain;
}

/** Every mode but `normal`. */
export const BLENDS: ReadonlyMap<string, Blend> = new Map<string, Blend>([
  ['multiply', byChannel((s, b) => s * b)],
  ['screen', byChannel((s, b) => s + b - s * b)],
  ['darken', byChannel(Math.min)],
  ['lighten', byChannel(Math.max)],
  ['difference', byChannel((s, b) => Math.abs(s - b))],
  ['exclusion', byChannel((s, b) => s + b - 2 * s * b)],
  ['overlay', byChannel((s, b) => hardLight(b, s))],
  ['hard-light', byChannel(hardLight)],
  ['soft-light', byChannel(softLight)],
  ['color-dodge', byChannel((s, b) => b && Math.min(1, b / (1 - s)))],
  ['color-burn', byChannel((s, b) => (b === 1 ? 1 : 1 - Math.min(1, (1 - b) / s)))],
  ['hue', (s, b, out) => assemble(s, b, b, out)],
  ['saturation', (s, b, out) => assemble(b, s, b, out)],
  ['color', (s, b, out) => assemble(s, s, b, out)],
  ['luminosity', (s, b, out) => assemble(b, b, s, out)],
]);
