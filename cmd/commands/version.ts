import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { findBuildInfo } from "../build/embedded.ts";
import type { Command } from "../command.ts";
import { goRelease, host, tsgoVersion } from "../environment.ts";
import { Failure } from "../failure.ts";
import { filesBelow } from "../files.ts";
import { isFolder, kindOf } from "../paths.ts";

const flags = { m: { type: "boolean", describe: "Also print each file's modules and build settings" } } as const;

export const version: Command<typeof flags> = {
  usage: "[-m] [files or folders]",
  describe: "Print the version of tsgo, or of the Go that built an executable",
  details: "The line starts like the go command's, for scripts that read it.",
  flags,
  examples: [["tsgo version -m app", "Show which module versions went into app"]],
  handler({ m = false }, operands) {
    if (operands.length === 0) {
      if (m) throw new Failure("tsgo: version -m needs a file or folder", 2);
      console.log(`go version go${goRelease} ${host.os}/${host.arch} (tsgo ${tsgoVersion})`);
    }
    const faults: string[] = [];
    for (const operand of operands) {
      if (isFolder(operand)) for (const file of executablesIn(operand)) printInfo(file, m);
      else if (kindOf(operand) !== "file") faults.push(`stat ${operand}: no such file or directory`);
      else if (!printInfo(operand, m)) faults.push(`${operand}: not a Go executable`);
    }
    if (faults.length > 0) throw new Failure(faults.join("\n"));
  },
};

function executablesIn(folder: string): string[] {
  const files = filesBelow(folder).map((name) => join(folder, name));
  return files.filter(
    (file) => kindOf(file) === "file" && (file.endsWith(".exe") || (statSync(file).mode & 0o111) !== 0),
  );
}

/** Reports whether the file is a Go executable. */
function printInfo(file: string, withModules: boolean): boolean {
  const info = statSync(file).size < 2 ** 31 ? findBuildInfo(readFileSync(file)) : undefined;
  if (info === undefined) return false;
  const details = withModules ? info.modules.split("\n").filter(Boolean) : [];
  console.log([`${file}: ${info.goVersion}`, ...details].join("\n\t"));
  return true;
}
