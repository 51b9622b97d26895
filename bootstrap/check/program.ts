// Checks what main reaches, and gathers the facts about the whole program that let the emitter be frugal.
import { type Position, Unsupported } from "../syntax/tokens.ts";
import { checkAt } from "./conversions.ts";
import { methodSignature } from "./members.ts";
import { methodAsFunction } from "./methods.ts";
import { Package, type PackageSource } from "./package.ts";
import type { Func, Variable } from "./tree.ts";
import { type MemberId, type Type, underlying } from "./types.ts";

export interface Sources {
  isStandard(path: string): boolean;
  /** Throws if there is no such package. */
  read(path: string): PackageSource;
}

export class Program {
  readonly natives: ReadonlySet<string>;
  readonly packages = new Map<string, Package>();
  readonly funcs = new Set<Func>();
  readonly globals: Variable[] = [];
  /** The types that some interface holds, each with those of its methods that some interface calls. */
  readonly dynamicTypes = new Map<Type, Map<MemberId, Func>>();
  /** The struct and array types that are changed in place or pointed at. Values of any other can be shared. */
  readonly mutableTypes = new Set<Type>();
  private readonly invoked = new Map<MemberId, Set<Type>>();
  private readonly typeNumbers = new Map<Type, number>();
  private readonly pending: (() => void)[] = [];
  private readonly sources: Sources;

  constructor(sources: Sources, natives: ReadonlySet<string>) {
    this.sources = sources;
    this.natives = natives;
  }

  isStandard(path: string): boolean {
    return this.sources.isStandard(path);
  }

  load(path: string, at: Position): Package {
    const loaded = this.packages.get(path);
    if (loaded !== undefined) return loaded;
    const pkg = new Package(this, path, this.readSource(path, at));
    this.packages.set(path, pkg);
    this.pending.push(() => pkg.reachRoots());
    return pkg;
  }

  private readSource(path: string, at: Position): PackageSource {
    try {
      return this.sources.read(path);
    } catch (error) {
      throw error instanceof Unsupported || !(error instanceof Error) ? error : new Unsupported(at, error.message);
    }
  }

  /** Reaches a function by name. */
  root(path: string, name: string): Func {
    const at = { file: path, line: 1 };
    const meaning = this.load(path, at).scope.own(name);
    if (meaning?.kind !== "func") throw new Unsupported(at, `no function ${name}`);
    return this.reach(meaning.func);
  }

  reach(func: Func): Func {
    if (!this.funcs.has(func)) this.pending.push(() => checkAt(func.at, () => func.check?.()));
    this.funcs.add(func);
    return func;
  }

  /** Checks everything reached, and all that it reaches in turn. */
  checkReached(): void {
    for (const step of this.pending) step();
    this.pending.length = 0;
  }

  /** Numbers the types from 1 as they are met, so that the cases of a type switch lie close together. */
  typeNumber(type: Type): number {
    const number = this.typeNumbers.get(type) ?? this.typeNumbers.size + 1;
    this.typeNumbers.set(type, number);
    return number;
  }

  addDynamicType(type: Type): void {
    if (this.dynamicTypes.has(type) || underlying(type).kind === "interface") return;
    this.dynamicTypes.set(type, new Map());
    this.pending.push(() => {
      for (const id of this.invoked.keys()) this.offerMethod(type, id);
    });
    const under = underlying(type);
    if (under.kind === "slice") this.addDynamicType(under.element); // fmt prints the elements
  }

  addInvoked(id: MemberId, signature: Type): void {
    const signatures = this.invoked.get(id) ?? new Set();
    if (signatures.has(signature)) return;
    this.invoked.set(id, signatures.add(signature));
    this.pending.push(() => {
      for (const type of this.dynamicTypes.keys()) this.offerMethod(type, id);
    });
  }

  private offerMethod(type: Type, id: MemberId): void {
    const methods = this.dynamicTypes.get(type);
    const signature = methodSignature(type, id);
    if (methods === undefined || methods.has(id) || !signature || !this.invoked.get(id)?.has(signature)) return;
    const [{ scope }] = this.packages.values();
    methods.set(id, methodAsFunction(scope, type, id, signature));
  }
}
