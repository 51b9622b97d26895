// Simple statements. Each becomes one expression or one `let`, so that it fits in the header of a for.
import { type Statement, type StatementOf, slot, type Value } from "../check/tree.ts";
import { emit } from "./expressions.ts";
import { nameOf, sequence, type Writer } from "./output.ts";
import { emitOwned } from "./ownership.ts";
import { emitStore, initialValue, pin } from "./places.ts";
import { emitInOrder, inOrder } from "./sequencing.ts";

export function emitSimple(writer: Writer, statement: Statement): string {
  writer.beginStatement();
  if (statement.kind === "evaluate") return emitInOrder(writer, statement.value);
  if (statement.kind === "assign") return emitAssignment(writer, statement);
  if (statement.kind !== "update") throw new Error(`${statement.kind} is not a simple statement`);
  const { target, operator, value } = statement;
  return inOrder(writer, [target, value], () => {
    const steps: string[] = [];
    const place = pin(writer, steps, target, false);
    const result: Value = { kind: "binary", type: place.type, operands: [place, value], operator };
    return sequence([...steps, emitStore(writer, place, result)]);
  });
}

function emitAssignment(writer: Writer, { targets, values, declared }: StatementOf<"assign">): string {
  const isDeclared = (target?: Value) => target?.kind === "variable" && declared.includes(target.variable);
  const stored = targets.map((target) => (isDeclared(target) ? undefined : target));
  const initials: string[] = [];
  const first = inOrder(writer, [...stored.flatMap((target) => target ?? []), ...values], () => {
    if (values.length === 1) {
      if (stored[0] !== undefined) return emitStore(writer, stored[0], values[0]);
      return emitOwned(writer, values[0]);
    }
    const steps: string[] = [];
    const places = stored.map((target) => target && pin(writer, steps, target, true));
    const saved = values.map((value, index) => writer.save(steps, (targets[index] ? emitOwned : emit)(writer, value)));
    for (const [index, place] of places.entries()) {
      if (place !== undefined) steps.push(emitStore(writer, place, slot(place.type, saved[index]), emit));
    }
    initials.push(...saved.filter((_, index) => isDeclared(targets[index])));
    return sequence([...steps, ...initials.slice(0, 1)]);
  });
  if (declared.length === 0) return first;
  const bindings = declared.map((variable, index) => {
    return `${nameOf(variable)} = ${initialValue(variable, index === 0 ? first : initials[index])}`;
  });
  return `let ${bindings.join(", ")}`;
}
