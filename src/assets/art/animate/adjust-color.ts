/** How much Animate stretches colours for a contrast above 0, at points between which it is nearly straight. */
const CONTRASTS = [
  [0, 1],
  [10, 1.12],
  [20, 1.25],
  [30, 1.44],
  [40, 1.71],
  [50, 2],
  [60, 2.6],
  [67, 3],
  [75, 4],
  [80, 5],
  [84, 6],
  [87, 7.5],
  [93, 9],
  [100, 11],
];

function stretchFor(contrast: number): number {
  if (contrast <= 0) return 1 + contrast / 100;
  const above = CONTRASTS.findIndex(([at]) => at >= contrast);
  const [[from, low], [to, high]] = [CONTRASTS[above - 1], CONTRASTS[above]];
  return low + ((high - low) * (contrast - from)) / (to - from);
}

/** Haeberli's weights for saturation, and those of SVG's `hueRotate` for hue. */
const GRAY = [0.3086, 0.6094, 0.082];
const LUMA = [0.213, 0.715, 0.072];
const HUE_SINES = [
  [-0.213, -0.715, 0.928],
  [0.143, 0.14, -0.283],
  [-0.787, 0.715, 0.072],
];
const CHANNELS = [0, 1, 2];

const within100 = (value: number): number => Math.min(Math.max(value, -100), 100);

/** The colour matrix of Animate's Adjust Color filter. Hue is in degrees, and the rest run from −100 to 100. */
export function adjustColor(brightness: number, contrast: number, saturation: number, hue: number): number[] {
  const stretch = stretchFor(within100(contrast));
  const vividness = 1 + (within100(saturation) / 100) * (saturation > 0 ? 3 : 1);
  const [cos, sin] = [Math.cos((hue * Math.PI) / 180), Math.sin((hue * Math.PI) / 180)];
  const turned = (row: number, k: number): number => LUMA[k] + cos * (+(row === k) - LUMA[k]) + sin * HUE_SINES[row][k];
  const saturated = (k: number, column: number): number => GRAY[column] * (1 - vividness) + vividness * +(k === column);
  // Saturation and hue leave gray as it is, and so this offset too.
  const offset = within100(brightness) * stretch + 63.5 * (1 - stretch);
  const rows = CHANNELS.flatMap((row) => [
    ...CHANNELS.map((column) => stretch * CHANNELS.reduce((sum, k) => sum + turned(row, k) * saturated(k, column), 0)),
    0,
    offset,
  ]);
  return [...rows, 0, 0, 0, 1, 0];
}
