import { copyFileSync, cpSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { isSea } from "node:sea";
import type { Command } from "../command.ts";
import { goRelease, host } from "../environment.ts";
import { Failure } from "../failure.ts";
import { temporaryBeside } from "../files.ts";
import type { Installation } from "../installation.ts";
import { kindOf } from "../paths.ts";

export const goroot: Command = {
  usage: "folder",
  describe: "Write a folder that serves as GOROOT_BOOTSTRAP",
  details: "Its bin/go is a copy of tsgo. The folder must be new or empty.",
  flags: {},
  examples: [["tsgo goroot /tmp/seed", "Then build Go with: GOROOT_BOOTSTRAP=/tmp/seed ./make.bash"]],
  handler(_flags, operands, installation) {
    if (operands.length !== 1) throw new Failure("usage: tsgo goroot folder", 2);
    const kind = kindOf(operands[0]);
    if (kind !== "missing" && (kind !== "folder" || readdirSync(operands[0]).length > 0)) {
      throw new Failure(`tsgo: ${operands[0]} exists and is not an empty folder; choose another`);
    }
    const folder = resolve(operands[0]);
    const unfinished = temporaryBeside(join(folder, "bin"));
    try {
      fillWithCommand(unfinished, installation);
      renameSync(unfinished, join(folder, "bin"));
    } finally {
      rmSync(unfinished, { recursive: true, force: true });
    }
    writeFileSync(join(folder, "VERSION"), `go${goRelease}\n`);
  },
};

function fillWithCommand(bin: string, installation: Installation): void {
  if (!isSea() && host.os === "windows") throw new Failure("tsgo: on Windows, goroot needs the single executable");
  mkdirSync(bin, { recursive: true });
  if (isSea()) {
    copyFileSync(process.execPath, join(bin, host.os === "windows" ? "go.exe" : "go"));
    return;
  }
  copyFileSync(realpathSync(process.argv[1]), join(bin, "go"));
  cpSync(installation.root, join(bin, "lib"), { recursive: true });
  writeFileSync(join(bin, "package.json"), '{ "type": "commonjs" }\n'); // the script has lost the extension that said so
}
