export type { RenderStats } from '../../render/renderer.js';
export { createStage, type PageStageOptions } from './create-stage.js';
export { StageAlign, StageDisplayState, StageQuality, StageScaleMode, type StageOptions } from './options.js';
export { Stage, type WithRoot } from './stage.js';
