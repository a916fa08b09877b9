/** Ten families, each from light to dark. */
export const FAMILIES: readonly (readonly [color: number, name: string])[][] = [
  [
    [0xffb3ab, 'Salmon'],
    [0xff6b5e, 'Coral'],
    [0xe8262d, 'Red'],
    [0x9c1428, 'Cherry'],
  ],
  [
    [0xffd9a8, 'Peach'],
    [0xffab4a, 'Apricot'],
    [0xff7d14, 'Orange'],
    [0xc2500a, 'Rust'],
  ],
  [
    [0xfff7b8, 'Cream'],
    [0xffec5c, 'Lemon'],
    [0xffd012, 'Yellow'],
    [0xd19c00, 'Gold'],
  ],
  [
    [0xd3f5a6, 'Sprout'],
    [0x94dd4f, 'Lime'],
    [0x38b34a, 'Green'],
    [0x176b37, 'Forest'],
  ],
  [
    [0xbff7e6, 'Mint'],
    [0x5fe3c6, 'Lagoon'],
    [0x12b5a8, 'Turquoise'],
    [0x0a6f77, 'Teal'],
  ],
  [
    [0xc7ebff, 'Ice'],
    [0x72c8ff, 'Sky blue'],
    [0x2a83f0, 'Blue'],
    [0x1c3b96, 'Navy'],
  ],
  [
    [0xe4d4ff, 'Lavender'],
    [0xb795ff, 'Lilac'],
    [0x8450e6, 'Purple'],
    [0x4c2394, 'Plum'],
  ],
  [
    [0xffd6ec, 'Blossom'],
    [0xff9ed0, 'Candy'],
    [0xf7509f, 'Pink'],
    [0xb01a6b, 'Berry'],
  ],
  [
    [0xf7dcc0, 'Sand'],
    [0xdba877, 'Caramel'],
    [0xa46a3b, 'Brown'],
    [0x5e3a22, 'Chocolate'],
  ],
  [
    [0xffffff, 'White'],
    [0xcdd0d9, 'Silver'],
    [0x787d8c, 'Gray'],
    [0x000000, 'Black'],
  ],
];

export const SHADES = 4;
export const FIRST_COLOR = 0xe8262d;

export function nameOf(color: number): string {
  return FAMILIES.flat().find(([each]) => each === color)?.[1] ?? 'Color';
}

export function isDark(color: number): boolean {
  return 0.3 * (color >> 16) + 0.59 * ((color >> 8) & 255) + 0.11 * (color & 255) < 140;
}
