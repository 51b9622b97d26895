import type * as ast from "../syntax/ast.ts";
import { Unsupported } from "../syntax/tokens.ts";
import { assign, checkAssignment, checkVariables, isBlank } from "./assignments.ts";
import { checkAt, coerce, spread, withDefaultType } from "./conversions.ts";
import { defineConstants, defineType } from "./declarations.ts";
import { checkValue } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import { checkSwitch, checkTypeSwitch } from "./switches.ts";
import { type Func, type Label, newVariable, read, type Statement, slot } from "./tree.ts";
import { categoryOf, elementOf, int, isUntyped, newId, rune, type Type, underlying, underlyingAs } from "./types.ts";

export function checkStatements(scope: Scope, nodes: ast.Statement[]): Statement[] {
  return nodes.flatMap((node) => {
    if (node.kind === "declarations") return node.declarations.flatMap((one) => checkDeclaration(scope, one));
    return node.kind === "fallthrough" ? [] : [checkAt(node.at, () => checkStatement(scope, node))];
  });
}

function checkDeclaration(scope: Scope, declaration: ast.Declaration): Statement[] {
  if (declaration.kind === "type") {
    defineType(scope, scope, declaration);
    // Resolved at once, since a later declaration in this block may hide a name that it uses.
    const meaning = scope.own(declaration.name);
    if (meaning?.kind === "type") underlying(meaning.type);
  } else if (declaration.kind === "const") {
    const aside = scope.nested();
    defineConstants(aside, scope, declaration);
    for (const [name, meaning] of declaration.names.map((name) => [name, aside.own(name)] as const)) {
      if (meaning !== undefined) scope.define(name, meaning);
    }
  } else if (declaration.kind === "var") {
    const assignment = checkVariables(scope, declaration, (name, type) => newVariable(name, type, scope.func));
    for (const variable of assignment.declared) scope.define(variable.name, read(variable));
    return [assignment];
  }
  return [];
}

function checkStatement(scope: Scope, node: ast.Statement, labelName?: string): Statement {
  const func = scope.func as Func;
  switch (node.kind) {
    case "block":
      return { kind: "block", body: checkStatements(scope.nested(), node.body) };
    case "expression":
      return { kind: "evaluate", value: checkValue(scope, node.expression) };
    case "assignment":
      return checkAssignment(scope, node);
    case "labeled":
      return checkStatement(scope, node.statement, node.label);
    case "if":
      return afterInit(scope, node.init, (inner) => {
        const condition = checkValue(inner, node.condition);
        const body = checkStatements(inner.nested(), node.body);
        return [{ kind: "if", condition, body, otherwise: node.otherwise && checkStatement(inner, node.otherwise) }];
      });
    case "for":
      return checkFor(scope.nested(), node, { id: newId(), name: labelName, isLoop: true });
    case "range":
      return checkRange(scope.nested(), node, { id: newId(), name: labelName, isLoop: true });
    case "switch":
    case "typeSwitch":
      return afterInit(scope, node.init, (inner) => {
        const label = { id: newId(), name: labelName, isLoop: false };
        inner.labels = [label, ...inner.labels];
        return node.kind === "switch" ? checkSwitch(inner, node, label) : checkTypeSwitch(inner, node, label);
      });
    case "return": {
      func.returnsFromYield ||= scope.labels.some((label) => label.yields);
      const values =
        node.values.length > 0 ? node.values.map((value) => checkValue(scope, value)) : func.results.map(read);
      return { kind: "return", values: spread(values).map((value, at) => coerce(scope, value, func.type.results[at])) };
    }
    case "break":
    case "continue": {
      const fits = (label: Label) => (node.label ? label.name === node.label : label.isLoop || node.kind === "break");
      const label = scope.labels.find(fits);
      if (label === undefined) throw new Unsupported(node.at, `a stray ${node.kind}`);
      return { kind: node.kind, label };
    }
    case "defer":
      func.defers = true;
      return { kind: "defer", call: checkValue(scope, node.call) };
    default:
      throw new Unsupported(node.at, node.kind === "unsupported" ? node.what : "a label on this statement");
  }
}

function afterInit(outer: Scope, init: ast.Statement | undefined, check: (scope: Scope) => Statement[]): Statement {
  const scope = outer.nested();
  const body = [...(init ? [checkStatement(scope, init)] : []), ...check(scope)];
  return body.length === 1 ? body[0] : { kind: "block", body };
}

function checkFor(scope: Scope, node: ast.StatementOf<"for">, label: Label): Statement {
  const init = node.init && checkStatement(scope, node.init);
  const condition = node.condition && checkValue(scope, node.condition);
  const post = node.post && checkStatement(scope, node.post);
  scope.labels = [label, ...scope.labels];
  return { kind: "for", label, init, condition, post, body: checkStatements(scope.nested(), node.body) };
}

function checkRange(scope: Scope, node: ast.StatementOf<"range">, label: Label): Statement {
  let subject = checkValue(scope, node.subject);
  const targets = node.targets.slice(0, node.targets.findLastIndex((target) => !isBlank(target)) + 1);
  const [first] = targets;
  const countsInTarget = first && !node.defines && isUntyped(subject.type) && categoryOf(subject.type) !== "string";
  if (countsInTarget) {
    subject = coerce(scope, subject, checkValue(scope, first).type);
  }
  subject = withDefaultType(subject);
  label.yields = categoryOf(subject.type) === "func";
  const slots = iterationTypes(subject.type)
    .slice(0, targets.length)
    .map((type) => slot(type));
  const prologue = slots.length > 0 ? [assign(scope, targets, slots, node.defines)] : [];
  scope.labels = [label, ...scope.labels];
  return { kind: "range", label, subject, slots, body: [...prologue, ...checkStatements(scope.nested(), node.body)] };
}

function iterationTypes(type: Type): Type[] {
  const under = underlying(type);
  if (under.kind === "func") return underlyingAs(under.parameters[0], "func").parameters;
  if (under.kind === "map") return [under.key, under.element];
  if (under.kind === "basic") return under.family === "string" ? [int, rune] : [type];
  return [int, elementOf(under.kind === "pointer" ? under.element : under)];
}
