// The types of a generated program. Each has a function that hashes its values.
import type { Random } from "./random.ts";

export type Type = { name: string; id: number } & (
  | { kind: "integer"; bits: number; signed: boolean }
  | { kind: "float" | "bool" | "string" | "any" }
  | { kind: "struct"; fields: Type[] }
  | { kind: "array"; elem: Type; length: number }
  | { kind: "slice" | "pointer" | "func"; elem: Type }
  | { kind: "map"; key: Type; elem: Type }
);

export function isComparable(type: Type): boolean {
  if (type.kind === "struct") return type.fields.every(isComparable);
  if (type.kind === "array") return isComparable(type.elem);
  return ["integer", "float", "bool", "string", "pointer"].includes(type.kind);
}

/** Returns a program's types. Each is made of earlier ones, so no value holds a cycle. */
export function makeTypes(random: Random): Type[] {
  const types: Type[] = [{ kind: "integer", name: "int", id: 0, bits: 32, signed: true }];
  for (const bits of [8, 16, 32, 64]) {
    for (const signed of [true, false]) {
      if (!random.oneIn(3))
        types.push({ kind: "integer", name: `${signed ? "" : "u"}int${bits}`, id: types.length, bits, signed });
    }
  }
  types.push({ kind: "float", name: random.pick(["float32", "float64"]), id: types.length });
  for (const kind of ["bool", "string"] as const) types.push({ kind, name: kind, id: types.length });
  const keys = types.filter(({ kind }) => kind === "integer" || kind === "string");
  types.push({ kind: "struct", name: "Key", id: types.length, fields: random.list(1, 3, () => random.pick(keys)) });
  keys.push(...Array<Type>(3).fill(types[types.length - 1]));
  for (let count = 0; count < 9; count++) {
    const [id, elem] = [types.length, random.pick(random.oneIn(2) ? types : types.slice(-4))];
    const name = `T${id}`;
    const fields = random.list(1, random.pick([2, 3, 8]), () => random.pick(types));
    types.push(
      random.pick<Type>([
        { kind: "struct", name, id, fields },
        { kind: "struct", name, id, fields },
        { kind: "array", name, id, elem, length: random.pick([1, 2, 3, 9]) },
        { kind: "slice", name, id, elem },
        { kind: "pointer", name, id, elem },
        { kind: "pointer", name, id, elem },
        { kind: "func", name, id, elem },
        { kind: "map", name, id, elem, key: random.pick(keys) },
      ]),
    );
  }
  types.push({ kind: "any", name: "any", id: types.length });
  return types;
}

function structure(type: Type): string | undefined {
  switch (type.kind) {
    case "struct":
      return `struct{ ${type.fields.map((field, i) => `f${i} ${field.name}`).join("; ")} }`;
    case "array":
      return `[${type.length}]${type.elem.name}`;
    case "slice":
      return `[]${type.elem.name}`;
    case "pointer":
      return `*${type.elem.name}`;
    case "func":
      return `func(int) ${type.elem.name}`;
    case "map":
      return `map[${type.key.name}]${type.elem.name}`;
    default:
      return undefined;
  }
}

function hashBody(type: Type, types: Type[]): string {
  switch (type.kind) {
    case "integer":
      return "h = uint64(v)";
    case "float":
      return "if v == v { h = math.Float64bits(float64(v)) }"; // the bits of a NaN are not specified
    case "bool":
      return "if v { h = 1 }";
    case "string":
      return "for i, r := range v { h = mix(h, uint64(i)+uint64(r)) }";
    case "struct":
      return type.fields.map((field, i) => `h = mix(h, hash${field.id}(v.f${i}))`).join("; ");
    case "array":
    case "slice":
      return `for _, e := range v { h = mix(h, hash${type.elem.id}(e)) }`;
    case "pointer":
      return `if v != nil { h = 1 + hash${type.elem.id}(*v) }`;
    case "func":
      return "if v != nil { h = 1 }";
    case "map":
      return `for k, e := range v { h += mix(hash${type.key.id}(k), hash${type.elem.id}(e)) }`;
    case "any": {
      const cases = types
        .filter((other) => other !== type)
        .map(({ name, id }) => `case ${name}: h = ${id} + hash${id}(v)`);
      return `switch v := v.(type) { ${cases.join("; ")} }`;
    }
  }
}

export function declareTypes(types: Type[]): string[] {
  return types.flatMap((type) => {
    const lines = [`func hash${type.id}(v ${type.name}) (h uint64) { ${hashBody(type, types)}; return }`];
    if (structure(type) !== undefined) lines.push(`type ${type.name} ${structure(type)}`);
    if (hasMethod(type)) lines.push(`func (v ${type.name}) Sum(n int) uint64 { return hash${type.id}(v) + uint64(n) }`);
    return lines;
  });
}

export function hasMethod(type: Type): boolean {
  return type.kind !== "pointer" && structure(type) !== undefined;
}
