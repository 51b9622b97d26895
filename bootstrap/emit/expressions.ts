import type { Value } from "../check/tree.ts";
import { categoryOf, elementOf, isAggregate, noValue, typeName } from "../check/types.ts";
import { emitBuiltin } from "./builtins.ts";
import { emitComposite, emitConversion } from "./construction.ts";
import { emitFunction } from "./functions.ts";
import { isDirect, isType, typeNumberOf, unbox } from "./interfaces.ts";
import { arithmetic, constantCode, unaryCode } from "./numbers.ts";
import { methodOf, nameOf, propertyOf, quote, sequence, type Writer } from "./output.ts";
import { emitOwned } from "./ownership.ts";
import { emitAddress, emitBound, emitElement, isInCell } from "./places.ts";
import { emitInOrder, inOrder } from "./sequencing.ts";
import { populated } from "./slices.ts";
import { equal, zeroOf } from "./values.ts";

/** Returns code for the value. A struct or array in it may still belong to a variable: see emitOwned. */
export function emit(writer: Writer, value: Value): string {
  const evaluated = writer.evaluated.get(value);
  if (evaluated !== undefined) return evaluated;
  const { out } = writer;
  const { type, operands } = value;
  const operand = (index: number) => emit(writer, operands[index]);
  switch (value.kind) {
    case "constant":
      return constantCode(value.value);
    case "zero":
      return zeroOf(out, type);
    case "variable":
      return nameOf(value.variable) + (isInCell(value.variable) ? ".v" : "");
    case "func":
      return nameOf(value.func);
    case "closure":
      return `(${emitFunction(out, value.func)})`;
    case "slot":
      return value.code;
    case "field":
      return `${operand(0)}.${propertyOf(value.field.id)}`;
    case "index":
      return emitElement(writer, value);
    case "lookup":
      return `(${operand(0)}?.get(${operand(1)}) ?? ${zeroOf(out, type)})`;
    case "slice":
      return inOrder(writer, operands, () => emitSlicing(writer, value));
    case "dereference":
      return isAggregate(type) ? operand(0) : `${operand(0)}.v`;
    case "address":
      return emitAddress(writer, operands[0]);
    case "new":
      return isAggregate(operands[0].type) ? emitOwned(writer, operands[0]) : `new Cell(${operand(0)})`;
    case "composite":
      return emitComposite(writer, value);
    case "unary":
      return unaryCode(type, value.operator, operand(0));
    case "binary":
      return arithmetic(type, value.operator, operand(0), operand(1), operands[1]);
    case "compare":
      return emitComparison(writer, value);
    case "logical":
      return `(${emitInOrder(writer, operands[0])} ${value.operator} ${emitInOrder(writer, operands[1])})`;
    case "convert":
      return emitConversion(writer, operands[0], type);
    case "assert": {
      if (value.proven) return unbox(out, type, operand(0));
      const [first, subject] = writer.hold(operand(0));
      const failure = `failedAssertion(${subject}, ${quote(typeName(type))})`;
      return `(${isType(out, typeNumberOf(first), type)} ? ${unbox(out, type, subject)} : ${failure})`;
    }
    case "typeOf":
      return typeNumberOf(operand(0));
    case "isType":
      return isType(out, operand(0), value.target);
    case "call":
    case "invoke":
      return inOrder(writer, operands, () => emitCall(writer, value));
    case "builtin":
      return inOrder(writer, operands, () => emitBuiltin(writer, value));
    case "part":
      return value.index === 0 ? emitParts(writer, value.source) : (writer.parts.get(value.source) ?? [])[value.index];
    case "generic":
      throw new Error(`${value.generic.declaration.name} is used without its type arguments`);
  }
}

function emitCall(writer: Writer, call: Value): string {
  const [callee, ...args] = call.operands;
  const target = emit(writer, callee) + (call.kind === "invoke" ? `.${methodOf(call.method)}` : "");
  return `${target}(${args.map((argument) => emitOwned(writer, argument)).join(", ")})`;
}

/** Evaluates something with several results into temporaries, and yields the first. */
function emitParts(writer: Writer, source: Value): string {
  const { out } = writer;
  const steps: string[] = [];
  const save = (code: string) => writer.save(steps, code);
  const operand = (index: number) => emit(writer, source.operands[index]);
  let parts: string[];
  if (source.kind === "lookup") {
    const found = save(inOrder(writer, source.operands, () => `${operand(0)}?.get(${operand(1)})`));
    parts = [`${found} ?? ${zeroOf(out, source.type)}`, save(`${found} !== undefined`)];
  } else if (source.kind === "assert") {
    const subject = save(emitInOrder(writer, source.operands[0]));
    const holds = save(isType(out, typeNumberOf(subject), source.type));
    parts = [`${holds} ? ${unbox(out, source.type, subject)} : ${zeroOf(out, source.type)}`, holds];
  } else {
    const { elements } = source.type.kind === "tuple" ? source.type : noValue;
    parts = elements.map((_, index) => save(index === 0 ? emit(writer, source) : `results.v${index}`));
  }
  writer.parts.set(source, parts);
  return sequence([...steps, parts[0]]);
}

function emitComparison(writer: Writer, { operator, operands }: Value & { operator: string }): string {
  const [left, right] = operands.map((operand) => emit(writer, operand));
  if (operator !== "==" && operator !== "!=") return `(${left} ${operator} ${right})`;
  const { type } = operands[0];
  if (categoryOf(type) === "slice") return `(${left}.a ${operator}= ${right}.a)`; // one of them is nil
  const hasIdentity = (value: Value) =>
    value.kind === "zero" || (value.kind === "convert" && isDirect(value.operands[0].type));
  const isPlain = !isAggregate(type) && operands.some(hasIdentity);
  const test = isPlain ? undefined : equal(writer.out, type, left, right);
  if (test === undefined || test === `(${left} === ${right})`) return `(${left} ${operator}= ${right})`;
  return operator === "==" ? test : `(!${test})`;
}

function emitSlicing(writer: Writer, { type, operands: [base, ...bounds] }: Value): string {
  const code = emit(writer, base);
  const limits = bounds.map((bound) => emitBound(writer, bound)).join(", ");
  if (categoryOf(type) === "string") return `substring(${code}, ${limits})`;
  if (categoryOf(base.type) === "pointer") return `sliceArray(${code}, ${limits})`;
  const slice = `reslice(${code}, ${limits})`;
  return bounds.length > 1 ? populated(writer.out, elementOf(type), slice) : slice;
}
