import type { Label, Statement, StatementOf, Value } from "../check/tree.ts";
import { emitSimple } from "./assignments.ts";
import { emit } from "./expressions.ts";
import { emitDefer, emitReturn } from "./functions.ts";
import { emitFor, emitRange } from "./loops.ts";
import { block, type Writer } from "./output.ts";
import { emitInOrder } from "./sequencing.ts";

export const labelName = (label: Label) => `label$${label.id}`;

export function emitStatements(writer: Writer, statements: Statement[]): string[] {
  return statements.map((statement) => emitStatement(writer, statement));
}

function emitStatement(writer: Writer, statement: Statement): string {
  writer.beginStatement();
  switch (statement.kind) {
    case "block":
      return block(emitStatements(writer, statement.body));
    case "if": {
      const head = `if (${emitInOrder(writer, statement.condition)}) ${block(emitStatements(writer, statement.body))}`;
      return statement.otherwise ? `${head} else ${emitStatement(writer, statement.otherwise)}` : head;
    }
    case "for":
      return emitFor(writer, statement);
    case "range":
      return emitRange(writer, statement);
    case "switch":
      return emitSwitch(writer, statement);
    case "return":
      return emitReturn(writer, statement.values);
    case "break":
    case "continue":
      return emitJump(writer, statement.kind, statement.label);
    case "defer":
      return emitDefer(writer, statement.call);
    default:
      return `${emitSimple(writer, statement)};`;
  }
}

function emitSwitch(writer: Writer, { label, tag, clauses }: StatementOf<"switch">): string {
  writer.labels.add(label);
  const head = `${labelName(label)}: switch (${emitInOrder(writer, tag)})`;
  const emitCase = (value: Value) => {
    writer.beginStatement();
    return `case ${(value.kind === "constant" ? emit : emitInOrder)(writer, value)}:`;
  };
  const parts = clauses.map(({ cases, body, fallsThrough }) => {
    const heads = cases.map(emitCase).join(" ") || "default:";
    return `${heads} ${block([...emitStatements(writer, body), ...(fallsThrough ? [] : ["break;"])])}`;
  });
  return `${head} ${block(parts)}`;
}

function emitJump(writer: Writer, kind: "break" | "continue", label: Label): string {
  if (writer.labels.has(label)) return `${kind} ${labelName(label)};`;
  if (writer.yielding?.label === label) return `return ${kind === "continue"};`;
  return fromOutside(writer, (outer) => emitJump(outer, kind, label));
}

/** Emits a jump that the body of a loop over a function cannot make itself: it stops the loop, and says what follows. */
export function fromOutside(writer: Writer, jump: (writer: Writer) => string): string {
  if (writer.yielding === undefined) return jump(writer);
  const { label, outer, exits } = writer.yielding;
  return `{ exit$${label.id} = ${exits.push(jump(outer))}; return false; }`;
}
