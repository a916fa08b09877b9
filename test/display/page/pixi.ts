// Lets a page's script reach Pixi, whose bare name only a module that Vite serves can import.
export * from 'pixi.js';
