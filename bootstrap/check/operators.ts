import { foldBinary, foldComparison, foldUnary, represent, toFloat, toInteger } from "./constants.ts";
import { coerce, withDefaultType } from "./conversions.ts";
import type { Scope } from "./scope.ts";
import { constant, type Value } from "./tree.ts";
import {
  categoryOf,
  isInterface,
  isUntyped,
  type Type,
  uint,
  untypedBool,
  untypedInt,
  untypedNil,
  widerUntyped,
} from "./types.ts";

const comparisons = new Set(["==", "!=", "<", "<=", ">", ">="]);

export const isShift = (operator: string) => operator === "<<" || operator === ">>";

export function unary(operator: string, operand: Value): Value {
  const { type } = operand;
  if (operand.kind === "constant") return constant(represent(foldUnary(operator, operand.value), type), type);
  return { kind: "unary", type, operands: [operand], operator };
}

export function binary(scope: Scope, operator: string, first: Value, second: Value): Value {
  if (isShift(operator)) return shift(scope, operator, first, second);
  const common = commonType(first.type, second.type);
  const [left, right] = [coerce(scope, first, common), coerce(scope, second, common)];
  if (comparisons.has(operator)) {
    if (left.kind === "constant" && right.kind === "constant") {
      return constant(foldComparison(operator, left.value, right.value), untypedBool);
    }
    return { kind: "compare", type: untypedBool, operands: [left, right].map(withDefaultType), operator };
  }
  if (left.kind === "constant" && right.kind === "constant") {
    // An instance of generic code may divide by a constant zero, which is for run time.
    const dividesByZero = (operator === "/" || operator === "%") && toFloat(right.value) === 0;
    if (!dividesByZero) return constant(represent(foldBinary(operator, left.value, right.value), common), common);
  }
  const kind = operator === "&&" || operator === "||" ? "logical" : "binary";
  return { kind, type: common, operands: [left, right], operator };
}

export function commonType(left: Type, right: Type): Type {
  if (left === untypedNil) return right;
  if (isUntyped(left)) return isUntyped(right) ? widerUntyped(left, right) : right;
  return isInterface(right) && !isInterface(left) ? right : left;
}

export function shiftCount(scope: Scope, count: Value): Value {
  return isUntyped(count.type) ? coerce(scope, count, uint) : count;
}

function shift(scope: Scope, operator: string, left: Value, count: Value): Value {
  if (left.kind !== "constant" || count.kind !== "constant") {
    return { kind: "binary", type: left.type, operands: [left, shiftCount(scope, count)], operator };
  }
  const type = categoryOf(left.type) === "int" ? left.type : untypedInt;
  return constant(represent(foldBinary(operator, toInteger(left.value), toInteger(count.value)), type), type);
}
