import { readFileSync } from "node:fs";
import { isAbsolute, sep } from "node:path";
import { backingFile, sourceKind } from "../packages/overlay.ts";
import { shortPath } from "../paths.ts";
import type { Plan } from "./plan.ts";

export interface Diagnostic {
  event: "error" | "crash" | "note";
  package?: string;
  file?: string;
  line?: number;
  column?: number;
  message: string;
  function?: string;
}

const longestExcerpt = 200;

/** Returns the lines to print: each package's diagnostics under its path, packages in the plan's order. */
export function formatDiagnostics(diagnostics: Diagnostic[], plan: Plan, withSource: boolean): string[] {
  const reported = new Set(diagnostics.map((diagnostic) => diagnostic.package));
  const order = new Set([...plan.packages.map(({ path }) => path).filter((path) => reported.has(path)), ...reported]);
  return [...order].flatMap((path) => [
    ...(path ? [`# ${path}`] : []),
    ...diagnostics
      .filter((diagnostic) => diagnostic.package === path)
      .flatMap((diagnostic) => describe(diagnostic, withSource)),
  ]);
}

function describe(diagnostic: Diagnostic, withSource: boolean): string[] {
  const { event, file, line, column, message } = diagnostic;
  const place = file ? `${[displayPath(file), line, line && column].filter(Boolean).join(":")}: ` : "";
  const subject = diagnostic.function ? ` in ${diagnostic.function}` : "";
  const [first, ...notes] = (event === "crash" ? `internal compiler error${subject}: ${message}` : message).split("\n");
  return [place + first, ...(withSource ? excerpt(diagnostic) : []), ...notes];
}

function displayPath(file: string): string {
  const short = isAbsolute(file) ? shortPath(file) : file;
  return short === file || short.includes(sep) ? short : `.${sep}${short}`;
}

/** Returns the source line and a caret under the column, which counts bytes. */
function excerpt({ file, line, column }: Diagnostic): string[] {
  if (!file || !line || !column || sourceKind(file) !== "file") return [];
  const text = readFileSync(backingFile(file), "utf8").split("\n")[line - 1]?.trimEnd();
  if (!text || text.length > longestExcerpt) return [];
  const before = Buffer.from(text)
    .subarray(0, column - 1)
    .toString();
  const printable = text.replace(/[^\t\P{Cc}]/gu, "\uFFFD"); // source text must not steer the terminal
  return [`    ${printable}`, `    ${before.replace(/[^\t]/gu, " ")}^`];
}
