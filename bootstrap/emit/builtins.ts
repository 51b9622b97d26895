import type { Value } from "../check/tree.ts";
import { categoryOf, elementOf, underlying } from "../check/types.ts";
import { emit } from "./expressions.ts";
import { sequence, type Writer } from "./output.ts";
import { emitOwned, isFresh } from "./ownership.ts";
import { emitBound } from "./places.ts";
import { append, appendAll, clearSlice, copySlice, makeSlice, withRoom } from "./slices.ts";
import { newMap, typedArrayOf } from "./values.ts";

export function emitBuiltin(writer: Writer, { name, type, operands }: Value & { name: string }): string {
  const { out } = writer;
  if (name === "make") return emitMake(writer, type, operands);
  if (name === "append") return emitAppend(writer, operands);
  const codes = operands.map((operand) => emit(writer, operand));
  const [first, second] = codes;
  const isString = operands.length > 1 && categoryOf(operands[1].type) === "string";
  switch (name) {
    case "len":
    case "cap": {
      const { kind } = underlying(operands[0].type);
      if (kind === "map") return `(${first}?.size ?? 0)`;
      return `${first}.${kind !== "slice" ? "length" : name === "len" ? "n" : "c"}`;
    }
    case "appendAll":
      return appendAll(out, elementOf(type), first, second, isString);
    case "copy":
      return copySlice(out, elementOf(operands[0].type), first, second, isString);
    case "clear":
      return categoryOf(operands[0].type) === "map"
        ? `${first}?.clear()`
        : clearSlice(out, elementOf(operands[0].type), first);
    case "delete":
      return `${first}?.delete(${second})`;
    case "min":
    case "max":
      return codes.reduce((a, b) => `${typedArrayOf(type) ? "Math." : ""}${name}(${a}, ${b})`);
    case "String":
      return `stringAt(${first}, ${second})`;
    case "SliceData":
      return `firstElement(${first})`;
    default:
      return `${name}(${codes.join(", ")})`; // panic, print, println and recover are in the runtime
  }
}

function emitMake(writer: Writer, type: Value["type"], operands: Value[]): string {
  const steps: string[] = [];
  const [length, capacity = length] = operands.map((size) =>
    writer.save(steps, `checkedSize(${emitBound(writer, size)})`),
  );
  if (categoryOf(type) === "map") return sequence([...steps, newMap(writer.out, type)]);
  if (capacity !== length) steps.push(`checkedSize(${capacity} - ${length})`);
  return sequence([...steps, makeSlice(writer.out, elementOf(type), length, capacity)]);
}

function emitAppend(writer: Writer, [slice, ...values]: Value[]): string {
  const { out } = writer;
  const element = elementOf(slice.type);
  const code = emit(writer, slice);
  if (values.length === 0) return code;
  if (values.length === 1) return append(out, element, code, emit(writer, values[0]), isFresh(values[0]));
  // Room is made for all at once: if the last does not fit, none may land in the old array.
  const steps: string[] = [];
  const start = writer.save(steps, code);
  const saved = values.map((value) => writer.save(steps, emitOwned(writer, value)));
  const roomy = withRoom(out, element, start, values.length);
  return sequence([...steps, saved.reduce((grown, value) => append(out, element, grown, value, true), roomy)]);
}
