// Parses statements.
import type { Clause, Expression, Statement } from "./ast.ts";
import { parseDeclarations } from "./declarations.ts";
import { parseExpression, parseExpressions } from "./expressions.ts";
import type { Cursor } from "./tokens.ts";

// Block = "{" StatementList "}"
export function parseBlock(cursor: Cursor): Statement[] {
  cursor.expect("{");
  const body = cursor.withLiterals(true, () => parseStatements(cursor));
  cursor.expect("}");
  return body;
}

// StatementList = { Statement ";" }
function parseStatements(cursor: Cursor): Statement[] {
  const body: Statement[] = [];
  while (!["}", "case", "default"].includes(cursor.peek())) {
    if (!cursor.accept(";")) body.push(parseStatement(cursor));
  }
  return body;
}

function parseStatement(cursor: Cursor): Statement {
  const at = cursor.token;
  const atEnd = () => cursor.peek() === ";" || cursor.peek() === "}";
  if (atEnd()) return { kind: "block", at, body: [] };
  if (at.kind === "{") return { kind: "block", at, body: parseBlock(cursor) };
  if (["const", "var", "type"].includes(at.kind)) {
    return { kind: "declarations", at, declarations: parseDeclarations(cursor) };
  }
  if (at.kind === "name" && cursor.peek(1) === ":") {
    cursor.next();
    cursor.next();
    return { kind: "labeled", at, label: at.text, statement: parseStatement(cursor) };
  }
  if (cursor.accept("if")) return parseIf(cursor);
  if (cursor.accept("for")) return parseFor(cursor);
  if (cursor.accept("switch")) return parseSwitch(cursor);
  if (cursor.accept("return")) return { kind: "return", at, values: atEnd() ? [] : parseExpressions(cursor) };
  if (cursor.accept("defer")) return { kind: "defer", at, call: parseExpression(cursor) };
  if (cursor.accept("fallthrough")) return { kind: "fallthrough", at };
  if (cursor.accept("break") || cursor.accept("continue")) {
    return { kind: at.kind === "break" ? "break" : "continue", at, label: atEnd() ? undefined : cursor.next().text };
  }
  // These are parsed, since they are harmless in a function that nothing reaches.
  if (cursor.accept("go") || cursor.accept("goto")) parseExpression(cursor);
  else if (cursor.accept("select")) parseClauses(cursor, () => skipCommunication(cursor));
  else return parseSimple(cursor);
  return { kind: "unsupported", at, what: `a ${at.text} statement` };
}

// SimpleStmt = ExpressionStmt | SendStmt | IncDecStmt | Assignment | ShortVarDecl; or a RangeClause
function parseSimple(cursor: Cursor): Statement {
  const at = cursor.token;
  const parseRange = (targets: Expression[], defines: boolean): Statement => {
    return { kind: "range", at, targets, defines, subject: parseExpression(cursor), body: [] };
  };
  if (cursor.accept("range")) return parseRange([], false);
  const targets = parseExpressions(cursor);
  const operator = cursor.peek();
  if (cursor.accept("++") || cursor.accept("--")) {
    const one: Expression = { kind: "literal", at, token: { ...at, kind: "number", text: "1" } };
    return { kind: "assignment", at, operator: `${operator[0]}=`, targets, values: [one] };
  }
  if (cursor.accept("<-")) {
    parseExpression(cursor);
    return { kind: "unsupported", at, what: "a send statement" };
  }
  if (!operator.endsWith("=")) return { kind: "expression", at, expression: targets[0] };
  cursor.next();
  if (cursor.accept("range")) return parseRange(targets, operator === ":=");
  return { kind: "assignment", at, operator, targets, values: parseExpressions(cursor) };
}

/** Parses the simple statements, some of them empty, between a keyword and the brace of its body. */
function parseHeader(cursor: Cursor): (Statement | undefined)[] {
  return cursor.withLiterals(false, () => {
    const parts: (Statement | undefined)[] = [];
    do parts.push(cursor.peek() === ";" || cursor.peek() === "{" ? undefined : parseSimple(cursor));
    while (cursor.accept(";"));
    return parts;
  });
}

const expressionOf = (statement?: Statement) => (statement?.kind === "expression" ? statement.expression : undefined);

// IfStmt = "if" [ SimpleStmt ";" ] Expression Block [ "else" ( IfStmt | Block ) ]
function parseIf(cursor: Cursor): Statement {
  const at = cursor.token;
  const header = parseHeader(cursor);
  const condition = expressionOf(header.pop());
  if (condition === undefined) throw cursor.unexpected();
  const body = parseBlock(cursor);
  const otherwise = cursor.accept("else") ? parseStatement(cursor) : undefined;
  return { kind: "if", at, init: header[0], condition, body, otherwise };
}

// ForStmt = "for" [ Condition | ForClause | RangeClause ] Block
function parseFor(cursor: Cursor): Statement {
  const at = cursor.token;
  const header = parseHeader(cursor);
  const body = parseBlock(cursor);
  const [first, condition, post] = header;
  if (first?.kind === "range") return { ...first, body };
  if (header.length === 1) return { kind: "for", at, condition: expressionOf(first), body };
  return { kind: "for", at, init: first, condition: expressionOf(condition), post, body };
}

// SwitchStmt = "switch" [ SimpleStmt ";" ] [ Expression | TypeSwitchGuard ] "{" { CaseClause } "}"
function parseSwitch(cursor: Cursor): Statement {
  const at = cursor.token;
  const header = parseHeader(cursor);
  const last = header.pop();
  const [init] = header;
  const clauses = parseClauses(cursor, () => parseExpressions(cursor));
  const tag = last?.kind === "assignment" ? last.values[0] : expressionOf(last);
  if (tag?.kind !== "assertion" || tag.type !== undefined) return { kind: "switch", at, init, tag, clauses };
  const name = last?.kind === "assignment" && last.targets[0].kind === "name" ? last.targets[0].name : undefined;
  return { kind: "typeSwitch", at, init, name, subject: tag.base, clauses };
}

// CaseClause = ( "case" Cases | "default" ) ":" StatementList
function parseClauses(cursor: Cursor, parseCases: () => Expression[]): Clause[] {
  const clauses: Clause[] = [];
  for (cursor.expect("{"); !cursor.accept("}"); ) {
    const cases = cursor.next().kind === "case" ? parseCases() : [];
    cursor.expect(":");
    clauses.push({ cases, body: parseStatements(cursor) });
  }
  return clauses;
}

function skipCommunication(cursor: Cursor): Expression[] {
  parseSimple(cursor);
  return [];
}
