// Elements, addresses and stores.
import { slot, type Value, type Variable } from "../check/tree.ts";
import { categoryOf, isAggregate, underlying, underlyingAs } from "../check/types.ts";
import { emit } from "./expressions.ts";
import { isWide } from "./numbers.ts";
import { isSimple, nameOf, propertyOf, type Writer } from "./output.ts";
import { emitOwned } from "./ownership.ts";
import { overwrite, storeInto } from "./values.ts";

/** A variable lives in a cell if a pointer leads to it and it is no object itself. */
export const isInCell = (variable: Variable) => variable.addressed === true && !isAggregate(variable.type);

export const initialValue = (variable: Variable, code: string) => (isInCell(variable) ? `new Cell(${code})` : code);

/** Emits an index, a bound or a size as a number. */
export function emitBound(writer: Writer, bound: Value): string {
  return isWide(bound.type) ? `toIndex(${emit(writer, bound)})` : emit(writer, bound);
}

/** Returns the JavaScript array or string behind an element, and the checked index into it. */
function locateElement(writer: Writer, { operands: [base, index] }: Value): [holder: string, position: string] {
  const under = underlying(base.type);
  const { bits, signed } = underlyingAs(index.type, "basic");
  if (under.kind === "array") {
    const highest = index.kind === "constant" ? Number(index.value) : signed ? Number.POSITIVE_INFINITY : 2 ** bits - 1;
    if (highest < under.length) return [emit(writer, base), emit(writer, index)];
  }
  const [holder, held] = under.kind === "array" ? [emit(writer, base), ""] : writer.hold(emit(writer, base));
  const length = under.kind === "array" ? under.length : `${held}.${under.kind === "slice" ? "n" : "length"}`;
  const [first, again] = writer.hold(emitBound(writer, index));
  const isInside = `${first}${(signed || bits === 64) && index.kind !== "constant" ? " >>> 0" : ""} < ${length}`;
  const position = `${isInside} ? ${under.kind === "slice" ? `${held}.o + ` : ""}${again} : outOfRange(${again}, ${length})`;
  return [under.kind === "slice" ? `${holder}.a` : holder, position];
}

export function emitElement(writer: Writer, element: Value): string {
  const [holder, position] = locateElement(writer, element);
  return categoryOf(element.operands[0].type) === "string"
    ? `${holder}.charCodeAt(${position})`
    : `${holder}[${position}]`;
}

export function emitAddress(writer: Writer, place: Value): string {
  if (isAggregate(place.type)) return emit(writer, place);
  if (place.kind === "variable") return nameOf(place.variable);
  if (place.kind === "index") return `new ElementPointer(${locateElement(writer, place).join(", ")})`;
  if (place.kind !== "field") return emit(writer, place.operands[0]); // &*p
  const name = propertyOf(place.field.id);
  const pointerClass = writer.out.define(`FieldPointer$_${name}`, () => {
    const accessors = `get v() { return this.holder.${name}; } set v(x) { this.holder.${name} = x; }`;
    return `class { constructor(holder) { this.holder = holder; } get key() { return "${name}"; } ${accessors} }`;
  });
  return `new ${pointerClass}(${emit(writer, place.operands[0])})`;
}

/** Stores the value; `owned` turns it into code for an object that the place may keep. */
export function emitStore(writer: Writer, place: Value, value: Value, owned = emitOwned): string {
  const { out } = writer;
  if (place.kind === "lookup") {
    const [map, key] = place.operands;
    return `${emit(writer, map)}.set(${emitOwned(writer, key)}, ${owned(writer, value)})`;
  }
  const target = emit(writer, place);
  if (place.kind === "variable" && !place.variable.addressed) return `${target} = ${owned(writer, value)}`;
  const store = place.kind === "dereference" && isAggregate(place.type) ? overwrite : storeInto;
  return store(out, place.type, target, emit(writer, value));
}

/** Evaluates what a place depends on, and returns the place in terms of the results. */
export function pin(writer: Writer, steps: string[], place: Value, evenVariables: boolean): Value {
  const operands = place.operands.map((operand) => {
    if (operand.kind === "constant") return operand;
    const isKey = place.kind === "lookup" && operand === place.operands[1];
    const code = isKey && evenVariables ? emitOwned(writer, operand) : emit(writer, operand);
    // An assignment to a whole struct variable may give it a new object, and its fields must follow.
    const follows = operand.kind === "variable" && isAggregate(operand.type) && !isKey;
    return slot(operand.type, isSimple(code) && (follows || !evenVariables) ? code : writer.save(steps, code));
  });
  return { ...place, operands };
}
