export { inspect, inspectOnKey } from './inspect.js';
export type { Inspector } from './inspector.js';
