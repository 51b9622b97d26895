import type * as ast from "../syntax/ast.ts";
import { foldComparison } from "./constants.ts";
import { coerce, spread, withDefaultType } from "./conversions.ts";
import { asValue, checkIndex, checkMeaning, checkValue } from "./expressions.ts";
import { commonType } from "./operators.ts";
import { allocate, dereference } from "./places.ts";
import { resolveType } from "./resolve.ts";
import type { Scope } from "./scope.ts";
import { integer, type Value, type ValueOf, zero } from "./tree.ts";
import * as types from "./types.ts";

export function checkBuiltin(scope: Scope, name: string, node: ast.ExpressionOf<"call">): Value {
  const builtin = (type: types.Type, operands: Value[]): ValueOf<"builtin"> => ({
    kind: "builtin",
    type,
    operands,
    name,
  });
  if (name === "new") {
    const meaning = checkMeaning(scope, node.args[0]);
    return allocate(scope, meaning.kind === "type" ? zero(meaning.type) : withDefaultType(asValue(node, meaning)));
  }
  if (name === "make") {
    const sizes = node.args.slice(1).map((size) => checkIndex(scope, size));
    return builtin(resolveType(scope, node.args[0]), sizes);
  }

  const args = spread(node.args.map((argument) => checkValue(scope, argument)));
  const [first, ...rest] = args;
  switch (name) {
    case "len":
    case "cap":
      return constantLength(first) ?? builtin(types.int, [dereference(first)]);
    case "append": {
      if (!node.spread) {
        return builtin(first.type, [first, ...rest.map((value) => coerce(scope, value, types.elementOf(first.type)))]);
      }
      const more = rest[0].type === types.untypedNil ? zero(first.type) : withDefaultType(rest[0]);
      return { ...builtin(first.type, [first, more]), name: "appendAll" };
    }
    case "min":
    case "max": {
      const common = args.map(({ type }) => type).reduce(commonType);
      const operands = args.map((value) => coerce(scope, value, common));
      const constants = operands.flatMap((value) => (value.kind === "constant" ? [value] : []));
      if (constants.length < operands.length) return builtin(common, operands);
      return constants.reduce((a, b) => (foldComparison(name === "min" ? "<" : ">", b.value, a.value) ? b : a));
    }
    case "delete":
      return builtin(types.noValue, [first, coerce(scope, rest[0], types.underlyingAs(first.type, "map").key)]);
    case "panic":
      return builtin(types.noValue, [coerce(scope, first, types.any)]);
    case "SliceData":
      return builtin(types.pointerTo(types.elementOf(first.type)), args);
    default:
      return builtin(resultTypes[name] ?? types.noValue, args.map(withDefaultType));
  }
}

const resultTypes: Record<string, types.Type> = { copy: types.int, recover: types.any, String: types.string };

function constantLength(value: Value): Value | undefined {
  if (value.kind === "constant") return integer(String(value.value).length);
  const under = types.underlying(dereference(value).type);
  return under.kind === "array" && !hasCall(value) ? integer(under.length) : undefined;
}

export function hasCall(value: Value): boolean {
  if (value.kind === "part") return hasCall(value.source);
  return value.kind === "call" || value.kind === "invoke" || value.operands.some(hasCall);
}
