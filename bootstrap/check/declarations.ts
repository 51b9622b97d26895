// Gives meaning to declarations of constants, types and functions. Each is defined in one scope
// (a package's or a block's) and resolved in another (its file's, or the block's so far).
import type * as ast from "../syntax/ast.ts";
import { Unsupported } from "../syntax/tokens.ts";
import { coerce } from "./conversions.ts";
import { checkValue } from "./expressions.ts";
import { resolveSignature, resolveType } from "./resolve.ts";
import { lazy, type Scope } from "./scope.ts";
import { checkStatements } from "./statements.ts";
import { constant, type Func, newFunc, newVariable, read, type Variable } from "./tree.ts";
import { idsOf, type MemberId, newId, type Type, underlying, untypedInt } from "./types.ts";

const namesOf = (fields: ast.Field[]) => fields.map(({ name }) => name);

/** Returns a function that creates one result for each list of type arguments. */
function perInstance<T>(create: (typeArguments: Type[]) => T): (typeArguments: Type[]) => T {
  const instances = new Map<string, T>();
  return (typeArguments) => {
    const key = idsOf(typeArguments);
    const instance = instances.get(key) ?? create(typeArguments);
    instances.set(key, instance);
    return instance;
  };
}

export function defineConstants(into: Scope, outer: Scope, { names, type, values, iota }: ast.ValueDeclaration): void {
  const scope = outer.nested();
  scope.define("iota", constant(BigInt(iota), untypedInt));
  for (const [index, name] of names.entries()) {
    into.defineLazily(name, () => {
      const value = checkValue(scope, values[index]);
      return type === undefined ? value : coerce(scope, value, resolveType(scope, type));
    });
  }
}

export function defineType(into: Scope, outer: Scope, declaration: ast.TypeDeclaration): void {
  const instance = perInstance((typeArguments) => {
    const scope = outer.withTypes(namesOf(declaration.typeParameters), typeArguments);
    if (declaration.isAlias) return resolveType(scope, declaration.type);
    return namedType(scope, declaration, typeArguments, into === outer.pkg.scope);
  });
  into.defineLazily(declaration.name, () =>
    declaration.typeParameters.length > 0 ? { kind: "genericType", instance } : { kind: "type", type: instance([]) },
  );
}

function namedType(scope: Scope, declaration: ast.TypeDeclaration, typeArguments: Type[], hasMethods: boolean): Type {
  const methods = new Map<MemberId, Func | undefined>();
  const createMethod = (id: MemberId) => {
    const method = hasMethods ? scope.pkg.methods.get(declaration.name)?.get(id) : undefined;
    if (method?.declaration.receiver === undefined) return undefined;
    const inner = method.scope.withTypes(receiverOf(method.declaration.receiver).typeParameters, typeArguments);
    return functionOf(inner, method.declaration, `${declaration.name}.${method.declaration.name}`);
  };
  const type: Type = {
    id: newId(),
    kind: "named",
    name: `${scope.pkg.name}.${declaration.name}`,
    origin: declaration,
    typeArguments,
    underlying: lazy(() => {
      const under = underlying(resolveType(scope, declaration.type));
      return declaration.type.kind === "structType" ? { ...under, id: newId(), owner: type } : under;
    }),
    method(id) {
      if (!methods.has(id)) methods.set(id, createMethod(id));
      return methods.get(id);
    },
  };
  return type;
}

/** Takes apart a receiver such as `*List[T]`. It names any blank type parameter, since the receiver's type needs it. */
export function receiverOf(receiver: ast.Field): { name: string; typeParameters: string[] } {
  const nameOf = (node: ast.Expression) => (node.kind === "name" ? node.name : "_");
  const base = receiver.type.kind === "unary" ? receiver.type.operand : receiver.type;
  if (base.kind !== "index") return { name: nameOf(base), typeParameters: [] };
  for (const [index, node] of base.indices.entries())
    if (node.kind === "name" && node.name === "_") node.name = `_ ${index}`;
  return { name: nameOf(base.base), typeParameters: base.indices.map(nameOf) };
}

export function defineFunction(into: Scope, scope: Scope, declaration: ast.FunctionDeclaration): void {
  const { name, typeParameters } = declaration;
  const instance = perInstance((types) =>
    functionOf(scope.withTypes(namesOf(typeParameters), types), declaration, name),
  );
  into.defineLazily(name, () => {
    if (typeParameters.length === 0) return { kind: "func", type: instance([]).type, operands: [], func: instance([]) };
    return { kind: "generic", type: untypedInt, operands: [], generic: { declaration, scope, instance }, given: [] };
  });
}

export function functionOf(scope: Scope, declaration: ast.FunctionDeclaration, name: string): Func {
  const { at, receiver, body } = declaration;
  const parameters = [...(receiver ? [receiver] : []), ...declaration.signature.parameters];
  const signature = { ...declaration.signature, parameters };
  const func = newFunc(`${scope.pkg.path}.${name}`, at, resolveSignature(scope, signature));
  func.isNative = scope.program.natives.has(func.name);
  func.check = () => {
    if (func.isNative) return;
    if (body === undefined) throw new Unsupported(at, `${func.name} has no body`);
    checkBody(scope, func, signature, body);
  };
  return func;
}

export function checkBody(outer: Scope, func: Func, signature: ast.Signature, body: ast.Statement[]): void {
  const scope = outer.inside(func);
  const defineAll = (fields: ast.Field[], types: Type[]): Variable[] =>
    fields.map(({ name = "" }, index) => {
      const variable = newVariable(name, types[index], func);
      scope.define(name, read(variable));
      return variable;
    });
  func.parameters = defineAll(signature.parameters, func.type.parameters);
  func.results = defineAll(signature.results, func.type.results);
  func.body = checkStatements(scope, body);
}
