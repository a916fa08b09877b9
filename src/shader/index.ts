export { ShaderBytecodeError, ShaderSourceError } from './errors.js';
export { Shader, ShaderPrecision } from './shader.js';
export { ShaderData, ShaderInput, ShaderParameter, ShaderParameterType, type ShaderNumbers } from './shader-data.js';
