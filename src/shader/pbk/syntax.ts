// The tree that the parser makes. `at` is always an offset in the source.
import type { Base } from '../value-type.js';

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly at: number;
}

export interface Link {
  readonly operator: string;
  readonly operand: Expression;
  readonly at: number;
}

export type Call = Node<'call'> & { readonly name: string; readonly args: readonly Expression[] };

export type Expression =
  | (Node<'literal'> & { readonly base: Base; readonly value: number })
  | (Node<'name'> & { readonly name: string })
  | Call
  | (Node<'swizzle'> & { readonly object: Expression; readonly letters: string })
  | (Node<'index'> & { readonly object: Expression; readonly index: Expression })
  | (Node<'unary'> & { readonly operator: string; readonly operand: Expression })
  /** Binary operators applied from left to right. A list, so that a long sum is not a deep tree. */
  | (Node<'chain'> & { readonly first: Expression; readonly rest: readonly Link[] })
  | (Node<'conditional'> & { readonly condition: Expression; readonly yes: Expression; readonly no: Expression })
  /** `operator` is empty for `=`, and `+` for both `+=` and `++`. */
  | (Node<'assign'> & {
      readonly operator: string;
      readonly target: Expression;
      readonly value: Expression;
      readonly yieldsOld?: boolean;
    })
  | (Node<'sequence'> & { readonly items: readonly Expression[] });

export type MetadataSyntax = readonly (readonly [key: string, value: string | Expression])[];

export interface Declaration {
  readonly at: number;
  readonly qualifier: string;
  readonly type: string;
  readonly name: string;
  /** An array's. */
  readonly length: Expression | null;
  readonly initial: Expression | null;
  readonly metadata: MetadataSyntax;
}

export type Loop = Node<'loop'> & {
  readonly start: Statement | null;
  readonly test: Expression | null;
  readonly step: Expression | null;
  readonly body: Statement;
  readonly skipsFirstTest?: boolean;
};

export type Statement =
  | (Node<'block'> & { readonly body: readonly Statement[] })
  | (Node<'declare'> & { readonly declarations: readonly Declaration[] })
  | (Node<'expression'> & { readonly expression: Expression })
  | (Node<'if'> & { readonly condition: Expression; readonly yes: Statement; readonly no: Statement | null })
  | Loop
  | Node<'break' | 'continue'>
  | (Node<'return'> & { readonly value: Expression | null });

export interface FunctionSyntax {
  readonly at: number;
  readonly type: string;
  readonly name: string;
  readonly parameters: readonly Declaration[];
  readonly body: Statement;
}

export interface KernelSyntax {
  readonly at: number;
  readonly name: string;
  readonly metadata: MetadataSyntax;
  readonly declarations: readonly Declaration[];
  readonly functions: readonly FunctionSyntax[];
}
