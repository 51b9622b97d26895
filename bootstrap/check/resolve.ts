// Turns the syntax of a type into the type.
import type * as ast from "../syntax/ast.ts";
import { Unsupported } from "../syntax/tokens.ts";
import { checkInteger, checkMeaning } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import * as types from "./types.ts";

export function resolveType(scope: Scope, node: ast.Expression): types.Type {
  switch (node.kind) {
    case "sliceType":
      return types.sliceOf(resolveType(scope, node.element));
    case "arrayType":
      if (node.length === "...") throw new Unsupported(node.at, "[...] outside a literal");
      return types.arrayOf(resolveType(scope, node.element), checkInteger(scope, node.length));
    case "mapType":
      return types.mapOf(resolveType(scope, node.key), resolveType(scope, node.element));
    case "channelType":
      return types.channel;
    case "functionType":
      return resolveSignature(scope, node.signature);
    case "structType":
      return types.structOf(node.fields.map((field, index) => resolveField(scope, field, index)));
    case "interfaceType":
      return resolveInterface(scope, node.elements);
    case "binary":
      return types.any; // a union: it constrains, but tells inference nothing
    default: {
      const meaning = checkMeaning(scope, node);
      if (meaning.kind !== "type") throw new Unsupported(node.at, "a value where a type belongs");
      return meaning.type;
    }
  }
}

export function resolveSignature(scope: Scope, { parameters, results, variadic }: ast.Signature): types.TypeOf<"func"> {
  const resolveAll = (fields: ast.Field[]) => fields.map(({ type }) => resolveType(scope, type));
  return types.funcOf(resolveAll(parameters), resolveAll(results), variadic);
}

function resolveField(scope: Scope, { name, type }: ast.Field, index: number): types.StructField {
  const id = name === "_" ? `_$blank${index}` : scope.memberId(name ?? embeddedName(type));
  return { id, type: resolveType(scope, type), embedded: name === undefined };
}

function embeddedName(node: ast.Expression): string {
  if (node.kind === "unary") return embeddedName(node.operand);
  if (node.kind === "index") return embeddedName(node.base);
  return "name" in node ? node.name : "_";
}

function resolveInterface(scope: Scope, elements: ast.Field[]): types.Type {
  const methods = new Map<types.MemberId, types.TypeOf<"func">>();
  let core: types.Type | undefined;
  for (const element of elements) {
    const type = resolveType(scope, element.type);
    const under = types.underlying(type);
    if (element.name !== undefined) {
      methods.set(scope.memberId(element.name), types.underlyingAs(type, "func"));
    } else if (under.kind === "interface") {
      for (const [id, method] of under.methods) methods.set(id, method);
      core ??= under.core;
    } else {
      core = type;
    }
  }
  return types.interfaceOf(methods, core);
}
