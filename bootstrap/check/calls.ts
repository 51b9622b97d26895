import type * as ast from "../syntax/ast.ts";
import { checkBuiltin } from "./builtins.ts";
import { coerce, convert, spread } from "./conversions.ts";
import { asValue, checkMeaning, checkSelector, checkValue } from "./expressions.ts";
import { instantiateForCall } from "./inference.ts";
import { bindMethod, callMethod } from "./methods.ts";
import type { Meaning, Scope } from "./scope.ts";
import { type Value, zero } from "./tree.ts";
import { elementOf, resultType, type TypeOf, underlyingAs } from "./types.ts";

export function checkCall(scope: Scope, node: ast.ExpressionOf<"call">): Value {
  const checkArguments = () => spread(node.args.map((argument) => checkValue(scope, argument)));
  let callee: Meaning;
  if (node.callee.kind === "selector") {
    const base = checkMeaning(scope, node.callee.base);
    const method = "operands" in base ? bindMethod(scope, base, scope.memberId(node.callee.name)) : undefined;
    if (method) return callMethod(scope, method, pass(scope, method.signature, checkArguments(), node.spread));
    callee = checkSelector(scope, node.callee, base);
  } else {
    callee = checkMeaning(scope, node.callee);
  }
  if (callee.kind === "builtinName") return checkBuiltin(scope, callee.name, node);
  const args = checkArguments();
  if (callee.kind === "type") return convert(scope, node.at, args[0], callee.type);
  const func = callee.kind === "generic" ? instantiateForCall(scope, callee, args, node.spread) : asValue(node, callee);
  const signature = underlyingAs(func.type, "func");
  const operands = [func, ...pass(scope, signature, args, node.spread)];
  return { kind: "call", type: resultType(signature.results), operands };
}

/** Returns one value for each parameter. */
function pass(scope: Scope, { parameters, variadic }: TypeOf<"func">, args: Value[], isSpread: boolean): Value[] {
  return parameters.map((type, index) => {
    if (!variadic || isSpread || index < parameters.length - 1) return coerce(scope, args[index], type);
    const operands = args.slice(index).map((argument) => coerce(scope, argument, elementOf(type)));
    return operands.length === 0 ? zero(type) : { kind: "composite", type, operands, keys: [...operands.keys()] };
  });
}
