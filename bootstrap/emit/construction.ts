// Composite literals and conversions.
import { lengthOf } from "../check/literals.ts";
import type { Value } from "../check/tree.ts";
import { byte, categoryOf, elementOf, type Type, underlying, underlyingAs } from "../check/types.ts";
import { emit } from "./expressions.ts";
import { box } from "./interfaces.ts";
import { convertNumber } from "./numbers.ts";
import type { Writer } from "./output.ts";
import { emitOwned } from "./ownership.ts";
import { appendAll, copySlice, makeSlice } from "./slices.ts";
import { fieldsOf, helperName, newArray, newMap, newStruct, rebuild, zeroOf } from "./values.ts";

export function emitComposite(writer: Writer, { type, operands, keys }: Value & { keys: number[] }): string {
  const { out } = writer;
  const under = underlying(type);
  if (operands.length === 0 && under.kind !== "map" && under.kind !== "slice") return zeroOf(out, type);
  const codes = operands.map((operand) => emitOwned(writer, operand));
  if (under.kind === "map") return `withEntries(${newMap(out, type)}, [${codes.join(", ")}])`;
  const given = new Map(keys.map((key, index) => [key, codes[index]]));
  if (under.kind === "struct") {
    const fields = fieldsOf(type).map((field, index) => given.get(index) ?? zeroOf(out, field.type));
    return newStruct(out, type, fields);
  }
  const length = under.kind === "array" ? under.length : lengthOf(keys);
  const elements = Array.from({ length }, (_, index) => given.get(index) ?? zeroOf(out, elementOf(type)));
  const array = newArray(elementOf(type), elements);
  return under.kind === "array" ? array : `new Slice(${array}, 0, ${length}, ${length})`;
}

export function emitConversion(writer: Writer, value: Value, type: Type): string {
  const { out } = writer;
  const [from, to] = [categoryOf(value.type), categoryOf(type)];
  if (to === "interface") return box(out, value.type, emitOwned(writer, value));
  const code = emit(writer, value);
  if (underlying(value.type) === underlying(type)) return code;
  if (to === "int" || to === "float") return convertNumber(value.type, type, code);
  if (to === "string" && from === "int") return `runeToString(${code})`;
  if (to === "string") return `${underlying(elementOf(value.type)) === byte ? "bytes" : "runes"}ToString(${code})`;
  if (from === "string" && underlying(elementOf(type)) !== byte) return `stringToRunes(${code})`;
  if (from === "string") return appendAll(out, byte, makeSlice(out, byte, "0", "0"), code, true);
  if (to === "struct")
    return `${out.define(helperName("convert", type), () => `(x) => ${rebuild(out, type, "x")}`)}(${code})`;
  if (from !== "slice" || to !== "array") return code;
  const converter = out.define(helperName("convert", type), () => {
    const { element, length } = underlyingAs(type, "array");
    const blank = newArray(element, new Array(length).fill(zeroOf(out, element)));
    const copy = copySlice(out, element, "sliceArray(a, 0)", `reslice(s, 0, ${length}, ${length})`, false);
    return `(s) => { if (s.n < ${length}) outOfRange(${length - 1}, s.n); const a = ${blank}; ${copy}; return a; }`;
  });
  return `${converter}(${code})`;
}
