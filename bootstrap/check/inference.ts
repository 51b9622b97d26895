// Infers the type arguments of a generic function. The arguments' types are always concrete,
// so matching them against the parameters' types binds in one direction only.
import { Unsupported } from "../syntax/tokens.ts";
import { funcValue } from "./expressions.ts";
import { methodSignature } from "./members.ts";
import { resolveSignature, resolveType } from "./resolve.ts";
import type { Scope } from "./scope.ts";
import type { Value, ValueOf } from "./tree.ts";
import * as types from "./types.ts";

type Type = types.Type;

const placeholders: Type[] = [];

function placeholder(index: number): Type {
  placeholders[index] ??= { id: types.newId(), kind: "parameter", index };
  return placeholders[index];
}

class Inference {
  readonly bound: (Type | undefined)[];
  private readonly value: ValueOf<"generic">;

  constructor(value: ValueOf<"generic">) {
    this.value = value;
    this.bound = value.generic.declaration.typeParameters.map((_, index) => value.given[index]);
  }

  /** Returns the function's scope, with placeholders for all type parameters or only for the unknown ones. */
  private scope(substitute: boolean): Scope {
    const { declaration, scope } = this.value.generic;
    const current = this.bound.map((type, index) => (substitute ? type : undefined) ?? placeholder(index));
    const names = declaration.typeParameters.map(({ name }) => name);
    return scope.withTypes(names, current);
  }

  signature(substitute = false): types.TypeOf<"func"> {
    return resolveSignature(this.scope(substitute), this.value.generic.declaration.signature);
  }

  match(pattern: Type, actual: Type): void {
    if (pattern === actual || actual.kind === "parameter") return;
    if (pattern.kind === "parameter") {
      const earlier = this.bound[pattern.index];
      const isBetter = earlier?.kind !== "named" && earlier?.kind !== "basic" && actual.kind === "named";
      if (earlier === undefined || (isBetter && !this.value.given[pattern.index])) this.bound[pattern.index] = actual;
    } else if (pattern.kind === "named" && actual.kind === "named" && pattern.origin === actual.origin) {
      this.matchAll(pattern.typeArguments, actual.typeArguments);
    } else if (pattern.kind !== "named" || pattern.typeArguments.length > 0) {
      this.matchStructure(types.underlying(pattern), actual);
    }
  }

  private matchStructure(pattern: Type, actual: Type): void {
    if (pattern.kind === "interface") {
      for (const [id, wanted] of pattern.methods) this.match(wanted, methodSignature(actual, id) ?? wanted);
      if (pattern.core !== undefined) this.match(pattern.core, actual);
    } else if (pattern.kind === types.underlying(actual).kind) {
      this.matchAll(componentsOf(pattern), componentsOf(types.underlying(actual)));
    }
  }

  private matchAll(patterns: Type[], actuals: Type[]): void {
    for (const [index, pattern] of patterns.entries()) this.match(pattern, actuals[index] ?? pattern);
  }

  /** Learns from constraints such as `S ~[]E`, in both directions. */
  applyConstraints(): void {
    const { typeParameters } = this.value.generic.declaration;
    for (let round = 0; round < typeParameters.length && this.bound.includes(undefined); round++) {
      for (const [index, parameter] of typeParameters.entries()) {
        const known = this.bound[index];
        const constraint = resolveType(this.scope(known === undefined), parameter.type);
        const under = types.underlying(constraint);
        const core = under.kind === "interface" ? under.core : constraint;
        if (known !== undefined) this.match(constraint, known);
        else if (core !== undefined && core.kind !== "basic" && isConcrete(core)) this.bound[index] = core;
      }
    }
  }

  finish(scope: Scope): Value {
    this.applyConstraints();
    const { declaration, instance } = this.value.generic;
    const typeArguments = this.bound.map((type) => {
      if (type !== undefined) return type;
      throw new Unsupported(scope.func?.at ?? declaration.at, `inferring the type arguments of ${declaration.name}`);
    });
    return funcValue(scope, instance(typeArguments));
  }
}

function componentsOf(type: Type): Type[] {
  if (type.kind === "named") return type.typeArguments;
  if (type.kind === "func") return [...type.parameters, ...type.results];
  if (type.kind === "struct") return type.fields.map((field) => field.type);
  if (type.kind === "map") return [type.key, type.element];
  return "element" in type ? [type.element] : [];
}

function isConcrete(type: Type): boolean {
  return type.kind !== "parameter" && componentsOf(type).every(isConcrete);
}

/** Checks `f[given]`. The function stays generic while the rest of its type arguments are unknown. */
export function instantiate(scope: Scope, value: ValueOf<"generic">, given: Type[]): Value {
  const inference = new Inference({ ...value, given });
  inference.applyConstraints();
  return inference.bound.includes(undefined) ? { ...value, given } : inference.finish(scope);
}

/** Instantiates a function that is assigned to a function type. */
export function instantiateFor(scope: Scope, value: ValueOf<"generic">, target: Type): Value {
  const inference = new Inference(value);
  inference.match(inference.signature(), target);
  return inference.finish(scope);
}

export function instantiateForCall(scope: Scope, callee: ValueOf<"generic">, args: Value[], isSpread: boolean): Value {
  const inference = new Inference(callee);
  const parameterAt = ({ parameters, variadic }: types.TypeOf<"func">, index: number) => {
    const last = parameters.length - 1;
    return variadic && !isSpread && index >= last ? types.elementOf(parameters[last]) : parameters[index];
  };
  const signature = inference.signature();
  const untyped = new Map<number, Type>();
  for (const [index, { kind, type }] of args.entries()) {
    const pattern = parameterAt(signature, index);
    if (kind === "generic" || type === types.untypedNil) continue;
    if (!types.isUntyped(type)) inference.match(pattern, type);
    else if (pattern.kind === "parameter") {
      untyped.set(pattern.index, types.widerUntyped(untyped.get(pattern.index) ?? type, type));
    }
  }
  inference.applyConstraints();
  for (const [index, type] of untyped) inference.bound[index] ??= types.defaultType(type);
  for (const [index, argument] of args.entries()) {
    if (argument.kind !== "generic") continue;
    const instance = instantiateFor(scope, argument, parameterAt(inference.signature(true), index));
    inference.match(parameterAt(signature, index), instance.type);
  }
  return inference.finish(scope);
}
