// The typed tree that check/ builds and emit/ prints. Every conversion, dereference and
// variadic slice is explicit in it, and switches are reduced to one form.
import type { Position } from "../syntax/tokens.ts";
import type { Constant } from "./constants.ts";
import type { GenericFunc } from "./scope.ts";
import { int, type MemberId, newId, type StructField, type Type, type TypeOf } from "./types.ts";

export interface Variable {
  id: number;
  name: string;
  type: Type;
  /** The function that declares it; absent for a package's variable. */
  owner?: Func;
  /** For a package's variable: the function that gives it its value. */
  initializer?: Func;
  /** A pointer to it, or to a part of it, is taken. */
  addressed?: boolean;
  /** A nested function uses it. */
  captured?: boolean;
  /** It, or a part of it, is assigned to after its declaration. */
  changed?: boolean;
}

export interface Func {
  id: number;
  /** As in path/to/package.Type.method. */
  name: string;
  at: Position;
  /** A method's receiver is its first parameter. */
  type: TypeOf<"func">;
  parameters: Variable[];
  results: Variable[];
  body: Statement[];
  /** Fills in the three fields above. It runs once the function is reached. */
  check?: () => void;
  /** The functions and initializers that it mentions, which decide the order of initialization. */
  references: Set<Func>;
  isNative?: boolean;
  defers?: boolean;
  /** It returns from inside the body of a loop over a function. */
  returnsFromYield?: boolean;
}

export type Value = { type: Type; operands: Value[] } & (
  | { kind: "constant"; value: Constant }
  | { kind: "zero" }
  | { kind: "variable"; variable: Variable }
  | { kind: "func" | "closure"; func: Func }
  | { kind: "generic"; generic: GenericFunc; given: Type[] } // waits for its type arguments; never emitted
  | { kind: "slot"; code: string } // a value that the emitter supplies
  | { kind: "field"; field: StructField } // struct
  | { kind: "index" } // array, slice or string; index
  | { kind: "lookup" } // map, key
  | { kind: "slice" } // pointer to array, slice or string; low, [high, [max]]
  | { kind: "dereference" }
  | { kind: "address" }
  | { kind: "new" } // initial value
  | { kind: "composite"; keys: number[] } // the fields or elements at those keys; or a map's keys and values in turn
  | { kind: "unary" | "binary" | "compare" | "logical"; operator: string }
  | { kind: "convert" }
  | { kind: "assert"; proven: boolean }
  | { kind: "typeOf" } // the number of an interface's dynamic type
  | { kind: "isType"; target: Type } // such a number
  | { kind: "call" } // function, arguments
  | { kind: "invoke"; method: MemberId } // interface, arguments
  | { kind: "builtin"; name: string }
  | { kind: "part"; source: Value; index: number } // one of several results; part 0 evaluates the source
);

export type ValueOf<Kind> = Value & { kind: Kind };

/** What break and continue refer to. */
export interface Label {
  id: number;
  name?: string;
  isLoop: boolean;
  /** Its body becomes the function that an iterator calls. */
  yields?: boolean;
}

export type Statement =
  | { kind: "block"; body: Statement[] }
  | { kind: "evaluate"; value: Value }
  | { kind: "assign"; targets: (Value | undefined)[]; values: Value[]; declared: Variable[] }
  | { kind: "update"; target: Value; operator: string; value: Value }
  | { kind: "if"; condition: Value; body: Statement[]; otherwise?: Statement }
  | { kind: "for"; label: Label; init?: Statement; condition?: Value; post?: Statement; body: Statement[] }
  | { kind: "range"; label: Label; subject: Value; slots: ValueOf<"slot">[]; body: Statement[] }
  | { kind: "switch"; label: Label; tag: Value; clauses: Clause[] } // JavaScript's === compares tag and cases
  | { kind: "return"; values: Value[] }
  | { kind: "break" | "continue"; label: Label }
  | { kind: "defer"; call: Value };

export type StatementOf<Kind> = Statement & { kind: Kind };

export interface Clause {
  cases: Value[];
  body: Statement[];
  fallsThrough: boolean;
}

export const constant = (value: Constant, type: Type): Value => ({ kind: "constant", type, operands: [], value });
export const integer = (value: number) => constant(BigInt(value), int);
export const zero = (type: Type): Value => ({ kind: "zero", type, operands: [] });
export const slot = (type: Type, code = ""): ValueOf<"slot"> => ({ kind: "slot", type, operands: [], code });
export const read = (variable: Variable): Value => ({ kind: "variable", type: variable.type, operands: [], variable });

export function newVariable(name: string, type: Type, owner?: Func): Variable {
  return { id: newId(), name, type, owner };
}

export function newFunc(name: string, at: Position, type: TypeOf<"func">): Func {
  return { id: newId(), name, at, type, parameters: [], results: [], body: [], references: new Set() };
}

export function declare(variable: Variable, value: Value): Statement {
  return { kind: "assign", targets: [read(variable)], values: [value], declared: [variable] };
}
