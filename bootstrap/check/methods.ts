// Selectors: fields, method calls, and methods used as functions.
import type * as ast from "../syntax/ast.ts";
import { Unsupported } from "../syntax/tokens.ts";
import { spread } from "./conversions.ts";
import { asValue, closureOf, funcValue } from "./expressions.ts";
import { findMember, hasPointerReceiver, type Member } from "./members.ts";
import { addressOf, dereference } from "./places.ts";
import type { Meaning, Scope } from "./scope.ts";
import { type Func, newFunc, newVariable, read, type Value } from "./tree.ts";
import { categoryOf, funcOf, type MemberId, resultType, type Type, type TypeOf, typeName } from "./types.ts";

/** A method with its receiver worked out. */
export interface BoundMethod {
  id: MemberId;
  signature: TypeOf<"func">;
  func?: Func;
  receiver: Value;
}

function follow(base: Value, { path }: Member): Value {
  const select = (outer: Value, field: Member["path"][number]): Value => {
    return { kind: "field", type: field.type, operands: [dereference(outer)], field };
  };
  return path.reduce(select, base);
}

/** Returns undefined if the member is no method. */
export function bindMethod(scope: Scope, base: Value, id: MemberId): BoundMethod | undefined {
  const member = findMember(base.type, id);
  if (member?.signature === undefined) return undefined;
  const { signature, func } = member;
  const holder = follow(base, member);
  if (func === undefined || !hasPointerReceiver(func)) return { id, signature, func, receiver: dereference(holder) };
  return { id, signature, func, receiver: categoryOf(holder.type) === "pointer" ? holder : addressOf(scope, holder) };
}

export function callMethod(scope: Scope, { id, signature, func, receiver }: BoundMethod, args: Value[]): Value {
  const type = resultType(signature.results);
  if (func !== undefined) return { kind: "call", type, operands: [funcValue(scope, func), receiver, ...args] };
  scope.program.addInvoked(id, signature);
  return { kind: "invoke", type, operands: [receiver, ...args], method: id };
}

/** Checks a selector on a type or a value, unless it is a method being called. */
export function checkMember(scope: Scope, node: ast.ExpressionOf<"selector">, base: Meaning): Value {
  const id = scope.memberId(node.name);
  const { type } = base.kind === "type" ? base : asValue(node, base);
  const member = findMember(type, id);
  if (member === undefined) throw new Unsupported(node.at, `the member ${node.name} of ${typeName(type)}`);
  if (base.kind === "type" && member.signature)
    return closureOf(scope, methodAsFunction(scope, type, id, member.signature));
  const method = bindMethod(scope, asValue(node, base), id);
  return method === undefined ? follow(asValue(node, base), member) : methodValue(scope, method);
}

/** Returns a function that returns what the body, given its parameters, yields. */
function forwarder(outer: Scope, type: TypeOf<"func">, body: (scope: Scope, parameters: Value[]) => Value): Func {
  const func = newFunc("forwarder", { file: "", line: 0 }, type);
  func.parameters = type.parameters.map((parameter) => newVariable("p", parameter, func));
  const value = body(outer.inside(func), func.parameters.map(read));
  func.body = [type.results.length > 0 ? { kind: "return", values: spread([value]) } : { kind: "evaluate", value }];
  return func;
}

/** Returns `T.method`: a function whose first parameter is the receiver. */
export function methodAsFunction(outer: Scope, type: Type, id: MemberId, signature: TypeOf<"func">): Func {
  const withReceiver = funcOf([type, ...signature.parameters], signature.results, signature.variadic);
  return forwarder(outer, withReceiver, (scope, [receiver, ...args]) => {
    const method = bindMethod(scope, receiver, id);
    if (method === undefined) throw new Error(`${typeName(type)} lost its method ${id}`);
    return callMethod(scope, method, args);
  });
}

/** Returns `x.method` as `func(r R) F { return func(args) { return r.method(args) } }(x)`. */
function methodValue(outer: Scope, method: BoundMethod): Value {
  const { signature } = method;
  const bind = forwarder(outer, funcOf([method.receiver.type], [signature]), (scope, [receiver]) => {
    if (receiver.kind === "variable") receiver.variable.captured = true;
    const bound = forwarder(scope, signature, (inner, args) => callMethod(inner, { ...method, receiver }, args));
    return closureOf(scope, bound);
  });
  return { kind: "call", type: signature, operands: [closureOf(outer, bind), method.receiver] };
}
