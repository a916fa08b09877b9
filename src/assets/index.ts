export { library, type SymbolDefinition } from './library.js';
