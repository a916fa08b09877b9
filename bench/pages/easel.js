// EaselJS is a classic script that expects to be run with the window as `this`.
import source from 'easeljs/lib/easeljs.js' with { type: 'text' };

(0, eval)(source);

export const { createjs } = window;
