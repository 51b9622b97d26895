// Reduces both kinds of switch to one that JavaScript has: either its cases are
// numbers or strings, which the engine can dispatch on, or they are conditions and its tag is true.
import type * as ast from "../syntax/ast.ts";
import { coerce, withDefaultType } from "./conversions.ts";
import { checkMeaning, checkValue } from "./expressions.ts";
import { binary } from "./operators.ts";
import type { Scope } from "./scope.ts";
import { checkStatements } from "./statements.ts";
import {
  type Clause,
  constant,
  declare,
  integer,
  type Label,
  newVariable,
  read,
  type Statement,
  type Value,
} from "./tree.ts";
import { bool, int, isInterface, isUntyped, type Type, underlying } from "./types.ts";

const yes = constant(true, bool);

export function checkSwitch(scope: Scope, node: ast.StatementOf<"switch">, label: Label): Statement[] {
  const tag = node.tag ? withDefaultType(checkValue(scope, node.tag)) : yes;
  const clauses = node.clauses.map(({ cases, body }): Clause => {
    const values = cases.map((one) => checkValue(scope, one));
    const fallsThrough = body.at(-1)?.kind === "fallthrough";
    return { cases: values, body: checkStatements(scope.nested(), body), fallsThrough };
  });
  const mapCases = (change: (value: Value) => Value) =>
    clauses.map((clause) => ({ ...clause, cases: clause.cases.map(change) }));

  const isAlike = (value: Value) => value.type === tag.type || isUntyped(value.type);
  if (underlying(tag.type).kind === "basic" && clauses.every(({ cases }) => cases.every(isAlike))) {
    return [{ kind: "switch", label, tag, clauses: mapCases((value) => coerce(scope, value, tag.type)) }];
  }
  const saved = newVariable("tag", tag.type, scope.func);
  const tests = mapCases((value) => binary(scope, "==", read(saved), value));
  return [declare(saved, tag), { kind: "switch", label, tag: yes, clauses: tests }];
}

export function checkTypeSwitch(scope: Scope, node: ast.StatementOf<"typeSwitch">, label: Label): Statement[] {
  const value = checkValue(scope, node.subject);
  const subject = newVariable("subject", value.type, scope.func);
  const number = newVariable("type", int, scope.func);
  const caseTypes = node.clauses.map(({ cases }) =>
    cases.map((one) => checkMeaning(scope, one)).map((meaning) => (meaning.kind === "type" ? meaning.type : undefined)),
  );
  const needsTests = caseTypes.flat().some((type) => type !== undefined && isInterface(type));

  const caseOf = (type: Type | undefined): Value => {
    if (!needsTests) return integer(type === undefined ? 0 : scope.program.typeNumber(type));
    if (type === undefined) return binary(scope, "==", read(number), integer(0));
    return { kind: "isType", type: bool, operands: [read(number)], target: type };
  };
  const clauses = node.clauses.map(({ body }, index): Clause => {
    const inner = scope.nested();
    const only = caseTypes[index].length === 1 ? caseTypes[index][0] : undefined;
    const prologue: Statement[] = [];
    if (node.name !== undefined) {
      const variable = newVariable(node.name, only ?? value.type, scope.func);
      const asserted: Value = { kind: "assert", type: variable.type, operands: [read(subject)], proven: true };
      inner.define(node.name, read(variable));
      prologue.push(declare(variable, asserted));
    }
    const cases = caseTypes[index].map(caseOf);
    return { cases, body: [...prologue, ...checkStatements(inner, body)], fallsThrough: false };
  });
  return [
    declare(subject, value),
    declare(number, { kind: "typeOf", type: int, operands: [read(subject)] }),
    { kind: "switch", label, tag: needsTests ? yes : read(number), clauses },
  ];
}
