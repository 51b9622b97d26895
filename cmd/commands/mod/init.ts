import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "../../command.ts";
import { goRelease } from "../../environment.ts";
import { Failure } from "../../failure.ts";
import { writeAtomically } from "../../files.ts";
import { importPathProblem, majorSuffixProblem } from "../../modules/names.ts";
import { moduleFlags, moduleOptions } from "../../modules/options.ts";
import { kindOf, pathWithin } from "../../paths.ts";
import { goPath } from "../../settings.ts";

export const init: Command = {
  usage: "[module-path]",
  describe: "Start a module in this folder",
  details: "It writes a go.mod. The path may be left out in a folder below GOPATH/src.",
  flags: moduleFlags,
  examples: [["tsgo mod init example.com/app", "Name the module example.com/app"]],
  handler(_, operands) {
    const file = moduleOptions.otherGoMod ?? resolve("go.mod");
    if (operands.length > 1) throw new Failure("tsgo: 'tsgo mod init' accepts at most one argument");
    if (kindOf(file) !== "missing") throw new Failure(`tsgo: ${file} already exists`);
    const path = operands[0] ?? pathWithin(join(goPath(), "src"), process.cwd());
    if (!path)
      throw new Failure(
        `tsgo: cannot determine module path for ${process.cwd()}; give one:\n\ttsgo mod init example.com/m`,
      );
    const problem =
      path === "go" || path === "toolchain"
        ? "module path is reserved"
        : (importPathProblem(path) ?? majorSuffixProblem(path));
    if (problem !== undefined) throw new Failure(`tsgo: malformed module path "${path}": ${problem}`);
    const hasCode = readdirSync(".", { withFileTypes: true }).some(
      (entry) => /^[^._]/.test(entry.name) && (entry.isDirectory() || entry.name.endsWith(".go")),
    );
    writeAtomically(file, `module ${path}\n\ngo ${goRelease}\n`);
    console.error(`tsgo: creating new go.mod: module ${path}`);
    if (hasCode) console.error("tsgo: to add module requirements and sums:\n\ttsgo mod tidy");
  },
};
