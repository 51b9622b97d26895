// Functions, and the ways out of them. A function returns its first result, and leaves the others in `results`.
import { type Func, read, slot, type Value } from "../check/tree.ts";
import { emitSimple } from "./assignments.ts";
import { emit } from "./expressions.ts";
import { block, nameOf, type Output, sequence, Writer } from "./output.ts";
import { emitOwned, emitReturned } from "./ownership.ts";
import { initialValue, isInCell } from "./places.ts";
import { inOrder } from "./sequencing.ts";
import { emitStatements, fromOutside } from "./statements.ts";
import { zeroOf } from "./values.ts";

export function emitFunction(out: Output, func: Func): string {
  return `(${func.parameters.map(nameOf).join(", ")}) => ${emitBody(out, func)}`;
}

export function emitBody(out: Output, func: Func, prologue: string[] = []): string {
  const writer = new Writer(out, func);
  const cells = func.parameters
    .filter(isInCell)
    .map((parameter) => `${nameOf(parameter)} = new Cell(${nameOf(parameter)});`);
  const results = func.results
    .filter(({ name }) => name !== "" || func.defers || func.returnsFromYield)
    .map((result) => `let ${nameOf(result)} = ${initialValue(result, zeroOf(out, result.type))};`);
  const body = emitStatements(writer, func.body);
  if (!func.defers) return writer.body([...prologue, ...cells, ...results, ...body]);
  return writer.body([
    ...prologue,
    ...cells,
    ...results,
    "const frame = new Frame();",
    `body: try ${block(body)} catch (thrown) { frame.fail(thrown); }`,
    "frame.finish();",
    emitDirectReturn(writer, func.results.map(read)),
  ]);
}

export function emitReturn(writer: Writer, values: Value[]): string {
  const { func } = writer;
  if (!func.defers && writer.yielding === undefined) return emitDirectReturn(writer, values);
  const targets = func.results.map(read);
  const leave = (outer: Writer): string => {
    if (outer.yielding !== undefined) return fromOutside(outer, leave);
    return func.defers ? "break body;" : emitDirectReturn(outer, targets);
  };
  if (values.length === 0) return leave(writer);
  return block([`${emitSimple(writer, { kind: "assign", targets, values, declared: [] })};`, leave(writer)]);
}

function emitDirectReturn(writer: Writer, values: Value[]): string {
  if (values.length === 0) return "return;";
  const code = inOrder(writer, values, () => {
    if (values.length === 1) return emitReturned(writer, values[0], values);
    const steps: string[] = [];
    const [first, ...others] = values.map((value) => writer.save(steps, emitReturned(writer, value, values)));
    return sequence([...steps, ...others.map((other, index) => `results.v${index + 1} = ${other}`), first]);
  });
  return `return ${code};`;
}

export function emitDefer(outer: Writer, call: Value): string {
  const { operands } = call;
  const saved = inOrder(outer, operands, () => `[${operands.map((operand) => emitOwned(outer, operand)).join(", ")}]`);
  const writer = new Writer(outer.out, outer.func);
  const later = emit(writer, { ...call, operands: operands.map(({ type }, index) => slot(type, `saved[${index}]`)) });
  return `frame.defer(${saved}, (saved) => ${writer.body([`${later};`])});`;
}
