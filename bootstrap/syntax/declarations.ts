// Parses files and declarations.
import type { Declaration, File, ValueDeclaration } from "./ast.ts";
import { parseExpressions, parseNames, parseParameters, parseSignature, parseType, startsType } from "./expressions.ts";
import { parseBlock } from "./statements.ts";
import { Cursor, tokenize } from "./tokens.ts";

// SourceFile = PackageClause ";" { ImportDecl ";" } { TopLevelDecl ";" }
export function parseFile(name: string, source: string): File {
  const cursor = new Cursor(tokenize(name, source));
  cursor.expect("package");
  const file: File = { packageName: cursor.expect("name").text, imports: [], declarations: [] };
  for (cursor.expect(";"); cursor.peek() !== "end"; cursor.expect(";")) {
    if (cursor.accept("import")) file.imports.push(...parseGroup(cursor, () => parseImport(cursor)));
    else if (cursor.accept("func")) file.declarations.push(parseFunction(cursor));
    else file.declarations.push(...parseDeclarations(cursor));
  }
  return file;
}

function parseGroup<T>(cursor: Cursor, parseSpec: () => T): T[] {
  return cursor.accept("(") ? cursor.list(";", ")", parseSpec) : [parseSpec()];
}

// ImportSpec = [ "." | PackageName ] ImportPath
function parseImport(cursor: Cursor): File["imports"][number] {
  const name = cursor.peek() === "text" ? undefined : cursor.next().text;
  const at = cursor.expect("text");
  return { at, name, path: at.text.slice(1, -1) };
}

// FunctionDecl = "func" [ Receiver ] identifier [ TypeParameters ] Signature [ Block ]
function parseFunction(cursor: Cursor): Declaration {
  const receiver = cursor.accept("(") ? parseParameters(cursor, ")").fields[0] : undefined;
  const at = cursor.expect("name");
  const typeParameters = cursor.accept("[") ? parseParameters(cursor, "]").fields : [];
  const signature = parseSignature(cursor);
  const body = cursor.peek() === "{" ? parseBlock(cursor) : undefined;
  return { kind: "func", at, name: at.text, receiver, typeParameters, signature, body };
}

// Declaration = ConstDecl | TypeDecl | VarDecl
export function parseDeclarations(cursor: Cursor): Declaration[] {
  if (cursor.accept("type")) return parseGroup(cursor, () => parseTypeSpec(cursor));
  const kind = cursor.accept("const") ? "const" : "var";
  if (kind === "var") cursor.expect("var");
  let previous: ValueDeclaration | undefined;
  // ConstSpec, VarSpec = IdentifierList [ Type ] [ "=" ExpressionList ]
  return parseGroup(cursor, () => {
    const at = cursor.token;
    const names = parseNames(cursor);
    const type = startsType.has(cursor.peek()) ? parseType(cursor) : undefined;
    const values = cursor.accept("=") ? parseExpressions(cursor) : [];
    const repeated = kind === "const" && values.length === 0 ? previous : undefined;
    previous = { kind, type, values, ...repeated, at, names, iota: (previous?.iota ?? -1) + 1 };
    return previous;
  });
}

// TypeSpec = identifier [ TypeParameters ] [ "=" ] Type
function parseTypeSpec(cursor: Cursor): Declaration {
  const name = cursor.expect("name").text;
  const third = cursor.peek(2);
  const startsConstraint = third === "," || third === "~" || (startsType.has(third) && third !== "*" && third !== "(");
  const isGeneric = cursor.peek(1) === "name" && startsConstraint && cursor.accept("[");
  const typeParameters = isGeneric ? parseParameters(cursor, "]").fields : [];
  return { kind: "type", name, typeParameters, isAlias: cursor.accept("="), type: parseType(cursor) };
}
