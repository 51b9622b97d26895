import type { StatementOf } from "../check/tree.ts";
import { categoryOf, elementOf, type Type, underlyingAs } from "../check/types.ts";
import { emitSimple } from "./assignments.ts";
import { emit } from "./expressions.ts";
import { arithmetic } from "./numbers.ts";
import { block, nameOf, Writer } from "./output.ts";
import { emitOwned } from "./ownership.ts";
import { isInCell } from "./places.ts";
import { emitInOrder, inOrder } from "./sequencing.ts";
import { emitStatements, labelName } from "./statements.ts";
import { copyOf } from "./values.ts";

export function emitFor(writer: Writer, { label, init, condition, post, body }: StatementOf<"for">): string {
  writer.labels.add(label);
  // JavaScript gives each iteration its own variables too, but not its own cells and objects.
  const renewals = (init?.kind === "assign" ? init.declared : []).flatMap((variable) => {
    const name = nameOf(variable);
    if (isInCell(variable)) return [`${name} = new Cell(${name}.v)`];
    const isShared = (variable.addressed || variable.captured) && writer.out.isMutable(variable.type);
    return isShared ? [`${name} = ${copyOf(writer.out, variable.type, name)}`] : [];
  });
  const header = [
    init ? emitSimple(writer, init) : "",
    condition ? emitInOrder(writer, condition) : "",
    [...renewals, ...(post ? [emitSimple(writer, post)] : [])].join(", "),
  ];
  return `${labelName(label)}: for (${header.join("; ")}) ${block(emitStatements(writer, body))}`;
}

export function emitRange(writer: Writer, statement: StatementOf<"range">): string {
  const { label, subject, slots, body } = statement;
  if (label.yields) return emitRangeOverFunction(writer, statement);
  writer.labels.add(label);
  const code = inOrder(writer, [subject], () => (slots.length > 1 ? emitOwned : emit)(writer, subject));
  const { header, values } = iteration(subject.type, `range$${label.id}`, `at$${label.id}`);
  for (const [index, slot] of slots.entries()) slot.code = values[index];
  const loop = `${labelName(label)}: for (${header}) ${block(emitStatements(writer, body))}`;
  return block([`const range$${label.id} = ${code};`, loop]);
}

/** Returns the header of a loop over the named subject, and its iteration values. */
function iteration(type: Type, subject: string, at: string): { header: string; values: string[] } {
  const counting = (length: string) => `let ${at} = 0; ${at} < ${length}; ${at}++`;
  switch (categoryOf(type)) {
    case "int":
      return { header: `let ${at} = 0; ${at} < ${subject}; ${at} = ${arithmetic(type, "+", at, "1")}`, values: [at] };
    case "slice":
      return { header: counting(`${subject}.n`), values: [at, `${subject}.a[${subject}.o + ${at}]`] };
    case "map":
      return { header: `const ${at} of ${subject} ?? []`, values: [`${at}[0]`, `${at}[1]`] };
    case "string": {
      const rune = `${at}rune`;
      const condition = `${at} < ${subject}.length && (${rune} = decodeRune(${subject}, ${at}))`;
      return { header: `let ${at} = 0, ${rune}; ${condition}; ${at} += ${rune} & 7`, values: [at, `(${rune} >> 3)`] };
    }
    default: {
      const { length } = underlyingAs(categoryOf(type) === "pointer" ? elementOf(type) : type, "array");
      return { header: counting(String(length)), values: [at, `${subject}[${at}]`] };
    }
  }
}

function emitRangeOverFunction(outer: Writer, { label, subject, slots, body }: StatementOf<"range">): string {
  const iterator = emitInOrder(outer, subject);
  const writer = new Writer(outer.out, outer.func);
  const exits: string[] = [];
  writer.yielding = { label, outer, exits };
  for (const [index, slot] of slots.entries()) slot.code = `yielded$${label.id}_${index}`;
  const parameters = slots.map(({ code }) => code).join(", ");
  const loop = `${iterator}((${parameters}) => ${writer.body([...emitStatements(writer, body), "return true;"])});`;
  if (exits.length === 0) return loop;
  const exit = `exit$${label.id}`;
  return block([`let ${exit} = 0;`, loop, ...exits.map((jump, index) => `if (${exit} === ${index + 1}) ${jump}`)]);
}
