import type * as ast from "../syntax/ast.ts";
import { Unsupported } from "../syntax/tokens.ts";
import { checkCall } from "./calls.ts";
import { parseLiteral, toInteger } from "./constants.ts";
import { coerce, withDefaultType } from "./conversions.ts";
import { checkBody } from "./declarations.ts";
import { instantiate } from "./inference.ts";
import { checkComposite } from "./literals.ts";
import { checkMember } from "./methods.ts";
import { binary, unary } from "./operators.ts";
import { addressOf, dereference } from "./places.ts";
import { resolveSignature, resolveType } from "./resolve.ts";
import type { Meaning, Scope } from "./scope.ts";
import { constant, type Func, integer, newFunc, type Value } from "./tree.ts";
import { categoryOf, elementOf, int, isUntyped, pointerTo, sliceOf, underlying } from "./types.ts";

export function checkValue(scope: Scope, node: ast.Expression): Value {
  return asValue(node, checkMeaning(scope, node));
}

export function asValue(node: ast.Expression, meaning: Meaning): Value {
  if (!("operands" in meaning)) throw new Unsupported(node.at, `a ${meaning.kind} where a value belongs`);
  return meaning;
}

export function checkInteger(scope: Scope, node: ast.Expression): number {
  const value = checkValue(scope, node);
  if (value.kind !== "constant") throw new Unsupported(node.at, "a variable where a constant belongs");
  return Number(toInteger(value.value));
}

export function checkIndex(scope: Scope, node: ast.Expression): Value {
  const index = checkValue(scope, node);
  return isUntyped(index.type) ? coerce(scope, index, int) : index;
}

export function checkMeaning(scope: Scope, node: ast.Expression): Meaning {
  switch (node.kind) {
    case "name":
      return use(scope, node, scope.lookup(node.name));
    case "literal": {
      const { value, type } = parseLiteral(node.token);
      return constant(value, type);
    }
    case "composite":
      return checkComposite(scope, node);
    case "function": {
      const func = newFunc("closure", node.at, resolveSignature(scope, node.signature));
      checkBody(scope, func, node.signature, node.body);
      return closureOf(scope, func);
    }
    case "selector":
      return checkSelector(scope, node, checkMeaning(scope, node.base));
    case "index":
      return checkIndexing(scope, node);
    case "slice":
      return checkSlicing(scope, node);
    case "assertion": {
      const operands = [checkValue(scope, node.base)];
      return { kind: "assert", type: resolveType(scope, node.type ?? node.base), operands, proven: false };
    }
    case "call":
      return checkCall(scope, node);
    case "unary":
      return checkUnary(scope, node);
    case "binary":
      return binary(scope, node.operator, checkValue(scope, node.left), checkValue(scope, node.right));
    default:
      return { kind: "type", type: resolveType(scope, node) };
  }
}

/** Records that the function being checked mentions a name. */
function use(scope: Scope, node: ast.ExpressionOf<"name" | "selector">, meaning: Meaning | undefined): Meaning {
  if (meaning === undefined) throw new Unsupported(node.at, `the name ${node.name}`);
  if (meaning.kind === "func") return funcValue(scope, meaning.func);
  if (meaning.kind === "variable") {
    const { variable } = meaning;
    if (variable.initializer !== undefined) scope.func?.references.add(variable.initializer);
    else if (variable.owner !== scope.func) variable.captured = true;
  }
  return meaning;
}

export function funcValue(scope: Scope, func: Func): Value {
  scope.func?.references.add(func);
  return { kind: "func", type: func.type, operands: [], func: scope.program.reach(func) };
}

export function closureOf(scope: Scope, func: Func): Value {
  scope.func?.references.add(func);
  return { kind: "closure", type: func.type, operands: [], func };
}

export function checkSelector(scope: Scope, node: ast.ExpressionOf<"selector">, base: Meaning): Meaning {
  return base.kind === "package" ? use(scope, node, base.load().scope.own(node.name)) : checkMember(scope, node, base);
}

function checkUnary(scope: Scope, node: ast.ExpressionOf<"unary">): Meaning {
  if (node.operator === "<-") throw new Unsupported(node.at, "a receive");
  const meaning = checkMeaning(scope, node.operand);
  if (meaning.kind === "type") return { kind: "type", type: pointerTo(meaning.type) };
  const operand = asValue(node, meaning);
  if (node.operator === "*") return dereference(operand);
  return node.operator === "&" ? addressOf(scope, operand) : unary(node.operator, operand);
}

function checkIndexing(scope: Scope, node: ast.ExpressionOf<"index">): Meaning {
  const meaning = checkMeaning(scope, node.base);
  const typeArguments = () => node.indices.map((index) => resolveType(scope, index));
  if (meaning.kind === "genericType") return { kind: "type", type: meaning.instance(typeArguments()) };
  if (meaning.kind === "generic") return instantiate(scope, meaning, typeArguments());
  const base = dereference(withDefaultType(asValue(node, meaning)));
  const under = underlying(base.type);
  const type = elementOf(under);
  if (under.kind !== "map") return { kind: "index", type, operands: [base, checkIndex(scope, node.indices[0])] };
  return { kind: "lookup", type, operands: [base, coerce(scope, checkValue(scope, node.indices[0]), under.key)] };
}

function checkSlicing(scope: Scope, node: ast.ExpressionOf<"slice">): Value {
  const value = withDefaultType(checkValue(scope, node.base));
  const base = categoryOf(value.type) === "array" ? addressOf(scope, value) : value;
  const type = categoryOf(base.type) === "pointer" ? sliceOf(elementOf(elementOf(base.type))) : base.type;
  const low = node.low ? checkIndex(scope, node.low) : integer(0);
  const others = [node.high, node.max].flatMap((bound) => (bound ? [checkIndex(scope, bound)] : []));
  return { kind: "slice", type, operands: [base, low, ...others] };
}
