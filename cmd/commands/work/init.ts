import { resolve } from "node:path";
import type { Command } from "../../command.ts";
import { goRelease } from "../../environment.ts";
import { Failure } from "../../failure.ts";
import { writeAtomically } from "../../files.ts";
import { ModFile } from "../../modules/modfile.ts";
import { findGoWork } from "../../modules/workspace.ts";
import { kindOf } from "../../paths.ts";
import { useFolders } from "./use.ts";

export const init: Command = {
  usage: "[folders]",
  describe: "Start a workspace in this folder",
  details: "It writes a go.work that uses the modules in the folders, so that they build against one another.",
  flags: {},
  examples: [["tsgo work init ./app ./lib", "Work on both at once"]],
  handler(_, folders) {
    const name = findGoWork(process.cwd()) ?? resolve("go.work");
    if (kindOf(name) !== "missing") throw new Failure(`tsgo: ${name} already exists`);
    const empty = folders.find((folder) => kindOf(resolve(folder, "go.mod")) !== "file");
    if (empty !== undefined) throw new Failure(`tsgo: directory ${empty} does not contain a module`);
    const work = new ModFile(name, `go ${goRelease}\n`, "go.work");
    useFolders(work, folders, false);
    writeAtomically(name, work.format());
  },
};
