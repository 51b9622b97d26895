// Go's types. Equal types are one object, so === is type identity.
// Generic code is checked once for each instance, so type parameters appear only during inference.
import type { Func } from "./tree.ts";

export type Type = { id: number } & (
  | { kind: "basic"; name: string; family: Family; bits: number; signed: boolean; untyped: boolean }
  | { kind: "pointer"; element: Type }
  | { kind: "slice"; element: Type }
  | { kind: "array"; element: Type; length: number }
  | { kind: "map"; key: Type; element: Type }
  | { kind: "func"; parameters: Type[]; results: Type[]; variadic: boolean }
  | { kind: "tuple"; elements: Type[] }
  | { kind: "parameter"; index: number }
  | StructType
  | InterfaceType
  | NamedType
);

export type TypeOf<Kind> = Extract<Type, { kind: Kind }>;

/** An opaque type can be declared, zeroed and copied, but has no operations. */
export type Family = "bool" | "int" | "float" | "string" | "nil" | "opaque";

/** A field's or method's name, with its package's number unless it is exported. */
export type MemberId = string;

export interface StructField {
  id: MemberId;
  type: Type;
  embedded: boolean;
}

interface StructType {
  kind: "struct";
  fields: StructField[];
  /** A struct written in a type declaration is that type's alone, so that its objects know their dynamic type. */
  owner?: Type;
}

interface InterfaceType {
  kind: "interface";
  methods: Map<MemberId, TypeOf<"func">>;
  /** The one type that a constraint allows, if it has just one. */
  core?: Type;
}

interface NamedType {
  kind: "named";
  name: string;
  /** What the instances of one generic type share. */
  origin: object;
  typeArguments: Type[];
  underlying(): Type;
  /** Returns a declared method, whose first parameter is the receiver. */
  method(id: MemberId): Func | undefined;
}

let lastId = 0;

/** Returns a number that no other type, function, variable or label has. */
export function newId(): number {
  return ++lastId;
}

const interned = new Map<string, Type>();

function intern<T extends Type>(key: string, type: T): T {
  if (!interned.has(key)) interned.set(key, { ...type, id: newId() });
  return interned.get(key) as T;
}

export const idsOf = (types: Type[]) => types.map(({ id }) => id).join();

export const pointerTo = (element: Type) => intern(`*${element.id}`, { id: 0, kind: "pointer", element });
export const sliceOf = (element: Type) => intern(`[]${element.id}`, { id: 0, kind: "slice", element });
export const tupleOf = (elements: Type[]) => intern(`(${idsOf(elements)})`, { id: 0, kind: "tuple", elements });

export function arrayOf(element: Type, length: number): Type {
  return intern(`[${length}]${element.id}`, { id: 0, kind: "array", element, length });
}

export function mapOf(key: Type, element: Type): Type {
  return intern(`map[${key.id}]${element.id}`, { id: 0, kind: "map", key, element });
}

export function funcOf(parameters: Type[], results: Type[], variadic = false): TypeOf<"func"> {
  const key = `func(${idsOf(parameters)};${variadic})${idsOf(results)}`;
  return intern<TypeOf<"func">>(key, { id: 0, kind: "func", parameters, results, variadic });
}

export function structOf(fields: StructField[]): Type {
  const key = fields.map(({ id, type, embedded }) => `${id} ${type.id} ${embedded}`);
  return intern(`struct{${key}}`, { id: 0, kind: "struct", fields });
}

export function interfaceOf(methods: Map<MemberId, TypeOf<"func">>, core?: Type): Type {
  const key = [...methods].map(([id, type]) => `${id} ${type.id}`).sort();
  return intern(`interface{${key};${core?.id}}`, { id: 0, kind: "interface", methods, core });
}

function basic(name: string, family: Family, bits = 0, signed = true): Type {
  return { id: newId(), kind: "basic", name, family, bits, signed, untyped: name.startsWith("untyped") };
}

export const bool = basic("bool", "bool");
export const string = basic("string", "string");
export const int = basic("int", "int", 32);
export const uint = basic("uint", "int", 32, false);
export const uintptr = basic("uintptr", "int", 32, false);
export const byte = basic("uint8", "int", 8, false);
export const rune = basic("int32", "int", 32);
export const float64 = basic("float64", "float", 64);
export const channel = basic("chan", "opaque");
export const unsafePointer = basic("unsafe.Pointer", "opaque");
export const untypedBool = basic("untyped bool", "bool");
export const untypedString = basic("untyped string", "string");
export const untypedInt = basic("untyped int", "int");
export const untypedRune = basic("untyped rune", "int");
export const untypedFloat = basic("untyped float", "float");
export const untypedNil = basic("untyped nil", "nil");
export const any = interfaceOf(new Map());
export const noValue = tupleOf([]);

export const error: Type = {
  id: newId(),
  kind: "named",
  name: "error",
  origin: {},
  typeArguments: [],
  underlying: () => interfaceOf(new Map([["Error", funcOf([], [string])]])),
  method: () => undefined,
};

export const predeclaredTypes: Record<string, Type> = {
  ...{ any, bool, byte, error, float64, int, rune, string, uint, uintptr },
  comparable: any,
  complex64: basic("complex64", "opaque"),
  complex128: basic("complex128", "opaque"),
  float32: basic("float32", "float", 32),
  int8: basic("int8", "int", 8),
  int16: basic("int16", "int", 16),
  int32: rune,
  int64: basic("int64", "int", 64),
  uint8: byte,
  uint16: basic("uint16", "int", 16, false),
  uint32: basic("uint32", "int", 32, false),
  uint64: basic("uint64", "int", 64, false),
};

export function underlying(type: Type): Type {
  return type.kind === "named" ? type.underlying() : type;
}

/** Returns the underlying type, which valid Go guarantees to be of this kind. */
export function underlyingAs<Kind extends Type["kind"]>(type: Type, kind: Kind): TypeOf<Kind> {
  const under = underlying(type);
  if (under.kind !== kind) throw new Error(`${typeName(type)} is not a ${kind} type`);
  return under as TypeOf<Kind>;
}

/** Returns the family of a basic type, and the kind of any other. */
export function categoryOf(type: Type): Family | Type["kind"] {
  const under = underlying(type);
  return under.kind === "basic" ? under.family : under.kind;
}

export function elementOf(type: Type): Type {
  const under = underlying(type);
  return "element" in under ? under.element : byte; // a string's elements are bytes
}

export const isUntyped = (type: Type) => type.kind === "basic" && type.untyped;
export const isInterface = (type: Type) => categoryOf(type) === "interface";
export const isAggregate = (type: Type) => categoryOf(type) === "struct" || categoryOf(type) === "array";

const defaults = new Map([
  [untypedBool, bool],
  [untypedString, string],
  [untypedInt, int],
  [untypedRune, rune],
  [untypedFloat, float64],
]);

export const defaultType = (type: Type) => defaults.get(type) ?? type;

/** Returns the type that two untyped operands share. */
export function widerUntyped(one: Type, other: Type): Type {
  return [untypedFloat, untypedRune].find((type) => type === one || type === other) ?? one;
}

export const resultType = (results: Type[]) => (results.length === 1 ? results[0] : tupleOf(results));

/** Returns the type as %T prints it. */
export function typeName(type: Type): string {
  const plain = (id: MemberId) => id.split("$")[0];
  const braced = (parts: string[]) => (parts.length > 0 ? `{ ${parts.join("; ")} }` : "{}");
  switch (type.kind) {
    case "basic":
      return type.name;
    case "named":
      return type.name + (type.typeArguments.length > 0 ? `[${type.typeArguments.map(typeName)}]` : "");
    case "pointer":
      return `*${typeName(type.element)}`;
    case "slice":
      return `[]${typeName(type.element)}`;
    case "array":
      return `[${type.length}]${typeName(type.element)}`;
    case "map":
      return `map[${typeName(type.key)}]${typeName(type.element)}`;
    case "struct":
      return `struct ${braced(type.fields.map((field) => `${plain(field.id)} ${typeName(field.type)}`))}`;
    case "interface":
      return `interface ${braced([...type.methods].map(([id, method]) => plain(id) + typeName(method).slice(4)))}`;
    case "func":
      return `func${typeName(tupleOf(type.parameters))} ${typeName(resultType(type.results))}`.replace(/ \(\)$/, "");
    case "tuple":
      return `(${type.elements.map(typeName).join(", ")})`;
    case "parameter":
      return `type parameter ${type.index}`;
  }
}
