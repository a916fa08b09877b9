// Pixi ships no types for this entry, which is imported only for its effect.
declare module 'pixi.js/unsafe-eval';
