// Runs a plan in the toolchain and reports what comes back.
import { Failure } from "../failure.ts";
import { type Diagnostic, formatDiagnostics } from "./diagnostics.ts";
import type { Plan } from "./plan.ts";

export interface Compiled {
  event: "compiled";
  package: string;
  cached: boolean;
}

/** Throws a Failure with the diagnostics unless the whole plan succeeds. */
export async function runPlan(toolchain: string[], plan: Plan, onCompiled?: (event: Compiled) => void): Promise<void> {
  const [program, ...words] = toolchain;
  const { spawn } = process.getBuiltinModule("node:child_process"); // slow to load, and often not needed
  const child = spawn(program, [...words, "-"]);
  // Node makes its own pipes non-blocking at any time, so a child that shared them would lose text to a slow reader.
  child.stderr.on("data", (chunk: Buffer) => process.stderr.write(chunk));
  const diagnostics: Diagnostic[] = [];
  const notes: Diagnostic[] = [];
  let partialLine = "";
  child.stdout.setEncoding("utf8").on("data", (chunk: string) => {
    const lines = (partialLine + chunk).split("\n");
    partialLine = lines.pop() ?? "";
    for (const event of lines.flatMap(parseEvent)) {
      if (event.event === "compiled") onCompiled?.(event);
      else (event.event === "note" ? notes : diagnostics).push(event);
    }
  });
  child.stdin.on("error", () => {}); // a toolchain that dies early is reported by its exit status
  child.stdin.end(JSON.stringify(plan));
  const status = await new Promise<number | string | null>((resolve, reject) => {
    child.on("error", (error) => reject(new Failure(`tsgo: cannot start the toolchain: ${error.message}`)));
    child.on("close", (code, signal) => resolve(code ?? signal));
  });

  if (notes.length > 0) console.error(formatDiagnostics(notes, plan, false).join("\n"));
  if (status === 0 && diagnostics.length === 0) return;
  const lines = formatDiagnostics(diagnostics, plan, process.stderr.isTTY === true);
  if (status === 1 && diagnostics.length > 0) throw new Failure(lines.join("\n"));
  if (!diagnostics.some(({ event }) => event === "crash")) {
    lines.push(`tsgo: the toolchain ended with ${typeof status === "number" ? "exit status" : "signal"} ${status}`);
  }
  lines.push(
    "This is a bug in tsgo. Please report it, with the code that triggers it and the output of 'tsgo version'.",
  );
  throw new Failure(lines.join("\n"), 2);
}

function parseEvent(line: string): (Compiled | Diagnostic)[] {
  try {
    const event = JSON.parse(line) as Compiled | Diagnostic;
    if (["compiled", "error", "crash", "note"].includes(event.event)) return [event];
  } catch {
    // Not an event: pass it on below.
  }
  console.error(line);
  return [];
}
