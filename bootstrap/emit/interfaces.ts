// An interface value is null, or an object whose prototype has the dynamic type's number and methods.
// A pointer to a declared struct is such an object already, and a nil one has a stand-in. All else is boxed.
import { implementsInterface } from "../check/members.ts";
import { categoryOf, elementOf, error, isInterface, type Type, typeName, underlying } from "../check/types.ts";
import { type Class, type Output, quote } from "./output.ts";
import { classOf, copyOf, equal, hash, isComparable, overwrite, pointsToScalar, storeInto } from "./values.ts";

export function isDirect(type: Type): boolean {
  if (type.kind !== "pointer") return false;
  const under = underlying(type.element);
  return under.kind === "struct" && under.owner === type.element;
}

export function carrierOf(out: Output, type: Type): Class {
  return isDirect(type) ? classOf(out, elementOf(type)) : out.class(`Box$T${type.id}`, ["v"]);
}

function nilStandIn(out: Output, type: Type): string {
  return out.define(`nil$T${type.id}`, () => `Object.create(${carrierOf(out, type).name}.prototype)`);
}

/** The value must be the box's to keep. */
export function box(out: Output, type: Type, code: string): string {
  if (isInterface(type)) return code;
  return isDirect(type) ? `(${code} ?? ${nilStandIn(out, type)})` : `new ${carrierOf(out, type).name}(${code})`;
}

/** Returns the value of that type that the named variable is known to hold. */
export function unbox(out: Output, type: Type, name: string): string {
  if (isInterface(type)) return name;
  return isDirect(type) ? `(${name} === ${nilStandIn(out, type)} ? null : ${name})` : `${name}.v`;
}

export const typeNumberOf = (code: string) => `(${code}?.$type ?? 0)`;

const implementers = new WeakMap<Output, Map<Type, Type[]>>();

function implementersOf(out: Output, target: Type): Type[] {
  const known = implementers.get(out) ?? new Map<Type, Type[]>();
  const found =
    known.get(target) ?? [...out.program.dynamicTypes.keys()].filter((type) => implementsInterface(type, target));
  implementers.set(out, known.set(target, found));
  return found;
}

/** Tests whether a type's number is that of the target, or of a type that implements it. */
export function isType(out: Output, number: string, target: Type): string {
  if (!isInterface(target)) return `(${number} === ${out.program.typeNumber(target)})`;
  const table = out.define(`implements$T${target.id}`, () => {
    const numbers = implementersOf(out, target).map((type) => out.program.typeNumber(type));
    return `typeSet(${out.program.dynamicTypes.size}, [${numbers.join(", ")}])`;
  });
  return `(${table}[${number}] === 1)`;
}

/** Gives a method to every dynamic type that an interface may hold. */
function addMember(out: Output, target: Type, name: string, code: (type: Type) => string): void {
  for (const type of implementersOf(out, target)) {
    const { members } = carrierOf(out, type);
    if (members.has(name)) continue;
    members.set(name, ""); // the type may hold an interface in turn
    members.set(name, isComparable(type) ? code(type) : `${name}() { uncomparable(this); }`);
  }
}

export function equalInterfaces(out: Output, target: Type, left: string, right: string): string {
  if (implementersOf(out, target).every(isDirect)) return `(${left} === ${right})`;
  addMember(out, target, "$equals", (type) => {
    return `$equals(x) { return ${isDirect(type) ? "this === x" : equal(out, type, "this.v", "x.v")}; }`;
  });
  return `sameInterface(${left}, ${right})`;
}

export function hashInterface(out: Output, target: Type, code: string): string {
  addMember(
    out,
    target,
    "$hash",
    (type) => `$hash() { return ${hash(out, type, isDirect(type) ? "this" : "this.v")}; }`,
  );
  return `(${code}?.$hash() ?? 0)`;
}

/** Adds what the package dynamic, our stand-in for reflection, asks of a type. */
export function describeType(out: Output, type: Type): void {
  const { members } = carrierOf(out, type);
  const under = underlying(type);
  const kind = under.kind === "basic" && under.family !== "string" ? under.name : categoryOf(type);
  members.set("$type", `$type: ${out.program.typeNumber(type)}`);
  members.set("$name", `$name: ${quote(typeName(type))}`);
  members.set("$kind", `$kind: ${quote(kind)}`);
  members.set("$comparable", `$comparable: ${isComparable(type)}`);
  if (under.kind === "slice") {
    const { element } = under;
    const store = (index: string, code: string) => storeInto(out, element, `a[${index}]`, code);
    members.set("$element", `$element(a, i) { return ${box(out, element, copyOf(out, element, "a[i]"))}; }`);
    const swap = `const x = ${copyOf(out, element, "a[i]")}; ${store("i", "a[j]")}; ${store("j", "x")};`;
    members.set("$swap", `$swap(a, i, j) { ${swap} }`);
  }
  if (under.kind === "pointer" && (isInterface(under.element) || implementsInterface(under.element, error))) {
    const [pointer, value] = [unbox(out, type, "this"), unbox(out, under.element, "x")];
    const store = pointsToScalar(type) ? `${pointer}.v = ${value}` : overwrite(out, under.element, pointer, value);
    members.set("$store", `$store(x) { return ${isType(out, typeNumberOf("x"), under.element)} && (${store}, true); }`);
  }
}
