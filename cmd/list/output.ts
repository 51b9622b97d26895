// Prints the records of `list` as JSON or through a template.
import { spawnSync } from "node:child_process";
import { Failure } from "../failure.ts";
import { describeEnd } from "../processes.ts";
import { type ModuleRecord, moduleText } from "./modules.ts";

function isEmpty(value: unknown): boolean {
  return typeof value === "object" && value !== null ? Object.keys(value).length === 0 : !value;
}

/** Formats a record as the go command does, without its empty fields. Any fields given are the only ones shown. */
export function toJson(record: object, fields: string[] = []): string {
  const shown = Object.entries(record).filter(([name]) => fields.length === 0 || fields.includes(name));
  const alwaysShown = ["", "ImportStack", "Pos"];
  const filter = (name: string, value: unknown) => (isEmpty(value) && !alwaysShown.includes(name) ? undefined : value);
  return JSON.stringify(Object.fromEntries(shown), filter, "\t");
}

/** A module prints as its line of `list -m`. */
function withModuleText(_: string, value: unknown): unknown {
  const isModule = typeof value === "object" && value !== null && "Path" in value;
  return isModule ? { ...value, Text: moduleText(value as ModuleRecord) } : value;
}

/** Go's templates are interpreted by Go: the tools program does that. */
export function printWithTemplate(
  tools: string,
  template: string,
  input: { Context: object; Packages?: object[]; Modules?: object[] },
): void {
  const { status, signal, error } = spawnSync(tools, ["list", template], {
    input: JSON.stringify(input, withModuleText),
    stdio: ["pipe", "inherit", "inherit"],
  });
  if (status === 1 || signal === "SIGPIPE") throw new Failure("");
  if (status !== 0)
    throw new Failure(`tsgo: cannot apply the template: ${error?.message ?? describeEnd(status, signal)}`);
}
