// Every changeable struct or array object has one owner. Reading a variable only borrows its object,
// so the value is copied when it goes on to a new owner, unless nobody could tell.
import type { Value } from "../check/tree.ts";
import { underlying } from "../check/types.ts";
import { emit } from "./expressions.ts";
import type { Writer } from "./output.ts";
import { copyOf } from "./values.ts";

/** Reports whether the value has no owner yet. */
export function isFresh(value: Value): boolean {
  const [operand] = value.operands;
  if (value.kind === "convert") return underlying(operand.type) !== underlying(value.type) || isFresh(operand);
  if (value.kind === "part") return isFresh(value.source);
  return ["composite", "zero", "call", "invoke"].includes(value.kind);
}

export function emitOwned(writer: Writer, value: Value): string {
  const code = emit(writer, value);
  return isFresh(value) ? code : copyOf(writer.out, value.type, code);
}

/** Emits one of the values that a function returns. A variable that ends with the call gives up its object. */
export function emitReturned(writer: Writer, value: Value, all: Value[]): string {
  if (value.kind !== "variable") return emitOwned(writer, value);
  const { variable } = value;
  const isRepeated = all.filter((other) => other.kind === "variable" && other.variable === variable).length > 1;
  const livesOn = variable.owner !== writer.func || variable.addressed || variable.captured;
  return isRepeated || livesOn ? emitOwned(writer, value) : emit(writer, value);
}
