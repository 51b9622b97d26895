import type * as ast from "../syntax/ast.ts";
import { coerce, partsOf, spread } from "./conversions.ts";
import { checkValue } from "./expressions.ts";
import { isShift, shiftCount } from "./operators.ts";
import { markChanged } from "./places.ts";
import { resolveType } from "./resolve.ts";
import type { Scope } from "./scope.ts";
import { newVariable, read, type Statement, type StatementOf, type Value, type Variable, zero } from "./tree.ts";
import { defaultType, type Type, untypedBool } from "./types.ts";

export const isBlank = (node: ast.Expression) => node.kind === "name" && node.name === "_";

/** Checks the right side of an assignment to so many places. */
function checkSources(scope: Scope, nodes: ast.Expression[], count: number): Value[] {
  const values = spread(nodes.map((node) => checkValue(scope, node)));
  return values.length < count ? partsOf(values[0], [values[0].type, untypedBool]) : values;
}

/** Checks a var declaration. The caller creates the variables, and puts them in scope. */
export function checkVariables(
  scope: Scope,
  { names, type, values }: ast.ValueDeclaration,
  create: (name: string, type: Type, index: number) => Variable,
): StatementOf<"assign"> {
  const stated = type && resolveType(scope, type);
  const sources =
    stated && values.length === 0 ? names.map(() => zero(stated)) : checkSources(scope, values, names.length);
  const declared = names.map((name, index) => create(name, stated ?? defaultType(sources[index].type), index));
  const converted = declared.map((variable, index) => coerce(scope, sources[index], variable.type));
  return { kind: "assign", targets: declared.map(read), values: converted, declared };
}

export function checkAssignment(scope: Scope, node: ast.StatementOf<"assignment">): Statement {
  if (node.operator === "=" || node.operator === ":=") {
    return assign(scope, node.targets, checkSources(scope, node.values, node.targets.length), node.operator === ":=");
  }
  const operator = node.operator.slice(0, -1);
  const [target, operand] = [checkValue(scope, node.targets[0]), checkValue(scope, node.values[0])];
  markChanged(scope, target);
  const value = isShift(operator) ? shiftCount(scope, operand) : coerce(scope, operand, target.type);
  return { kind: "update", target, operator, value };
}

export function assign(scope: Scope, nodes: ast.Expression[], sources: Value[], defines: boolean): Statement {
  const declared: Variable[] = [];
  const targets = nodes.map((node, index) => {
    if (isBlank(node)) return undefined;
    if (node.kind === "name" && defines && !scope.has(node.name)) {
      const variable = newVariable(node.name, defaultType(sources[index].type), scope.func);
      declared.push(variable);
      scope.define(node.name, read(variable));
      return read(variable);
    }
    const target = checkValue(scope, node);
    markChanged(scope, target);
    return target;
  });
  const values = targets.map((target, index) => {
    return coerce(scope, sources[index], target?.type ?? defaultType(sources[index].type));
  });
  return { kind: "assign", targets, values, declared };
}
