// Flash's names for the strings that `TextField` and `TextFormat` take.
export const TextFieldAutoSize = { NONE: 'none', LEFT: 'left', CENTER: 'center', RIGHT: 'right' } as const;
export const TextFieldType = { DYNAMIC: 'dynamic', INPUT: 'input' } as const;
export const TextFormatAlign = { LEFT: 'left', CENTER: 'center', RIGHT: 'right', JUSTIFY: 'justify' } as const;
export const AntiAliasType = { NORMAL: 'normal', ADVANCED: 'advanced' } as const;
export const GridFitType = { NONE: 'none', PIXEL: 'pixel', SUBPIXEL: 'subpixel' } as const;
