// The syntax tree. Types are expressions too, and parentheses are dropped.
import type { Position, Token } from "./tokens.ts";

export type Expression = { at: Position } & (
  | { kind: "name"; name: string }
  | { kind: "literal"; token: Token }
  | { kind: "composite"; type?: Expression; elements: Element[] }
  | { kind: "function"; signature: Signature; body: Statement[] }
  | { kind: "selector"; base: Expression; name: string }
  | { kind: "index"; base: Expression; indices: Expression[] }
  | { kind: "slice"; base: Expression; low?: Expression; high?: Expression; max?: Expression }
  | { kind: "assertion"; base: Expression; type?: Expression }
  | { kind: "call"; callee: Expression; args: Expression[]; spread: boolean }
  | { kind: "unary"; operator: string; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | { kind: "arrayType"; length: Expression | "..."; element: Expression }
  | { kind: "sliceType"; element: Expression }
  | { kind: "mapType"; key: Expression; element: Expression }
  | { kind: "channelType" }
  | { kind: "functionType"; signature: Signature }
  | { kind: "structType"; fields: Field[] }
  | { kind: "interfaceType"; elements: Field[] }
);

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

export interface Element {
  key?: Expression;
  value: Expression;
}

/** A parameter, field or method. One without a name is an unnamed parameter, or embedded. */
export interface Field {
  name?: string;
  type: Expression;
}

export interface Signature {
  parameters: Field[];
  results: Field[];
  /** If so, the last parameter's type is already the slice. */
  variadic: boolean;
}

export type Statement = { at: Position } & (
  | { kind: "block"; body: Statement[] }
  | { kind: "declarations"; declarations: Declaration[] }
  | { kind: "expression"; expression: Expression }
  | { kind: "assignment"; operator: string; targets: Expression[]; values: Expression[] }
  | { kind: "labeled"; label: string; statement: Statement }
  | { kind: "if"; init?: Statement; condition: Expression; body: Statement[]; otherwise?: Statement }
  | { kind: "for"; init?: Statement; condition?: Expression; post?: Statement; body: Statement[] }
  | { kind: "range"; targets: Expression[]; defines: boolean; subject: Expression; body: Statement[] }
  | { kind: "switch"; init?: Statement; tag?: Expression; clauses: Clause[] }
  | { kind: "typeSwitch"; init?: Statement; name?: string; subject: Expression; clauses: Clause[] }
  | { kind: "return"; values: Expression[] }
  | { kind: "break" | "continue"; label?: string }
  | { kind: "fallthrough" }
  | { kind: "defer"; call: Expression }
  | { kind: "unsupported"; what: string }
);

export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

/** The default clause has no cases. */
export interface Clause {
  cases: Expression[];
  body: Statement[];
}

export interface ValueDeclaration {
  kind: "const" | "var";
  at: Position;
  names: string[];
  type?: Expression;
  values: Expression[];
  iota: number;
}

export interface TypeDeclaration {
  kind: "type";
  name: string;
  typeParameters: Field[];
  isAlias: boolean;
  type: Expression;
}

export interface FunctionDeclaration {
  kind: "func";
  at: Position;
  name: string;
  receiver?: Field;
  typeParameters: Field[];
  signature: Signature;
  body?: Statement[];
}

export type Declaration = ValueDeclaration | TypeDeclaration | FunctionDeclaration;

export interface File {
  packageName: string;
  imports: { at: Position; name?: string; path: string }[];
  declarations: Declaration[];
}
