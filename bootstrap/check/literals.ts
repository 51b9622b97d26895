// Composite literals.
import type * as ast from "../syntax/ast.ts";
import { Unsupported } from "../syntax/tokens.ts";
import { coerce } from "./conversions.ts";
import { checkInteger, checkValue } from "./expressions.ts";
import { allocate } from "./places.ts";
import { resolveType } from "./resolve.ts";
import type { Scope } from "./scope.ts";
import type { Value } from "./tree.ts";
import { arrayOf, elementOf, type Type, underlying } from "./types.ts";

export function checkComposite(scope: Scope, { at, type, elements }: ast.ExpressionOf<"composite">): Value {
  if (type === undefined) throw new Unsupported(at, "a literal without a type");
  if (type.kind !== "arrayType" || type.length !== "...") return literalOf(scope, resolveType(scope, type), elements);
  const length = lengthOf(indicesOf(scope, elements));
  return literalOf(scope, arrayOf(resolveType(scope, type.element), length), elements);
}

export const lengthOf = (indices: number[]) => indices.reduce((length, index) => Math.max(length, index + 1), 0);

function indicesOf(scope: Scope, elements: ast.Element[]): number[] {
  let index = -1;
  return elements.map(({ key }) => {
    index = key === undefined ? index + 1 : checkInteger(scope, key);
    return index;
  });
}

function literalOf(scope: Scope, type: Type, elements: ast.Element[]): Value {
  const under = underlying(type);
  const check = (node: ast.Expression, wanted: Type) => {
    const isElided = node.kind === "composite" && node.type === undefined;
    return coerce(scope, isElided ? literalOf(scope, wanted, node.elements) : checkValue(scope, node), wanted);
  };
  switch (under.kind) {
    case "pointer":
      return allocate(scope, literalOf(scope, under.element, elements));
    case "map": {
      const operands = elements.flatMap(({ key, value }) => [
        check(key ?? value, under.key),
        check(value, under.element),
      ]);
      return { kind: "composite", type, operands, keys: [] };
    }
    case "struct": {
      const fieldNamed = (name: string) => under.fields.findIndex(({ id }) => id === scope.memberId(name));
      const keys = elements.map(({ key }, index) => (key?.kind === "name" ? fieldNamed(key.name) : index));
      const missing = elements[keys.indexOf(-1)];
      if (missing !== undefined) throw new Unsupported(missing.value.at, "an unknown field");
      const operands = elements.map(({ value }, index) => check(value, under.fields[keys[index]].type));
      return { kind: "composite", type, operands, keys };
    }
    default: {
      const operands = elements.map(({ value }) => check(value, elementOf(type)));
      return { kind: "composite", type, operands, keys: indicesOf(scope, elements) };
    }
  }
}
