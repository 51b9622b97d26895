// Parses expressions and types.
import type { Element, Expression, Field, Signature } from "./ast.ts";
import { parseBlock } from "./statements.ts";
import type { Cursor } from "./tokens.ts";

const precedences = new Map(
  ["||", "&&", "== != < <= > >=", "+ - | ^", "* / % << >> & &^"].flatMap((level, index) =>
    level.split(" ").map((operator) => [operator, index + 1] as const),
  ),
);

const unaryOperators = new Set(["+", "-", "!", "^", "*", "&", "<-", "~"]);

export const startsType = new Set(["name", "[", "(", "*", "<-", "func", "map", "chan", "struct", "interface"]);

// ExpressionList = Expression { "," Expression }
export function parseExpressions(cursor: Cursor): Expression[] {
  const list = [parseExpression(cursor)];
  while (cursor.accept(",")) list.push(parseExpression(cursor));
  return list;
}

// Expression = UnaryExpr | Expression binary_op Expression
export function parseExpression(cursor: Cursor, above = 0): Expression {
  let left = parseUnary(cursor);
  for (;;) {
    const precedence = precedences.get(cursor.peek()) ?? 0;
    if (precedence <= above) return left;
    const at = cursor.next();
    left = { kind: "binary", at, operator: at.text, left, right: parseExpression(cursor, precedence) };
  }
}

// UnaryExpr = PrimaryExpr | unary_op UnaryExpr
function parseUnary(cursor: Cursor): Expression {
  if (!unaryOperators.has(cursor.peek())) return parsePrimary(cursor);
  const at = cursor.next();
  return { kind: "unary", at, operator: at.text, operand: parseUnary(cursor) };
}

// PrimaryExpr = Operand { Selector | TypeAssertion | Index | Slice | Arguments | LiteralValue }
function parsePrimary(cursor: Cursor): Expression {
  for (let base = parseOperand(cursor); ; ) {
    const at = cursor.token;
    if (cursor.accept(".")) {
      base = parseSelector(cursor, base);
    } else if (cursor.accept("[")) {
      base = cursor.withLiterals(true, () => parseIndex(cursor, base));
    } else if (cursor.accept("(")) {
      let spread = false;
      const args = cursor.list(",", ")", () => {
        const argument = parseExpression(cursor);
        spread = cursor.accept("...");
        return argument;
      });
      base = { kind: "call", at, callee: base, args, spread };
    } else if (at.kind === "{" && mayBeLiteralType(cursor, base)) {
      base = parseLiteralValue(cursor, base);
    } else {
      return base;
    }
  }
}

function mayBeLiteralType(cursor: Cursor, { kind }: Expression): boolean {
  if (kind === "name" || kind === "selector" || kind === "index") return cursor.allowsLiterals;
  return kind === "arrayType" || kind === "sliceType" || kind === "mapType" || kind === "structType";
}

// Selector = "." identifier;  TypeAssertion = "." "(" ( Type | "type" ) ")"
function parseSelector(cursor: Cursor, base: Expression): Expression {
  const at = cursor.token;
  if (!cursor.accept("(")) return { kind: "selector", at, base, name: cursor.expect("name").text };
  const type = cursor.accept("type") ? undefined : parseType(cursor);
  cursor.expect(")");
  return { kind: "assertion", at, base, type };
}

// Index = "[" ExpressionList "]";  Slice = "[" [ Expression ] ":" [ Expression ] [ ":" Expression ] "]"
function parseIndex(cursor: Cursor, base: Expression): Expression {
  const at = cursor.token;
  const parseBound = () => (cursor.peek() === ":" || cursor.peek() === "]" ? undefined : parseExpression(cursor));
  const low = parseBound();
  if (low !== undefined && cursor.peek() !== ":") {
    cursor.accept(",");
    return { kind: "index", at, base, indices: [low, ...cursor.list(",", "]", () => parseExpression(cursor))] };
  }
  cursor.expect(":");
  const high = parseBound();
  const max = cursor.accept(":") ? parseBound() : undefined;
  cursor.expect("]");
  return { kind: "slice", at, base, low, high, max };
}

// LiteralValue = "{" { [ Element ":" ] Element "," } "}";  Element = Expression | LiteralValue
function parseLiteralValue(cursor: Cursor, type?: Expression): Expression {
  const at = cursor.expect("{");
  const parseElement = () => (cursor.peek() === "{" ? parseLiteralValue(cursor) : parseExpression(cursor));
  const elements = cursor.list(",", "}", (): Element => {
    const first = parseElement();
    return cursor.accept(":") ? { key: first, value: parseElement() } : { value: first };
  });
  return { kind: "composite", at, type, elements };
}

// Operand = identifier | BasicLit | "(" Expression ")" | FunctionLit | Type
function parseOperand(cursor: Cursor): Expression {
  const at = cursor.token;
  if (cursor.accept("name")) return { kind: "name", at, name: at.text };
  if (cursor.accept("number") || cursor.accept("rune") || cursor.accept("text")) {
    return { kind: "literal", at, token: at };
  }
  if (cursor.accept("(")) return cursor.list(",", ")", () => parseExpression(cursor))[0];
  const type = parseType(cursor);
  if (type.kind !== "functionType" || cursor.peek() !== "{") return type;
  return { kind: "function", at, signature: type.signature, body: parseBlock(cursor) };
}

// Type = TypeName [ TypeArgs ] | TypeLit | "(" Type ")"
export function parseType(cursor: Cursor): Expression {
  if (!startsType.has(cursor.peek())) throw cursor.unexpected();
  const at = cursor.next();
  switch (at.kind) {
    case "name": {
      let base: Expression = { kind: "name", at, name: at.text };
      if (cursor.accept(".")) base = parseSelector(cursor, base);
      if (!cursor.accept("[")) return base;
      return { kind: "index", at, base, indices: cursor.list(",", "]", () => parseType(cursor)) };
    }
    case "(":
      return cursor.list(",", ")", () => parseType(cursor))[0];
    case "*":
      return { kind: "unary", at, operator: "*", operand: parseType(cursor) };
    case "[": {
      const [length] = cursor.list(",", "]", () => (cursor.accept("...") ? "..." : parseExpression(cursor)));
      const element = parseType(cursor);
      return length === undefined ? { kind: "sliceType", at, element } : { kind: "arrayType", at, length, element };
    }
    case "map": {
      cursor.expect("[");
      const [key] = cursor.list(",", "]", () => parseType(cursor));
      return { kind: "mapType", at, key, element: parseType(cursor) };
    }
    case "func":
      return { kind: "functionType", at, signature: parseSignature(cursor) };
    case "struct":
      cursor.expect("{");
      return { kind: "structType", at, fields: cursor.list(";", "}", () => parseFields(cursor)).flat() };
    case "interface":
      cursor.expect("{");
      return { kind: "interfaceType", at, elements: cursor.list(";", "}", () => parseInterfaceElement(cursor)) };
    default:
      cursor.accept(at.kind === "chan" ? "<-" : "chan");
      parseType(cursor);
      return { kind: "channelType", at };
  }
}

/** Tells `name Type` from a type that starts with a name. Brackets belong to the name unless a type follows them. */
function startsWithOwnName(cursor: Cursor): boolean {
  if (cursor.peek() !== "name") return false;
  if (cursor.peek(1) !== "[") return startsType.has(cursor.peek(1)) || ["...", "~"].includes(cursor.peek(1));
  let ahead = 2;
  for (let depth = 1; depth > 0 && cursor.peek(ahead) !== "end"; ahead++) {
    if (cursor.peek(ahead) === "[") depth++;
    if (cursor.peek(ahead) === "]") depth--;
  }
  return startsType.has(cursor.peek(ahead));
}

// IdentifierList = identifier { "," identifier }
export function parseNames(cursor: Cursor): string[] {
  const names = [cursor.expect("name").text];
  while (cursor.accept(",")) names.push(cursor.expect("name").text);
  return names;
}

// FieldDecl = ( IdentifierList Type | EmbeddedField ) [ Tag ]
function parseFields(cursor: Cursor): Field[] {
  const names = startsWithOwnName(cursor) || cursor.peek(1) === "," ? parseNames(cursor) : [undefined];
  const type = parseType(cursor);
  cursor.accept("text");
  return names.map((name) => ({ name, type }));
}

// InterfaceElem = MethodName Signature | TypeElem
function parseInterfaceElement(cursor: Cursor): Field {
  if (cursor.peek() !== "name" || cursor.peek(1) !== "(") return { type: parseTypeUnion(cursor) };
  const at = cursor.next();
  return { name: at.text, type: { kind: "functionType", at, signature: parseSignature(cursor) } };
}

// TypeElem = [ "~" ] Type { "|" [ "~" ] Type }
function parseTypeUnion(cursor: Cursor): Expression {
  cursor.accept("~");
  const left = parseType(cursor);
  if (!cursor.accept("|")) return left;
  return { kind: "binary", at: left.at, operator: "|", left, right: parseTypeUnion(cursor) };
}

// Signature = Parameters [ Parameters | Type ]
export function parseSignature(cursor: Cursor): Signature {
  cursor.expect("(");
  const { fields: parameters, variadic } = parseParameters(cursor, ")");
  if (cursor.accept("(")) return { parameters, variadic, results: parseParameters(cursor, ")").fields };
  return { parameters, variadic, results: startsType.has(cursor.peek()) ? [{ type: parseType(cursor) }] : [] };
}

// ParameterList = { [ IdentifierList ] [ "..." ] Type "," }
export function parseParameters(cursor: Cursor, closing: string): { fields: Field[]; variadic: boolean } {
  let variadic = false;
  const fields = cursor.list(",", closing, (): Field => {
    const name = startsWithOwnName(cursor) ? cursor.next().text : undefined;
    variadic = cursor.accept("...");
    const type = parseTypeUnion(cursor);
    return { name, type: variadic ? { kind: "sliceType", at: type.at, element: type } : type };
  });
  // In `a, b int`, a was read as a type.
  for (let index = fields.length - 2; index >= 0; index--) {
    const [{ name, type }, following] = [fields[index], fields[index + 1]];
    if (!name && following.name && type.kind === "name") fields[index] = { name: type.name, type: following.type };
  }
  return { fields, variadic };
}
