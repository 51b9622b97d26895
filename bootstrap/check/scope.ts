import type { FunctionDeclaration } from "../syntax/ast.ts";
import type { Package } from "./package.ts";
import type { Program } from "./program.ts";
import { constant, type Func, type Label, type Value, zero } from "./tree.ts";
import { type MemberId, predeclaredTypes, type Type, untypedBool, untypedNil } from "./types.ts";

export interface GenericFunc {
  declaration: FunctionDeclaration;
  scope: Scope;
  instance(typeArguments: Type[]): Func;
}

/** What a name or an expression stands for. */
export type Meaning =
  | Value
  | { kind: "type"; type: Type }
  | { kind: "genericType"; instance(typeArguments: Type[]): Type }
  | { kind: "package"; load(): Package }
  | { kind: "builtinName"; name: string };

const builtinNames = "append cap clear copy delete len make max min new panic print println recover".split(" ");

const universe = new Map<string, Meaning>([
  ["true", constant(true, untypedBool)],
  ["false", constant(false, untypedBool)],
  ["nil", zero(untypedNil)],
  ...builtinNames.map((name): [string, Meaning] => [name, { kind: "builtinName", name }]),
  ...Object.entries(predeclaredTypes).map(([name, type]): [string, Meaning] => [name, { kind: "type", type }]),
]);

/** Returns a function that computes its result once, on first use. */
export function lazy<T>(compute: () => T): () => T {
  let computed: { result: T } | undefined;
  return () => {
    computed ??= { result: compute() };
    return computed.result;
  };
}

/** A block's names, and where the checker stands. A name's meaning is worked out only when it is used. */
export class Scope {
  readonly program: Program;
  readonly pkg: Package;
  /** The function being checked. */
  func: Func | undefined;
  /** The loops and switches around this block, innermost first. */
  labels: Label[];
  /** The packages imported with a dot. */
  readonly opened: (() => Package)[] = [];
  private readonly parent: Scope | undefined;
  private readonly names = new Map<string, () => Meaning>();

  constructor(program: Program, pkg: Package, parent?: Scope) {
    this.program = program;
    this.pkg = pkg;
    this.parent = parent;
    this.func = parent?.func;
    this.labels = parent?.labels ?? [];
  }

  nested(): Scope {
    return new Scope(this.program, this.pkg, this);
  }

  inside(func: Func): Scope {
    return Object.assign(this.nested(), { func, labels: [] });
  }

  define(name: string, meaning: Meaning): void {
    this.defineLazily(name, () => meaning);
  }

  defineLazily(name: string, compute: () => Meaning): void {
    if (name !== "_") this.names.set(name, lazy(compute));
  }

  has(name: string): boolean {
    return this.names.has(name);
  }

  own(name: string): Meaning | undefined {
    return this.names.get(name)?.();
  }

  lookup(name: string): Meaning | undefined {
    const imported = isExported(name) ? this.opened.find((load) => load().scope.has(name)) : undefined;
    const found = this.own(name) ?? imported?.().scope.own(name);
    return found ?? (this.parent === undefined ? universe.get(name) : this.parent.lookup(name));
  }

  /** Returns a scope in which the names stand for the types. */
  withTypes(names: (string | undefined)[], types: Type[]): Scope {
    const scope = this.nested();
    for (const [index, name] of names.entries()) scope.define(name ?? "_", { kind: "type", type: types[index] });
    return scope;
  }

  memberId(name: string): MemberId {
    return isExported(name) ? name : `${name}$${this.pkg.id}`;
  }
}

function isExported(name: string): boolean {
  if (name < "\x80") return name[0] >= "A" && name[0] <= "Z";
  return /^\p{Lu}/u.test(Buffer.from(name, "latin1").toString());
}
