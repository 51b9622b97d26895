// Go orders the calls in a statement, but leaves open when its variables are read. The reference reads them
// after the calls, and code such as `p.list = append(p.list, p.parse())` comes to rely on that; so do we.
import { hasCall } from "../check/builtins.ts";
import type { Value } from "../check/tree.ts";
import { categoryOf } from "../check/types.ts";
import { emit } from "./expressions.ts";
import { sequence, type Writer } from "./output.ts";

/** These happen in source order, and sequence their own operands. */
const orderedKinds = new Set<Value["kind"]>(["call", "invoke", "builtin", "slice", "logical", "part"]);

/** Reports whether it matters if a call runs before or after this step. */
function isSensitive(value: Value): boolean {
  if (value.kind === "composite") return value.keys.some((key, index) => key < value.keys[index - 1]);
  if (value.kind === "convert") return categoryOf(value.operands[0].type) === "slice";
  if (value.kind !== "variable") return ["dereference", "index", "lookup"].includes(value.kind);
  const { owner, addressed, captured, changed } = value.variable;
  return changed === true && (owner === undefined || addressed === true || captured === true);
}

/** Builds code that uses the values, first moving their calls to the front if that could matter. */
export function inOrder(writer: Writer, values: Value[], build: () => string): string {
  const ordered: Value[] = [];
  let matters = false;
  const visit = (value: Value): void => {
    if (orderedKinds.has(value.kind)) {
      ordered.push(value);
      return;
    }
    matters ||= isSensitive(value);
    for (const operand of value.operands) visit(operand);
  };
  for (const value of values) visit(value);
  if (!matters || !ordered.some(hasCall)) return build();
  const steps: string[] = [];
  for (const value of ordered) writer.evaluated.set(value, writer.save(steps, emit(writer, value)));
  return sequence([...steps, build()]);
}

/** Emits a whole expression. */
export function emitInOrder(writer: Writer, value: Value): string {
  return inOrder(writer, [value], () => emit(writer, value));
}
