export type { RecordedRun } from './format.js';
export { record, type Recorder, type RecordOptions } from './record.js';
