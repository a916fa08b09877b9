import type { Routine } from './ir/ir.js';
import type { ValueType } from './value-type.js';

export type Metadata = Map<string, string | readonly number[]>;

export interface ParameterInfo {
  readonly name: string;
  readonly type: ValueType;
  /** How many numbers it holds: more than its type does if it is an array. */
  readonly size: number;
  /** Where its first number lies among the uniforms. */
  readonly offset: number;
  readonly metadata: Metadata;
}

export interface InputInfo {
  readonly name: string;
  readonly channels: number;
  readonly metadata: Metadata;
}

/** A kernel as both front ends deliver it. Names and strings are here, and the routines hold only numbers. */
export interface Program {
  readonly name: string;
  readonly metadata: Metadata;
  readonly parameters: readonly ParameterInfo[];
  readonly inputs: readonly InputInfo[];
  /** The uniforms are the parameters and the dependents. */
  readonly uniformCount: number;
  /** Works out the dependents from the parameters, once for a picture. */
  readonly setup: Routine | null;
  readonly pixel: Routine;
}
