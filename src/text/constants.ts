/** The values of `autoSize`: which part of a field stays in place as it grows to fit its text. */
export const TextFieldAutoSize = { NONE: 'none', LEFT: 'left', CENTER: 'center', RIGHT: 'right' } as const;
/** The values of a field's `type`: set by code alone, or also typed in. */
export const TextFieldType = { DYNAMIC: 'dynamic', INPUT: 'input' } as const;
/** The values of a `TextFormat`'s `align`. */
export const TextFormatAlign = { LEFT: 'left', CENTER: 'center', RIGHT: 'right', JUSTIFY: 'justify' } as const;
/** The values of a field's `antiAliasType`, which is kept and has no effect. */
export const AntiAliasType = { NORMAL: 'normal', ADVANCED: 'advanced' } as const;
/** The values of a field's `gridFitType`, which is kept and has no effect. */
export const GridFitType = { NONE: 'none', PIXEL: 'pixel', SUBPIXEL: 'subpixel' } as const;
