import { type Position, Unsupported } from "../syntax/tokens.ts";
import { represent, toInteger } from "./constants.ts";
import { instantiateFor } from "./inference.ts";
import type { Scope } from "./scope.ts";
import { constant, type Value, zero } from "./tree.ts";
import {
  categoryOf,
  defaultType,
  elementOf,
  isInterface,
  isUntyped,
  type Type,
  typeName,
  underlying,
  untypedNil,
} from "./types.ts";

/** Code that is valid only where int has 64 bits. */
class Overflow extends Error {}

/** Runs a check, and gives any overflow in it this position. */
export function checkAt<T>(at: Position, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof Overflow ? new Unsupported(at, error.message) : error;
  }
}

/** Converts a value to a type that it is assignable to. */
export function coerce(scope: Scope, value: Value, type: Type): Value {
  if (value.kind === "generic") return coerce(scope, instantiateFor(scope, value, type), type);
  if (value.type === type) return value;
  if (value.type === untypedNil) return zero(type);
  if (isUntyped(value.type) && !isInterface(type)) return settle(value, type);
  const typed = withDefaultType(value);
  if (isInterface(type)) scope.program.addDynamicType(typed.type);
  return { kind: "convert", type, operands: [typed] };
}

export function withDefaultType(value: Value): Value {
  return isUntyped(value.type) ? settle(value, defaultType(value.type)) : value;
}

/** Gives an untyped value its type. In `1<<n + 2` that reaches down to the constants. */
function settle(value: Value, type: Type): Value {
  if (value.kind === "constant" && categoryOf(type) !== "opaque") {
    const held = represent(value.value, type);
    const overflows = isUntyped(value.type) && typeof held === "bigint" && held !== toInteger(value.value);
    if (overflows)
      throw new Overflow(`the constant ${toInteger(value.value)} as ${typeName(type)}, which has 32 bits here`);
    return constant(held, type);
  }
  if (value.kind !== "unary" && value.kind !== "binary" && value.kind !== "builtin") return { ...value, type };
  const operands = value.operands.map((operand) => (isUntyped(operand.type) ? settle(operand, type) : operand));
  return { ...value, type, operands };
}

/** Checks `T(value)`. */
export function convert(scope: Scope, at: Position, value: Value, type: Type): Value {
  const [from, to] = [categoryOf(value.type), categoryOf(type)];
  if (from === "nil" || to === "interface" || value.kind === "generic") return coerce(scope, value, type);
  const changesClass = to === "pointer" && underlying(elementOf(value.type)) !== underlying(elementOf(type));
  if (from === "opaque" || to === "opaque" || changesClass) {
    throw new Unsupported(at, `the conversion of ${typeName(value.type)} to ${typeName(type)}`);
  }
  if (underlying(type).kind === "basic" && (value.kind === "constant" || (isUntyped(value.type) && from === to))) {
    return settle(value, type);
  }
  return { kind: "convert", type, operands: [withDefaultType(value)] };
}

/** Returns the several results of a call, or a lookup or assertion with its boolean, as separate values. */
export function partsOf(source: Value, types: Type[]): Value[] {
  return types.map((type, index) => ({ kind: "part", type, operands: [], source, index }));
}

/** Expands a list that is a single call with several results. */
export function spread(values: Value[]): Value[] {
  const [first] = values;
  return first?.type.kind === "tuple" ? partsOf(first, first.type.elements) : values;
}
