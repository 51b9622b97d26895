// How each type is held, and the code to zero, copy, overwrite, compare and hash it.
//
// A struct is an object of its own class and an array a JavaScript array; a pointer to either is that same
// object. A pointer to anything else is an object with a property v. Nil is null, except for a slice.
import { categoryOf, elementOf, isAggregate, type Type, underlying, underlyingAs } from "../check/types.ts";
import { equalInterfaces, hashInterface } from "./interfaces.ts";
import { isWide } from "./numbers.ts";
import { type Class, type Output, propertyOf } from "./output.ts";

/** Typed arrays are slow to allocate, so short arrays are plain ones. */
const longestPlainArray = 32;

export const helperName = (operation: string, type: Type) => `${operation}$T${underlying(type).id}`;

export function fieldsOf(type: Type): { name: string; type: Type; blank: boolean }[] {
  return underlyingAs(type, "struct").fields.map(({ id, type }) => {
    return { name: propertyOf(id), type, blank: id.startsWith("_$blank") };
  });
}

export function classOf(out: Output, type: Type): Class {
  const { owner } = underlyingAs(type, "struct");
  const name = helperName(owner?.kind === "named" ? owner.name.replace(/\W/g, "_") : "struct", type);
  const fields = () => fieldsOf(type).map((field) => field.name);
  return out.classes.get(name) ?? out.class(name, fields());
}

export function newStruct(out: Output, type: Type, fields: string[]): string {
  return `new ${classOf(out, type).name}(${fields.join(", ")})`;
}

/** Returns the typed array that holds elements of the type, if there is one. */
export function typedArrayOf(element: Type): string | undefined {
  const under = underlying(element);
  if (under.kind !== "basic" || isWide(under)) return undefined;
  if (under.family === "float") return `Float${under.bits}Array`;
  return under.family === "int" ? `${under.signed ? "Int" : "Uint"}${under.bits}Array` : undefined;
}

export function newArray(element: Type, elements: string[]): string {
  const typed = elements.length > longestPlainArray ? typedArrayOf(element) : undefined;
  return typed ? `new ${typed}([${elements.join(", ")}])` : `[${elements.join(", ")}]`;
}

const scalarZeros: Record<string, string> = { bool: "false", int: "0", float: "0", string: '""', slice: "nilSlice" };

export function zeroOf(out: Output, type: Type): string {
  if (!isAggregate(type)) return scalarZeros[categoryOf(type)] ?? "null";
  if (!out.isMutable(type)) return out.define(helperName("zero", type), () => zeroAggregate(out, type));
  return `${out.define(helperName("zero", type), () => `() => ${zeroAggregate(out, type)}`)}()`;
}

function zeroAggregate(out: Output, type: Type): string {
  const under = underlying(type);
  if (under.kind !== "array") {
    const zeros = fieldsOf(type).map((field) => zeroOf(out, field.type));
    return newStruct(out, type, zeros);
  }
  const { element, length } = under;
  const zero = zeroOf(out, element);
  if (length <= longestPlainArray) return newArray(element, new Array(length).fill(zero));
  if (out.isMutable(element)) return `Array.from({ length: ${length} }, () => ${zero})`;
  return typedArrayOf(element) ? `new ${typedArrayOf(element)}(${length})` : `filled(${length}, ${zero})`;
}

/** Returns a value that nothing else can change. */
export function copyOf(out: Output, type: Type, code: string): string {
  if (!out.isMutable(type)) return code;
  const copier = out.define(helperName("copy", type), () => {
    if (categoryOf(type) === "struct") return `(x) => ${rebuild(out, type, "x")}`;
    const element = elementOf(type);
    return out.isMutable(element) ? `(x) => x.map((e) => ${copyOf(out, element, "e")})` : "(x) => x.slice()";
  });
  return `${copier}(${code})`;
}

/** Makes a struct of the type from the fields of the same names in an object. */
export function rebuild(out: Output, type: Type, object: string): string {
  const copies = fieldsOf(type).map((field) => copyOf(out, field.type, `${object}.${field.name}`));
  return newStruct(out, type, copies);
}

/** Stores a value in a field or element. An object that can change stays the same object: pointers may lead to it. */
export function storeInto(out: Output, type: Type, place: string, code: string): string {
  return out.isMutable(type) ? overwrite(out, type, place, code) : `${place} = ${code}`;
}

export function overwrite(out: Output, type: Type, object: string, code: string): string {
  const setter = out.define(helperName("set", type), () => {
    const under = underlying(type);
    if (under.kind === "array") {
      return `(x, y) => { for (let i = 0; i < ${under.length}; i++) ${storeInto(out, under.element, "x[i]", "y[i]")}; }`;
    }
    const stores = fieldsOf(type).map(({ name, type }) => `${storeInto(out, type, `x.${name}`, `y.${name}`)};`);
    return `(x, y) => { ${stores.join(" ")} }`;
  });
  return `${setter}(${object}, ${code})`;
}

export function isComparable(type: Type): boolean {
  const under = underlying(type);
  if (under.kind === "struct") return under.fields.every((field) => isComparable(field.type));
  return under.kind === "array" ? isComparable(under.element) : !["slice", "map", "func"].includes(under.kind);
}

export const pointsToScalar = (type: Type) => categoryOf(type) === "pointer" && !isAggregate(elementOf(type));

export function equal(out: Output, type: Type, left: string, right: string): string {
  if (categoryOf(type) === "interface") return equalInterfaces(out, type, left, right);
  if (pointsToScalar(type)) return `samePointer(${left}, ${right})`;
  if (!isAggregate(type)) return `(${left} === ${right})`;
  const comparer = out.define(helperName("equal", type), () => {
    if (categoryOf(type) === "array") return `(x, y) => x.every((e, i) => ${equal(out, elementOf(type), "e", "y[i]")})`;
    const fields = fieldsOf(type).filter(({ blank }) => !blank);
    return `(x, y) => ${fields.map(({ name, type }) => equal(out, type, `x.${name}`, `y.${name}`)).join(" && ") || true}`;
  });
  return `${comparer}(${left}, ${right})`;
}

/** Returns a 32-bit hash. */
export function hash(out: Output, type: Type, code: string): string {
  const category = categoryOf(type);
  if (category === "interface") return hashInterface(out, type, code);
  if (category === "string") return `hashString(${code})`;
  if (category === "pointer" && categoryOf(elementOf(type)) === "struct") {
    classOf(out, elementOf(type)).numbered = true;
    return `(${code}?.$number ?? 0)`;
  }
  if (category === "pointer") return `hashPointer(${code})`;
  if (!isAggregate(type)) return isWide(type) ? `hash64(${code})` : `(${code} | 0)`;
  const hasher = out.define(helperName("hash", type), () => {
    if (category === "array") return `(x) => x.reduce((sum, e) => mix(sum, ${hash(out, elementOf(type), "e")}), 0)`;
    const fields = fieldsOf(type).filter(({ blank }) => !blank);
    return `(x) => ${fields.reduce((sum, { name, type }) => `mix(${sum}, ${hash(out, type, `x.${name}`)})`, "0")}`;
  });
  return `${hasher}(${code})`;
}

/** A map is JavaScript's own wherever === is Go's equality of keys. */
export function newMap(out: Output, type: Type): string {
  const { key } = underlyingAs(type, "map");
  const test = equal(out, key, "x", "y");
  if (test === "(x === y)" && categoryOf(key) !== "float") return "new Map()";
  const keys = out.define(
    helperName("keys", key),
    () => `{ hash: (x) => ${hash(out, key, "x")}, equal: (x, y) => ${test} }`,
  );
  return `new HashedMap(${keys})`;
}
