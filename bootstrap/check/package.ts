// A package's declarations. Nothing is checked until something reached refers to it.
import type { Declaration, Expression, File, FunctionDeclaration, ValueDeclaration } from "../syntax/ast.ts";
import { checkVariables } from "./assignments.ts";
import { defineConstants, defineFunction, defineType, functionOf, receiverOf } from "./declarations.ts";
import type { Program } from "./program.ts";
import { resolveType } from "./resolve.ts";
import { lazy, Scope } from "./scope.ts";
import { type Func, newFunc, newVariable, read, type Variable } from "./tree.ts";
import { funcOf, type MemberId, newId, unsafePointer } from "./types.ts";

export interface PackageSource {
  /** Parsed files. Where two declare the same name, the first counts. */
  files: File[];
  standard: boolean;
}

export interface Method {
  declaration: FunctionDeclaration;
  scope: Scope;
}

export class Package {
  readonly id = newId();
  readonly path: string;
  readonly name: string;
  readonly scope: Scope;
  readonly imports = new Set<string>();
  /** The methods of each declared type, by its name. */
  readonly methods = new Map<string, Map<MemberId, Method>>();
  /** The initializers of its variables in source order, with gaps for those that nothing reaches. */
  readonly initializers: (Func | undefined)[] = [];
  readonly initFunctions: Func[] = [];
  /** What must run whether or not anything refers to it. */
  private readonly roots: (() => unknown)[] = [];

  constructor(program: Program, path: string, { files, standard }: PackageSource) {
    this.path = path;
    this.name = files[0]?.packageName ?? path;
    this.scope = new Scope(program, this);
    if (path === "unsafe") this.defineUnsafe();
    for (const file of files) {
      const scope = this.scope.nested();
      this.defineImports(scope, file, standard);
      for (const declaration of file.declarations) this.define(scope, declaration, standard);
    }
  }

  reachRoots(): void {
    for (const root of this.roots) root();
  }

  private defineUnsafe(): void {
    this.scope.define("Pointer", { kind: "type", type: unsafePointer });
    for (const name of ["String", "SliceData"]) this.scope.define(name, { kind: "builtinName", name });
  }

  private defineImports(scope: Scope, file: File, standard: boolean): void {
    for (const { at, name, path } of file.imports) {
      const load = () => scope.program.load(path, at);
      this.imports.add(path);
      // The library is loaded only as far as it is used. Its packages are named after their folders.
      const isLazy = standard || scope.program.isStandard(path);
      if (!isLazy || name === "_") this.roots.push(load);
      if (name === ".") scope.opened.push(load);
      else scope.define(name ?? (isLazy ? folderName(path) : load().name), { kind: "package", load });
    }
  }

  private define(scope: Scope, declaration: Declaration, standard: boolean): void {
    if (declaration.kind === "func" && declaration.receiver !== undefined) {
      const { name } = receiverOf(declaration.receiver);
      const methods = this.methods.get(name) ?? new Map<MemberId, Method>();
      const id = scope.memberId(declaration.name);
      if (!methods.has(id)) methods.set(id, { declaration, scope });
      this.methods.set(name, methods);
      return;
    }
    const names = "names" in declaration ? declaration.names : [declaration.name];
    if (names.some((name) => this.scope.has(name))) return;
    if (declaration.kind === "type") defineType(this.scope, scope, declaration);
    else if (declaration.kind === "func" && declaration.name === "init") this.defineInit(scope, declaration);
    else if (declaration.kind === "func") defineFunction(this.scope, scope, declaration);
    else if (declaration.kind === "const") defineConstants(this.scope, scope, declaration);
    else for (const single of splitVariables(declaration)) this.defineVariables(scope, single, standard);
  }

  private defineInit(scope: Scope, declaration: FunctionDeclaration): void {
    this.roots.push(() => this.initFunctions.push(scope.program.reach(functionOf(scope, declaration, "init"))));
  }

  private defineVariables(fileScope: Scope, declaration: ValueDeclaration, standard: boolean): void {
    const position = this.initializers.push(undefined) - 1;
    const reach = lazy((): Variable[] => {
      const initializer = newFunc(`${this.path}.${declaration.names[0]}`, declaration.at, funcOf([], []));
      const scope = fileScope.inside(initializer);
      const type = declaration.type && resolveType(scope, declaration.type);
      let variables = type ? declaration.names.map((name) => newVariable(name, type)) : undefined;
      const check = () => {
        const assignment = checkVariables(scope, declaration, (name, type, index) => {
          return variables?.[index] ?? newVariable(name, type);
        });
        initializer.body = declaration.values.length > 0 ? [{ ...assignment, declared: [] }] : [];
        return assignment.declared;
      };
      // With a declared type the value can wait, which breaks cycles through types.
      if (variables !== undefined) initializer.check = check;
      variables ??= check();
      for (const variable of variables) variable.initializer = initializer;
      scope.program.globals.push(...variables);
      this.initializers[position] = scope.program.reach(initializer);
      return variables;
    });
    for (const [index, name] of declaration.names.entries()) this.scope.defineLazily(name, () => read(reach()[index]));
    if (!standard && declaration.values.some(mayHaveEffects)) this.roots.push(reach);
  }
}

const folderName = (path: string) => path.replace(/\/v\d+$/, "").replace(/.*\//, "");

/** Makes `var a, b = x, y` two declarations, since each is initialized on its own. */
function splitVariables(declaration: ValueDeclaration): ValueDeclaration[] {
  const { names, values } = declaration;
  if (values.length > 0 && values.length < names.length) return [declaration];
  return names.map((name, index) => ({ ...declaration, names: [name], values: values.slice(index, index + 1) }));
}

function mayHaveEffects(node: Expression): boolean {
  switch (node.kind) {
    case "name":
    case "literal":
    case "function":
      return false;
    case "composite":
      return node.elements.some(
        ({ key, value }) => (key !== undefined && mayHaveEffects(key)) || mayHaveEffects(value),
      );
    case "unary":
      return mayHaveEffects(node.operand);
    default:
      return true;
  }
}
