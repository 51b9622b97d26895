// The JavaScript being written.
import type { Program } from "../check/program.ts";
import type { Func, Label, Value, Variable } from "../check/tree.ts";
import { type Type, underlying } from "../check/types.ts";

export interface Class {
  name: string;
  fields: string[];
  /** Methods and constants of the prototype, by name. */
  members: Map<string, string>;
  /** Its objects carry a serial number, because pointers to them are hashed. */
  numbered?: boolean;
}

/** The program's classes and helper functions, each written when first asked for. */
export class Output {
  readonly program: Program;
  readonly classes = new Map<string, Class>();
  /** Each comes after those that it needs at once. */
  readonly definitions: string[] = [];
  private readonly defined = new Set<string>();

  constructor(program: Program) {
    this.program = program;
  }

  /** Defines a constant, unless it exists, and returns its name. */
  define(name: string, code: () => string): string {
    if (this.defined.has(name)) return name;
    this.defined.add(name);
    this.definitions.push(`const ${name} = ${code()};`);
    return name;
  }

  class(name: string, fields: string[]): Class {
    const found = this.classes.get(name) ?? { name, fields, members: new Map() };
    this.classes.set(name, found);
    return found;
  }

  /** Reports whether values of the type are objects that change, so that each needs a single owner. */
  isMutable(type: Type): boolean {
    return this.program.mutableTypes.has(underlying(type));
  }
}

/** The state of one JavaScript function. */
export class Writer {
  readonly out: Output;
  readonly func: Func;
  /** The values already evaluated into temporaries. */
  readonly evaluated = new Map<Value, string>();
  /** The temporaries that hold the several results of a value. */
  readonly parts = new Map<Value, string[]>();
  /** The loops and switches that lie in this JavaScript function. */
  readonly labels = new Set<Label>();
  /** Set when this is the body of a loop over a function: that loop, and what to do after each way out of it. */
  yielding?: { label: Label; outer: Writer; exits: string[] };
  private used = 0;
  private mostUsed = 0;

  constructor(out: Output, func: Func) {
    this.out = out;
    this.func = func;
  }

  /** Temporaries last for one statement. */
  beginStatement(): void {
    this.used = 0;
  }

  temporary(): string {
    this.mostUsed = Math.max(this.mostUsed, this.used + 1);
    return `t${this.used++}`;
  }

  /** Returns code that evaluates the expression, and code that reads its value again. */
  hold(code: string): [first: string, again: string] {
    if (isSimple(code)) return [code, code];
    const temporary = this.temporary();
    return [`(${temporary} = ${code})`, temporary];
  }

  /** Adds a step that evaluates the expression into a temporary, which it returns. */
  save(steps: string[], code: string): string {
    const temporary = this.temporary();
    steps.push(`${temporary} = ${code}`);
    return temporary;
  }

  /** Returns a function's braces around the statements, which must be complete by now. */
  body(statements: string[]): string {
    const temporaries = Array.from({ length: this.mostUsed }, (_, index) => `t${index}`);
    return block(temporaries.length > 0 ? [`let ${temporaries.join(", ")};`, ...statements] : statements);
  }
}

/** Reports whether the code is a name or a number. Any other expression is printed so that it needs no parentheses. */
export const isSimple = (code: string) => /^[A-Za-z_][\w$]*$|^\d+$/.test(code);

export const block = (statements: string[]) => `{\n${statements.join("\n")}\n}`;

export const sequence = (steps: string[]) => (steps.length === 1 ? steps[0] : `(${steps.join(", ")})`);

/** Every name made from a Go name has a $ and a number, so none meets a keyword or a name of the runtime. */
export const nameOf = ({ name, id }: Variable | Func) => `${name.replace(/.*\//, "").replace(/\W/g, "_")}$${id}`;

/** The runtime's own properties start with a $, and no Go name does. */
export const propertyOf = (id: string) => id.replace(/[^\w$]/g, (byte) => `$${byte.charCodeAt(0).toString(16)}`);

export const methodOf = (id: string) => `$$${propertyOf(id)}`;

/** Quotes a byte string. */
export function quote(text: string): string {
  const escaped = (byte: string) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `"${text.replace(/[^ -~]|["\\]/g, escaped)}"`;
}
